/* NE5150/5151/5152: what a saved chip holds. */
#include <dotclock/ne5150.h>

#include "../saved.h"

#define DCK_SAVED_CHIP dck_ne5150

static const dck_saved rows[] = {
    DCK_SAVED(config.part, DCK_NE5152),
    DCK_SAVED_REAL(config.load_ohms),
    DCK_SAVED_SINCE(2, config.corner, DCK_CORNER_MAX),
    DCK_SAVED_ARRAY(red, 15),
    DCK_SAVED_ARRAY(green, 15),
    DCK_SAVED_ARRAY(blue, 15),
    DCK_SAVED(cycle.dots, 0xff),
    DCK_SAVED(cycle.address, 0xff),
};

static const dck_saved_format format = {"ne5150", 2, rows, DCK_COUNT(rows)};

size_t dck_ne5150_save(const dck_ne5150 *chip, void *buffer, size_t capacity) {
    return dck_saved_write(&format, chip, buffer, capacity);
}

bool dck_ne5150_load(dck_ne5150 *chip, const void *bytes, size_t size) {
    if (!dck_saved_read(&format, chip, bytes, size))
        return false;
    dck_ne5150_refresh(chip);
    return true;
}
