/* Am8152A/B: the chip. Tables are those of its datasheet. */
#include "cells.h"

#include "../../render/simd.h"

#include <string.h>

enum { SHORTEST_FIRST_CELL = 4 };

/* Table 3, by BS and FS: the background and the foreground. Assumed from the prose, since the
 * table itself is not legible in the datasheet at hand. */
static const uint8_t attributes[2][2][2] = {
    {{DCK_AM8152_BLACK, DCK_AM8152_GREY}, {DCK_AM8152_BLACK, DCK_AM8152_WHITE}},
    {{DCK_AM8152_WHITE, DCK_AM8152_BLACK}, {DCK_AM8152_WHITE, DCK_AM8152_GREY}},
};

static void reset(dck_am8152 *chip, dck_am8152_config config, uint8_t kernel) {
    memset(chip, 0, sizeof *chip);
    chip->config.aadj_ma = config.aadj_ma > 0 ? config.aadj_ma : 13.3;
    chip->config.corner = config.corner;
    chip->kernel = kernel;
}

void dck_am8152_init(dck_am8152 *chip, const dck_am8152_config *config) {
    const dck_am8152_config defaults = DCK_ZERO;
    reset(chip, config ? *config : defaults, (uint8_t)dck_simd_choose());
}

/* Analog electrical characteristics: each range's middle and ends, by corner and GRLVL. */
double dck_am8152_level_at(dck_corner corner, uint32_t vid, bool grlvl) {
    static const double levels[3][2][4] = {{{0, 0.0875, 0.505, 1}, {0, 0.0875, 0.5875, 1}},
                                           {{0, 0.07, 0.46, 1}, {0, 0.07, 0.545, 1}},
                                           {{0, 0.105, 0.55, 1}, {0, 0.105, 0.63, 1}}};
    return levels[(uint32_t)corner <= DCK_CORNER_MAX ? corner : DCK_CORNER_TYP][grlvl][vid & 3];
}

double dck_am8152_level(uint32_t vid, bool grlvl) {
    return dck_am8152_level_at(DCK_CORNER_TYP, vid, grlvl);
}

/* The monitor is adjusted to black and white, and blank is below black. */
void dck_am8152_shades_at(dck_corner corner, bool grlvl, uint32_t headroom, uint32_t shades[4]) {
    dck_monitor monitor =
        dck_monitor_for(dck_am8152_level_at(corner, DCK_AM8152_BLACK, grlvl), 1, headroom);
    shades[DCK_AM8152_BLANK] = shades[DCK_AM8152_BLACK] = 0;
    for (uint32_t vid = DCK_AM8152_GREY; vid <= DCK_AM8152_WHITE; vid++)
        shades[vid] = dck_monitor_gun(&monitor, dck_am8152_level_at(corner, vid, grlvl)) * 0x010101;
}

void dck_am8152_shades(bool grlvl, uint32_t headroom, uint32_t shades[4]) {
    dck_am8152_shades_at(DCK_CORNER_TYP, grlvl, headroom, shades);
}

/* ---- What happens at the clocks' rising edges, in either face ---- */

/* Table 1. */
static uint8_t mclk1_half(const dck_am8152_straps *straps) {
    return (uint8_t)((straps->clk1dr & 7) + 1);
}

/* With SSEL high, MCLK2 follows MCLK1 through blanking, so each line starts in step. */
static inline bool cell_due(const dck_am8152 *chip, const dck_am8152_straps *straps, bool blank) {
    return !chip->mclk2_left || (straps->ssel && !chip->mclk1_left && (blank || chip->blanked));
}

bool dck_am8152_cell_due(const dck_am8152 *chip, const dck_am8152_straps *straps, bool blank) {
    return cell_due(chip, straps, blank);
}

/* REV swaps the two. */
static uint8_t level_of(const dck_am8152_straps *straps, uint32_t rev_and_fs, bool foreground) {
    return attributes[straps->bs][rev_and_fs / 2][rev_and_fs % 2 != foreground];
}

/* Table 2. The attributes hold for the whole cell, trailing blanks included. */
static inline void load_cell(dck_am8152 *chip, const dck_am8152_straps *straps,
                             const dck_cell *cell, bool first) {
    uint32_t period = dck_am8152_period(cell);
    chip->doubled = cell->flags & DCK_CELL_DOUBLE;
    chip->background = level_of(straps, dck_am8152_attributes(cell), false);
    chip->foreground = level_of(straps, dck_am8152_attributes(cell), true);
    chip->shift = dck_am8152_pattern(cell);
    if (first && period << chip->doubled < SHORTEST_FIRST_CELL)
        period++;
    chip->mclk2_left = (uint8_t)(period << chip->doubled);
    chip->mclk2_low = (uint8_t)((period + 1) / 2 << chip->doubled);
}

