/* Am8152A/B: the device classes. The chip has no registers, so its port is the board's latch for
 * the pins that hold still. */
#include "state.h"

enum { VIDOUT, VIDOUT_N }; /* the analog pins */
/* The board's latch. */
enum {
    LATCH_CLK1DR = 0x07,
    LATCH_SSEL = 0x08,
    LATCH_BS = 0x10,
    LATCH_GRLVL = 0x20,
    LATCH_BITS = 0x3f
};

static const dck_setting settings[] = {
    DCK_CHOICE("mode", clock_mode, "flow", "flow|external|crystal",
               "The clock flows through, or the PLL multiplies it by five"),
    DCK_FREQUENCY("clock", hz, "25MHz", 1e5, 2e8, "On EXTDCLK, or the crystal's"),
    DCK_REAL("aadj", config.aadj_ma, "13.3", 0.01, 1000,
             "Milliamperes at white, as AADJ sets them"),
    DCK_CORNER_SETTING,
    DCK_CHOICE("feeds", feeds_overlay, "screen", "screen|overlay", "What its video drives"),
    DCK_NUMBER("black_overlay", overlay_for[DCK_AM8152_BLACK], "0", 0, 15,
               "Overlay value for black"),
    DCK_NUMBER("grey_overlay", overlay_for[DCK_AM8152_GREY], "0xf", 0, 15,
               "Overlay value for grey"),
    DCK_NUMBER("white_overlay", overlay_for[DCK_AM8152_WHITE], "0xe", 0, 15,
               "Overlay value for white"),
    {0},
};

static const dck_field fields[] = {
    DCK_LIMITED("latch", latch, LATCH_BITS, "The board's latch for the static pins", NULL),
    DCK_BITS("grlvl", latch, 5, 1, "GRLVL: the grey level", "darker|brighter"),
    DCK_BITS("bs", latch, 4, 1, "BS: the background", "black|white"),
    DCK_BITS("ssel", latch, 3, 1, "SSEL: the character clock in blanking",
             "runs free|resynchronised"),
    DCK_BITS("clk1dr", latch, 0, 3, "CLK1DR: dots to the CRTC's horizontal unit",
             "2 dots|4 dots|6 dots|8 dots|10 dots|12 dots|14 dots|16 dots"),
    DCK_INTERNAL("mclk1_left", chip.mclk1_left, 16),
    DCK_INTERNAL("mclk1_low", chip.mclk1_low, 8),
    DCK_INTERNAL("mclk2_left", chip.mclk2_left, 38),
    DCK_INTERNAL("mclk2_low", chip.mclk2_low, 20),
    DCK_INTERNAL("shift", chip.shift, UINT32_MAX),
    DCK_INTERNAL("upper", chip.upper, 255),
    DCK_INTERNAL("background", chip.background, 3),
    DCK_INTERNAL("foreground", chip.foreground, 3),
    DCK_INTERNAL("doubled", chip.doubled, 1),
    DCK_INTERNAL("blanked", chip.blanked, 1),
    DCK_INTERNAL("hsync", chip.hsync, 1),
    DCK_INTERNAL("vsync", chip.vsync, 1),
    DCK_INTERNAL("vid_out", chip.vid_out, 3),
    DCK_INTERNAL("grlvl_out", chip.grlvl_out, 1),
    DCK_INTERNAL("hsync_out", chip.hsync_out, 1),
    DCK_INTERNAL("vsync_out", chip.vsync_out, 1),
    DCK_INTERNAL("cell", chip.cell, 0xffff),
    {0},
};

