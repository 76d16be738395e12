/* Am81C451/458: the device classes. */
#include "state.h"

#include <stdio.h>
#include <string.h>

enum { AM81C451, AM81C458 };
enum { ENTRIES = DCK_AM81C458_ENTRIES, OVERLAYS = DCK_AM81C458_OVERLAYS };
enum { PORTS = 5 }; /* A to E */

static const dck_setting settings[] = {
    DCK_CHOICE("grade", grade, "125", "80|110|125|165", "Speed option, in MHz"),
    DCK_NUMBER("pipeline", config.pipeline, "8", 6, 10, "Clocks from LD to the outputs"),
    DCK_REAL("r_fsadj", config.r_fsadj_ohms, "523", 1, 1e6, "Ohms from FSADJ to ground"),
    DCK_REAL("vref", config.vref_volts, "1.235", 0.01, 5, "Volts on VREF"),
    DCK_REAL("load", config.load_ohms, "37.5", 1, 1e6, "Ohms on each output"),
    DCK_CHOICE("sync_on_green", sync_on_green, "yes", "no|yes", "no: the board ties SYNC low"),
    DCK_CORNER_SETTING,
    DCK_REAL("v_term", config.v_term_volts, "0", -5, 5, "Volts that green's terminator returns to"),
    DCK_DAC_POWER_UP_SETTING,
    {0},
};

static const dck_field fields[] = {
    DCK_REGISTER("read_mask", chip.read_mask, "A 0 hides that bit of every pixel"),
    DCK_REGISTER("blink_mask", chip.blink_mask, "A 1 makes that bit of every pixel blink"),
    DCK_REGISTER("command", chip.command, "Command register"),
    DCK_BITS("format", chip.command, 7, 1, "CMD7: pixels to a load", "4:1|5:1"),
    DCK_BITS("ram_enable", chip.command, 6, 1, "CMD6: what shows where no overlay does",
             "overlay colour 0|the palette"),
    DCK_BITS("blink_rate", chip.command, 4, 2, "CMD5-4: frames shown, frames hidden",
             "16 on, 48 off|16 on, 16 off|32 on, 32 off|64 on, 64 off"),
    DCK_BITS("ovl1_blink", chip.command, 3, 1, "CMD3: overlay plane 1", "steady|blinks"),
    DCK_BITS("ovl0_blink", chip.command, 2, 1, "CMD2: overlay plane 0", "steady|blinks"),
    DCK_BITS("ovl1_enable", chip.command, 1, 1, "CMD1: overlay plane 1", "hidden|shown"),
    DCK_BITS("ovl0_enable", chip.command, 0, 1, "CMD0: overlay plane 0", "hidden|shown"),
    DCK_LIMITED("test", chip.test, 15, "Test register: what to read of the DACs' inputs", NULL),
    DCK_BITS("test_low", chip.test, 3, 1, "T3: which nibble", "high|low"),
    DCK_BITS("test_guns", chip.test, 0, 3, "T2-0: blue, green, red", NULL),
    DCK_STATUS("test_data", test_nibble, 15, "T7-4: that nibble, at the pipeline's end", NULL),
    DCK_REGISTER("address", chip.address, "Address register: the next entry or register"),
    DCK_LIMITED("modulo", chip.modulo, DCK_AM81C458_BLUE, "Modulo-3 counter: the next byte",
                "red|green|blue"),
    DCK_REGISTER("red", chip.red, "Holding register, until blue is written"),
    DCK_REGISTER("green", chip.green, "Holding register, until blue is written"),
    DCK_LIMITED("retraces", chip.retraces, 127, "Blink counter", NULL),
    DCK_STATUS("blink_phase", blink_shown, 1, "Blinking planes, at present", "hidden|shown"),
    DCK_TABLE("overlay", chip.overlay, 0xffffff, "Overlay colours, as 0xRRGGBB"),
    DCK_TABLE("palette", chip.palette, 0xffffff, "Look-up table, as 0xRRGGBB"),
    DCK_INTERNAL("blank_loads", chip.blank_loads, 256),
    DCK_INTERNAL("ld", chip.ld, 1),
    DCK_INTERNAL("blank", chip.blank, 1),
    DCK_INTERNAL("sync", chip.sync, 1),
    DCK_INTERNALS("pix", chip.pix, 255),
    DCK_INTERNALS("ovl", chip.ovl, 3),
    DCK_INTERNAL("mux", chip.mux, 4),
    DCK_INTERNAL("live_pix", chip.live_pix, 255),
    DCK_INTERNAL("live_ovl", chip.live_ovl, 3),
    DCK_INTERNALS("pipeline", chip.pipeline, 0x3ffffff),
    DCK_INTERNAL("stage", chip.stage, 15),
    DCK_INTERNAL("triple_written", triple_written, 1),
    DCK_INTERNAL("wrong_ratio", wrong_ratio, 1),
    {0},
};

