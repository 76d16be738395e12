/* A plug-in with a new chip: a palette in the manner of the VGA's, with six bits a gun.
 *
 *     cc -shared -fPIC vga-plugin.c $(pkg-config --cflags dotclock) -o vga.so
 *     dotclock run vga.ini --plugin vga.so --script vga.poke
 */
#include <dotclock/dac.h>
#include <dotclock/lut.h>

enum { ADDRESS, DATA, PEL_MASK }; /* the registers */
enum { TOP_CODE = 63 };

#define STALE UINT32_MAX

typedef struct vga {
    double white_mv; /* a setting */
    uint8_t address, gun, pel_mask;
    uint32_t colors[256]; /* 0xRRGGBB, each gun from 0 to 63 */
    struct {
        uint8_t p, rs, d;
        bool blank, write_n;
        double mv[3];
    } pins;
    dck_dac_state dac;
    uint32_t headroom; /* the one that `lut` was made for, or STALE */
    dck_lut lut;
} vga;

#define DCK_SELF vga

static const dck_setting settings[] = {
    DCK_REAL("white", white_mv, "700", 1, 2000, "Millivolts at code 63"),
    {0},
};

/* This one table gives `info`, `show`, `set`, the inspector and state files. */
static const dck_field fields[] = {
    DCK_REGISTER("pel_mask", pel_mask, "A 0 hides that bit of every pixel"),
    DCK_REGISTER("address", address, "The entry to write"),
    DCK_LIMITED("gun", gun, 2, "The byte to write", "red|green|blue"),
    DCK_TABLE("colors", colors, 0x3f3f3f, "Six bits a gun"),
    {0},
};

/* And this one gives `pins`, traces and the scope. */
static const dck_pin pins[] = {
    DCK_INPUT("p", pins.p, 8, "Pixel"),
    DCK_INPUT("blank", pins.blank, 1, "Turns the guns off"),
    DCK_INPUT("write_n", pins.write_n, 1, "Low writes d to the register rs"),
    DCK_INPUT("rs", pins.rs, 2, "0 address, 1 data, 2 mask"),
    DCK_INPUT("d", pins.d, 8, "Data"),
    DCK_ANALOG("r_mv", pins.mv[DCK_DAC_RED], "Red"),
    DCK_ANALOG("g_mv", pins.mv[DCK_DAC_GREEN], "Green"),
    DCK_ANALOG("b_mv", pins.mv[DCK_DAC_BLUE], "Blue"),
    {0},
};

static void changed(dck_device *device) {
    ((vga *)device->state)->headroom = STALE;
}

static void reset(dck_device *device) {
    vga *chip = device->state;
    *chip = (vga){.white_mv = chip->white_mv, .pel_mask = 0xff, .pins.write_n = true};
    dck_lut_init(&chip->lut, 256, 1);
    changed(device);
}

/* ---- The processor's side ---- */

static void write_register(dck_device *device, uint32_t offset, uint8_t data, dck_access access) {
    vga *chip = device->state;
    uint32_t shift = 16 - 8U * chip->gun, *color = &chip->colors[chip->address];
    (void)access;
    if (offset == ADDRESS) {
        chip->address = data;
        chip->gun = 0;
    } else if (offset == DATA) {
        *color = (*color & ~(0xffU << shift)) | (uint32_t)(data & TOP_CODE) << shift;
        chip->gun = (uint8_t)((chip->gun + 1) % 3);
        if (chip->gun == 0)
            chip->address++;
    } else if (offset == PEL_MASK) {
        chip->pel_mask = data;
    }
    changed(device);
}

static const dck_port ports[] = {
    {"registers", 4, .video = true, .write = write_register, .help = "0 address, 1 data, 2 mask"},
    {0},
};

/* ---- Video ---- */

static uint32_t code_of(const vga *chip, uint32_t pixel, uint32_t gun) {
    return dck_dac_code(chip->colors[pixel & chip->pel_mask], gun) & TOP_CODE;
}

/* The fast way: the library's kernels draw from `lut`, which is rebuilt after any change. */
static void render(dck_device *device, const dck_span *span, const dck_canvas *canvas) {
    vga *chip = device->state;
    if (span->blank) {
        dck_canvas_fill(canvas, span, 0);
        return;
    }
    if (chip->headroom != canvas->headroom) {
        dck_monitor monitor = dck_monitor_for(0, TOP_CODE, canvas->headroom);
        for (uint32_t pixel = 0; pixel < 256; pixel++)
            dck_lut_set(&chip->lut, pixel,
                        dck_monitor_rgb(&monitor, code_of(chip, pixel, DCK_DAC_RED),
                                        code_of(chip, pixel, DCK_DAC_GREEN),
                                        code_of(chip, pixel, DCK_DAC_BLUE)));
        chip->headroom = canvas->headroom;
    }
    dck_lut_draw(&chip->lut, span, canvas);
}

/* One clock edge at the pins ... */
static void tick(dck_device *device) {
    vga *chip = device->state;
    if (!chip->pins.write_n)
        write_register(device, chip->pins.rs, chip->pins.d, DCK_ACCESS_TIMED);
    for (uint32_t gun = 0; gun < DCK_DAC_OUTPUTS; gun++)
        chip->pins.mv[gun] =
            chip->pins.blank ? 0 : code_of(chip, chip->pins.p, gun) * chip->white_mv / TOP_CODE;
}

/* ... and how a board drives those pins for one dot. */
static uint32_t clock_dot(dck_device *device, const dck_span *span, uint32_t x) {
    vga *chip = device->state;
    const double *mv = chip->pins.mv;
    chip->pins.p = (uint8_t)dck_plane_at(&span->pixels, x, 0);
    chip->pins.blank = span->blank;
    tick(device);
    return dck_dac_pixel(&chip->dac, mv[DCK_DAC_RED], mv[DCK_DAC_GREEN], mv[DCK_DAC_BLUE]);
}

/* ---- What hosts ask. The shared code converts between six bits and eight. ---- */

static dck_levels levels(const dck_device *device, uint32_t output) {
    (void)output;
    return (dck_levels){.white = ((const vga *)device->state)->white_mv};
}

static uint32_t get(const dck_device *device, uint32_t index) {
    return ((const vga *)device->state)->colors[index] & 0x3f3f3f;
}

static void set(dck_device *device, uint32_t index, uint32_t codes) {
    ((vga *)device->state)->colors[index] = codes;
    changed(device);
}

static void reveal(dck_device *device) {
    write_register(device, PEL_MASK, 0xff, DCK_ACCESS_INSTANT);
}

static void explain(const dck_device *device, dck_path *path, dck_dac_dot *dot) {
    const vga *chip = device->state;
    dck_path_add(path, device, "mask", "%02x", chip->pel_mask);
    dck_dac_select(device, dot, dot->pixel & chip->pel_mask);
}

static const dck_dac_table tables[] = {{.entries = 256, .gun_bits = 6}};

static const dck_dac family = {
    .tables = tables,
    .state = DCK_MEMBER(dac),
    .reset = reset,
    .changed = changed,
    .tick = tick,
    .levels = levels,
    .get = get,
    .set = set,
    .reveal = reveal,
    .render = render,
    .driver = {.clock = clock_dot},
    .explain = explain,
};

static const dck_class vga_class = {
    DCK_PALETTE_CLASS(family),
    .name = "vga6",
    .summary = "256x18 palette in the manner of the VGA's",
    .settings = settings,
    .fields = fields,
    .ports = ports,
    .pins = pins,
};

static const dck_class *const classes[] = {&vga_class, NULL};

const dck_plugin_info dck_plugin = {DCK_ABI, classes};
