/* Am8152A/B: the chip. Tables are those of its datasheet. */
#include <dotclock/am8152.h>

#include <string.h>

enum { LONGEST_CELL = 19, SHORTEST_FIRST_CELL = 4 };

/* Table 3, by BS and FS: the background and the foreground. Assumed from the prose, since the
 * table itself is not legible in the datasheet at hand. */
static const uint8_t attributes[2][2][2] = {
    {{DCK_AM8152_BLACK, DCK_AM8152_GREY}, {DCK_AM8152_BLACK, DCK_AM8152_WHITE}},
    {{DCK_AM8152_WHITE, DCK_AM8152_BLACK}, {DCK_AM8152_WHITE, DCK_AM8152_GREY}},
};

void dck_am8152_init(dck_am8152 *chip, const dck_am8152_config *config) {
    dck_am8152_config given = DCK_ZERO;
    if (config)
        given = *config; /* it may be the chip's own */
    memset(chip, 0, sizeof *chip);
    chip->config.aadj_ma = given.aadj_ma > 0 ? given.aadj_ma : 13.3;
    chip->config.corner = given.corner;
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
bool dck_am8152_cell_due(const dck_am8152 *chip, const dck_am8152_straps *straps, bool blank) {
    return !chip->mclk2_left || (straps->ssel && !chip->mclk1_left && (blank || chip->blanked));
}

/* Table 2. The attributes hold for the whole cell, trailing blanks included. */
static inline void load_cell(dck_am8152 *chip, const dck_am8152_straps *straps, dck_cell cell,
                             bool first) {
    const uint8_t *levels = attributes[straps->bs][(cell.flags & DCK_CELL_HIGHLIGHT) != 0];
    bool reverse = cell.flags & DCK_CELL_REVERSE;
    uint32_t period = dck_min(cell.width + cell.trailing, LONGEST_CELL);
    chip->doubled = cell.flags & DCK_CELL_DOUBLE;
    chip->background = levels[reverse];
    chip->foreground = levels[!reverse];
    chip->shift = cell.flags & DCK_CELL_BLANK  ? 0
                  : cell.flags & DCK_CELL_FORE ? UINT32_MAX
                                               : cell.dots & 0x1ffff;
    if (first && period << chip->doubled < SHORTEST_FIRST_CELL)
        period++;
    chip->mclk2_left = (uint8_t)(period << chip->doubled);
    chip->mclk2_low = (uint8_t)((period + 1) / 2 << chip->doubled);
}

/* BLANK and the syncs are latched by MCLK1 while SSEL is high, else by MCLK2. */
static void rising_edges(dck_am8152 *chip, const dck_am8152_straps *straps, const dck_span *inputs,
                         dck_cell cell) {
    bool rise1 = !chip->mclk1_left, rise2 = dck_am8152_cell_due(chip, straps, inputs->blank);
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
static inline uint32_t shift_out(dck_am8152 *chip) {
    uint32_t vid = chip->blanked     ? (uint8_t)DCK_AM8152_BLANK
                   : chip->shift & 1 ? chip->foreground
                                     : chip->background;
    chip->mclk2_left--;
    if (!chip->doubled || chip->mclk2_left % 2 == 0)
        chip->shift >>= 1;
    return vid;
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
    if (pins->reset) {
        dck_am8152_config config = chip->config;
        dck_am8152_init(chip, &config);
    }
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
        rising_edges(chip, &pins->straps, &inputs, cell_on_pins(chip, pins));
    }
    if (chip->mclk2_left == chip->mclk2_low)
        chip->upper = (uint8_t)pins->dd;

    pins->mclk1 = chip->mclk1_left-- > chip->mclk1_low;
    pins->mclk2 = chip->mclk2_left > chip->mclk2_low;
    chip->vid_out = (uint8_t)shift_out(chip);
    chip->grlvl_out = pins->straps.grlvl; /* sampled for each dot, not for each cell */
    chip->hsync_out = chip->hsync;
    chip->vsync_out = chip->vsync;
}

/* ---- The span face ---- */

dck_cell dck_am8152_next_cell(const dck_am8152 *chip, const dck_am8152_straps *straps,
                              const dck_span *span) {
    if (span->blank || chip->cell >= span->cell_count) {
        dck_cell empty = {0, (uint8_t)(2 * mclk1_half(straps)), 0, 0};
        return empty;
    }
    dck_cell cell = span->cells[chip->cell];
    cell.width = (uint8_t)(((cell.width - 2) & 15) + 2); /* as the four pins would take it */
    cell.trailing &= 3;
    return cell;
}

/* Always 20 dots, which take only a few vector stores. The next cell covers the excess. */
static inline void draw_cell(uint32_t *DCK_RESTRICT out, uint32_t shift, uint32_t background,
                             uint32_t foreground) {
    static const uint32_t bit[LONGEST_CELL + 1] = {
        1 << 0,  1 << 1,  1 << 2,  1 << 3,  1 << 4,  1 << 5,  1 << 6,  1 << 7,  1 << 8,  1 << 9,
        1 << 10, 1 << 11, 1 << 12, 1 << 13, 1 << 14, 1 << 15, 1 << 16, 1 << 17, 1 << 18, 1 << 19};
#pragma GCC unroll 5
    for (size_t i = 0; i < DCK_COUNT(bit); i++)
        out[i] = background ^ ((background ^ foreground) & -(uint32_t)((shift & bit[i]) != 0));
}

/* Whole cells in the middle of a line, where MCLK1 has no say. Returns the dots drawn. */
static uint32_t run_cells(dck_am8152 *state, const dck_am8152_straps *straps, const dck_span *span,
                          uint32_t *out, uint32_t dots, const uint32_t shades[4]) {
    dck_am8152 chip = *state; /* a copy stays in registers */
    uint32_t done = 0;
    while (done + 2 * LONGEST_CELL < dots) {
        load_cell(&chip, straps, dck_am8152_next_cell(&chip, straps, span), false);
        if (chip.cell < span->cell_count)
            chip.cell++;
        if (out && !chip.doubled)
            draw_cell(out + done, chip.shift, shades[chip.background], shades[chip.foreground]);
        for (uint32_t i = 0; out && chip.doubled && i < chip.mclk2_left; i++)
            out[done + i] = shades[chip.shift >> i / 2 & 1 ? chip.foreground : chip.background];
        done += chip.mclk2_left;
    }
    state->cell = chip.cell;
    if (done > state->mclk1_left) {
        uint32_t period = 2U * mclk1_half(straps);
        state->mclk1_left = (uint8_t)((period - (done - state->mclk1_left) % period) % period);
        state->mclk1_low = mclk1_half(straps);
    } else {
        state->mclk1_left = (uint8_t)(state->mclk1_left - done);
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

static void run(dck_am8152 *chip, const dck_am8152_straps *straps, const dck_span *span,
                uint32_t *out, const uint32_t shades[4]) {
    for (uint32_t i = 0; i < span->dots; i++) {
        if (!chip->mclk2_left && !span->blank && !chip->blanked)
            i += run_cells(chip, straps, span, out ? out + i : NULL, span->dots - i, shades);
        else if (!chip->mclk2_left && span->blank && !out)
            i += skip_idle(chip, straps, span->dots - i);
        if (!chip->mclk1_left || !chip->mclk2_left) {
            bool takes_cell = dck_am8152_cell_due(chip, straps, span->blank);
            rising_edges(chip, straps, span, dck_am8152_next_cell(chip, straps, span));
            if (takes_cell && !chip->blanked && !span->blank && chip->cell < span->cell_count)
                chip->cell++;
        }
        chip->mclk1_left--;
        uint32_t vid = shift_out(chip);
        if (out)
            out[i] = shades[vid];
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
