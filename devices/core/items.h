/* Everything that a state holds, as items: named arrays of integers. They come in sections. Section
 * 0 is the machine's own, and each device has one after it. */
#ifndef DOTCLOCK_ITEMS_H
#define DOTCLOCK_ITEMS_H

#include "core.h"

typedef struct dck_item {
    const char *name;
    uint8_t *data;
    size_t size, stride, count; /* an element's bytes, the bytes between starts, and how many */
    size_t fewest, most;        /* elements that a state may bring */
    uint64_t max;               /* the largest value that an element may have */
    bool picture;  /* a block whose length varies, as a frame's does; dck_state_copy skips it */
    bool optional; /* a state leaves it out while it is all zero */
} dck_item;

/* A place in the walk through one section's items. */
typedef struct dck_items {
    dck_machine *machine;
    uint32_t section, table, index;
    char name[256]; /* of the latest item, if that is made up */
} dck_items;

#pragma GCC visibility push(hidden)
/* Gives the section's next item, or false after its last. Start with table and index 0. */
bool dck_items_next(dck_items *items, dck_item *item);
/* Call these before and after reading items. The first brings the picture and all fields up to
 * date, and moves `now` as dck_machine_settle does. The second puts `now` back. */
void dck_items_capture(dck_machine *machine);
void dck_items_release(dck_machine *machine);
/* Call this in place of dck_items_release after writing items, so that the devices act on them. */
void dck_items_changed(dck_machine *machine);
#pragma GCC visibility pop

static inline uint64_t dck_item_get(const dck_item *item, size_t i) {
    if (item->size == 1)
        return item->data[i * item->stride];
    return dck_member_get(item->data, (dck_member){i * item->stride, item->size});
}

static inline void dck_item_set(const dck_item *item, size_t i, uint64_t value) {
    dck_member_set(item->data, (dck_member){i * item->stride, item->size}, value);
}

#endif
