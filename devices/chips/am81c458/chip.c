/* Am81C451/458: the chip. Tables and figures are those of its datasheet. */
#include <dotclock/am81c458.h>

#include <string.h>

enum { RED = DCK_AM81C458_RED, GREEN = DCK_AM81C458_GREEN, BLUE = DCK_AM81C458_BLUE };
enum { ENTRIES = DCK_AM81C458_ENTRIES, OVERLAYS = DCK_AM81C458_OVERLAYS };
enum { AC0 = 1, AC1 = 2 }; /* Table 1: AC0 is high for colours, and AC1 for registers */
enum { TEST_GUNS = 0x07, TEST_LOW_NIBBLE = 0x08 };    /* Table 7: T2-T0, and T3 */
enum { RETRACE_LOADS = 256 };                         /* Color Selection */
enum { STAGE_BLANK = 1 << 24, STAGE_SYNC = 1 << 25 }; /* travel down the pipeline with the codes */

void dck_am81c458_init(dck_am81c458 *chip, const dck_am81c458_config *config) {
    dck_am81c458_config given = DCK_ZERO;
    if (config)
        given = *config; /* it may be the chip's own */
    memset(chip, 0, sizeof *chip);
    chip->config = given;
    chip->config.pipeline = given.pipeline >= 6 && given.pipeline <= 10 ? given.pipeline : 8;
    chip->config.r_fsadj_ohms = given.r_fsadj_ohms > 0 ? given.r_fsadj_ohms : 523;
    chip->config.vref_volts = given.vref_volts > 0 ? given.vref_volts : 1.235;
    chip->config.load_ohms = given.load_ohms > 0 ? given.load_ohms : 37.5;
    dck_am81c458_refresh(chip);
}

/* DC characteristics: currents at 523 ohms and 1.235 V. All scale with VREF / RFS. */
void dck_am81c458_refresh(dck_am81c458 *chip) {
    const dck_am81c458_config *config = &chip->config;
    double mv_per_ma =
        config->load_ohms * (config->vref_volts / 1.235) * (523 / config->r_fsadj_ohms);
    double white_ma = dck_corner_pick(config->corner, 17.69, 19.05, 20.40);
    double black_ma = dck_corner_pick(config->corner, 0.95, 1.44, 1.90);
    chip->black_mv = black_ma * mv_per_ma;
    chip->step_mv = (white_ma - black_ma) / 255 * mv_per_ma;
    chip->sync_mv = dck_corner_pick(config->corner, 6.29, 7.62, 8.98) * mv_per_ma;
    /* Figure A3: the terminator and the rest of the load are a divider. A load of 75 ohms or more
     * leaves no room for a rest. */
    chip->shift_mv =
        1000 * config->v_term_volts * (config->load_ohms < 75 ? config->load_ohms / 75 : 1);
    chip->headroom = UINT32_MAX;
    chip->stale = true;
    dck_lut_init(&chip->lut, 256, 4);
}

/* ---- Colour selection ---- */

/* Table 6, CMD5 and CMD4: retraces shown, and retraces to a period. */
static inline bool blink_shown(const dck_am81c458 *chip) {
    static const uint8_t shown[] = {16, 16, 32, 64}, period[] = {64, 32, 64, 128};
    uint32_t rate = (chip->command & DCK_AM81C458_BLINK_RATE) >> 4;
    return (chip->retraces & (period[rate] - 1)) < shown[rate];
}

/* Figure 1 and Table 5. */
static inline uint32_t select_color(const dck_am81c458 *chip, uint32_t pix, uint32_t ovl) {
    pix &= chip->read_mask;
    ovl &= (uint32_t)(chip->command & DCK_AM81C458_OVL_ENABLE);
    if (!blink_shown(chip)) {
        pix &= ~(uint32_t)chip->blink_mask;
        ovl &= ~((uint32_t)(chip->command & DCK_AM81C458_OVL_BLINK) >> 2);
    }
    return ovl || !(chip->command & DCK_AM81C458_RAM_ENABLE) ? ENTRIES + ovl : pix;
}