/* BLANK and the syncs are latched by MCLK1 while SSEL is high, else by MCLK2. */
DCK_SPECIALISED void rising_edges(dck_am8152 *chip, const dck_am8152_straps *straps,
                                  const dck_span *inputs, const dck_cell *cell) {
    bool rise1 = !chip->mclk1_left, rise2 = cell_due(chip, straps, inputs->blank);
    bool was_blanked = chip->blanked;
    if (rise1) {
        chip->mclk1_low = mclk1_half(straps);
        chip->mclk1_left = 2 * chip->mclk1_low;
    }
    if (straps->ssel ? rise1 : rise2) {
        chip->blanked = inputs->blank;
        chip->hsync = inputs->hsync;
        chip->vsync = inputs->vsync;
    }
    if (!rise2)
        return;
    load_cell(chip, straps, cell, was_blanked && !chip->blanked);
    if (straps->ssel && chip->blanked) {
        chip->mclk2_left = chip->mclk1_left;
        chip->mclk2_low = chip->mclk1_low;
    }
}

/* A doubled cell starts with an even count, and shifts on every second dot. */
static inline uint32_t shifts_in(const dck_am8152 *chip, uint32_t dots) {
    return (dots + (chip->mclk2_left & chip->doubled)) >> chip->doubled;
}

static inline void shift_by(dck_am8152 *chip, uint32_t dots) {
    chip->shift >>= shifts_in(chip, dots);
    chip->mclk2_left = (uint8_t)(chip->mclk2_left - dots);
}

/* ---- The pin face ---- */

/* Figure 3: nine dots come with the rising edge, and eight with the falling edge before it. */
static dck_cell cell_on_pins(const dck_am8152 *chip, const dck_am8152_pins *pins) {
    dck_cell cell;
    cell.dots = (pins->dd & 0x1ffU) | (uint32_t)chip->upper << 9;
    cell.width = (uint8_t)((pins->clk2dr & 15) + 2);
    cell.trailing = pins->tb & 3;
    cell.flags = (uint8_t)(pins->dw * DCK_CELL_DOUBLE | pins->fore * DCK_CELL_FORE |
                           pins->cblank * DCK_CELL_BLANK | pins->rev * DCK_CELL_REVERSE |
                           pins->fs * DCK_CELL_HIGHLIGHT);
    return cell;
}

void dck_am8152_tick(dck_am8152 *chip, dck_am8152_pins *pins) {
    if (pins->reset)
        reset(chip, chip->config, chip->kernel);
    pins->vid = chip->vid_out;
    pins->vidout_ma = chip->config.aadj_ma *
                      dck_am8152_level_at(chip->config.corner, chip->vid_out, chip->grlvl_out);
    pins->vidout_n_ma = chip->config.aadj_ma - pins->vidout_ma;
    pins->hsdld = chip->hsync_out;
    pins->vsdld = chip->vsync_out;
    pins->mclk1 = pins->mclk2 = false;
    if (pins->reset)
        return;

    if (!chip->mclk1_left || !chip->mclk2_left) {
        dck_span inputs = DCK_ZERO;
        inputs.blank = pins->blank;
        inputs.hsync = pins->hsync;
        inputs.vsync = pins->vsync;
        dck_cell cell = cell_on_pins(chip, pins);
        rising_edges(chip, &pins->straps, &inputs, &cell);
    }
    if (chip->mclk2_left == chip->mclk2_low)
        chip->upper = (uint8_t)pins->dd;

    pins->mclk1 = chip->mclk1_left-- > chip->mclk1_low;
    pins->mclk2 = chip->mclk2_left > chip->mclk2_low;
    chip->vid_out = chip->blanked     ? (uint8_t)DCK_AM8152_BLANK
                    : chip->shift & 1 ? chip->foreground
                                      : chip->background;
    shift_by(chip, 1);
    chip->grlvl_out = pins->straps.grlvl; /* sampled for each dot, not for each cell */
    chip->hsync_out = chip->hsync;
    chip->vsync_out = chip->vsync;
}

/* ---- The span face ---- */

/* In blanking, and once the cells run out, it is one of a period of MCLK1. */
static inline const dck_cell *next_cell(const dck_am8152 *chip, const dck_am8152_straps *straps,
                                        const dck_span *span) {
    static const dck_cell empty[8] = {{0, 2, 0, 0},  {0, 4, 0, 0},  {0, 6, 0, 0},  {0, 8, 0, 0},
                                      {0, 10, 0, 0}, {0, 12, 0, 0}, {0, 14, 0, 0}, {0, 16, 0, 0}};
    return span->blank || chip->cell >= span->cell_count ? &empty[mclk1_half(straps) - 1]
                                                         : &span->cells[chip->cell];
}

