/* Listing the items that a machine's state consists of, and copying them out and in. */
#include "items.h"

#include <dotclock/state.h>

#include <stdio.h>
#include <string.h>

#define DCK_SELF dck_machine
#define MODE(which, member) DCK_INTERNAL(#which "." #member, raster.which.member, UINT32_MAX)
#define WHOLE_MODE(which)                                                                          \
    MODE(which, width), MODE(which, h_total), MODE(which, hsync_start), MODE(which, hsync_width),  \
        MODE(which, height), MODE(which, v_total), MODE(which, vsync_start),                       \
        MODE(which, vsync_width), MODE(which, clock_hz), MODE(which, divisor),                     \
        MODE(which, char_dots)

static const dck_field machine_fields[] = {
    DCK_INTERNAL("now", now, DCK_LAST_TIME),
    DCK_INTERNAL("lead", lead, DCK_LAST_TIME),
    DCK_INTERNAL("held", held, 1),
    WHOLE_MODE(mode),
    WHOLE_MODE(next),
    DCK_INTERNAL("enabled", raster.enabled, 1),
    DCK_INTERNAL("running", raster.running, 1),
    DCK_INTERNAL("cut", raster.cut, 1),
    DCK_INTERNAL("blanked", raster.blanked, 1),
    DCK_INTERNAL("x", raster.x, UINT32_MAX),
    DCK_INTERNAL("y", raster.y, UINT32_MAX),
    DCK_INTERNAL("dots", raster.dots, UINT64_MAX / 2),
    DCK_INTERNAL("lines", raster.lines, UINT64_MAX / 2),
    DCK_INTERNAL("frames", raster.frames, UINT64_MAX / 2),
    DCK_INTERNALS("marks", raster.marks, UINT32_MAX),
    DCK_INTERNAL("epoch", raster.clock.epoch, UINT64_MAX / 2),
    DCK_INTERNAL("audit_due", raster.audit_due, 1),
    {0},
};

