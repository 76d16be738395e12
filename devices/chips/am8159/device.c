/* Am8159: the device class. */
#include "state.h"

#include <stdio.h>

static const dck_setting settings[] = {
    DCK_REAL("r_ref", config.r_ref_ohms, "1000", 1, 1e6, "Ohms from REF OUT to IREF"),
    DCK_REAL("vref", config.vref_volts, "2.286", 0.01, 5, "Volts across that resistor"),
    DCK_REAL("load", config.load_ohms, "37.5", 1, 1e6, "Ohms on each output"),
    DCK_CORNER_SETTING,
    DCK_DAC_CYCLE_SETTING,
    DCK_DAC_POWER_UP_SETTING,
    {0},
};

static const dck_field fields[] = {
    DCK_LIMITED("blink", chip.blink, 1, "The BLINK pin: high inverts entries that have bit 12",
                "low|high"),
    DCK_TABLE("map", chip.map, COLOR_BITS, "Colour map: blink bit, then 0xBGR"),
    DCK_INTERNALS("stages", chip.stages, DCK_AM8159_SYNC),
    DCK_INTERNALS("blinks", chip.blinks, 1),
    DCK_DAC_CYCLE_FIELDS(63),
    DCK_INTERNAL("cycle_writes", dac.cycle_writes, 1),
    DCK_INTERNAL("cycle_high", cycle_high, 1),
    {0},
};

static const dck_pin pins[] = {
    [VA] = DCK_INPUT("va", pins.va, 6, "Video address"),
    [SA] = DCK_INPUT("sa", pins.sa, 6, "System address"),
    [CD] = DCK_INPUT("cd", pins.cd, 13, "Colour data to write"),
    [S1] = DCK_INPUT("s1", pins.s1, 1, "With s0: 00 Update, 01 Readback, 10 Overlay, 11 Display"),
    [S0] = DCK_INPUT("s0", pins.s0, 1, "See s1"),
    [HL] = DCK_INPUT("hl", pins.hl, 1, "1 puts bits 12-8 on CD4-CD0"),
    [RON] = DCK_INPUT("ron", pins.ron, 1, "In Overlay, red: 1 peak white, 0 black"),
    [GON] = DCK_INPUT("gon", pins.gon, 1, "Likewise green"),
    [BON] = DCK_INPUT("bon", pins.bon, 1, "Likewise blue"),
    [BLANK] = DCK_INPUT("blank", pins.blank, 1, "Overrides colour and overlay"),
    [HSYNC] = DCK_INPUT("hsync", pins.hsync, 1, "One sync alone gives the sync level on green"),
    [VSYNC] = DCK_INPUT("vsync", pins.vsync, 1, "Both together give blank"),
    [BLINK] = DCK_INPUT("blink", pins.blink, 1, "Inverts colours that have the blink bit"),
    [R_MV] = DCK_ANALOG("r_mv", pins.r_mv, "Red"),
    [G_MV] = DCK_ANALOG("g_mv", pins.g_mv, "Green, with sync"),
    [B_MV] = DCK_ANALOG("b_mv", pins.b_mv, "Blue"),
    [CD_OUT] = DCK_THREE_STATE("cd_out", pins.cd_out, 13, "Colour data read"),
    {0},
};

static const dck_rule rules[] = {
    {"the dot clock is above 83 MHz", "Am8159 DAC specifications, fCLK"},
    {"the table was accessed outside blanking (snow)", "Am8159 Table 1"},
    {"SYNC is active outside blanking", "Am8159 Table 2"},
    {"the output current passes its limit of 28.56 mA", "Am8159 DAC specifications, IMAX"},
    {"an output passes its compliance limit of 1.4 V", "Am8159 DAC specifications, VOC"},
    {"an entry was used before it was ever written", "Am8159, Color Map and Registers"},
    {0},
};

DCK_DAC_WRAP(dck_am8159)

