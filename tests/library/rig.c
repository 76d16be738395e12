#include "rig.h"

#include <dotclock/am8052.h>
#include <dotclock/glue.h>

#include <stdio.h>
#include <string.h>

#ifdef HAVE_Z80
extern const dck_plugin_info dck_plugin;
#else
static const dck_plugin_info dck_plugin = {DCK_ABI, (const dck_class *const[]){NULL}};
#endif

bool rig_has_z80(void) {
    return dck_plugin.classes[0];
}

dck_device *rig_add(dck_machine *machine, const char *type, const char *tag, const char *settings) {
    const dck_class *const *cls =
        strcmp(type, "z80") == 0 ? dck_plugin.classes : dck_builtin_classes;
    while (*cls && strcmp((*cls)->name, type) != 0)
        cls++;
    assert_quietly(*cls, "no class %s", type);
    dck_error error;
    dck_device *device = dck_machine_add(machine, *cls, tag, &error);
    assert_quietly(device, "%s", error.text);
    char key[32], value[32];
    for (int used; sscanf(settings, " %31[^=]=%31s%n", key, value, &used) == 2; settings += used)
        assert_quietly(dck_device_configure(device, key, value, &error), "%s", error.text);
    return device;
}

void rig_start(dck_machine *machine) {
    dck_error error;
    dck_device *last = machine->raster.owner;
    for (uint32_t i = 0; i < machine->device_count; i++) {
        dck_device *device = machine->devices[i];
        if (last && device->cls->video && !device->cls->beam) {
            assert_quietly(dck_device_chain(last, device, &error), "%s", error.text);
            last = device;
        }
    }
    assert_quietly(!dck_machine_start(machine, &error), "%s", error.text);
    if (dck_machine_device(machine, "vsc"))
        rig_write(machine, "vsc", 0, 0x0b); /* SSEL, and eight dots to MCLK1 */
    if (!dck_machine_device(machine, "crtc"))
        return;
    rig_crtc(machine, DCK_AM8052_H_DISPLAY, RIG_WIDTH / 8);
    rig_crtc(machine, DCK_AM8052_H_TOTAL, RIG_H_TOTAL / 8);
    rig_crtc(machine, DCK_AM8052_H_DELAY, 3);
    rig_crtc(machine, DCK_AM8052_HSYNC, 2);
    rig_crtc(machine, DCK_AM8052_V_ACTIVE, RIG_HEIGHT);
    rig_crtc(machine, DCK_AM8052_V_TOTAL, RIG_V_TOTAL);
    rig_crtc(machine, DCK_AM8052_VSYNC, 10 << 6 | 3);
    rig_crtc(machine, DCK_AM8052_ATTRIBUTE_ENABLE, 0xffff);
    rig_crtc(machine, DCK_AM8052_MODE1, DCK_AM8052_RASTER | DCK_AM8052_VIDEO | DCK_AM8052_TEXT);
}

dck_machine *rig_palette(const char *type, const char *settings, int pixel_bits, int overlay_bits) {
    char text[64];
    dck_machine *machine = dck_machine_new("rig");
    rig_add(machine, "am8052", "crtc", "clock=10MHz");
    snprintf(text, sizeof text, "size=4K bits=%d", pixel_bits);
    rig_add(machine, "framebuffer", "vram", text);
    snprintf(text, sizeof text, "size=4K bits=%d feeds=overlay", overlay_bits);
    if (overlay_bits)
        rig_add(machine, "framebuffer", "overlay", text);
    dck_device *dac = rig_add(machine, type, "dac", settings);
    rig_add(machine, "screen", "screen", "");
    if (dac->cls->inputs)
        assert_quietly(dck_device_wire(machine->raster.owner, "blink", dac, "blink", NULL),
                       "no blink");
    rig_start(machine);
    return machine;
}

dck_machine *rig_text(const char *vsc_settings) {
    dck_machine *machine = dck_machine_new("rig");
    rig_add(machine, "am8152a", "vsc", vsc_settings);
    rig_add(machine, "font", "font", "");
    rig_add(machine, "ram", "list", "size=4K scanned=yes");
    rig_add(machine, "am8052", "crtc", "clock_from=vsc font=font");
    if (strstr(vsc_settings, "overlay")) {
        rig_add(machine, "framebuffer", "vram", "size=4K");
        rig_add(machine, "am8159", "dac", "");
    }
    rig_add(machine, "screen", "screen", "");
    rig_start(machine);
    rig_map(machine, RIG_LIST, "list", 0);
    for (uint32_t code = 0; code < 256; code++) {
        uint8_t rows[16] = {0}, width = 4;
        for (size_t row = 0; row < 4; row++)
            rows[4 * row] = (code + row) & 15;
        rig_send(machine, "font",
                 (dck_payload){DCK_WRITE, DCK_FONT_WIDTHS + code, &width, 1,
                               .access = DCK_ACCESS_DEBUG});
        rig_send(machine, "font",
                 (dck_payload){DCK_WRITE, dck_font_offset((uint8_t)code, 0), rows, sizeof rows,
                               .access = DCK_ACCESS_DEBUG});
    }
    return machine;
}

static dck_device *device_of(const dck_machine *machine, const char *tag) {
    dck_device *device = dck_machine_device(machine, tag);
    assert_quietly(device, "no device %s", tag);
    return device;
}

void rig_map(dck_machine *machine, uint32_t start, const char *tag, uint32_t port) {
    const dck_device *device = device_of(machine, tag);
    dck_error error;
    dck_mapping mapping = {start, start + device->port_size[port] - 1,
                           .target = &device->port[port]};
    assert_quietly(dck_bus_map(&machine->buses[0], &mapping, &error), "%s", error.text);
}

