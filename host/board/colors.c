/* Reads and writes the palette chips in a board's video chain as one table. */
#include "colors.h"

bool colors_find(const dck_machine *machine, colors *table, dck_error *error) {
    *table = (colors){0};
    dck_device *first = machine->device_count == 1 ? machine->devices[0] : machine->raster.owner;
    for (dck_device *device = first; device; device = device->next) {
        if (!device->cls->palette || table->count == DCK_COUNT(table->devices))
            continue;
        dck_palette palette = device->cls->palette(device);
        if (!table->count)
            *table = (colors){palette.entries, palette.overlays, palette.gun_bits,
                              .fixed = !palette.set};
        else if (palette.entries != table->entries || palette.overlays != table->overlays ||
                 !palette.set != table->fixed)
            continue;
        table->devices[table->count] = device;
        table->palettes[table->count++] = palette;
    }
    return table->count || dck_fail(error, "%s has no palette chip", machine->name);
}

bool colors_find_writable(const dck_machine *machine, colors *table, dck_error *error) {
    return colors_find(machine, table, error) &&
           (!table->fixed || dck_fail(error, "%s has no table: each pixel gives its own colour",
                                      table->devices[0]->tag));
}

uint32_t colors_get(const colors *table, uint32_t index) {
    uint32_t xrgb = 0;
    for (uint32_t i = 0; i < table->count; i++)
        xrgb |= table->palettes[i].get(table->devices[i], index) & table->palettes[i].guns;
    return xrgb;
}

void colors_set(const colors *table, uint32_t index, uint32_t xrgb) {
    for (uint32_t i = 0; i < table->count; i++)
        table->palettes[i].set(table->devices[i], index, xrgb);
}

void colors_reveal(const colors *table) {
    for (uint32_t i = 0; i < table->count; i++)
        if (table->palettes[i].reveal)
            table->palettes[i].reveal(table->devices[i]);
}