static void reset(dck_device *device) {
    map_device *self = device->state;
    self->cycle_high = false;
    self->pins = (dck_am8159_pins){.cd_out = DCK_HIGH_Z};
    dck_am8159_init(&self->chip, &self->config);
    dck_am8159_look_up_times(device);
}

static void input(dck_device *device, uint32_t line, bool level) {
    (void)line;
    dck_am8159_set_blink(chip_of(device), level);
}

/* ---- The bus ---- */

void dck_am8159_store(dck_device *device, uint32_t offset, uint16_t data) {
    uint32_t entry = offset / 2;
    if (offset & 1)
        dck_am8159_write_high(chip_of(device), entry, (uint8_t)data);
    else /* assumed: a low byte alone stores zero in the upper five bits */
        dck_am8159_write(chip_of(device), entry, data);
    marks_of(device)[entry] &= offset & 1 ? 0xff : 0;
}

/* A cycle is one byte, with H/L from the address's lowest bit, or an aligned word. */
static uint32_t cycle(dck_device *device, const dck_payload *payload, dck_burst rest) {
    map_device *self = device->state;
    uint32_t entry = rest.offset / 2;
    bool high = rest.offset & 1, write = payload->command == DCK_WRITE;
    uint32_t size = high || rest.length == 1 ? 1 : 2;
    uint16_t data = (uint16_t)(write ? dck_unpack(rest.data, size, false)
                                     : (uint32_t)dck_am8159_read(&self->chip, entry) >> 8 * high);
    if (dck_dac_take_table(device, payload->access, payload->command, entry)) {
        self->cycle_high = high;
        dck_dac_trace(device, payload->command, rest.offset, data);
    }
    if (write) {
        dck_am8159_store(device, rest.offset, data);
    } else {
        dck_pack(rest.data, size, false, data);
        dck_dac_use(device,
                    payload->access != DCK_ACCESS_DEBUG && marks_of(device)[entry] >> 8 * high);
    }
    return size;
}

static uint32_t transport(dck_device *device, dck_payload *payload, dck_burst burst) {
    return dck_port_cycles(device, payload, burst, cycle);
}

static const dck_port ports[] = {
    {"map", 128, true, .help = "Entry n: its low byte at 2n, and bits 12-8 at 2n + 1",
     .transport = transport},
    {0},
};

/* ---- Video ---- */

static uint32_t clock_dot(dck_device *device, const dck_span *span, uint32_t x) {
    map_device *self = device->state;
    dck_am8159 *chip = &self->chip;
    dck_am8159_pins *at = &self->pins;
    uint32_t overlay = dck_plane_at(&span->overlay, x, 0);
    at->va = dck_plane_at(&span->pixels, x, 0) & 63;
    at->s1 = !chip->cycle.dots;
    at->s0 = !(overlay & DCK_AM8159_OVERLAY);
    at->ron = overlay & DCK_AM8159_RON;
    at->gon = overlay & DCK_AM8159_GON;
    at->bon = overlay & DCK_AM8159_BON;
    at->blank = span->blank;
    at->hsync = span->hsync;
    at->vsync = span->vsync;
    /* BLINK enters the pipeline at its end, so the board delays it, to act from its own dot. */
    self->blinks = (uint8_t)(self->blinks << 1 | chip->blink);
    at->blink = self->blinks >> DCK_AM8159_LATENCY & 1;
    if (chip->cycle.dots) {
        chip->cycle.dots--;
        at->s0 = !self->dac.cycle_writes;
        at->sa = chip->cycle.address;
        at->hl = self->cycle_high;
        at->cd = (uint16_t)(dck_am8159_read(chip, at->sa) >> (at->hl ? 8 : 0));
    }
    dck_am8159_tick(chip, at);
    dck_am8159_set_blink(chip, self->blinks & 1);
    return dck_dac_pixel(&self->dac, at->r_mv, at->g_mv, at->b_mv);
}

