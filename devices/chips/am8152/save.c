/* Am8152A/B: what a saved chip holds. */
#include <dotclock/am8152.h>

#include "../../render/simd.h"
#include "../saved.h"

#define DCK_SAVED_CHIP dck_am8152

static const dck_saved rows[] = {
    DCK_SAVED_REAL(config.aadj_ma),
    DCK_SAVED_SINCE(2, config.corner, DCK_CORNER_MAX),
    DCK_SAVED(mclk1_left, 16),
    DCK_SAVED(mclk1_low, 8),
    DCK_SAVED(mclk2_left, 38),
    DCK_SAVED(mclk2_low, 20),
    DCK_SAVED(shift, UINT32_MAX),
    DCK_SAVED(upper, 0xff),
    DCK_SAVED(background, DCK_AM8152_WHITE),
    DCK_SAVED(foreground, DCK_AM8152_WHITE),
    DCK_SAVED(doubled, 1),
    DCK_SAVED(blanked, 1),
    DCK_SAVED(hsync, 1),
    DCK_SAVED(vsync, 1),
    DCK_SAVED(vid_out, DCK_AM8152_WHITE),
    DCK_SAVED(grlvl_out, 1),
    DCK_SAVED(hsync_out, 1),
    DCK_SAVED(vsync_out, 1),
    DCK_SAVED(cell, 0xffff),
};

static const dck_saved_format format = {"am8152", 2, rows, DCK_COUNT(rows)};

size_t dck_am8152_save(const dck_am8152 *chip, void *buffer, size_t capacity) {
    return dck_saved_write(&format, chip, buffer, capacity);
}

bool dck_am8152_load(dck_am8152 *chip, const void *bytes, size_t size) {
    if (!dck_saved_read(&format, chip, bytes, size))
        return false;
    chip->kernel = (uint8_t)dck_simd_choose();
    return true;
}
