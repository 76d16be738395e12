/* Am8159: what a saved chip holds. */
#include <dotclock/am8159.h>

#include "../saved.h"

#define DCK_SAVED_CHIP dck_am8159

static const dck_saved rows[] = {
    DCK_SAVED_REAL(config.r_ref_ohms),
    DCK_SAVED_REAL(config.vref_volts),
    DCK_SAVED_REAL(config.load_ohms),
    DCK_SAVED_SINCE(2, config.corner, DCK_CORNER_MAX),
    DCK_SAVED_ARRAY(map, 0x1fff),
    DCK_SAVED(blink, 1),
    DCK_SAVED_ARRAY(stages, DCK_AM8159_SYNC),
    DCK_SAVED_ARRAY(blinks, 1),
    DCK_SAVED(cycle.dots, 0xff),
    DCK_SAVED(cycle.address, 0xff),
};

static const dck_saved_format format = {"am8159", 2, rows, DCK_COUNT(rows)};

size_t dck_am8159_save(const dck_am8159 *chip, void *buffer, size_t capacity) {
    return dck_saved_write(&format, chip, buffer, capacity);
}

bool dck_am8159_load(dck_am8159 *chip, const void *bytes, size_t size) {
    if (!dck_saved_read(&format, chip, bytes, size))
        return false;
    dck_am8159_refresh(chip);
    return true;
}