static inline uint32_t codes(const dck_am81c458 *chip, uint32_t selected) {
    uint32_t color = selected < ENTRIES ? chip->palette[selected] : chip->overlay[selected & 3];
    return chip->config.am81c451 ? (color >> 4 & 0x0f0f0f) * 17 : color;
}

bool dck_am81c458_blink_shown(const dck_am81c458 *chip) {
    return blink_shown(chip);
}

uint32_t dck_am81c458_select(const dck_am81c458 *chip, uint32_t pix, uint32_t ovl) {
    return select_color(chip, pix, ovl);
}

uint32_t dck_am81c458_codes(const dck_am81c458 *chip, uint32_t selected) {
    return codes(chip, selected);
}

static inline void count_blank_loads(dck_am81c458 *chip, uint32_t loads) {
    if (chip->blank_loads < RETRACE_LOADS && chip->blank_loads + loads >= RETRACE_LOADS) {
        bool shown = blink_shown(chip);
        chip->retraces = (chip->retraces + 1) & 127;
        chip->stale |= shown != blink_shown(chip);
    }
    chip->blank_loads = (uint16_t)dck_min(chip->blank_loads + loads, RETRACE_LOADS);
}

/* ---- The table that render draws from ---- */

static inline uint32_t pixel_of(const dck_am81c458 *chip, uint32_t selected, const uint8_t *green) {
    uint32_t color = codes(chip, selected);
    return (uint32_t)chip->gun[color >> 16 & 0xff] << 16 | (uint32_t)green[color >> 8 & 0xff] << 8 |
           chip->gun[color & 0xff];
}

/* Every pixel value that the masks turn into this entry. */
static inline void cache_entry(dck_am81c458 *chip, uint8_t entry) {
    uint32_t hidden = (uint8_t)~chip->shown_planes;
    if (entry & hidden)
        return;
    uint32_t xrgb = pixel_of(chip, entry, chip->gun);
    for (uint32_t bits = hidden; bits; bits = (bits - 1) & hidden)
        dck_lut_set(&chip->lut, entry | bits, xrgb);
    dck_lut_set(&chip->lut, entry, xrgb);
}

static void cache_overlays(dck_am81c458 *chip) {
    for (uint32_t ovl = 0; ovl < OVERLAYS; ovl++) {
        uint32_t selected = select_color(chip, 0, ovl);
        dck_lut_set_overlay(&chip->lut, ovl, selected >= ENTRIES,
                            pixel_of(chip, selected, chip->gun));
    }
}

DCK_RARE static void cache_all(dck_am81c458 *chip, uint32_t headroom) {
    if (headroom != chip->headroom) {
        dck_monitor monitor = dck_monitor_for(chip->black_mv, dck_am81c458_mv(chip, 255), headroom);
        for (uint32_t code = 0; code < 256; code++) {
            double mv = dck_am81c458_mv(chip, code);
            chip->gun[code] = (uint8_t)dck_monitor_gun(&monitor, mv);
            chip->gun_in_sync[code] = (uint8_t)dck_monitor_gun(&monitor, mv - chip->sync_mv);
        }
        chip->headroom = headroom;
    }
    chip->shown_planes = chip->read_mask;
    if (!blink_shown(chip))
        chip->shown_planes &= (uint8_t)~chip->blink_mask;
    cache_overlays(chip);
    for (uint32_t entry = 0; entry < ENTRIES; entry++)
        cache_entry(chip, (uint8_t)entry);
    chip->stale = false;
}

/* ---- The processor's side: Table 4 ---- */

static uint8_t color_bits(const dck_am81c458 *chip) {
    return chip->config.am81c451 ? 0xf0 : 0xff;
}

/* The Am81C451 has no low nibble to select. */
static uint8_t test_bits(const dck_am81c458 *chip) {
    return (uint8_t)(TEST_GUNS | !chip->config.am81c451 * TEST_LOW_NIBBLE);
}

