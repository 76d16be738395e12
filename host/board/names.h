/* What users call things on a board: addresses, fields and values. */
#ifndef HOST_NAMES_H
#define HOST_NAMES_H

#include "formats/records.h"

#include <dotclock/machine.h>

/* A number of at most `max`; `what` names it in the message. */
bool parse_value(const char *text, uint64_t max, const char *what, uint64_t *value,
                 dck_error *error);

typedef struct field_ref {
    dck_device *device;
    const dck_field *field;
    size_t index;
    bool indexed;
} field_ref;

/* FIELD or FIELD[INDEX]. */
bool parse_field(dck_device *device, const char *text, field_ref *ref, dck_error *error);
/* A number or one of the field's meanings, for a field that can be set. */
bool parse_field_value(const field_ref *ref, const char *text, uint64_t *value, dck_error *error);
/* The value as users see it, in hexadecimal unless it is tiny. */
void format_field_value(const dck_field *field, uint64_t value, char text[24]);

typedef struct place {
    const dck_device *device; /* NULL for the main bus */
    dck_target bus;
    const dck_target *port;
    uint32_t address;
} place;

/* A bus address, TAG:OFFSET or TAG.PORT:OFFSET. */
bool parse_place(dck_machine *machine, const char *text, place *where, dck_error *error);

/* Sends the payload, whose address counts from the place. With dry_run it only checks. */
bool place_send(const place *where, dck_payload *payload, dck_error *error);
/* Checks first, so that an access which would fail halfway does nothing. */
bool place_access(const place *where, dck_payload *payload, dck_error *error);
/* Loads a memory image whole or not at all. ROM can be loaded too. */
bool place_load(const place *where, const char *path, dck_error *error);

#endif
