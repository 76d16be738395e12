/* The state format: items as bytes, and back. */
#include <dotclock/state.h>

#include "items.h"

#include <stdio.h>
#include <string.h>

#define MAGIC "DCKSTATE"
#define SETTING "@setting."
#define REPEAT UINT32_C(0x80000000)

enum { MAGIC_SIZE = 8, CRC_SIZE = 4, SHORTEST_REPEAT = 12, LONGEST_NAME = 255 };

static const char *tag_of(const dck_machine *machine, uint32_t section) {
    return section ? machine->devices[section - 1]->tag : "@machine";
}

static const char *type_of(const dck_machine *machine, uint32_t section) {
    return section ? machine->devices[section - 1]->cls->name : "machine";
}

/* ---- Saving ---- */

typedef struct writer {
    uint8_t *buffer;
    size_t capacity, size;
} writer;

static void put(writer *out, size_t size, uint64_t value) {
    if (out->size + size <= out->capacity)
        dck_pack(out->buffer + out->size, (uint32_t)size, false, value);
    out->size += size;
}

static void put_name(writer *out, const char *name) {
    uint32_t length = dck_min((uint32_t)strlen(name), LONGEST_NAME);
    put(out, 1, length);
    for (uint32_t i = 0; i < length; i++)
        put(out, 1, (uint8_t)name[i]);
}

static void put_literals(writer *out, const dck_item *item, size_t from, size_t to) {
    if (from < to)
        put(out, 4, to - from);
    for (size_t i = from; i < to; i++)
        put(out, item->size, dck_item_get(item, i));
}

static void put_item(writer *out, const dck_item *item) {
    put_name(out, item->name);
    put(out, 1, item->size);
    put(out, 4, item->count);
    size_t written = 0;
    for (size_t start = 0, end; start < item->count; start = end) {
        uint64_t value = dck_item_get(item, start);
        for (end = start + 1; end < item->count && dck_item_get(item, end) == value;)
            end++;
        if ((end - start) * item->size >= SHORTEST_REPEAT) {
            put_literals(out, item, written, start);
            put(out, 4, REPEAT | (end - start));
            put(out, item->size, value);
            written = end;
        }
    }
    put_literals(out, item, written, item->count);
}

static bool is_zero(const dck_item *item) {
    for (size_t i = 0; i < item->count; i++)
        if (dck_item_get(item, i))
            return false;
    return true;
}

static dck_item one_number(const char *name, uint64_t *number) {
    return (dck_item){name, (uint8_t *)number, sizeof *number, sizeof *number, 1, 1,
                      1,    UINT64_MAX,        false,          false};
}

static void put_settings(writer *out, const dck_device *device) {
    for (const dck_setting *setting = device->cls->settings; setting && setting->name; setting++) {
        if (!dck_setting_is_number(setting))
            continue;
        char name[LONGEST_NAME + 1];
        uint64_t bits = dck_setting_get(device, setting);
        snprintf(name, sizeof name, SETTING "%s", setting->name);
        dck_item item = one_number(name, &bits);
        put_item(out, &item);
    }
}

size_t dck_state_save(dck_machine *machine, uint8_t *buffer, size_t capacity) {
    writer out = {NULL, capacity, 0};
    out.buffer = buffer;
    if (!dck_machine_at_rest(machine))
        return 0;
    dck_items_capture(machine);
    put(&out, MAGIC_SIZE, dck_unpack((const uint8_t *)MAGIC, MAGIC_SIZE, false));
    put(&out, 4, DCK_STATE_VERSION);
    put_name(&out, machine->name);
    put(&out, 4, machine->device_count + 1);
    for (uint32_t section = 0; section <= machine->device_count; section++) {
        dck_item item;
        put_name(&out, tag_of(machine, section));
        put_name(&out, type_of(machine, section));
        for (dck_items items = {machine, .section = section}; dck_items_next(&items, &item);)
            if (!item.optional || !is_zero(&item))
                put_item(&out, &item);
        if (section)
            put_settings(&out, machine->devices[section - 1]);
        put_name(&out, "");
    }
    put(&out, CRC_SIZE, out.size + CRC_SIZE <= capacity ? dck_crc32(buffer, out.size) : 0);
    dck_items_release(machine);
    return out.size;
}

/* ---- Restoring: the same reading, once for each pass ---- */

typedef enum pass { CHECK, SETTINGS, ITEMS } pass;

typedef struct reader {
    const uint8_t *at, *end;
    bool ran_out;
    pass pass;
    dck_machine *machine;
    dck_setting_judge judge;
    bool *audit_again; /* the state's findings were made with other settings */
    dck_error *error;
} reader;

static uint64_t take(reader *in, size_t size) {
    if ((size_t)(in->end - in->at) < size) {
        in->ran_out = true;
        return 0;
    }
    in->at += size;
    return dck_unpack(in->at - size, (uint32_t)size, false);
}

static void take_name(reader *in, char name[LONGEST_NAME + 1]) {
    size_t length = (size_t)take(in, 1);
    for (size_t i = 0; i < length; i++)
        name[i] = (char)take(in, 1);
    name[length] = '\0';
}

static bool take_values(reader *in, const dck_item *item, size_t size, size_t count, bool apply) {
    for (size_t done = 0; done < count;) {
        uint32_t run = (uint32_t)take(in, 4), length = run & ~REPEAT;
        if (!length || length > count - done)
            return false;
        uint64_t value = 0;
        for (uint32_t i = 0; i < length && (apply || i == 0 || !(run & REPEAT)); i++) {
            if (i == 0 || !(run & REPEAT))
                value = take(in, size);
            if (value > item->max || in->ran_out)
                return false;
            if (apply)
                dck_item_set(item, done + i, value);
        }
        done += length;
    }
    return true;
}