static void end_access(dck_am81c458 *chip, uint32_t ac) {
    if (!(ac & AC0)) {
        chip->modulo = RED;
    } else if (chip->modulo++ == BLUE) {
        chip->modulo = RED;
        chip->address++;
    }
}

DCK_RARE static void commit(dck_am81c458 *chip, uint32_t ac, uint8_t blue) {
    uint32_t color = (uint32_t)chip->red << 16 | (uint32_t)chip->green << 8 | blue;
    uint8_t address = chip->address;
    end_access(chip, ac);
    if (!(ac & AC1)) {
        chip->palette[address] = color;
        if (!chip->stale)
            cache_entry(chip, address);
    } else if (address < OVERLAYS) {
        chip->overlay[address] = color;
        if (!chip->stale)
            cache_overlays(chip);
    }
}

static void write_control(dck_am81c458 *chip, uint8_t data) {
    switch (chip->address) {
    case DCK_AM81C458_READ_MASK: chip->read_mask = data; break;
    case DCK_AM81C458_BLINK_MASK: chip->blink_mask = data; break;
    case DCK_AM81C458_COMMAND: chip->command = data; break;
    case DCK_AM81C458_TEST: chip->test = data & test_bits(chip); return;
    default: return; /* assumed: an address outside Table 2 ignores writes */
    }
    chip->stale = true;
}

/* Red and green wait in holding registers; blue commits all three. */
void dck_am81c458_write(dck_am81c458 *chip, uint32_t ac, uint8_t data) {
    if (ac & AC0 && chip->modulo >= BLUE) {
        commit(chip, ac, data & color_bits(chip));
        return;
    }
    if (ac & AC0)
        *(chip->modulo == RED ? &chip->red : &chip->green) = data & color_bits(chip);
    else if (ac & AC1)
        write_control(chip, data);
    else
        chip->address = data;
    end_access(chip, ac);
}

/* Table 7. It reads the DACs' inputs: the stage that the next clock takes to the outputs. Assumed:
 * BLANK does not clear it, and with several guns enabled, their nibbles are ORed. */
static uint8_t read_test(const dck_am81c458 *chip) {
    uint32_t control = chip->test & test_bits(chip), data = 0;
    uint32_t color = chip->pipeline[(chip->stage + 1 - chip->config.pipeline) & 15];
    for (uint32_t gun = RED; gun <= BLUE; gun++)
        if (control >> gun & 1)
            data |= color >> 8 * (BLUE - gun);
    return (uint8_t)((control & TEST_LOW_NIBBLE ? data << 4 : data & 0xf0) | control);
}

static uint8_t read_control(const dck_am81c458 *chip) {
    switch (chip->address) {
    case DCK_AM81C458_READ_MASK: return chip->read_mask;
    case DCK_AM81C458_BLINK_MASK: return chip->blink_mask;
    case DCK_AM81C458_COMMAND: return chip->command;
    case DCK_AM81C458_TEST: return read_test(chip);
    default: return 0;
    }
}

uint8_t dck_am81c458_peek(const dck_am81c458 *chip, uint32_t ac) {
    if (!(ac & AC0))
        return ac & AC1 ? read_control(chip) : chip->address;
    uint32_t color = !(ac & AC1)                ? chip->palette[chip->address]
                     : chip->address < OVERLAYS ? chip->overlay[chip->address]
                                                : 0;
    return (uint8_t)(color >> 8 * (BLUE - chip->modulo)) & color_bits(chip);
}

uint8_t dck_am81c458_read(dck_am81c458 *chip, uint32_t ac) {
    uint8_t data = dck_am81c458_peek(chip, ac);
    end_access(chip, ac);
    return data;
}

/* ---- The pin face ---- */

/* R/W and AC are latched as /CE falls. Data needs no hold time, so what counts is the bus as it
 * stood before /CE rose. */