#undef DCK_SELF
#define DCK_SELF dck_device
#define FINDING(member, max)                                                                       \
    DCK_EACH("@finding." #member, DCK_FIELD_INTERNAL, findings, findings[0].member, max, NULL)

static const dck_field device_fields[] = {
    DCK_INTERNAL("@wake", wake, UINT64_MAX),
    DCK_INTERNAL("@outputs", output_levels, (1U << DCK_MAX_LINES) - 1),
    DCK_INTERNAL("@busy_until", busy_until, UINT64_MAX / 2),
    FINDING(count, UINT64_MAX),
    FINDING(frame, UINT64_MAX),
    FINDING(x, UINT32_MAX),
    FINDING(y, UINT32_MAX),
    FINDING(master, DCK_MAX_DEVICES),
    FINDING(has_instruction, 1),
    FINDING(instruction, UINT32_MAX),
    FINDING(has_address, 1),
    FINDING(address, UINT32_MAX),
    {0},
};

/* A table may have grown since a state was saved, so a shorter one is welcome. */
static bool next_field(dck_items *items, const dck_field *fields, void *base, dck_item *item) {
    while (fields && fields[items->index].name) {
        const dck_field *field = &fields[items->index++];
        if (field->kind == DCK_FIELD_REGISTER || field->kind == DCK_FIELD_INTERNAL) {
            *item = (dck_item){field->name,
                               (uint8_t *)base + field->member.offset,
                               field->member.size,
                               field->stride,
                               field->count,
                               1,
                               field->count,
                               field->max,
                               false,
                               false};
            return true;
        }
    }
    items->table++;
    items->index = 0;
    return false;
}

/* The marks on each register whose value is unknown. */
static bool next_marks(dck_items *items, const dck_device *device, dck_item *item) {
    do {
        if (!next_field(items, device->unknown ? device->cls->fields : NULL, device->unknown, item))
            return false;
    } while (device->cls->fields[items->index - 1].kind != DCK_FIELD_REGISTER);
    snprintf(items->name, sizeof items->name, "@unknown.%s", item->name);
    item->name = items->name;
    item->optional = true;
    return true;
}

bool dck_items_next(dck_items *items, dck_item *item) {
    if (!items->section)
        return next_field(items, machine_fields, items->machine, item);
    dck_device *device = items->machine->devices[items->section - 1];
    if ((items->table == 0 && next_field(items, device_fields, device, item)) ||
        (items->table == 1 && next_field(items, device->cls->fields, device->state, item)) ||
        (items->table == 2 && next_marks(items, device, item)))
        return true;
    dck_block block;
    if (!device->cls->block || !device->cls->block(device, items->index++, &block))
        return false;
    *item = (dck_item){block.name,
                       block.data,
                       block.size,
                       block.size,
                       block.count,
                       block.capacity ? 0 : block.count,
                       block.capacity ? block.capacity : block.count,
                       UINT64_MAX >> (64 - 8 * block.size),
                       block.capacity > 0,
                       false};
    return true;
}

void dck_items_capture(dck_machine *machine) {
    machine->lead = machine->ahead > machine->now ? machine->ahead - machine->now : 0;
    dck_machine_settle(machine);
    dck_raster_sync(machine);
    for (uint32_t i = 0; i < machine->device_count; i++)
        dck_device_capture(machine->devices[i]);
}

void dck_items_release(dck_machine *machine) {
    machine->ahead = machine->now;
    machine->now -= dck_earlier(machine->lead, machine->now);
}

void dck_items_changed(dck_machine *machine) {
    dck_raster_restored(machine);
    for (uint32_t i = 0; i < machine->device_count; i++)
        dck_device_changed(machine->devices[i]);
    dck_machine_invalidate(machine);
    dck_items_release(machine);
}

void dck_state_copy(dck_machine *to, dck_machine *from) {
    dck_items_capture(from);
    for (uint32_t i = 0; i < from->device_count; i++) {
        const dck_class *cls = from->devices[i]->cls;
        for (const dck_setting *s = cls->settings; s && s->name; s++)
            if (dck_setting_is_number(s) && dck_setting_restorable(cls, s))
                dck_setting_put(to->devices[i], s, dck_setting_get(from->devices[i], s));
    }
    dck_machine_reset(to);
    for (uint32_t section = 0; section <= from->device_count; section++) {
        dck_items sources = {from, .section = section}, targets = {to, .section = section};
        dck_item source, target;
        while (dck_items_next(&sources, &source) && dck_items_next(&targets, &target)) {
            if (source.picture)
                continue;
            if (source.stride == source.size)
                memcpy(target.data, source.data, source.count * source.size);
            else
                for (size_t i = 0; i < source.count; i++)
                    dck_item_set(&target, i, dck_item_get(&source, i));
        }
    }
    dck_items_release(from);
    dck_items_changed(to);
}

/* Elements that are not neighbours in memory are gathered, since a call for each would be slow. */
static void visit_item(const dck_item *item, bool writing, dck_state_visitor *visit, void *user) {
    uint8_t piece[512];
    if (item->stride == item->size || item->most == 1) {
        visit(user, item->data, item->most * item->size, false);
        return;
    }
    for (size_t done = 0, count; done < item->most; done += count) {
        count = dck_min((uint32_t)(item->most - done), (uint32_t)(sizeof piece / item->size));
        for (size_t i = 0; i < count; i++)
            memcpy(piece + i * item->size, item->data + (done + i) * item->stride, item->size);
        visit(user, piece, count * item->size, false);
        for (size_t i = 0; writing && i < count; i++)
            memcpy(item->data + (done + i) * item->stride, piece + i * item->size, item->size);
    }
}

static void visit_items(dck_machine *machine, bool writing, dck_state_visitor *visit, void *user) {
    for (uint32_t section = 0; section <= machine->device_count; section++) {
        dck_item item;
        for (dck_items items = {machine, .section = section}; dck_items_next(&items, &item);)
            if (item.picture && machine->devices[section - 1]->cls->lend)
                visit(user, item.data, item.count * item.size, true);
            else
                visit_item(&item, writing, visit, user);
    }
}

void dck_state_read(dck_machine *machine, dck_state_visitor *visit, void *user) {
    dck_items_capture(machine);
    visit_items(machine, false, visit, user);
    dck_items_release(machine);
}

void dck_state_write(dck_machine *machine, dck_state_visitor *visit, void *user) {
    dck_machine_reset(machine);
    visit_items(machine, true, visit, user);
    dck_items_changed(machine);
}