/* ---- What hosts ask ---- */

static dck_levels levels(const dck_device *device, uint32_t output) {
    const double *mv = chip_of(device)->mv;
    return (dck_levels){mv[output == DCK_DAC_GREEN ? DCK_AM8159_SYNC : DCK_AM8159_BLANK],
                        mv[DCK_AM8159_BLANK], mv[0], mv[15]};
}

static void audit(dck_device *device, const dck_mode *mode) {
    const dck_am8159 *chip = chip_of(device);
    double sync_mv = -chip->mv[DCK_AM8159_SYNC];
    dck_device_require(device, TOO_FAST, dck_mode_dot_hz(mode) <= 83e6);
    dck_device_require(device, CURRENT, sync_mv / chip->config.load_ohms < 28.565);
    dck_device_require(device, COMPLIANCE, sync_mv <= 1400);
}

static uint32_t get(const dck_device *device, uint32_t index) {
    uint32_t color = dck_am8159_read(chip_of(device), index);
    return dck_dac_codes(color & 15, color >> 4 & 15, color >> 8 & 15);
}

/* A colour from outside knows nothing of blinking, and so clears the bit. */
static void set(dck_device *device, uint32_t index, uint32_t codes) {
    dck_am8159_store(device, 2 * index,
                     (uint16_t)(dck_dac_code(codes, DCK_DAC_BLUE) << 8 |
                                dck_dac_code(codes, DCK_DAC_GREEN) << 4 |
                                dck_dac_code(codes, DCK_DAC_RED)));
}

static bool dot_unknown(const dck_device *device, uint32_t pixel, uint32_t overlay) {
    return !(overlay & DCK_AM8159_OVERLAY) && marks_of(device)[pixel & 63];
}

static void explain(const dck_device *device, dck_path *path, dck_dac_dot *dot) {
    const dck_am8159 *chip = chip_of(device);
    uint32_t overlay = dot->snow ? 0 : dot->overlay; /* a cycle holds S1 low */
    uint32_t color = dck_am8159_read(chip, dot->pixel);
    uint8_t level[DCK_DAC_OUTPUTS];
    dck_am8159_levels(chip, dot->pixel, overlay, level);
    for (uint32_t output = 0; output < DCK_DAC_OUTPUTS; output++)
        dot->mv[output] = chip->mv[level[output]];
    if (overlay & DCK_AM8159_OVERLAY) {
        dot->entry = -1;
        dck_path_add(path, device, "overlay", "RON %d, GON %d, BON %d", level[DCK_DAC_RED] > 0,
                     level[DCK_DAC_GREEN] > 0, level[DCK_DAC_BLUE] > 0);
        return;
    }
    snprintf(dot->text, sizeof dot->text, "map[%d] = 0x%04x", (int)dot->entry, (unsigned)color);
    dot->codes = dck_dac_codes(level[DCK_DAC_RED], level[DCK_DAC_GREEN], level[DCK_DAC_BLUE]);
    if (chip->blink && color & DCK_AM8159_BLINK)
        dot->note = ", inverted by BLINK";
}

static const dck_dac_table tables[] = {{.entries = 64, .gun_bits = 4}};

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
    .driver = {clock_dot, DCK_AM8159_LATENCY, offsetof(map_device, chip.mv)},
    .explain = explain,
    .shortest_cycle = dck_am8159_shortest_cycle,
    .unwritten = &rules[UNWRITTEN],
    .dot_unknown = dot_unknown,
};

const dck_class dck_am8159_class = {
    DCK_PALETTE_CLASS(family),
    .name = "am8159",
    .summary = "64x13 three-gun palette with blink and overlay",
    .settings = settings,
    .fields = fields,
    .ports = ports,
    .pins = pins,
    .timing = &dck_am8159_timing,
    .rules = rules,
    .inputs = "blink",
    .input = input,
};