static const dck_pin pins[] = {
    [DD] =
        DCK_INPUT("dd", pins.dd, 9, "Dots 8-0 as MCLK2 rises; as it falls, the next cell's 16-9"),
    [CLK1DR] =
        DCK_INPUT("clk1dr", pins.straps.clk1dr, 3, "MCLK1's period is 2 * (clk1dr + 1) dots"),
    [CLK2DR] = DCK_INPUT("clk2dr", pins.clk2dr, 4, "The cell is clk2dr + tb + 2 dots, at most 19"),
    [TB] = DCK_INPUT("tb", pins.tb, 2, "Trailing blanks"),
    [DW] = DCK_INPUT("dw", pins.dw, 1, "Double width"),
    [FORE] = DCK_INPUT("fore", pins.fore, 1, "The whole cell is foreground"),
    [CBLANK] = DCK_INPUT("cblank", pins.cblank, 1, "The whole cell is background"),
    [REV] = DCK_INPUT("rev", pins.rev, 1, "Swaps foreground and background"),
    [FS] = DCK_INPUT("fs", pins.fs, 1, "Foreground shift: highlight"),
    [BS] = DCK_INPUT("bs", pins.straps.bs, 1, "Background: 0 black, 1 white"),
    [GRLVL] = DCK_INPUT("grlvl", pins.straps.grlvl, 1, "1 makes grey brighter"),
    [BLANK] = DCK_INPUT("blank", pins.blank, 1, "The blank level"),
    [HSYNC] = DCK_INPUT("hsync", pins.hsync, 1, "Comes out as hsdld"),
    [VSYNC] = DCK_INPUT("vsync", pins.vsync, 1, "Comes out as vsdld"),
    [SSEL] = DCK_INPUT("ssel", pins.straps.ssel, 1,
                       "1: MCLK1 latches those three, and resynchronises MCLK2"),
    [RESET] = DCK_INPUT("reset", pins.reset, 1, "Holds the dividers; only in flow-through mode"),
    [VID] = DCK_OUTPUT("vid", pins.vid, 2, "0 blank, 1 black, 2 grey, 3 white"),
    [VIDOUT_MA] = DCK_ANALOG("vidout_ma", pins.vidout_ma, "Highest at white"),
    [VIDOUT_N_MA] = DCK_ANALOG("vidout_n_ma", pins.vidout_n_ma, "Its complement"),
    [MCLK1] = DCK_OUTPUT("mclk1", pins.mclk1, 1, "The raster's clock"),
    [MCLK2] = DCK_OUTPUT("mclk2", pins.mclk2, 1, "The character clock; TCLK2 is the same"),
    [HSDLD] = DCK_OUTPUT("hsdld", pins.hsdld, 1, "Delayed horizontal sync"),
    [VSDLD] = DCK_OUTPUT("vsdld", pins.vsdld, 1, "Delayed vertical sync"),
    {0},
};

static const dck_rule rules[] = {
    {"the dot clock is above the speed grade", "Am8152 switching characteristics, no. 33"},
    {"the dot clock is below the PLL's floor of 20 MHz",
     "Am8152 switching characteristics, no. 38"},
    {"MCLK1 is too fast", "Am8152 switching characteristics, no. 1"},
    {"a narrow cell makes the character clock too fast", "Am8152 switching characteristics, no. 2"},
    {"a 20-dot cell was asked for", "Am8152 pin description, TB"},
    {"a line's first cell is under four dots, and got an extra one", "Am8152 pin description, TB"},
    {"the output current passes its limit of 22 mA", "Am8152 analog characteristics, note 2"},
    {0},
};

static uint32_t dot_hz(const vsc_device *self) {
    return self->clock_mode == FLOW_THROUGH ? self->hz : 5 * self->hz;
}

static void clocks(const dck_device *device, dck_mode *mode) {
    const vsc_device *self = device->state;
    mode->clock_hz = dot_hz(self);
    mode->divisor = 1;
    mode->char_dots = 2 * ((uint32_t)(self->latch & LATCH_CLK1DR) + 1);
}

static void reset(dck_device *device) {
    vsc_device *self = device->state;
    self->latch = 0;
    self->pins = (dck_am8152_pins){0};
    dck_am8152_init(&self->chip, &self->config);
}

/* The span engine leaves the clocks' pins alone, and a trace must not start with a false edge. */
static void capture(dck_device *device) {
    vsc_device *self = device->state;
    const dck_am8152 *chip = &self->chip;
    self->pins.mclk1 = chip->mclk1_left && chip->mclk1_left >= chip->mclk1_low;
    self->pins.mclk2 = chip->mclk2_left && chip->mclk2_left >= chip->mclk2_low;
}

