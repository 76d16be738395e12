/* Am8151A: the device class. */
#include <dotclock/am8151a.h>

#include "../dac.h"

typedef struct gun_device {
    dck_am8151a_config config;
    bool ecl, military;
    uint8_t cycle_dots;
    bool cycle_writes;
    dck_monitor monitor;
    dck_am8151a_pins pins;
    dck_am8151a chip;
} gun_device;

#define DCK_SELF gun_device

static const dck_setting settings[] = {
    DCK_CHOICE("gun", config.gun, "grey", "grey|red|green|blue", "The gun that it drives"),
    DCK_CHOICE("logic", ecl, "ttl", "ttl|ecl", "The LC pin: up to 83 MHz in TTL, 200 in ECL"),
    DCK_CHOICE("grade", military, "commercial", "commercial|military", "Military: 160 MHz in ECL"),
    DCK_REAL("r_set", config.r_set_ohms, "2000", 1, 1e6, "Ohms from VREF to IREF"),
    DCK_REAL("vref", config.vref_volts, "2.152", 0.01, 5, "Volts across that resistor"),
    DCK_REAL("load", config.load_ohms, "75", 1, 1e6, "Ohms on VIDEO"),
    DCK_DAC_CYCLE_SETTING,
    {0},
};

static const dck_field fields[] = {
    DCK_TABLE("table", chip.table, 255, "Look-up table: 0 is black, 255 reference white"),
    DCK_INTERNALS("data", chip.data, 255),
    DCK_INTERNALS("control", chip.control, 31),
    DCK_DAC_CYCLE_FIELDS(255),
    DCK_INTERNAL("cycle_writes", cycle_writes, 1),
    {0},
};

static const dck_pin pins[] = {
    DCK_INPUT("a", pins.a, 8, "Table address, from the pixel or the processor"),
    DCK_INPUT("d", pins.d, 8, "Data to write"),
    DCK_INPUT("en_n", pins.en_n, 1, "Low for a processor cycle"),
    DCK_INPUT("wr", pins.wr, 1, "1 writes, 0 reads"),
    DCK_INPUT("overlay", pins.overlay, 1, "Overrides the pixel"),
    DCK_INPUT("wb", pins.wb, 1, "The overlay's level: 1 peak white, 0 black"),
    DCK_INPUT("blank", pins.blank, 1, "Overrides pixel and overlay"),
    DCK_INPUT("hsync", pins.hsync, 1, "One sync alone gives the sync level"),
    DCK_INPUT("vsync", pins.vsync, 1, "Both together give blank"),
    DCK_ANALOG("video_mv", pins.video_mv, "The gun, with sync"),
    DCK_THREE_STATE("d_out", pins.d_out, 8, "Data read, a clock after its address"),
    {0},
};

enum { TOO_FAST, SNOW, SYNC_IN_PICTURE, CURRENT, COMPLIANCE };

static const dck_rule rules[] = {
    {"the dot clock is above the limit for its logic mode", "Am8151A DAC specifications, CLK"},
    {"the table was accessed outside blanking (snow)", "Am8151A, Color Lookup Table Update"},
    {"SYNC is active outside blanking", "Am8151A, Composite Sync"},
    {"the output current passes its limit", "Am8151A DAC specifications, IMAX"},
    {"the output passes its compliance limit of 1.5 V", "Am8151A DAC specifications, VOC"},
    {0},
};

static void reset(dck_device *device) {
    gun_device *self = device->state;
    self->cycle_writes = false;
    self->pins = (dck_am8151a_pins){.en_n = true, .d_out = DCK_HIGH_Z};
    dck_am8151a_init(&self->chip, &self->config);
}

static void changed(dck_device *device) {
    dck_am8151a_refresh(&((gun_device *)device->state)->chip);
}

static void take_table(dck_device *device, uint32_t address, dck_access access, bool write) {
    gun_device *self = device->state;
    if (access == DCK_ACCESS_TIMED) {
        self->chip.cycle = dck_dac_cycle(device, SNOW, self->cycle_dots, address);
        self->cycle_writes = write;
    }
}

static uint8_t port_read(dck_device *device, uint32_t address, dck_access access) {
    take_table(device, address, access, false);
    return dck_am8151a_read(&((gun_device *)device->state)->chip, (uint8_t)address);
}

static void port_write(dck_device *device, uint32_t address, uint8_t data, dck_access access) {
    take_table(device, address, access, true);
    dck_am8151a_write(&((gun_device *)device->state)->chip, (uint8_t)address, data);
}

static const dck_port ports[] = {
    {"table", 256, true, port_read, port_write, .help = "The table, an entry to a byte"},
    {0},
};

static void video(dck_device *device, const dck_span *span) {
    dck_am8151a *chip = &((gun_device *)device->state)->chip;
    dck_canvas canvas = dck_video_lend(device, span);
    dck_dac_age_cycle(device, &chip->cycle);
    dck_am8151a_render(chip, span, &canvas);
    dck_dac_send(device, span);
}