static inline void sense_mpu(dck_am81c458 *chip, dck_am81c458_pins *pins) {
    if (!pins->ce_n) {
        if (!chip->selected) {
            chip->reading = pins->rw;
            chip->ac = pins->ac & 3;
        }
        chip->data = pins->d;
    } else if (chip->selected && chip->reading) {
        end_access(chip, chip->ac);
    } else if (chip->selected) {
        dck_am81c458_write(chip, chip->ac, chip->data);
    }
    chip->selected = !pins->ce_n;
    pins->d_out =
        chip->selected && chip->reading ? dck_am81c458_peek(chip, chip->ac) : (int32_t)DCK_HIGH_Z;
}

void dck_am81c458_mpu(dck_am81c458 *chip, dck_am81c458_pins *pins) {
    sense_mpu(chip, pins);
}

static void load(dck_am81c458 *chip, const dck_am81c458_pins *pins) {
    memcpy(chip->pix, pins->pix, sizeof chip->pix);
    memcpy(chip->ovl, pins->ovl, sizeof chip->ovl);
    chip->blank = !pins->blank_n;
    chip->sync = !pins->sync_n;
    chip->mux = 0;
    if (chip->blank)
        count_blank_loads(chip, 1);
    else
        chip->blank_loads = 0;
}

static inline uint32_t live_stage(const dck_am81c458 *chip) {
    return codes(chip, select_color(chip, chip->live_pix, chip->live_ovl)) |
           (chip->blank ? STAGE_BLANK : 0) | (chip->sync ? STAGE_SYNC : 0);
}

static inline void shift_in(dck_am81c458 *chip) {
    chip->stage = (chip->stage + 1) & 15;
    chip->pipeline[chip->stage] = live_stage(chip);
}

void dck_am81c458_tick(dck_am81c458 *chip, dck_am81c458_pins *pins) {
    sense_mpu(chip, pins);
    if (pins->ld && !chip->ld)
        load(chip, pins);
    chip->ld = pins->ld;

    uint32_t ratio = dck_am81c458_ratio(chip), port = chip->mux < ratio ? chip->mux : 0;
    chip->mux = (uint8_t)(port + 1 < ratio ? port + 1 : 0);
    chip->live_pix = chip->pix[port];
    chip->live_ovl = chip->ovl[port] & 3;

    shift_in(chip);
    uint32_t dac = chip->pipeline[(chip->stage - chip->config.pipeline) & 15];

    /* Figure 2. SYNC overrides nothing: it only switches a current source off. */
    bool blank = dac & STAGE_BLANK;
    pins->r_mv = blank ? 0 : dck_am81c458_mv(chip, dac >> 16);
    pins->g_mv = (blank ? 0 : dck_am81c458_mv(chip, dac >> 8)) +
                 ((dac & STAGE_SYNC ? 0 : chip->sync_mv) + chip->shift_mv);
    pins->b_mv = blank ? 0 : dck_am81c458_mv(chip, dac);
}

/* ---- The span face ---- */

/* Lets dots pass, with an LD at each edge of BLANK and every four or five dots from there. */
static inline void pass(dck_am81c458 *chip, bool blank, uint32_t dots) {
    uint32_t ratio = dck_am81c458_load_dots(chip);
    uint32_t from = blank == chip->blank && chip->mux < ratio ? chip->mux : 0, to = from + dots;
    uint32_t whole = ratio == 4 ? to / 4 : to / 5;
    if (!dots)
        return;
    chip->blank = blank;
    chip->mux = (uint8_t)(to - whole * ratio);
    if (blank)
        count_blank_loads(chip, whole + (chip->mux > 0) - (from > 0));
    else
        chip->blank_loads = 0;
}

DCK_RARE static void shift_blanked_dots(dck_am81c458 *chip, uint32_t dots) {
    uint32_t tail = dck_min(dots, chip->config.pipeline);
    pass(chip, true, dots - tail);
    for (; tail; tail--) {
        pass(chip, true, 1);
        shift_in(chip);
    }
}

/* The test register reads the pipeline, so the span face must leave its last dots there. In
 * blanking the ports keep the last pixel, whose colour changes only if the blink does. */
