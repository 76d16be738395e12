/* NE5150/5151/5152: the device classes. */
#include "state.h"

#define OUTPUTS                                                                                    \
    DCK_REAL("load", config.load_ohms, "75", 1, 1e6, "Ohms on each output, beside the chip's 75"), \
        DCK_CORNER_SETTING
#define LOGIC(choices)                                                                             \
    DCK_CHOICE("logic", ecl, "ttl", choices, "The inputs' levels, as VCC selects")

static const dck_setting ne5150_settings[] = {
    OUTPUTS, LOGIC("ttl|ecl"), DCK_DAC_CYCLE_SETTING, DCK_DAC_POWER_UP_SETTING, {0}};
static const dck_setting ne5151_settings[] = {OUTPUTS, LOGIC("ttl|ecl"), {0}};
static const dck_setting ne5152_settings[] = {
    OUTPUTS, LOGIC("ttl"), DCK_DAC_CYCLE_SETTING, DCK_DAC_POWER_UP_SETTING, {0}};

static const dck_field fields[] = {
    DCK_TABLE("red", chip.red, 15, "The red memory"),
    DCK_TABLE("green", chip.green, 15, "The green memory"),
    DCK_TABLE("blue", chip.blue, 15, "The blue memory"),
    DCK_DAC_CYCLE_FIELDS(15),
    DCK_INTERNAL("cycle_gun", cycle_gun, 2),
    {0},
};

#define COMPOSITE_PINS                                                                             \
    DCK_INPUT("white", pins.white, 1, "Overrides the data with all ones"),                         \
        DCK_INPUT("bright", pins.bright, 1, "Raises every level by 71 mV"),                        \
        DCK_INPUT("blank", pins.blank, 1, "Overrides WHITE"),                                      \
        DCK_INPUT("sync", pins.sync, 1, "Overrides both: the sync level on green"),                \
        DCK_ANALOG("r_mv", pins.r_mv, "Red"), DCK_ANALOG("g_mv", pins.g_mv, "Green, with sync"),   \
        DCK_ANALOG("b_mv", pins.b_mv, "Blue")

static const dck_pin memory_pins[] = {
    [A] = DCK_INPUT("a", pins.a, 4, "Address; its highest bit is the pin A0"),
    [D] = DCK_INPUT("d", pins.d, 4, "Data to write; its highest bit is the pin D0"),
    [WRITE_R_N] = DCK_INPUT("write_r_n", pins.write_n[0], 1, "Low writes the red memory"),
    [WRITE_G_N] = DCK_INPUT("write_g_n", pins.write_n[1], 1, "Low writes the green memory"),
    [WRITE_B_N] = DCK_INPUT("write_b_n", pins.write_n[2], 1, "Low writes the blue memory"),
    COMPOSITE_PINS,
    {0},
};

static const dck_pin direct_pins[] = {
    DCK_INPUT("r", pins.rgb[0], 4, "Red; its highest bit is the pin R0"),
    DCK_INPUT("g", pins.rgb[1], 4, "Green"),
    DCK_INPUT("b", pins.rgb[2], 4, "Blue"),
    COMPOSITE_PINS,
    {0},
};

static const dck_rule rules[] = {
    {"the table was written outside blanking (snow)", "NE5150 pin description, DATA"},
    {"the dot clock is above 110 MHz, or the NE5151's 150", "NE515x AC characteristics, fMAX"},
    {"SYNC is active outside blanking", "NE515x logic table"},
    {"an entry was used before all three guns of it were written", "NE5150 pin description, WRITE"},
    {0},
};

DCK_DAC_WRAP(dck_ne5150)

static void reset(dck_device *device) {
    triple_device *self = device->state;
    self->config.part = (dck_ne5150_part)device->cls->part;
    self->cycle_gun = 0;
    self->pins = (dck_ne5150_pins){.write_n = {true, true, true}};
    dck_ne5150_init(&self->chip, &self->config);
}

/* ---- The bus: the three memories, one after another ---- */

static uint8_t *word_at(dck_ne5150 *chip, uint32_t gun, uint32_t address) {
    return &(gun == DCK_DAC_RED     ? chip->red
             : gun == DCK_DAC_GREEN ? chip->green
                                    : chip->blue)[address % WORDS];
}

void dck_ne5150_store(dck_device *device, uint32_t gun, uint32_t address, uint8_t data) {
    dck_ne5150_write(chip_of(device), gun, address, data);
    *word_at(&((triple_device *)device->unknown)->chip, gun, address) = 0;
}

static uint8_t port_peek(dck_device *device, uint32_t offset, dck_access access) {
    (void)access;
    return *word_at(chip_of(device), offset / WORDS, offset);
}

static void port_write(dck_device *device, uint32_t offset, uint8_t data, dck_access access) {
    triple_device *self = device->state;
    if (dck_dac_take_table(device, access, DCK_WRITE, offset % WORDS)) {
        self->cycle_gun = (uint8_t)(offset / WORDS);
        dck_dac_trace(device, DCK_WRITE, offset, data);
    }
    dck_ne5150_store(device, offset / WORDS, offset, data);
}

static const dck_port ports[] = {
    {"memories", 3 * WORDS, true, port_peek, port_write,
     .help = "Write-only, low nibble: red at 0x00, green at 0x10, blue at 0x20",
     .write_only = true},
    {0},
};

