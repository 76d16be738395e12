/* The Sun cgthree's control, status and timing registers, as its Unix drivers use them. */
#include <dotclock/glue.h>
#include <dotclock/machine.h>

enum { CONTROL, STATUS, REGISTERS = 16 };
enum { INTERRUPT_ENABLE = 0x80, VIDEO_ENABLE = 0x40, TIMING_ENABLE = 0x20, PENDING = 0x80 };

typedef struct cgthree {
    uint8_t monitor;
    uint8_t r[REGISTERS]; /* r[4] is the register at 0x14 */
} cgthree;

#define DCK_SELF cgthree

static const dck_setting settings[] = {
    DCK_NUMBER("monitor", monitor, "0", 0, 7, "The monitor's sense code; 4 and 6 ask for 76 Hz"),
    {0},
};

static const dck_field fields[] = {
    DCK_REGISTER("control", r[CONTROL], "Control register"),
    DCK_BITS("irq_enable", r[CONTROL], 7, 1, "Retrace interrupt", "off|on"),
    DCK_BITS("video_enable", r[CONTROL], 6, 1, "The picture", "blanked|shown"),
    DCK_BITS("timing_enable", r[CONTROL], 5, 1, "The raster", "stopped|running"),
    DCK_BITS("crystal", r[CONTROL], 2, 2, "Dot clock", "92.9405 MHz|105.561 MHz|none|none"),
    DCK_BITS("divisor", r[CONTROL], 0, 2, "Divides the crystal", "by 1|by 2|by 3|by 4"),
    DCK_REGISTER("status", r[STATUS], "Status register"),
    DCK_BITS("pending", r[STATUS], 7, 1, "Retrace interrupt; any write clears it", "no|yes"),
    DCK_BITS("monitor", r[STATUS], 4, 3, "Monitor sense", NULL),
    DCK_BITS("id", r[STATUS], 0, 4, "Board id", NULL),
    DCK_REGISTER("r14", r[4], "Dots in a line / 8 - 1"),
    DCK_REGISTER("r15", r[5], "Blanked dots / 8 - 1"),
    DCK_REGISTER("r16", r[6], "Dots from blank to sync / 8 - 1"),
    DCK_REGISTER("r17", r[7], "Dots from blank to the end of sync / 8 - 1"),
    DCK_REGISTER("r18", r[8], "Stored only"),
    DCK_REGISTER("r19", r[9], "Lines in a frame - 1, high byte"),
    DCK_REGISTER("r1a", r[10], "Lines in a frame - 1, low byte"),
    DCK_REGISTER("r1b", r[11], "Blanked lines - 1"),
    DCK_REGISTER("r1c", r[12], "Lines from blank to sync - 1"),
    DCK_REGISTER("r1d", r[13], "Lines from blank to the end of sync - 1"),
    DCK_REGISTER("r1e", r[14], "Stored only"),
    DCK_REGISTER("r1f", r[15], "Stored only"),
    DCK_INTERNAL("r12", r[2], 255),
    DCK_INTERNAL("r13", r[3], 255),
    {0},
};

static uint32_t excess(uint32_t a, uint32_t b) {
    return a > b ? a - b : 0;
}

static void changed(dck_device *device) {
    static const struct {
        uint32_t hz;
        const char *why_none;
    } crystals[] = {{92940500, NULL},
                    {105561000, NULL},
                    {0, "crystal 2 is selected, whose rate is not known; use crystal 0 or 1"},
                    {0, "crystal 3 is selected, which is a test input; use crystal 0 or 1"}};
    const uint8_t *r = ((const cgthree *)device->state)->r;
    uint32_t last_line = r[9] * 256U + r[10], crystal = r[CONTROL] >> 2 & 3;
    dck_mode mode = {.width = excess(r[4], r[5]) * 8,
                     .h_total = (r[4] + 1U) * 8,
                     .hsync_width = excess(r[7], r[6]) * 8,
                     .height = excess(last_line, r[11]),
                     .v_total = last_line + 1,
                     .vsync_width = excess(r[13], r[12]),
                     .clock_hz = crystals[crystal].hz,
                     .divisor = (r[CONTROL] & 3U) + 1,
                     .char_dots = 8};
    mode.hsync_start = mode.width + (r[6] + 1U) * 8;
    mode.vsync_start = mode.height + r[12] + 1;
    device->machine->raster.blanked = !(r[CONTROL] & VIDEO_ENABLE);
    device->machine->raster.why_stopped = crystals[crystal].why_none;
    dck_raster_program(device->machine, &mode, r[CONTROL] & TIMING_ENABLE);
    dck_device_drive(device, 0, r[CONTROL] & INTERRUPT_ENABLE && r[STATUS] & PENDING);
}

static void beam(dck_device *device, uint32_t event) {
    uint8_t *r = ((cgthree *)device->state)->r;
    if (event == DCK_BEAM_RETRACE && r[CONTROL] & INTERRUPT_ENABLE) {
        r[STATUS] |= PENDING;
        dck_device_drive(device, 0, true);
    }
}

static uint8_t port_read(dck_device *device, uint32_t offset, dck_access access) {
    (void)access;
    return ((const cgthree *)device->state)->r[offset];
}

static void port_write(dck_device *device, uint32_t offset, uint8_t data, dck_access access) {
    uint8_t *r = ((cgthree *)device->state)->r;
    (void)access;
    r[offset] = offset == STATUS ? r[STATUS] & (uint8_t)~PENDING : data;
    changed(device);
}

static const dck_port ports[] = {
    {"registers", REGISTERS, true, port_read, port_write,
     .help = "0 control, 1 status, 4 to 15 timing"},
    {0},
};

static void reset(dck_device *device) {
    cgthree *self = device->state;
    *self = (cgthree){self->monitor, .r[STATUS] = (uint8_t)(self->monitor << 4)};
    device->machine->raster.load_dots = 4;
}

const dck_class dck_cgthree_class = {
    .abi = DCK_ABI,
    .name = "cgthree_fbc",
    .summary = "Sun cgthree board logic: timing, blanking and retrace interrupt",
    .size = sizeof(cgthree),
    .settings = settings,
    .fields = fields,
    .ports = ports,
    .outputs = "irq",
    .reset = reset,
    .changed = changed,
    .video = dck_video_send,
    .beam = beam,
};