static inline void pass_blanked(dck_am81c458 *chip, uint32_t dots) {
    bool may_count =
        chip->blank_loads < RETRACE_LOADS && chip->blank_loads + dots / 4 + 1 >= RETRACE_LOADS;
    if (dots < chip->config.pipeline || may_count) {
        shift_blanked_dots(chip, dots);
        return;
    }
    pass(chip, true, dots);
    uint32_t stage = live_stage(chip);
#pragma GCC unroll 16
    for (size_t i = 0; i < DCK_COUNT(chip->pipeline); i++)
        chip->pipeline[i] = stage;
}

static inline void take_dot(dck_am81c458 *chip, const dck_span *span, uint32_t i, uint32_t line) {
    chip->live_pix = (uint8_t)dck_plane_at(&span->pixels, span->x + i, line);
    chip->live_ovl = dck_plane_at(&span->overlay, span->x + i, line) & 3;
}

/* Those of the span's last dots that a short gap, or none, leaves in the pipeline. */
DCK_RARE static void shift_last_dots(dck_am81c458 *chip, const dck_span *span) {
    uint32_t period = span->dots + span->gap, end = dck_span_clocks(span) - span->gap;
    uint32_t first = end - dck_min(end, chip->config.pipeline), line = dck_span_lines(span) - 1;
    while (line * period > first)
        line--;
    for (uint32_t n = first, i = first - line * period; n < end; n++) {
        chip->blank = i >= span->dots;
        take_dot(chip, span, dck_min(i, span->dots - 1), line);
        shift_in(chip);
        if (++i == period) {
            i = 0;
            line++;
        }
    }
}

DCK_RARE static void draw_in_sync(const dck_am81c458 *chip, const dck_span *span,
                                  const dck_canvas *canvas) {
    for (uint32_t line = 0; line < dck_span_lines(span); line++) {
        for (uint32_t i = 0; i < span->dots; i++) {
            uint32_t selected = select_color(chip, dck_plane_at(&span->pixels, span->x + i, line),
                                             dck_plane_at(&span->overlay, span->x + i, line));
            uint32_t *dot = &canvas->pixels[(size_t)line * canvas->pitch + i];
            *dot = (span->drawn ? *dot : 0) | pixel_of(chip, selected, chip->gun_in_sync);
        }
    }
}

static void render_shown(dck_am81c458 *chip, const dck_span *span, const dck_canvas *canvas) {
    if (canvas->pixels) {
        if (chip->stale || chip->headroom != canvas->headroom)
            cache_all(chip, canvas->headroom);
        if (span->hsync != span->vsync && !chip->config.no_sync_on_green)
            draw_in_sync(chip, span, canvas);
        else
            dck_lut_draw(&chip->lut, span, canvas);
    }
    uint32_t last = dck_span_lines(span) - 1;
    if (span->gap >= chip->config.pipeline) { /* the gap starts LD over, and fills the pipeline */
        chip->blank = false;
        chip->blank_loads = 0;
        take_dot(chip, span, span->dots - 1, last);
        pass_blanked(chip, span->gap);
        return;
    }
    /* Lines before the last leave no trace if short gaps part them, and only add up if none do. */
    if (last && span->gap)
        chip->mux = 0;
    pass(chip, false, span->gap ? span->dots : span->dots * (last + 1));
    shift_last_dots(chip, span);
    pass_blanked(chip, span->gap);
}

void dck_am81c458_render(dck_am81c458 *chip, const dck_span *span, const dck_canvas *canvas) {
    chip->sync = chip->config.no_sync_on_green || span->hsync != span->vsync;
    if (span->blank || !span->dots) {
        dck_canvas_fill(canvas, span, 0);
        pass_blanked(chip, dck_span_clocks(span));
    } else if (span->lines > 1 && span->gap > 4 * (RETRACE_LOADS - 1)) {
        for (uint32_t line = 0; line < span->lines; line++) { /* each gap may count as a retrace */
            dck_span one = dck_span_line(span, line);
            dck_canvas row = dck_canvas_line(canvas, line);
            render_shown(chip, &one, &row);
        }
    } else {
        render_shown(chip, span, canvas);
    }
}