dck_cell dck_am8152_next_cell(const dck_am8152 *chip, const dck_am8152_straps *straps,
                              const dck_span *span) {
    dck_cell cell = *next_cell(chip, straps, span);
    cell.width = (uint8_t)(((cell.width - 2) & 15) + 2); /* as the four pins would take it */
    cell.trailing &= 3;
    return cell;
}

/* Whole cells in the middle of a line, where MCLK1 has no say. Returns the dots drawn. A cell is
 * always left to follow, and its loading brings the rest of the chip up to date. */
static uint32_t run_cells(dck_am8152 *chip, const dck_am8152_straps *straps, const dck_span *span,
                          uint32_t *out, uint32_t dots, const uint32_t shades[4]) {
    dck_am8152_stretch stretch = {NULL, NULL, 2U * mclk1_half(straps), {{0}}, NULL, dots};
    stretch.out = out;
    if (out) {
#pragma GCC unroll 8
        for (uint32_t i = 0; i < 8; i++)
            stretch.colors[i / 2][i % 2] = shades[level_of(straps, i / 2, i % 2)];
    }
    if (chip->cell < span->cell_count) {
        stretch.next = span->cells + chip->cell;
        stretch.end = span->cells + span->cell_count;
    }
    uint32_t done = dck_am8152_draw_cells(chip->kernel, &stretch);
    if (stretch.next)
        chip->cell = (uint16_t)(stretch.next - span->cells);
    if (done > chip->mclk1_left) {
        uint32_t period = 2U * mclk1_half(straps);
        chip->mclk1_left = (uint8_t)((period - (done - chip->mclk1_left) % period) % period);
        chip->mclk1_low = mclk1_half(straps);
        chip->hsync = span->hsync;
        chip->vsync = span->vsync;
    } else {
        chip->mclk1_left = (uint8_t)(chip->mclk1_left - done);
    }
    return done;
}

/* Once blanked with both clocks at their rising edge, every period of MCLK1 is like the last. */
static uint32_t skip_idle(const dck_am8152 *chip, const dck_am8152_straps *straps, uint32_t dots) {
    uint32_t period = 2U * mclk1_half(straps);
    bool steady =
        chip->blanked && chip->mclk1_low == period / 2 && (!straps->ssel || !chip->mclk1_left);
    return steady && dots >= 2 * period ? (dots / period - 1) * period : 0;
}

/* The next dots of the present cell. */
static inline void draw_dots(const dck_am8152 *chip, uint32_t *DCK_RESTRICT out, uint32_t dots,
                             const uint32_t shades[4]) {
    uint32_t background = shades[chip->blanked ? (uint8_t)DCK_AM8152_BLANK : chip->background];
    uint32_t foreground = shades[chip->foreground], shift = chip->blanked ? 0 : chip->shift;
    if (!shift)
        for (uint32_t i = 0; i < dots; i++)
            out[i] = background;
    for (uint32_t i = 0; shift && i < dots; i++)
        out[i] = shift >> shifts_in(chip, i) & 1 ? foreground : background;
}

/* From one rising edge of either clock to the next, except where many can be passed at once. */
static void run(dck_am8152 *chip, const dck_am8152_straps *straps, const dck_span *span,
                uint32_t *out, const uint32_t shades[4]) {
    bool cells_left = true;
    for (uint32_t done = 0; done < span->dots;) {
        if (!chip->mclk2_left && !span->blank && !chip->blanked && cells_left) {
            done +=
                run_cells(chip, straps, span, out ? out + done : NULL, span->dots - done, shades);
            cells_left = false;
        } else if (!chip->mclk2_left && span->blank && !out) {
            done += skip_idle(chip, straps, span->dots - done);
        }
        if (!chip->mclk1_left || !chip->mclk2_left) {
            bool takes_cell = cell_due(chip, straps, span->blank);
            rising_edges(chip, straps, span, next_cell(chip, straps, span));
            if (takes_cell && !chip->blanked && !span->blank && chip->cell < span->cell_count)
                chip->cell++;
        }
        uint32_t dots = dck_min(dck_min(chip->mclk1_left, chip->mclk2_left), span->dots - done);
        if (out)
            draw_dots(chip, out + done, dots, shades);
        chip->mclk1_left = (uint8_t)(chip->mclk1_left - dots);
        shift_by(chip, dots);
        done += dots;
    }
}

void dck_am8152_render(dck_am8152 *chip, const dck_am8152_straps *straps, const dck_span *span,
                       const dck_canvas *canvas, const uint32_t shades[4]) {
    if (!span->x && !span->outside)
        chip->cell = 0;
    run(chip, straps, span, canvas->pixels, shades);
    if (span->gap) {
        dck_span gap = dck_span_blank(span->gap);
        run(chip, straps, &gap, NULL, shades);
    }
}
