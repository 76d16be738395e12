/* Am81C451/458: what a saved chip holds. */
#include <dotclock/am81c458.h>

#include "../saved.h"

#define DCK_SAVED_CHIP dck_am81c458

static const dck_saved rows[] = {
    DCK_SAVED(config.am81c451, 1),
    DCK_SAVED(config.no_sync_on_green, 1),
    DCK_SAVED_RANGE(config.pipeline, 6, 10),
    DCK_SAVED_REAL(config.r_fsadj_ohms),
    DCK_SAVED_REAL(config.vref_volts),
    DCK_SAVED_REAL(config.load_ohms),
    DCK_SAVED_SINCE(2, config.corner, DCK_CORNER_MAX),
    DCK_SAVED_SIGNED_SINCE(2, config.v_term_volts),
    DCK_SAVED_ARRAY(palette, 0xffffff),
    DCK_SAVED_ARRAY(overlay, 0xffffff),
    DCK_SAVED(address, 0xff),
    DCK_SAVED(modulo, DCK_AM81C458_BLUE),
    DCK_SAVED(red, 0xff),
    DCK_SAVED(green, 0xff),
    DCK_SAVED(read_mask, 0xff),
    DCK_SAVED(blink_mask, 0xff),
    DCK_SAVED(command, 0xff),
    DCK_SAVED(test, 15),
    DCK_SAVED(retraces, 127),
    DCK_SAVED(blank_loads, 256),
    DCK_SAVED(ld, 1),
    DCK_SAVED(blank, 1),
    DCK_SAVED(sync, 1),
    DCK_SAVED_ARRAY(pix, 0xff),
    DCK_SAVED_ARRAY(ovl, 0xff),
    DCK_SAVED(mux, 4),
    DCK_SAVED(live_pix, 0xff),
    DCK_SAVED(live_ovl, 3),
    DCK_SAVED_ARRAY(pipeline, 0x3ffffff),
    DCK_SAVED(stage, 15),
    DCK_SAVED(selected, 1),
    DCK_SAVED(reading, 1),
    DCK_SAVED(ac, 3),
    DCK_SAVED(data, 0xff),
    DCK_SAVED(load_dots, 5),
};

static const dck_saved_format format = {"am81c458", 2, rows, DCK_COUNT(rows)};

size_t dck_am81c458_save(const dck_am81c458 *chip, void *buffer, size_t capacity) {
    return dck_saved_write(&format, chip, buffer, capacity);
}

bool dck_am81c458_load(dck_am81c458 *chip, const void *bytes, size_t size) {
    if (!dck_saved_read(&format, chip, bytes, size))
        return false;
    dck_am81c458_refresh(chip);
    return true;
}
