/* The Sun cgfour's P4 register, its fixed timing, and the gates that turn its overlay and enable
 * planes into the palette chip's overlay inputs. */
#include <dotclock/glue.h>
#include <dotclock/machine.h>

enum { WIDTH = 1152, HEIGHT = 900 };
enum { PITCH = WIDTH / 8 }; /* bytes in a row of the overlay or the enable plane */
enum { BATCH = 20 };        /* lines that are gated at once */
enum { LOAD_DOTS = 4 };     /* pixels that the card hands to its palette chip at once */
enum { IRQ_LINE };

/* The P4 register is 32 bits, high byte first. Its two middle bytes read as 0. */
enum { ID_BYTE = 0, CONTROL_BYTE = 3, P4_BYTES = 4 };
enum { ID = 0x41 };
enum { VIDEO_ENABLE = 0x20, IN_RETRACE = 0x08, PENDING = 0x04, INTERRUPT_ENABLE = 0x02 };

typedef struct cgfour {
    dck_device *overlay, *enable;
    uint8_t control;
    bool in_retrace;
    uint8_t gated[BATCH * 2 * PITCH]; /* two bits a pixel */
} cgfour;

#define DCK_SELF cgfour

static const dck_setting settings[] = {
    DCK_LINK("overlay", overlay, "A frame buffer of one bit a pixel"),
    DCK_LINK("enable", enable, "Another, which says where the overlay shows"),
    {0},
};

static const dck_field fields[] = {
    DCK_REGISTER("control", control, "The P4 register's low byte"),
    DCK_BITS("video_enable", control, 5, 1, "The picture", "blanked|shown"),
    DCK_BITS("pending", control, 2, 1, "Retrace interrupt; writing 1 clears it", "no|yes"),
    DCK_BITS("irq_enable", control, 1, 1, "Retrace interrupt", "off|on"),
    DCK_STATUS("in_retrace", in_retrace, 1, "The beam is in vertical retrace", "no|yes"),
    {0},
};

static const uint8_t *plane_of(const dck_device *device) {
    return device->cls->surface(device).data;
}

/* Moves bit n of a byte to bit 2n. */
static uint16_t spread(uint16_t bits) {
    bits = (bits | bits << 4) & 0x0f0f;
    bits = (bits | bits << 2) & 0x3333;
    return (bits | bits << 1) & 0x5555;
}

/* Assumed: OVL0 is the enable plane, and OVL1 is enable and overlay. */
static void gate(uint8_t *restrict out, const uint8_t *restrict enable,
                 const uint8_t *restrict overlay) {
    for (size_t i = 0; i < PITCH; i++) {
        uint16_t pairs = (uint16_t)(spread(enable[i]) | spread(enable[i] & overlay[i]) << 1);
        out[2 * i] = (uint8_t)(pairs >> 8);
        out[2 * i + 1] = (uint8_t)pairs;
    }
}

static void video(dck_device *device, const dck_span *span) {
    cgfour *self = device->state;
    if (span->blank || span->mode->width != WIDTH || span->mode->height != HEIGHT) {
        dck_video_send(device, span);
        return;
    }
    const uint8_t *enable = plane_of(self->enable), *overlay = plane_of(self->overlay);
    for (uint32_t line = 0; line < span->lines; line += BATCH) {
        dck_span part = dck_span_line(span, line);
        part.lines = dck_min(span->lines - line, BATCH);
        part.overlay = (dck_plane){self->gated, (size_t)2 * PITCH, 2};
        for (size_t i = 0, at = (size_t)part.y * PITCH; i < part.lines; i++, at += PITCH)
            gate(self->gated + i * 2 * PITCH, enable + at, overlay + at);
        dck_video_send(device, &part);
    }
}

static void explain(const dck_device *device, dck_path *path) {
    const cgfour *self = device->state;
    uint32_t x = path->x % WIDTH, y = path->y % HEIGHT;
    uint32_t enable = dck_plane_at(&(dck_plane){plane_of(self->enable), PITCH, 1}, x, y);
    uint32_t overlay = dck_plane_at(&(dck_plane){plane_of(self->overlay), PITCH, 1}, x, y);
    path->overlay = enable | (enable & overlay) << 1;
    dck_path_add(path, device, "planes", "enable %u, overlay %u", (unsigned)enable,
                 (unsigned)overlay);
}

static void changed(dck_device *device) {
    static const dck_mode mode = {.width = WIDTH,
                                  .h_total = 1504,
                                  .hsync_start = 1192,
                                  .hsync_width = 128,
                                  .height = HEIGHT,
                                  .v_total = 937,
                                  .vsync_start = 902,
                                  .vsync_width = 4,
                                  .clock_hz = 92940500,
                                  .divisor = 1,
                                  .char_dots = 8};
    const cgfour *self = device->state;
    device->machine->raster.blanked = !(self->control & VIDEO_ENABLE);
    dck_raster_program(device->machine, &mode, true);
    dck_device_drive(device, IRQ_LINE, self->control & INTERRUPT_ENABLE && self->control & PENDING);
}

/* Assumed, as on the cgthree: the interrupt becomes pending only while it is enabled. */
static void beam(dck_device *device, uint32_t event) {
    cgfour *self = device->state;
    if (event == DCK_BEAM_RETRACE && self->control & INTERRUPT_ENABLE) {
        self->control |= PENDING;
        dck_device_drive(device, IRQ_LINE, true);
    }
}

static void capture(dck_device *device) {
    ((cgfour *)device->state)->in_retrace = dck_raster_in_retrace(&device->machine->raster);
}

static uint8_t port_read(dck_device *device, uint32_t offset, dck_access access) {
    const cgfour *self = device->state;
    (void)access;
    capture(device);
    if (offset == CONTROL_BYTE)
        return self->control | (self->in_retrace ? IN_RETRACE : 0);
    return offset == ID_BYTE ? ID : 0;
}

static void port_write(dck_device *device, uint32_t offset, uint8_t data, dck_access access) {
    cgfour *self = device->state;
    (void)access;
    if (offset == CONTROL_BYTE) {
        self->control =
            (data & (VIDEO_ENABLE | INTERRUPT_ENABLE)) | (self->control & ~data & PENDING);
        changed(device);
    }
}

static const dck_port ports[] = {
    {"register", P4_BYTES, true, port_read, port_write, .help = "The P4 register, high byte first"},
    {0},
};

static bool is_plane(const dck_device *device) {
    return device && device->cls->surface &&
           device->cls->surface(device).size >= (size_t)PITCH * HEIGHT;
}

static bool start(dck_device *device, dck_error *error) {
    const cgfour *self = device->state;
    return (is_plane(self->overlay) && is_plane(self->enable)) ||
           dck_fail(error, "overlay and enable must name frame buffers of at least %d bytes",
                    PITCH * HEIGHT);
}

static void reset(dck_device *device) {
    ((cgfour *)device->state)->control = 0;
    device->machine->raster.load_dots = LOAD_DOTS;
    changed(device);
}

const dck_class dck_cgfour_class = {
    .abi = DCK_ABI,
    .name = "cgfour_p4",
    .summary = "Sun cgfour board logic: P4 register, timing and overlay gates",
    .size = sizeof(cgfour),
    .settings = settings,
    .fields = fields,
    .ports = ports,
    .outputs = "irq",
    .start = start,
    .reset = reset,
    .capture = capture,
    .changed = changed,
    .video = video,
    .beam = beam,
    .explain = explain,
    .hints = {.other_names = "cg4",
              .interrupt = "irq",
              .interrupt_enables = "irq_enable",
              .shows = "video_enable",
              .no_pixels = true},
};
