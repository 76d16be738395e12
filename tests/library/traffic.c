#include "traffic.h"

#include <dotclock/am8052.h>
#include <dotclock/glue.h>

enum { ROWS = 8, ROW_BYTES = 128, WINDOWS = RIG_LIST + ROWS * ROW_BYTES };

static void fill_randomly(dck_machine *machine, const char *tag, rng *r, dck_access access) {
    const dck_device *device = dck_machine_device(machine, tag);
    for (uint32_t offset = 0; device && offset < device->port_size[0]; offset++)
        rig_send(machine, tag,
                 (dck_payload){DCK_WRITE, offset, &(uint8_t){random_byte(r)}, 1, .access = access});
}

/* A sound list of random characters, so that most lines have something to show. */
static void link_list(dck_machine *machine, rng *r) {
    dck_bus *bus = &machine->buses[0];
    for (uint32_t i = 0; i < ROWS; i++) {
        uint32_t row = RIG_LIST + i * ROW_BYTES;
        dck_bus_write(bus, row, 4, RIG_LIST + (i + 1) % ROWS * ROW_BYTES);
        dck_bus_write(bus, row + 4, 4, row + 16);
        dck_bus_write(bus, row + 8, 4, random_below(r, 24) | (1 + random_below(r, 6)) << 16);
        dck_bus_write(bus, row + 12, 4, random_bits(r) & 0x010303);
    }
    for (uint32_t i = 0; i < 2; i++) {
        uint32_t window = WINDOWS + 32 * i;
        dck_bus_write(bus, window, 4, i ? 0 : window + 32);
        dck_bus_write(bus, window + 4, 4, RIG_LIST + (2 + 3 * i) * ROW_BYTES);
        dck_bus_write(bus, window + 8, 4, random_bits(r) & 0x000f007f);
        dck_bus_write(bus, window + 12, 4, random_bits(r) & 0x000f003f);
    }
    rig_crtc(machine, DCK_AM8052_PAGE_HARD + 1, RIG_LIST);
    rig_crtc(machine, DCK_AM8052_WINDOW_HARD + 1, WINDOWS);
    rig_crtc(machine, DCK_AM8052_H_DISPLAY, 20);
    rig_crtc(machine, DCK_AM8052_H_TOTAL, 27);
}

dck_machine *traffic_rig(int kind, uint64_t seed) {
    static const struct {
        const char *type, *settings;
        int pixel_bits, overlay_bits;
    } palettes[] = {{"am81c458", "", 8, 2},
                    {"am81c458", "sync_on_green=no pipeline=10", 8, 0},
                    {"am81c451", "pipeline=6 load=50", 8, 2},
                    {"am8151a", "gun=green cycle_dots=40", 8, 4},
                    {"am8159", "", 8, 4},
                    {"ne5150", "", 4, 0},
                    {"ne5152", "cycle_dots=9", 8, 0},
                    {"ne5151", "", 16, 0}};
    rng r = {seed};
    dck_machine *machine = kind < (int)DCK_COUNT(palettes)
                               ? rig_palette(palettes[kind].type, palettes[kind].settings,
                                             palettes[kind].pixel_bits, palettes[kind].overlay_bits)
                               : rig_text(kind % 2 ? "feeds=overlay" : "");
    fill_randomly(machine, "vram", &r, DCK_ACCESS_INSTANT);
    fill_randomly(machine, "overlay", &r, DCK_ACCESS_INSTANT);
    fill_randomly(machine, "list", &r, DCK_ACCESS_INSTANT);
    fill_randomly(machine, "font", &r, DCK_ACCESS_DEBUG);
    if (dck_machine_device(machine, "list"))
        link_list(machine, &r);
    rig_random_palette(machine, &r);
    return machine;
}

static uint32_t access_chip(dck_machine *machine, const char *tag, rng *r) {
    const dck_device *device = dck_machine_device(machine, tag);
    if (!device || !device->cls->ports)
        return 0;
    uint8_t data[2];
    random_fill(r, data, sizeof data);
    dck_payload payload = {.data = data, .length = 1};
    payload.command = random_below(r, 4) ? DCK_WRITE : DCK_READ;
    payload.address = random_below(r, device->port_size[0]);
    payload.access = random_below(r, 4) ? DCK_ACCESS_TIMED : DCK_ACCESS_INSTANT;
    if (device->port_size[0] == 4 && payload.address == 0 && random_below(r, 4))
        data[0] &= 7; /* an Am81C458's registers */
    else if (device->port_size[0] > 4)
        payload.length += random_below(r, 2);
    dck_transport(&device->port[0], &payload);
    return (uint32_t)payload.response << 16 | (uint32_t)data[1] << 8 | data[0];
}

/* Always to a mode that runs, but with sync anywhere, and now and then with very long blanking. */
static void retime(dck_machine *machine, rng *r) {
    uint32_t display = (uint32_t)rig_get(machine, "crtc", "h_display");
    switch (random_below(r, 8)) {
    case 0: rig_set(machine, "crtc", "h_total", display + 1 + random_below(r, 6)); break;
    case 1:
        rig_set(machine, "crtc", "h_total",
                display + (random_below(r, 4) ? 4 : 126 + random_below(r, 40)));
        break;
    case 2:
        rig_set(machine, "crtc", "h_delay", random_below(r, 3) ? 1 : random_below(r, 12));
        break;
    case 3: rig_set(machine, "crtc", "hsync_width", random_below(r, 3)); break;
    case 4:
        rig_set(machine, "crtc", "v_delay", random_below(r, 4) ? 10 : random_below(r, 30));
        break;
    case 5: rig_set(machine, "crtc", "picture", random_below(r, 4) > 0); break;
    case 6: rig_set(machine, "screen", "headroom", (uint64_t)random_below(r, 2) * 12); break;
    default: rig_set(machine, "crtc", "frame", random_below(r, 64)); break;
    }
}

uint32_t traffic_step(dck_machine *machine, rng *r) {
    uint32_t longest = 1U << random_below(r, 12);
    rig_run(machine, DCK_DOTS, random_below(r, longest));
    uint32_t choice = random_below(r, 16);
    if (choice == 0)
        retime(machine, r);
    else if (choice == 1)
        return access_chip(machine, "vsc", r);
    else if (choice < 6)
        return access_chip(machine, (const char *[]){"vram", "vram", "overlay", "list"}[choice - 2],
                           r);
    else
        return access_chip(machine, "dac", r);
    return 0;
}