static const dck_pin pins[] = {
    [LD] = DCK_INPUT("ld", pins.ld, 1, "Its rising edge latches the ports, BLANK and SYNC"),
    [PIXA] = DCK_INPUT("pixa", pins.pix[0], 8, "First pixel"),
    [PIXB] = DCK_INPUT("pixb", pins.pix[1], 8, "Second pixel"),
    [PIXC] = DCK_INPUT("pixc", pins.pix[2], 8, "Third pixel"),
    [PIXD] = DCK_INPUT("pixd", pins.pix[3], 8, "Fourth pixel"),
    [PIXE] = DCK_INPUT("pixe", pins.pix[4], 8, "Fifth pixel, at 5:1"),
    [OVLA] = DCK_INPUT("ovla", pins.ovl[0], 2, "First pixel's overlay"),
    [OVLB] = DCK_INPUT("ovlb", pins.ovl[1], 2, "Second pixel's overlay"),
    [OVLC] = DCK_INPUT("ovlc", pins.ovl[2], 2, "Third pixel's overlay"),
    [OVLD] = DCK_INPUT("ovld", pins.ovl[3], 2, "Fourth pixel's overlay"),
    [OVLE] = DCK_INPUT("ovle", pins.ovl[4], 2, "Fifth pixel's overlay, at 5:1"),
    [BLANK_N] = DCK_INPUT("blank_n", pins.blank_n, 1, "Low: the blank level"),
    [SYNC_N] = DCK_INPUT("sync_n", pins.sync_n, 1, "Low: no sync current on green"),
    [CE_N] = DCK_INPUT("ce_n", pins.ce_n, 1, "Low for a processor cycle, which ends as it rises"),
    [RW] = DCK_INPUT("rw", pins.rw, 1, "1 reads, 0 writes"),
    [AC] = DCK_INPUT("ac", pins.ac, 2, "0 address, 1 palette, 2 control, 3 overlay"),
    [D] = DCK_INPUT("d", pins.d, 8, "Data to write"),
    [R_MV] = DCK_ANALOG("r_mv", pins.r_mv, "Red"),
    [G_MV] = DCK_ANALOG("g_mv", pins.g_mv, "Green, with sync"),
    [B_MV] = DCK_ANALOG("b_mv", pins.b_mv, "Blue"),
    [D_OUT] = DCK_THREE_STATE("d_out", pins.d_out, 8, "Data read"),
    {0},
};

static const dck_rule rules[] = {
    {"the dot clock is above the speed grade", "Am81C451/458 switching characteristics, no. 11"},
    {"SYNC is active outside blanking", "Am81C451/458 pin description, SYNC"},
    {"an output passes its compliance limit of 1.2 V or -1.0 V",
     "Am81C451/458 DC characteristics, VOC"},
    {"a colour triple was left unfinished, and lost", "Am81C451/458 Table 4"},
    {"an access went to a reserved address", "Am81C451/458 Table 2"},
    {"CMD7 does not match the number of pixels that the board loads", "Am81C451/458 Table 6"},
    {"a register or a colour was used before it was ever written",
     "Am81C451/458, User-Accessible Registers"},
    {"blanking began within a load, which cuts that LD cycle short",
     "Am81C451/458, Display Memory Interface"},
    {0},
};

DCK_DAC_WRAP(dck_am81c458)

/* Switching characteristics, nos. 3 to 5. A read also waits for its data (no. 7). */
static void look_up_times(dck_device *device) {
    palette_device *self = device->state;
    for (dck_command command = DCK_READ; command <= DCK_WRITE; command++) {
        dck_time low = dck_ac_time(device, "4"), valid = dck_ac_time(device, "7");
        low = command == DCK_READ && valid > low ? valid : low;
        dck_time whole = low + dck_ac_time(device, "5"), least = dck_ac_time(device, "3");
        self->low_time[command] = low;
        self->cycle_time[command] = whole > least ? whole : least;
    }
}

static void reset(dck_device *device) {
    palette_device *self = device->state;
    look_up_times(device);
    self->config.am81c451 = device->cls->part == AM81C451;
    self->config.no_sync_on_green = !self->sync_on_green;
    self->triple_written = self->wrong_ratio = false;
    self->pins = (dck_am81c458_pins){.ce_n = true, .d_out = DCK_HIGH_Z};
    dck_am81c458_init(&self->chip, &self->config);
}

