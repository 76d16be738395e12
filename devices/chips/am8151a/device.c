/* Am8151A: the device class. */
#include "state.h"

#include <stdio.h>

static const dck_setting settings[] = {
    DCK_CHOICE("gun", config.gun, "grey", "grey|red|green|blue", "The gun that it drives"),
    DCK_CHOICE("logic", ecl, "ttl", "ttl|ecl", "The LC pin: up to 83 MHz in TTL, 200 in ECL"),
    DCK_CHOICE("grade", military, "commercial", "commercial|military", "Military: 160 MHz in ECL"),
    DCK_REAL("r_set", config.r_set_ohms, "2000", 1, 1e6, "Ohms from VREF to IREF"),
    DCK_REAL("vref", config.vref_volts, "2.152", 0.01, 5, "Volts across that resistor"),
    DCK_REAL("load", config.load_ohms, "75", 1, 1e6, "Ohms on VIDEO"),
    DCK_CORNER_SETTING,
    DCK_DAC_CYCLE_SETTING,
    DCK_DAC_POWER_UP_SETTING,
    {0},
};

static const dck_field fields[] = {
    DCK_TABLE("table", chip.table, 255, "Look-up table: 0 is black, 255 reference white"),
    DCK_INTERNALS("data", chip.data, 255),
    DCK_INTERNALS("control", chip.control, 31),
    DCK_DAC_CYCLE_FIELDS(255),
    DCK_INTERNAL("cycle_writes", dac.cycle_writes, 1),
    {0},
};

static const dck_pin pins[] = {
    [A] = DCK_INPUT("a", pins.a, 8, "Table address, from the pixel or the processor"),
    [D] = DCK_INPUT("d", pins.d, 8, "Data to write"),
    [EN_N] = DCK_INPUT("en_n", pins.en_n, 1, "Low for a processor cycle"),
    [WR] = DCK_INPUT("wr", pins.wr, 1, "1 writes, 0 reads"),
    [OVERLAY] = DCK_INPUT("overlay", pins.overlay, 1, "Overrides the pixel"),
    [WB] = DCK_INPUT("wb", pins.wb, 1, "The overlay's level: 1 peak white, 0 black"),
    [BLANK] = DCK_INPUT("blank", pins.blank, 1, "Overrides pixel and overlay"),
    [HSYNC] = DCK_INPUT("hsync", pins.hsync, 1, "One sync alone gives the sync level"),
    [VSYNC] = DCK_INPUT("vsync", pins.vsync, 1, "Both together give blank"),
    [VIDEO_MV] = DCK_ANALOG("video_mv", pins.video_mv, "The gun, with sync"),
    [D_OUT] = DCK_THREE_STATE("d_out", pins.d_out, 8, "Data read, a clock after its address"),
    {0},
};

static const dck_rule rules[] = {
    {"the dot clock is above the limit for its logic mode", "Am8151A DAC specifications, CLK"},
    {"the table was accessed outside blanking (snow)", "Am8151A, Color Lookup Table Update"},
    {"SYNC is active outside blanking", "Am8151A, Composite Sync"},
    {"the output current passes its limit", "Am8151A DAC specifications, IMAX"},
    {"the output passes its compliance limit of 1.5 V", "Am8151A DAC specifications, VOC"},
    {"an entry was used before it was ever written", "Am8151A, Color Lookup Table"},
    {"in a replay, an access ended before the clock had latched its address or its data",
     "Am8151A, Color Lookup Table Update"},
    {0},
};

DCK_DAC_WRAP(dck_am8151a)

static void reset(dck_device *device) {
    gun_device *self = device->state;
    self->pins = (dck_am8151a_pins){.en_n = true, .d_out = DCK_HIGH_Z};
    dck_am8151a_init(&self->chip, &self->config);
    dck_am8151a_look_up_times(device);
}

/* ---- The bus ---- */

static void set(dck_device *device, uint32_t index, uint32_t codes) {
    dck_am8151a_write(chip_of(device), (uint8_t)index, (uint8_t)codes);
    marks_of(device)[(uint8_t)index] = 0;
}

static uint8_t port_read(dck_device *device, uint32_t address, dck_access access) {
    uint8_t data = dck_am8151a_read(chip_of(device), (uint8_t)address);
    if (dck_dac_take_table(device, access, DCK_READ, address))
        dck_dac_trace(device, DCK_READ, address, data);
    dck_dac_use(device, access != DCK_ACCESS_DEBUG && marks_of(device)[address]);
    return data;
}

