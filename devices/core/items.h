/* Everything that a state holds, as sections of named arrays of integers. Section 0 is the
 * machine's own; the devices follow. */
#ifndef DOTCLOCK_ITEMS_H
#define DOTCLOCK_ITEMS_H

#include "core.h"

typedef struct dck_item {
    const char *name;
    uint8_t *data;
    size_t size, stride, count;
    size_t fewest, most; /* elements that a state may bring */
    uint64_t max;
    bool picture; /* its length varies */
} dck_item;

typedef struct dck_items {
    dck_machine *machine;
    uint32_t section, table, index;
} dck_items;

#pragma GCC visibility push(hidden)
/* False after the section's last item. Start with table and index 0. */
bool dck_items_next(dck_items *items, dck_item *item);
/* Before and after reading items. Meanwhile `now` is the time of the latest delayed access. */
void dck_items_capture(dck_machine *machine);
void dck_items_release(dck_machine *machine);
/* After writing them. */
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
