/* A plug-in with a new chip: a palette in the manner of the VGA's, with six bits a gun.
 *
 *     cc -shared -fPIC vga-plugin.c $(pkg-config --cflags dotclock) -o vga.so
 *     dotclock run vga.ini --plugin vga.so --script vga.poke
 */
#include <dotclock/device.h>
#include <dotclock/lut.h>

enum { ADDRESS, DATA, PEL_MASK };

typedef struct vga {
    double white_mv; /* a setting */
    uint8_t address, gun, pel_mask;
    uint32_t colors[256]; /* 0xRRGGBB, each gun from 0 to 63 */
    struct {
        uint8_t p, rs, d;
        bool blank, write_n;
        double mv[3];
    } pins;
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

/* And this one `pins`, traces and the scope. */
static const dck_pin pins[] = {
    DCK_INPUT("p", pins.p, 8, "Pixel"),
    DCK_INPUT("blank", pins.blank, 1, "Turns the guns off"),
    DCK_INPUT("write_n", pins.write_n, 1, "Low writes d to the register rs"),
    DCK_INPUT("rs", pins.rs, 2, "0 address, 1 data, 2 mask"),
    DCK_INPUT("d", pins.d, 8, "Data"),
    DCK_ANALOG("r_mv", pins.mv[0], "Red"),
    DCK_ANALOG("g_mv", pins.mv[1], "Green"),
    DCK_ANALOG("b_mv", pins.mv[2], "Blue"),
    {0},
};

static uint32_t code_of(const vga *chip, uint32_t entry, uint32_t gun) {
    return chip->colors[entry] >> (16 - 8 * gun) & 63;
}

static uint32_t get_color(const dck_device *device, uint32_t entry) {
    dck_monitor monitor = dck_monitor_for(0, 63, 0);
    const vga *chip = device->state;
    return dck_monitor_rgb(&monitor, code_of(chip, entry, 0), code_of(chip, entry, 1),
                           code_of(chip, entry, 2));
}

/* The library's kernels draw from this table. A faster chip would update single entries. */
static void changed(dck_device *device) {
    vga *chip = device->state;
    for (uint32_t pixel = 0; pixel < 256; pixel++)
        dck_lut_set(&chip->lut, pixel, get_color(device, pixel & chip->pel_mask));
}

static void set_color(dck_device *device, uint32_t entry, uint32_t xrgb) {
    ((vga *)device->state)->colors[entry] = xrgb >> 2 & 0x3f3f3f;
    changed(device);
}

static dck_palette palette(const dck_device *device) {
    (void)device;
    return (dck_palette){
        .entries = 256, .gun_bits = 6, .guns = 0xffffff, .get = get_color, .set = set_color};
}

static void reset(dck_device *device) {
    vga *chip = device->state;
    *chip = (vga){.white_mv = chip->white_mv, .pel_mask = 0xff, .pins.write_n = true};
    dck_lut_init(&chip->lut, 256, 1);
}

static void write_register(dck_device *device, uint32_t offset, uint8_t data, dck_access access) {
    vga *chip = device->state;
    uint32_t shift = 16 - 8U * chip->gun, *color = &chip->colors[chip->address];
    (void)access;
    if (offset == ADDRESS) {
        chip->address = data;
        chip->gun = 0;
    } else if (offset == DATA) {
        *color = (*color & ~(63U << shift)) | (data & 63U) << shift;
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

/* The span face. */
static void video(dck_device *device, const dck_span *span) {
    dck_canvas canvas = dck_video_lend(device, span);
    if (span->blank)
        dck_canvas_fill(&canvas, span, 0);
    else
        dck_lut_draw(&((const vga *)device->state)->lut, span, &canvas);
    dck_video_send(device, span);
}

/* The pin face ... */
static void tick(dck_device *device) {
    vga *chip = device->state;
    if (!chip->pins.write_n)
        write_register(device, chip->pins.rs, chip->pins.d, DCK_ACCESS_TIMED);
    for (uint32_t gun = 0; gun < 3; gun++)
        chip->pins.mv[gun] = chip->pins.blank ? 0
                                              : code_of(chip, chip->pins.p & chip->pel_mask, gun) *
                                                    chip->white_mv / 63;
}

/* ... and how a board drives it. Without this, the pin engine uses the span face. */
static uint32_t clock_dot(dck_device *device, const dck_span *span, uint32_t x) {
    vga *chip = device->state;
    dck_monitor monitor = dck_monitor_for(0, chip->white_mv, 0);
    chip->pins.p = (uint8_t)dck_plane_at(&span->pixels, x, 0);
    chip->pins.blank = span->blank;
    tick(device);
    return dck_monitor_rgb(&monitor, chip->pins.mv[0], chip->pins.mv[1], chip->pins.mv[2]);
}

static void video_pins(dck_device *device, const dck_span *span) {
    dck_canvas canvas = dck_video_lend(device, span);
    dck_video_clock(device, span, &canvas, &(dck_pin_driver){.clock = clock_dot});
    dck_video_send(device, span);
}

static const dck_class vga_class = {
    .abi = DCK_ABI,
    .name = "vga6",
    .summary = "256x18 palette in the manner of the VGA's",
    .size = sizeof(vga),
    .settings = settings,
    .fields = fields,
    .ports = ports,
    .pins = pins,
    .reset = reset,
    .changed = changed,
    .video = video,
    .video_pins = video_pins,
    .tick = tick,
    .palette = palette,
};

static const dck_class *const classes[] = {&vga_class, NULL};

const dck_plugin_info dck_plugin = {DCK_ABI, classes};