/* CLK1DR is part of the raster's timing. */
static void changed(dck_device *device) {
    if (device->machine->raster.owner)
        dck_device_changed(device->machine->raster.owner);
}

static uint8_t port_read(dck_device *device, uint32_t offset, dck_access access) {
    (void)offset, (void)access;
    return ((const vsc_device *)device->state)->latch;
}

static void port_write(dck_device *device, uint32_t offset, uint8_t data, dck_access access) {
    (void)offset, (void)access;
    ((vsc_device *)device->state)->latch = data & LATCH_BITS;
    changed(device);
}

static const dck_port ports[] = {
    {"latch", 1, true, port_read, port_write, .help = "Bit 5 GRLVL, 4 BS, 3 SSEL, 2-0 CLK1DR"},
    {0},
};

/* ---- Rules ---- */

/* Switching characteristics, nos. 33, 1 and 2. */
static const struct grade {
    double fastest_hz, shortest_mclk1_ns, shortest_mclk2_ns;
} grades[] = {[AM8152A] = {80e6, 100, 70}, [AM8152B] = {40e6, 165, 165}};

static void audit(dck_device *device, const dck_mode *mode) {
    const vsc_device *self = device->state;
    const struct grade *grade = &grades[device->cls->part];
    double hz = dck_mode_dot_hz(mode);
    dck_device_require(device, TOO_FAST, hz <= grade->fastest_hz);
    dck_device_require(device, PLL_FLOOR, self->clock_mode == FLOW_THROUGH || hz >= 20e6);
    dck_device_require(device, MCLK1_TOO_FAST,
                       mode->char_dots * 1e9 >= grade->shortest_mclk1_ns * hz);
    dck_device_require(device, CURRENT, self->chip.config.aadj_ma <= 22);
}

static uint32_t period_of(const dck_cell *cell) {
    return (uint32_t)cell->width + cell->trailing;
}

/* Counts scan lines with such a cell. */
static void check_cells(dck_device *device, const dck_span *span) {
    enum { TOO_WIDE = 20 };
    const dck_cell *cell = span->cells, *end = cell + span->cell_count;
    double least = grades[device->cls->part].shortest_mclk2_ns * dck_mode_dot_hz(span->mode);
    if (period_of(cell) << (cell->flags & DCK_CELL_DOUBLE) < 4)
        dck_device_report_span(device, SHORT_FIRST_CELL, span);
    /* Nearly every cell passes both rules at one comparison. */
    uint32_t enough = least < (TOO_WIDE - 1) * 1e9 ? (uint32_t)(least * 1e-9) + 1 : TOO_WIDE;
    while (cell < end && period_of(cell) - enough < TOO_WIDE - enough)
        cell++;
    bool too_wide = false, too_fast = false;
    for (; cell < end; cell++) {
        too_wide |= period_of(cell) >= TOO_WIDE;
        too_fast |= (period_of(cell) << (cell->flags & DCK_CELL_DOUBLE)) * 1e9 < least;
    }
    if (too_wide)
        dck_device_report_span(device, TWENTY_DOTS, span);
    if (too_fast)
        dck_device_report_span(device, MCLK2_TOO_FAST, span);
}

/* ---- Video ---- */

void dck_am8152_clock(dck_device *device) {
    vsc_device *self = device->state;
    const dck_am8152_straps *straps = &self->pins.straps;
    bool reset = self->pins.reset;
    self->pins.reset &= self->clock_mode == FLOW_THROUGH; /* else that pin is the crystal's */
    self->took_cell =
        !self->pins.reset && dck_am8152_cell_due(&self->chip, straps, self->pins.blank);
    self->took_sync = straps->ssel ? !self->pins.reset && !self->chip.mclk1_left : self->took_cell;
    dck_am8152_tick(&self->chip, &self->pins);
    self->pins.reset = reset;
}