/* The ring's position, and its stages past the pipeline's end, depend on how runs were cut. Equal
 * chips should give equal states. */
static void tidy_pipeline(dck_am81c458 *chip) {
    enum { RING = DCK_COUNT(chip->pipeline) };
    uint32_t tidy[RING] = {0};
    for (uint32_t age = 0; age < chip->config.pipeline; age++)
        tidy[-age % RING] = chip->pipeline[(chip->stage - age) % RING];
    memcpy(chip->pipeline, tidy, sizeof tidy);
    chip->stage = 0;
}

static void capture(dck_device *device) {
    palette_device *self = device->state;
    tidy_pipeline(&self->chip);
    uint8_t address = self->chip.address;
    self->chip.address = DCK_AM81C458_TEST;
    self->test_nibble = dck_am81c458_peek(&self->chip, DCK_AM81C458_CONTROL) >> 4;
    self->chip.address = address;
    self->blink_shown = dck_am81c458_blink_shown(&self->chip);
}

/* ---- The bus ---- */

/* Where an access goes is not judged while that is unknown. */
static inline void check_access(dck_device *device, uint32_t ac, bool write, bool placed) {
    palette_device *self = device->state;
    bool writes_color = write && is_color(ac);
    dck_device_require(device, RESERVED_ADDRESS, !placed || !is_reserved(ac, self->chip.address));
    dck_device_require(device, UNFINISHED_TRIPLE, !self->triple_written || writes_color);
    self->triple_written = placed && writes_color && self->chip.modulo != DCK_AM81C458_BLUE;
}

DCK_RARE void dck_am81c458_check_access(dck_device *device, uint32_t ac, bool write) {
    check_access(device, ac, write, !dck_am81c458_uses_unknown(device, ac, true));
    dck_dac_use(device, dck_am81c458_uses_unknown(device, ac, write));
    dck_am81c458_learn(device, ac, write);
}

/* The board has its answer at once, so the pin face takes the whole cycle between two dots. A trace
 * draws it at its length. */
DCK_RARE static uint8_t cycle_pins(dck_device *device, dck_bus_cycle cycle) {
    palette_device *self = device->state;
    self->pins.ac = (uint8_t)cycle.offset;
    self->pins.rw = cycle.command == DCK_READ;
    self->pins.d = (uint8_t)cycle.data;
    for (int ce_n = 0; ce_n <= 1; ce_n++) {
        self->pins.ce_n = ce_n;
        dck_am81c458_mpu(&self->chip, &self->pins);
        if (self->pins.d_out != DCK_HIGH_Z)
            cycle.data = (uint32_t)self->pins.d_out;
        if (!device->machine->raster.busy) /* where it would pass for a dot */
            dck_machine_sample(device);
    }
    dck_trace_cycle(device, cycle);
    return (uint8_t)cycle.data;
}

static inline uint8_t cycle(dck_device *device, dck_command command, uint32_t ac, uint8_t data,
                            dck_access access) {
    palette_device *self = device->state;
    dck_time now = device->machine->now, end = now;
    if (device->tracks_unknown)
        dck_am81c458_check_access(device, ac, command == DCK_WRITE);
    else
        check_access(device, ac, command == DCK_WRITE, true);
    if (access == DCK_ACCESS_TIMED)
        end = device->busy_until = now + self->cycle_time[command];
    if (dck_machine_on_pins(device->machine))
        return cycle_pins(device, (dck_bus_cycle){command, ac, 1, data, now, end});
    if (command == DCK_READ)
        return dck_am81c458_read(&self->chip, ac);
    dck_am81c458_write(&self->chip, ac, data);
    return data;
}

static uint8_t port_read(dck_device *device, uint32_t ac, dck_access access) {
    return access == DCK_ACCESS_DEBUG ? dck_am81c458_peek(chip_of(device), ac)
                                      : cycle(device, DCK_READ, ac, 0, access);
}

static void port_write(dck_device *device, uint32_t ac, uint8_t data, dck_access access) {
    cycle(device, DCK_WRITE, ac, data, access);
}

static const dck_port ports[] = {
    {"mpu", 4, true, port_read, port_write, .help = "0 address, 1 palette, 2 control, 3 overlay"},
    {0},
};

/* ---- Video ---- */

/* The board's LD starts over at each edge of BLANK. */
static inline uint32_t next_port(const dck_am81c458 *chip, bool blank) {
    return blank == chip->blank && chip->mux < dck_am81c458_load_dots(chip) ? chip->mux : 0;
}

static inline bool fills_loads(const dck_am81c458 *chip, uint32_t dots) {
    return dck_am81c458_load_dots(chip) == 4 ? dots % 4 == 0 : dots % 5 == 0;
}