/* One that the class does not have is passed over: it changes nothing here. */
static bool take_setting(reader *in, dck_device *device, const char *name) {
    uint64_t bits = 0;
    dck_item item = one_number(name, &bits);
    const dck_setting *setting = dck_class_setting(device->cls, name);
    bool known = setting && dck_setting_is_number(setting);
    if (take(in, 1) != item.size || take(in, 4) != 1 || !take_values(in, &item, item.size, 1, true))
        return false;
    if (!known || bits == dck_setting_get(device, setting))
        return true;
    if (in->pass != SETTINGS)
        return dck_setting_allows(setting, bits);
    bool possible = dck_setting_restorable(device->cls, setting);
    if (in->judge.takes && in->judge.takes(in->judge.user, device, setting, possible) && possible)
        dck_setting_put(device, setting, bits);
    else
        *in->audit_again |= device->cls->audit != NULL;
    return true;
}

static bool take_item(reader *in, uint32_t section, const char *name) {
    const char *tag = tag_of(in->machine, section);
    if (section && strncmp(name, SETTING, strlen(SETTING)) == 0)
        return take_setting(in, in->machine->devices[section - 1], name + strlen(SETTING)) ||
               dck_fail(in->error, "the state is damaged: %s.%s has an impossible value", tag,
                        name + strlen(SETTING));
    dck_items items = {in->machine, .section = section};
    dck_item item;
    do {
        if (!dck_items_next(&items, &item))
            return dck_fail(in->error, "the state has %s.%s, which this board lacks", tag, name);
    } while (strcmp(item.name, name) != 0);

    size_t size = (size_t)take(in, 1), count = (size_t)take(in, 4);
    if (count < item.fewest || count > item.most)
        return dck_fail(in->error, "the state's %s.%s has a size of %u, but this board's has %u",
                        tag, name, (unsigned)count, (unsigned)item.most);
    return (size >= 1 && size <= 8 && take_values(in, &item, size, count, in->pass == ITEMS)) ||
           dck_fail(in->error, "the state is damaged: %s.%s has an impossible value", tag, name);
}

static bool take_section(reader *in, bool seen[DCK_MAX_DEVICES + 1]) {
    char name[LONGEST_NAME + 1], type[LONGEST_NAME + 1];
    take_name(in, name);
    take_name(in, type);
    uint32_t section = 0;
    while (!dck_same_name(name, tag_of(in->machine, section)))
        if (++section > in->machine->device_count)
            return dck_fail(in->error, "the state has a device '%s', which this board lacks", name);
    if (seen[section] || strcmp(type, type_of(in->machine, section)) != 0)
        return dck_fail(in->error, "the state's %s is of type %s, but this board's is %s", name,
                        type, type_of(in->machine, section));
    seen[section] = true;
    /* The count keeps a state that repeats its items from taking long. */
    for (uint32_t left = 4096; take_name(in, name), *name; left--)
        if (!take_item(in, section, name) ||
            (!left && !dck_fail(in->error, "the state is damaged")))
            return false;
    return true;
}

static bool take_machine(reader in) {
    char name[LONGEST_NAME + 1];
    bool seen[DCK_MAX_DEVICES + 1] = {false};
    take_name(&in, name);
    if (!dck_same_name(name, in.machine->name))
        return dck_fail(in.error, "the state is of the board '%s', not of '%s'", name,
                        in.machine->name);
    for (uint64_t sections = take(&in, 4); sections; sections--)
        if (!take_section(&in, seen))
            return false;
    for (uint32_t section = 0; section <= in.machine->device_count; section++)
        if (!seen[section])
            return dck_fail(in.error, "the state lacks this board's %s",
                            tag_of(in.machine, section));
    return (!in.ran_out && in.at == in.end) || dck_fail(in.error, "the state is damaged");
}

bool dck_state_restore_settings(dck_machine *machine, const uint8_t *state, size_t size,
                                dck_setting_judge judge, dck_error *error) {
    if (!dck_machine_at_rest(machine))
        return dck_fail(error, "a state cannot be restored in the middle of an access or a span");
    if (size < MAGIC_SIZE || memcmp(state, MAGIC, MAGIC_SIZE) != 0)
        return dck_fail(error, "this is no Dotclock state");
    bool audit_again = false;
    reader in = {state + MAGIC_SIZE,
                 state + size - CRC_SIZE,
                 false,
                 CHECK,
                 machine,
                 judge,
                 &audit_again,
                 error};
    if (in.end < in.at || dck_unpack(in.end, CRC_SIZE, false) != dck_crc32(state, size - CRC_SIZE))
        return dck_fail(error, "the state is damaged or cut short: its checksum is wrong");
    uint32_t version = (uint32_t)take(&in, 4);
    if (version != DCK_STATE_VERSION)
        return dck_fail(error, "the state has format version %u, but this release reads up to %d",
                        (unsigned)version, DCK_STATE_VERSION);
    if (!take_machine(in))
        return false;
    in.pass = SETTINGS;
    take_machine(in);
    dck_machine_reset(machine); /* for the settings, and for fields that are newer than the state */
    for (uint32_t i = 0; i < machine->device_count; i++)
        dck_device_know_all(machine->devices[i]); /* a state lists only what was unknown */
    dck_items_capture(machine);
    in.pass = ITEMS;
    take_machine(in);
    machine->raster.audit_due |= audit_again;
    dck_items_changed(machine);
    return true;
}

bool dck_state_restore(dck_machine *machine, const uint8_t *state, size_t size, dck_error *error) {
    return dck_state_restore_settings(machine, state, size, (dck_setting_judge){0}, error);
}