static const dck_field *field_of(const dck_device *device, const char *name) {
    const dck_field *field = dck_class_field(device->cls, name);
    assert_quietly(field, "no field %s", name);
    return field;
}

void rig_set(dck_machine *machine, const char *tag, const char *field, uint64_t value) {
    dck_device *device = device_of(machine, tag);
    dck_field_set(device, field_of(device, field), 0, value);
}

uint64_t rig_get(dck_machine *machine, const char *tag, const char *field) {
    dck_device *device = device_of(machine, tag);
    dck_device_capture(device);
    return dck_field_get(device, field_of(device, field), 0);
}

void rig_send(dck_machine *machine, const char *tag, dck_payload payload) {
    assert_quietly(dck_transport(&device_of(machine, tag)->port[0], &payload) == DCK_OK,
                   "%s:%u gave response %d", tag, payload.address, payload.response);
}

void rig_write(dck_machine *machine, const char *tag, uint32_t offset, uint8_t data) {
    rig_send(machine, tag,
             (dck_payload){DCK_WRITE, offset, &data, 1, .access = DCK_ACCESS_INSTANT});
}

uint8_t rig_read(dck_machine *machine, const char *tag, uint32_t offset) {
    uint8_t data = 0;
    rig_send(machine, tag, (dck_payload){DCK_READ, offset, &data, 1, .access = DCK_ACCESS_INSTANT});
    return data;
}

void rig_fill(dck_machine *machine, const char *tag, uint8_t data) {
    for (uint32_t offset = 0; offset < device_of(machine, tag)->port_size[0]; offset++)
        rig_write(machine, tag, offset, data);
}

void rig_random_palette(dck_machine *machine, rng *r) {
    dck_device *dac = dck_machine_device(machine, "dac");
    dck_palette palette = dac ? dac->cls->palette(dac) : (dck_palette){0};
    for (uint32_t i = 0; palette.set && i < palette.entries + palette.overlays; i++)
        palette.set(dac, i, random_bits(r) >> 8);
    if (palette.reveal)
        palette.reveal(dac);
}

void rig_crtc(dck_machine *machine, uint8_t pointer, uint16_t value) {
    rig_write(machine, "crtc", DCK_AM8052_POINTER, pointer);
    rig_write(machine, "crtc", DCK_AM8052_DATA_LOW, (uint8_t)value);
    rig_write(machine, "crtc", DCK_AM8052_DATA_HIGH, (uint8_t)(value >> 8));
}

void rig_run(dck_machine *machine, dck_unit unit, uint64_t n) {
    assert_quietly(dck_machine_step(machine, dck_goal_after(machine, unit, n)) == DCK_REACHED,
                   "the run failed");
}

void rig_run_to(dck_machine *machine, uint32_t x, uint32_t y) {
    assert_quietly(dck_machine_step(machine, dck_goal_at(machine, x, y)) == DCK_REACHED,
                   "the run failed");
}

uint32_t rig_pixel(const dck_machine *machine, uint32_t x, uint32_t y) {
    const dck_frame *frame = &dck_machine_screen(machine)->shown;
    assert_quietly(x < frame->width && y < frame->height, "%u,%u is outside the frame", x, y);
    return frame->pixels[(size_t)y * frame->width + x];
}

uint64_t rig_findings(dck_machine *machine, const char *tag, const char *words) {
    const dck_device *device = device_of(machine, tag);
    size_t n = 0;
    dck_machine_audit(machine);
    while (device->cls->rules[n].text && !strstr(device->cls->rules[n].text, words))
        n++;
    assert_quietly(device->cls->rules[n].text, "no rule says '%s'", words);
    return device->findings[n].count;
}

static void assert_devices_alike(dck_device *a, dck_device *b) {
    dck_device_capture(a);
    dck_device_capture(b);
    for (const dck_field *field = a->cls->fields; field && field->name; field++)
        for (size_t i = 0; field->kind != DCK_FIELD_INTERNAL && i < field->count; i++)
            assert_quietly(dck_field_get(a, field, i) == dck_field_get(b, field, i),
                           "%s.%s[%zu] differs", a->tag, field->name, i);
    for (size_t n = 0; n < DCK_MAX_RULES; n++) {
        const dck_finding *ours = &a->findings[n], *theirs = &b->findings[n];
        assert_quietly(ours->count == theirs->count && ours->frame == theirs->frame &&
                           ours->x == theirs->x && ours->y == theirs->y &&
                           ours->master == theirs->master &&
                           ours->instruction == theirs->instruction,
                       "%s's finding %zu differs", a->tag, n);
    }
}

void rig_assert_alike(dck_machine *a, dck_machine *b) {
    const dck_frame *frame = &dck_machine_screen(a)->shown;
    assert_quietly(a->now == b->now && a->raster.dots == b->raster.dots, "the times differ");
    for (uint32_t i = 0; i < a->device_count; i++)
        assert_devices_alike(a->devices[i], b->devices[i]);
    for (uint32_t y = 0; y < frame->height; y++)
        for (uint32_t x = 0; x < frame->width; x++)
            assert_quietly(rig_pixel(a, x, y) == rig_pixel(b, x, y),
                           "frame %u: %u,%u is %06x and %06x", (unsigned)a->raster.frames, x, y,
                           rig_pixel(a, x, y), rig_pixel(b, x, y));
}
