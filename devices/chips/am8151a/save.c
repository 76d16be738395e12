/* Am8151A: what a saved chip holds. */
#include <dotclock/am8151a.h>

#include "../saved.h"

#define DCK_SAVED_CHIP dck_am8151a

static const dck_saved rows[] = {
    DCK_SAVED(config.gun, DCK_GUN_BLUE),
    DCK_SAVED_REAL(config.r_set_ohms),
    DCK_SAVED_REAL(config.vref_volts),
    DCK_SAVED_REAL(config.load_ohms),
    DCK_SAVED_SINCE(2, config.corner, DCK_CORNER_MAX),
    DCK_SAVED_ARRAY(table, 0xff),
    DCK_SAVED_ARRAY(data, 0xff),
    DCK_SAVED_ARRAY(control, 0x1f),
    DCK_SAVED(cycle.dots, 0xff),
    DCK_SAVED(cycle.address, 0xff),
};

static const dck_saved_format format = {"am8151a", 2, rows, DCK_COUNT(rows)};

size_t dck_am8151a_save(const dck_am8151a *chip, void *buffer, size_t capacity) {
    return dck_saved_write(&format, chip, buffer, capacity);
}

bool dck_am8151a_load(dck_am8151a *chip, const void *bytes, size_t size) {
    if (!dck_saved_read(&format, chip, bytes, size))
        return false;
    dck_am8151a_refresh(chip);
    return true;
}