/* Counts each line on which blanking begins within a load, at the first blanked dot. */
DCK_RARE static void report_loads(dck_device *device, const dck_span *span, uint32_t shown,
                                  uint32_t dots) {
    const dck_am81c458 *chip = chip_of(device);
    if (!fills_loads(chip, shown + dots))
        dck_device_report_span(device, PARTIAL_LOAD,
                               &(dck_span){.x = span->x + dots, .y = span->y});
    for (uint32_t line = 1; !fills_loads(chip, dots) && line < span->lines; line++)
        dck_device_report_span(device, PARTIAL_LOAD, &(dck_span){.x = dots, .y = span->y + line});
}

static inline void check_loads(dck_device *device, const dck_span *span) {
    const dck_am81c458 *chip = chip_of(device);
    uint32_t shown = next_port(chip, false), dots = span->blank ? 0 : span->dots;
    if ((span->blank || span->gap) && (shown || !fills_loads(chip, dots)))
        report_loads(device, span, shown, dots);
}

/* Counts once for each time that the picture starts to be drawn with a CMD7 that does not fit. */
static inline void follow_board(dck_device *device, const dck_span *span) {
    palette_device *self = device->state;
    self->chip.load_dots = device->machine->raster.load_dots;
    check_loads(device, span);
    bool wrong = dck_am81c458_load_dots(&self->chip) != dck_am81c458_ratio(&self->chip);
    if (span->blank || wrong == self->wrong_ratio)
        return;
    self->wrong_ratio = wrong;
    if (wrong)
        dck_device_report_span(device, WRONG_RATIO, span);
}

static void render_on_board(dck_device *device, const dck_span *span, const dck_canvas *canvas) {
    follow_board(device, span);
    render(device, span, canvas);
}

/* In blanking the memory's shift clock stops, and the ports keep the last pixel. */
static void drive_ports(palette_device *self, const dck_span *span, uint32_t x, uint32_t first) {
    for (uint32_t port = first; port < dck_am81c458_load_dots(&self->chip); port++, x++) {
        bool shown = !span->blank && x < span->mode->width;
        self->pins.pix[port] =
            shown ? (uint8_t)dck_plane_at(&span->pixels, x, 0) : self->chip.live_pix;
        self->pins.ovl[port] =
            shown ? dck_plane_at(&span->overlay, x, 0) % OVERLAYS : self->chip.live_ovl;
    }
    self->pins.blank_n = !span->blank;
    self->pins.sync_n = self->sync_on_green && span->hsync == span->vsync;
}

static uint32_t clock_dot(dck_device *device, const dck_span *span, uint32_t x) {
    palette_device *self = device->state;
    const dck_am81c458_pins *out = &self->pins;
    uint32_t port = next_port(&self->chip, span->blank);
    if (port == 0) {
        drive_ports(self, span, x, 0);
        self->chip.ld = false; /* however early this load comes, LD was low before it */
    } else {
        self->chip.ld = true;
    }
    self->port = (uint8_t)port;
    self->pins.ld = port < LD_HIGH_DOTS;
    dck_am81c458_tick(&self->chip, &self->pins);
    return dck_dac_pixel(&self->dac, out->r_mv, out->g_mv, out->b_mv);
}

static void before_pins(dck_device *device, const dck_span *span, dck_pin_driver *driver) {
    palette_device *self = device->state;
    dck_am81c458 *chip = &self->chip;
    follow_board(device, span);

    /* A write to memory shows from its own dot, even within a group that LD has latched. */
    uint32_t first = next_port(chip, span->blank);
    if (first) {
        drive_ports(self, span, span->x, first);
        for (uint32_t port = first; port < PORTS; port++) {
            chip->pix[port] = self->pins.pix[port];
            chip->ovl[port] = self->pins.ovl[port];
        }
        if (!span->blank)
            chip->sync = !self->pins.sync_n;
    }
    driver->latency = chip->config.pipeline;
}

/* ---- What hosts ask ---- */

static dck_levels levels(const dck_device *device, uint32_t output) {
    const palette_device *self = device->state;
    double sync = output == DCK_DAC_GREEN ? self->chip.shift_mv : 0;
    double blank = sync + (output == DCK_DAC_GREEN && self->sync_on_green ? self->chip.sync_mv : 0);
    return (dck_levels){sync, blank, blank + self->chip.black_mv,
                        blank + dck_am81c458_mv(&self->chip, 255)};
}