/* ---- Video ---- */

static uint32_t clock_dot(dck_device *device, const dck_span *span, uint32_t x) {
    triple_device *self = device->state;
    dck_ne5150 *chip = &self->chip;
    dck_ne5150_pins *at = &self->pins;
    dck_ne5150_drive(chip, dck_plane_at(&span->pixels, x, 0), at);
    at->blank = span->blank;
    at->sync = span->hsync != span->vsync;
    for (uint32_t gun = 0; gun < DCK_DAC_OUTPUTS; gun++)
        at->write_n[gun] = !chip->cycle.dots || gun != self->cycle_gun;
    if (chip->cycle.dots) {
        chip->cycle.dots--;
        at->a = chip->cycle.address;
        at->d = *word_at(chip, self->cycle_gun, at->a);
    }
    dck_ne5150_tick(chip, at);
    return dck_dac_pixel(&self->dac, at->r_mv, at->g_mv, at->b_mv);
}

/* ---- What hosts ask ---- */

/* The references are those with BRIGHT low. */
static dck_levels levels(const dck_device *device, uint32_t output) {
    const double *mv = chip_of(device)->mv[0];
    return (dck_levels){mv[output == DCK_DAC_GREEN ? DCK_NE5150_SYNC : DCK_NE5150_BLANK],
                        mv[DCK_NE5150_BLANK], mv[0], mv[15]};
}

static void audit(dck_device *device, const dck_mode *mode) {
    double fastest = device->cls->part == DCK_NE5151 ? 150e6 : 110e6;
    dck_device_require(device, TOO_FAST, dck_mode_dot_hz(mode) <= fastest);
}

static uint32_t get(const dck_device *device, uint32_t index) {
    const dck_ne5150 *chip = chip_of(device);
    if (chip->config.part == DCK_NE5151)
        return dck_dac_codes(index >> 8, index >> 4 & 15, index & 15);
    return dck_dac_codes(chip->red[index], chip->green[index], chip->blue[index]);
}

static void set(dck_device *device, uint32_t index, uint32_t codes) {
    for (uint32_t gun = 0; gun < DCK_DAC_OUTPUTS; gun++)
        dck_ne5150_store(device, gun, index, dck_dac_code(codes, gun));
}

static bool dot_unknown(const dck_device *device, uint32_t pixel, uint32_t overlay) {
    dck_ne5150_pins pins = {0};
    (void)overlay;
    dck_ne5150_drive(chip_of(device), pixel, &pins);
    return !pins.white && is_unknown(device, pins.a);
}

static void explain(const dck_device *device, dck_path *path, dck_dac_dot *dot) {
    static const char *const notes[2][2] = {{"", ", BRIGHT"}, {", WHITE", ", WHITE, BRIGHT"}};
    dck_ne5150_pins pins = {0};
    (void)path;
    dck_ne5150_drive(chip_of(device), dot->pixel, &pins);
    dck_ne5150_convert(chip_of(device), &pins);
    dot->note = notes[pins.white][pins.bright];
    dot->mv[DCK_DAC_RED] = pins.r_mv;
    dot->mv[DCK_DAC_GREEN] = pins.g_mv;
    dot->mv[DCK_DAC_BLUE] = pins.b_mv;
}

static const dck_dac_table tables[] = {
    [DCK_NE5150] = {.entries = 16, .gun_bits = 4},
    [DCK_NE5151] = {.entries = 4096, .gun_bits = 4, .direct = true},
    [DCK_NE5152] = {.entries = 16, .gun_bits = 4},
};

static const dck_dac family = {
    .tables = tables,
    .state = DCK_MEMBER(dac),
    .cycle = DCK_MEMBER(chip.cycle),
    .snow = &rules[SNOW],
    .sync_in_picture = &rules[SYNC_IN_PICTURE],
    .reset = reset,
    .changed = changed,
    .tick = tick,
    .audit = audit,
    .levels = levels,
    .get = get,
    .set = set,
    .render = render,
    .driver = {.clock = clock_dot}, /* one latch, so a dot is out after its own edge */
    .explain = explain,
    .unwritten = &rules[UNWRITTEN],
    .dot_unknown = dot_unknown,
};

const dck_class dck_ne5150_class = {
    DCK_PALETTE_CLASS(family),
    .part = DCK_NE5150,
    .name = "ne5150",
    .summary = "Triple 4-bit DAC with three 16x4 memories",
    .settings = ne5150_settings,
    .fields = fields,
    .ports = ports,
    .pins = memory_pins,
    .timing = &dck_ne5150_timing,
    .rules = rules,
};

const dck_class dck_ne5151_class = {
    DCK_PALETTE_CLASS(family),
    .part = DCK_NE5151,
    .name = "ne5151",
    .summary = "Triple 4-bit DAC with direct 12-bit input",
    .settings = ne5151_settings,
    .pins = direct_pins,
    .timing = &dck_ne5151_timing,
    .rules = rules,
};

const dck_class dck_ne5152_class = {
    DCK_PALETTE_CLASS(family),
    .part = DCK_NE5152,
    .name = "ne5152",
    .summary = "The NE5150 on a single +5 V supply",
    .settings = ne5152_settings,
    .fields = fields,
    .ports = ports,
    .pins = memory_pins,
    .timing = &dck_ne5150_timing,
    .rules = rules,
};