static void tick(dck_device *device) {
    gun_device *self = device->state;
    dck_am8151a_tick(&self->chip, &self->pins);
}

static uint32_t clock_dot(dck_device *device, const dck_span *span, uint32_t x) {
    gun_device *self = device->state;
    dck_am8151a *chip = &self->chip;
    uint32_t overlay = dck_plane_at(&span->overlay, x, 0);
    self->pins.a = (uint8_t)dck_plane_at(&span->pixels, x, 0);
    self->pins.overlay = overlay & 8;
    self->pins.wb = dck_am8151a_wb(chip, overlay);
    self->pins.blank = span->blank;
    self->pins.hsync = span->hsync;
    self->pins.vsync = span->vsync;
    self->pins.en_n = !chip->cycle.dots;
    if (chip->cycle.dots) { /* the processor has the address pins */
        chip->cycle.dots--;
        self->pins.a = chip->cycle.address;
        self->pins.d = chip->table[chip->cycle.address];
        self->pins.wr = self->cycle_writes;
    }
    dck_am8151a_tick(chip, &self->pins);
    return dck_monitor_gun(&self->monitor, self->pins.video_mv) * 0x010101 & dck_am8151a_guns(chip);
}

static dck_levels levels(const dck_device *device, const dck_pin *pin) {
    double lsb = ((const gun_device *)device->state)->chip.lsb_mv;
    (void)pin;
    return (dck_levels){DCK_AM8151A_SYNC * lsb, DCK_AM8151A_BLANK * lsb, DCK_AM8151A_BLACK * lsb,
                        DCK_AM8151A_WHITE * lsb};
}

static void video_pins(dck_device *device, const dck_span *span) {
    static const dck_pin_driver driver = {clock_dot, DCK_AM8151A_LATENCY,
                                          offsetof(gun_device, chip.lut)};
    gun_device *self = device->state;
    dck_dac_age_cycle(device, &self->chip.cycle);
    dck_dac_clock(device, span, &driver, levels(device, NULL), &self->monitor);
}

static void audit(dck_device *device, const dck_mode *mode) {
    const gun_device *self = device->state;
    double fastest = !self->ecl ? 83e6 : self->military ? 160e6 : 200e6;
    dck_dac_require(device, TOO_FAST, dck_mode_dot_hz(mode) <= fastest);
    dck_dac_require(device, SYNC_IN_PICTURE, !dck_mode_sync_in_picture(mode));
    dck_dac_require(device, CURRENT,
                    self->chip.lsb_ma * DCK_AM8151A_SYNC <= (self->military ? 40 : 42.7));
    dck_dac_require(device, COMPLIANCE, levels(device, NULL).sync >= -1500);
}

static uint32_t get_color(const dck_device *device, uint32_t index) {
    const dck_am8151a *chip = &((const gun_device *)device->state)->chip;
    return chip->table[index & 0xff] * 0x010101U & dck_am8151a_guns(chip);
}

static void set_color(dck_device *device, uint32_t index, uint32_t xrgb) {
    dck_am8151a *chip = &((gun_device *)device->state)->chip;
    uint32_t luma =
        (299 * (xrgb >> 16 & 0xff) + 587 * (xrgb >> 8 & 0xff) + 114 * (xrgb & 0xff) + 500) / 1000;
    dck_gun gun = chip->config.gun;
    dck_am8151a_write(chip, (uint8_t)index,
                      (uint8_t)(gun == DCK_GUN_GREY ? luma : xrgb >> 8 * (DCK_GUN_BLUE - gun)));
}

static dck_palette palette(const dck_device *device) {
    uint32_t guns = dck_am8151a_guns(&((const gun_device *)device->state)->chip);
    return (dck_palette){256, 0, 8, guns, get_color, set_color, NULL};
}

static void explain(const dck_device *device, dck_path *path) {
    const dck_am8151a *chip = &((const gun_device *)device->state)->chip;
    uint8_t address = dck_dac_explain_snow(path, device, chip->cycle) ? chip->cycle.address
                                                                      : (uint8_t)path->pixel;
    if (path->overlay & 8) {
        dck_path_add(path, device, "overlay",
                     dck_am8151a_wb(chip, path->overlay) ? "peak white" : "black");
    } else {
        path->entry = address;
        dck_path_add(path, device, "entry", "table[%d] = 0x%02x", address, chip->table[address]);
    }
    dck_path_add(path, device, "millivolts", "%.0f",
                 dck_am8151a_lsbs(chip, address, path->overlay) * chip->lsb_mv + 0.0);
}

const dck_class dck_am8151a_class = {
    .abi = DCK_ABI,
    .name = "am8151a",
    .summary = "256x8 palette and DAC for one gun",
    .size = sizeof(gun_device),
    .settings = settings,
    .fields = fields,
    .ports = ports,
    .pins = pins,
    .rules = rules,
    .reset = reset,
    .changed = changed,
    .video = video,
    .video_pins = video_pins,
    .tick = tick,
    .audit = audit,
    .levels = levels,
    .palette = palette,
    .explain = explain,
};