static void audit(dck_device *device, const dck_mode *mode) {
    static const double grades[] = {80e6, 110e6, 125e6, 165e6};
    const palette_device *self = device->state;
    dck_device_require(device, TOO_FAST, dck_mode_dot_hz(mode) <= grades[self->grade]);
    dck_levels red = levels(device, DCK_DAC_RED), green = levels(device, DCK_DAC_GREEN);
    dck_device_require(device, COMPLIANCE,
                       red.white <= 1200 && green.white <= 1200 && green.sync >= -1000);
}

/* The Am81C451 keeps its four bits in the upper half of each byte. */
static uint32_t get(const dck_device *device, uint32_t index) {
    uint32_t codes = dck_am81c458_codes(chip_of(device), index);
    return device->cls->part == AM81C451 ? codes >> 4 & 0x0f0f0f : codes;
}

static void set(dck_device *device, uint32_t index, uint32_t codes) {
    dck_am81c458 *chip = chip_of(device);
    *(index < ENTRIES ? &chip->palette[index] : &chip->overlay[index - ENTRIES]) =
        device->cls->part == AM81C451 ? codes << 4 : codes;
    *(index < ENTRIES ? &marks_of(device)->palette[index]
                      : &marks_of(device)->overlay[index - ENTRIES]) = 0;
    chip->stale = true;
}

static void reveal(dck_device *device) {
    dck_am81c458 *chip = chip_of(device);
    chip->read_mask = 0xff;
    chip->blink_mask = 0;
    chip->command |= DCK_AM81C458_RAM_ENABLE;
    marks_of(device)->read_mask = marks_of(device)->blink_mask = 0;
    marks_of(device)->command &= (uint8_t)~DCK_AM81C458_RAM_ENABLE;
    chip->stale = true;
}

static void explain(const dck_device *device, dck_path *path, dck_dac_dot *dot) {
    const dck_am81c458 *chip = chip_of(device);
    dck_path_add(path, device, "mask", "read %02x, blink %02x (%s)", chip->read_mask,
                 chip->blink_mask, dck_am81c458_blink_shown(chip) ? "shown" : "hidden");
    dck_dac_select(device, dot, dck_am81c458_select(chip, dot->pixel, dot->overlay));
    snprintf(dot->text, sizeof dot->text, "%s[%d]", dot->entry < ENTRIES ? "palette" : "overlay",
             (int)dot->entry % ENTRIES);
    /* By the pins' own arithmetic, so that a level halfway between two millivolts rounds alike. */
    uint32_t color = dck_am81c458_codes(chip, (uint32_t)dot->entry);
    for (uint32_t output = 0; output < DCK_DAC_OUTPUTS; output++)
        dot->mv[output] =
            dck_am81c458_mv(chip, dck_dac_code(color, output)) + levels(device, output).blank;
}

static const dck_dac_table tables[] = {
    [AM81C451] = {.entries = ENTRIES, .overlays = OVERLAYS, .gun_bits = 4},
    [AM81C458] = {.entries = ENTRIES, .overlays = OVERLAYS, .gun_bits = 8},
};

static const dck_dac family = {
    .tables = tables,
    .state = DCK_MEMBER(dac),
    .sync_in_picture = &rules[SYNC_IN_PICTURE],
    .reset = reset,
    .capture = capture,
    .changed = changed,
    .tick = tick,
    .audit = audit,
    .levels = levels,
    .get = get,
    .set = set,
    .reveal = reveal,
    .render = render_on_board,
    .driver = {.clock = clock_dot, .state_size = offsetof(palette_device, chip.gun)},
    .before_pins = before_pins,
    .explain = explain,
    .unwritten = &rules[UNWRITTEN],
    .dot_unknown = dck_am81c458_dot_unknown,
};

const dck_class dck_am81c451_class = {
    DCK_PALETTE_CLASS(family),
    .part = AM81C451,
    .name = "am81c451",
    .summary = "256x12 colour palette with overlays and blink (as the Bt451)",
    .hints = {.other_names = "bt451|brooktree451|am81451"},
    .settings = settings,
    .fields = fields,
    .ports = ports,
    .pins = pins,
    .timing = &dck_am81c458_timing,
    .rules = rules,
    .advice = 1U << PARTIAL_LOAD,
};

const dck_class dck_am81c458_class = {
    DCK_PALETTE_CLASS(family),
    .part = AM81C458,
    .name = "am81c458",
    .summary = "256x24 colour palette with overlays and blink (as the Bt458)",
    .hints = {.other_names = "bt458|brooktree458|am81458"},
    .settings = settings,
    .fields = fields,
    .ports = ports,
    .pins = pins,
    .timing = &dck_am81c458_timing,
    .rules = rules,
    .advice = 1U << PARTIAL_LOAD,
};