/* DD carries the next cell's upper dots until the edge that takes its lower ones. */
static uint32_t clock_dot(dck_device *device, const dck_span *span, uint32_t x) {
    vsc_device *self = device->state;
    dck_am8152 *chip = &self->chip;
    dck_am8152_pins *at = &self->pins;
    dck_cell cell = dck_am8152_next_cell(chip, &at->straps, span);
    bool due = dck_am8152_cell_due(chip, &at->straps, span->blank);
    (void)x;
    at->dd = (uint16_t)(due ? cell.dots & 0x1ff : cell.dots >> 9 & 0xff);
    at->clk2dr = (uint8_t)(cell.width - 2);
    at->tb = cell.trailing;
    at->dw = cell.flags & DCK_CELL_DOUBLE;
    at->fore = cell.flags & DCK_CELL_FORE;
    at->cblank = cell.flags & DCK_CELL_BLANK;
    at->rev = cell.flags & DCK_CELL_REVERSE;
    at->fs = cell.flags & DCK_CELL_HIGHLIGHT;
    at->blank = span->blank;
    at->hsync = span->hsync;
    at->vsync = span->vsync;
    dck_am8152_clock(device);
    if (due && !chip->blanked && !span->blank && chip->cell < span->cell_count)
        chip->cell++;
    return self->feeds_overlay ? self->overlay_for[at->vid]
                               : dck_monitor_gun(self->dac.monitor, at->vidout_ma) * 0x010101;
}

static dck_levels levels(const dck_device *device, uint32_t output) {
    const dck_am8152_config *config = &((const vsc_device *)device->state)->chip.config;
    double full = config->aadj_ma;
    double black = full * dck_am8152_level_at(config->corner, DCK_AM8152_BLACK, false);
    if (output == VIDOUT_N)
        return (dck_levels){full, full, full - black, 0};
    return (dck_levels){0, 0, black, full};
}

static void run_pins(dck_device *device, const dck_span *span, const dck_canvas *canvas) {
    static const dck_pin_driver driver = {clock_dot, DCK_AM8152_LATENCY,
                                          offsetof(vsc_device, line)};
    vsc_device *self = device->state;
    dck_levels reference = levels(device, VIDOUT);
    self->dac.monitor[VIDOUT] = dck_monitor_for(reference.black, reference.white, canvas->headroom);
    if (!span->x && !span->outside)
        self->chip.cell = 0;
    /* The CRTC fetches a line as it starts, after the falling edge that should have taken its first
     * cell's upper dots. */
    if (self->chip.mclk2_left < self->chip.mclk2_low || !span->x)
        self->chip.upper =
            (uint8_t)(dck_am8152_next_cell(&self->chip, &self->pins.straps, span).dots >> 9);
    dck_span own = *span;
    own.drawn = false;
    dck_video_clock(device, &own, canvas, &driver);
}

static const uint32_t *shades_for(vsc_device *self, uint32_t headroom) {
    vsc_shades *last = &self->shades;
    vsc_shades wanted = {true, self->pins.straps.grlvl, self->chip.config.corner, headroom, {0}};
    if (!last->known || last->grlvl != wanted.grlvl || last->corner != wanted.corner ||
        last->headroom != headroom) {
        *last = wanted;
        dck_am8152_shades_at(wanted.corner, wanted.grlvl, headroom, last->pixels);
    }
    return last->pixels;
}

static void run_spans(dck_device *device, const dck_span *span, const dck_canvas *canvas) {
    vsc_device *self = device->state;
    dck_am8152_render(&self->chip, &self->pins.straps, span, canvas,
                      self->feeds_overlay ? self->overlay_for : shades_for(self, canvas->headroom));
}

static void narrow(uint8_t *restrict bytes, const uint32_t *restrict words, size_t count) {
    size_t i = 0;
    for (; i + 16 <= count; i += 16) /* a fixed count, which the compiler turns into vectors */
        for (size_t n = 0; n < 16; n++)
            bytes[i + n] = (uint8_t)words[i + n];
    for (; i < count; i++)
        bytes[i] = (uint8_t)words[i];
}

static dck_am8152_straps straps_in(const vsc_device *self, const dck_mode *mode) {
    return (dck_am8152_straps){.clk1dr = (mode->char_dots / 2 - 1) & LATCH_CLK1DR,
                               .ssel = self->latch & LATCH_SSEL,
                               .bs = self->latch & LATCH_BS,
                               .grlvl = self->latch & LATCH_GRLVL};
}