static void port_write(dck_device *device, uint32_t address, uint8_t data, dck_access access) {
    set(device, address, data);
    if (dck_dac_take_table(device, access, DCK_WRITE, address))
        dck_dac_trace(device, DCK_WRITE, address, data);
}

static const dck_port ports[] = {
    {"table", 256, true, port_read, port_write, .help = "The table, an entry to a byte"},
    {0},
};

/* ---- Video ---- */

static uint32_t clock_dot(dck_device *device, const dck_span *span, uint32_t x) {
    gun_device *self = device->state;
    dck_am8151a *chip = &self->chip;
    uint32_t overlay = dck_plane_at(&span->overlay, x, 0);
    self->pins.a = (uint8_t)dck_plane_at(&span->pixels, x, 0);
    self->pins.overlay = overlay & DCK_AM8151A_OVERLAY;
    self->pins.wb = dck_am8151a_wb(chip, overlay);
    self->pins.blank = span->blank;
    self->pins.hsync = span->hsync;
    self->pins.vsync = span->vsync;
    self->pins.en_n = !chip->cycle.dots;
    if (chip->cycle.dots) { /* the processor has the address pins */
        chip->cycle.dots--;
        self->pins.a = chip->cycle.address;
        self->pins.d = chip->table[chip->cycle.address];
        self->pins.wr = self->dac.cycle_writes;
    }
    dck_am8151a_tick(chip, &self->pins);
    return dck_monitor_gun(self->dac.monitor, self->pins.video_mv) * 0x010101 &
           dck_am8151a_guns(chip);
}

/* ---- What hosts ask ---- */

static dck_levels levels(const dck_device *device, uint32_t output) {
    double lsb = chip_of(device)->lsb_mv;
    (void)output;
    return (dck_levels){DCK_AM8151A_SYNC * lsb, DCK_AM8151A_BLANK * lsb, DCK_AM8151A_BLACK * lsb,
                        DCK_AM8151A_WHITE * lsb};
}

static void audit(dck_device *device, const dck_mode *mode) {
    const gun_device *self = device->state;
    double fastest = !self->ecl ? 83e6 : self->military ? 160e6 : 200e6;
    dck_device_require(device, TOO_FAST, dck_mode_dot_hz(mode) <= fastest);
    dck_device_require(device, CURRENT,
                       self->chip.lsb_ma * DCK_AM8151A_SYNC <= (self->military ? 40 : 42.7));
    dck_device_require(device, COMPLIANCE, levels(device, 0).sync >= -1500);
}

static uint32_t guns(const dck_device *device) {
    return dck_am8151a_guns(chip_of(device));
}

static uint32_t get(const dck_device *device, uint32_t index) {
    return dck_am8151a_read(chip_of(device), (uint8_t)index) * 0x010101U;
}

static bool dot_unknown(const dck_device *device, uint32_t pixel, uint32_t overlay) {
    return !(overlay & DCK_AM8151A_OVERLAY) && marks_of(device)[(uint8_t)pixel];
}

static void explain(const dck_device *device, dck_path *path, dck_dac_dot *dot) {
    const dck_am8151a *chip = chip_of(device);
    snprintf(dot->text, sizeof dot->text, "table[%d] = 0x%02x", (int)dot->entry,
             chip->table[dot->entry]);
    dot->mv[0] = dck_am8151a_lsbs(chip, dot->pixel, dot->overlay) * chip->lsb_mv;
    if (dot->overlay & DCK_AM8151A_OVERLAY) {
        dot->entry = -1;
        dck_path_add(path, device, "overlay",
                     dck_am8151a_wb(chip, dot->overlay) ? "peak white" : "black");
    }
}

static const dck_dac_table tables[] = {{.entries = 256, .gun_bits = 8}};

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
    .guns = guns,
    .get = get,
    .set = set,
    .render = render,
    .driver = {clock_dot, DCK_AM8151A_LATENCY, offsetof(gun_device, chip.lut)},
    .explain = explain,
    .shortest_cycle = dck_am8151a_shortest_cycle,
    .unwritten = &rules[UNWRITTEN],
    .dot_unknown = dot_unknown,
};

const dck_class dck_am8151a_class = {
    DCK_PALETTE_CLASS(family),
    .name = "am8151a",
    .summary = "256x8 palette and DAC for one gun",
    .hints = {.other_names = "am8151"},
    .settings = settings,
    .fields = fields,
    .ports = ports,
    .pins = pins,
    .timing = &dck_am8151a_timing,
    .rules = rules,
};
