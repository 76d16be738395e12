/* Finding what users name on a board: devices, types, settings, fields and addresses. */
#ifndef HOST_NAMES_H
#define HOST_NAMES_H

#include "formats/number.h"

#include <dotclock/machine.h>

/* On failure these return NULL, with an error that suggests a similar name. */
dck_device *find_device(const dck_machine *machine, const char *tag, dck_error *error);
const dck_class *find_class(const dck_registry *registry, const char *name, dck_error *error);
const dck_setting *find_setting(const dck_class *cls, const char *name, dck_error *error);
/* The number of a port, or -1 with an error that lists the device's ports. */
int32_t find_port(const dck_device *device, const char *name, dck_error *error);

/* Says that the device has no `what`, such as "input line", of that name, and lists those that it
 * has, which `names` separates by |. Returns false. */
bool fail_among(const dck_device *device, const char *what, const char *name, const char *names,
                dck_error *error);

/* A device's field, or one entry of it if it is a table. */
typedef struct field_ref {
    dck_device *device;
    const dck_field *field;
    size_t index;
    bool indexed;
} field_ref;

/* Parses FIELD or FIELD[INDEX]. */
bool parse_field(dck_device *device, const char *text, field_ref *ref, dck_error *error);
/* Parses a number or the name of one of the field's values. It fails for a read-only field, and for
 * a table without an index. */
bool parse_field_value(const field_ref *ref, const char *text, uint64_t *value, dck_error *error);
/* Whether the field counts characters, and the text is a number too large for it. */
bool field_overflows_with_dots(const field_ref *ref, const char *text);

/* The same for a value to compare the field with, so the field may be read-only. */
bool parse_field_reading(const field_ref *ref, const char *text, uint64_t *value, dck_error *error);

/* Whether the text has the form TAG.FIELD, and not that of an address. */
bool names_a_field(const char *text);
/* Parses TAG, TAG.FIELD or TAG.FIELD[INDEX]. */
bool parse_tagged_field(const dck_machine *machine, const char *text, field_ref *ref,
                        dck_error *error);
/* The field's value at the present time. */
uint64_t field_read(const field_ref *ref);

enum { FIELD_NAME_SIZE = 64, FIELD_TEXT_SIZE = 24 };

/* How many bits the field's largest value needs. */
int field_bits(const dck_field *field);

/* A field whose values have one digit is shown in decimal, and any other in hexadecimal. */
static inline bool field_is_decimal(const dck_field *field) {
    return field->max < 10;
}

void format_field_value(const dck_field *field, uint64_t value, char text[FIELD_TEXT_SIZE]);

/* Gives a copy of a machine as it is now, to try accesses on. `copy` returns NULL on failure. */
typedef struct rehearsal {
    dck_machine *(*copy)(void *user, dck_error *error);
    void *user;
} rehearsal;

/* Where an access goes: an address on a bus, or an offset in one port of a device. */
typedef struct place {
    const dck_device *device; /* NULL for a bus */
    dck_target bus;
    uint32_t bus_number;
    const dck_target *port;
    uint32_t address;
    rehearsal rehearsal; /* optional: lets place_do check writes that change the address map */
    bool *may_remap;     /* private to access.c */
} place;

/* `bus` must be one of the machine's. */
place place_on_bus(const dck_machine *machine, dck_bus *bus, uint32_t address);
enum { PLACE_TEXT_SIZE = 96 };

/* As parse_place takes it. */
void format_place(const dck_machine *machine, const place *where, char text[PLACE_TEXT_SIZE]);
/* Parses an address on the main bus, BUS:ADDRESS, TAG:OFFSET or TAG.PORT:OFFSET. Where a tag has a
 * bus's name, the bus is map.BUS. */
bool parse_place(dck_machine *machine, const char *text, place *where, dck_error *error);

#endif