/* The raster starts with MCLK1. */
static void align_with_raster(dck_am8152 *chip, const dck_span *span) {
    if (!span->x && !span->y)
        chip->mclk1_left = 0;
}

static void show_line(dck_device *device, dck_span *span) {
    vsc_device *self = device->state;
    /* A new CLK1DR waits for the frame that has the new timing. */
    self->pins.straps = straps_in(self, span->mode);
    align_with_raster(&self->chip, span);
    if (!span->x && !span->blank && span->cell_count)
        check_cells(device, span);

    dck_canvas canvas = dck_video_lend(device, span);
    if (self->feeds_overlay && canvas.pixels)
        canvas.pixels = self->line;
    (dck_machine_on_pins(device->machine) ? run_pins : run_spans)(device, span, &canvas);
    if (!self->feeds_overlay) {
        dck_dac_send(device, span);
        return;
    }
    if (canvas.pixels)
        narrow(self->overlay + span->x, self->line, span->dots);
    if (!span->outside)
        span->overlay = (dck_plane){self->overlay, 0, 8};
    dck_video_send(device, span);
}

static void video(dck_device *device, const dck_span *span) {
    for (uint32_t line = 0; line < span->lines; line++) {
        dck_span one = dck_span_line(span, line);
        show_line(device, &one);
    }
}

/* A dot that is being drawn comes from a copy of the chip. For any other, its cell goes through a
 * fresh chip, which knows nothing of dot walk. */
static uint32_t level_of(const vsc_device *self, const dck_am8152_straps *straps,
                         const dck_path *path) {
    dck_am8152 chip = self->chip;
    uint32_t vid[40];
    dck_span span = {.dots = dck_min(path->cell_dot + 1, DCK_COUNT(vid)),
                     .cells = &path->cell,
                     .cell_count = path->cell.width > 0};
    if (path->span) {
        span = *path->span;
        span.dots = 1;
        span.gap = 0;
        align_with_raster(&chip, &span);
    } else {
        dck_am8152_init(&chip, NULL);
    }
    dck_am8152_render(
        &chip, straps, &span, &(dck_canvas){vid, 0, 0},
        (const uint32_t[]){DCK_AM8152_BLANK, DCK_AM8152_BLACK, DCK_AM8152_GREY, DCK_AM8152_WHITE});
    return vid[span.dots - 1];
}

static void explain(const dck_device *device, dck_path *path) {
    static const char *const names[] = {"blank", "black", "grey", "white"};
    const vsc_device *self = device->state;
    dck_am8152_straps straps = straps_in(self, &device->machine->raster.mode);
    uint32_t level = level_of(self, &straps, path);
    dck_path_add(path, device, "level", "%s, %.1f mA", names[level],
                 self->chip.config.aadj_ma *
                     dck_am8152_level_at(self->chip.config.corner, level, straps.grlvl));
    if (self->feeds_overlay)
        path->overlay = self->overlay_for[level];
}

static const dck_dac family = {
    .state = DCK_MEMBER(dac),
    .reset = reset,
    .changed = changed,
    .capture = capture,
    .tick = dck_am8152_clock,
    .audit = audit,
    .levels = levels,
    .driver = {.latency = DCK_AM8152_LATENCY}, /* for hosts: run_pins has the whole driver */
};

#define AM8152_CLASS                                                                               \
    DCK_DAC_CLASS(family), .settings = settings, .fields = fields, .ports = ports, .pins = pins,   \
                           .rules = rules, .video = video, .video_pins = video, .clocks = clocks,  \
                           .explain = explain, .timing = &dck_am8152_timing,                       \
                           .hints = {.other_names = "am8152"}

const dck_class dck_am8152a_class = {
    AM8152_CLASS,
    .part = AM8152A,
    .name = "am8152a",
    .summary = "Video system controller for proportional text, to 80 MHz",
};

const dck_class dck_am8152b_class = {
    AM8152_CLASS,
    .part = AM8152B,
    .name = "am8152b",
    .summary = "Video system controller for proportional text, to 40 MHz",
};
