/* A bus in the loosely timed style of TLM-2.0: one payload, blocking and debug transport, direct
 * memory pointers, and address maps. Errors are response statuses; nothing aborts.
 *
 *     dck_bus bus = {0};
 *     dck_bus_map(&bus, &(dck_mapping){.start = 0x100, .end = 0x1ff, .target = ram}, &error);
 *     dck_bus_write(&bus, 0x100, 2, 0xbeef);
 */
#ifndef DOTCLOCK_BUS_H
#define DOTCLOCK_BUS_H

#include "clock.h"

DCK_BEGIN_DECLS

typedef enum dck_command { DCK_READ, DCK_WRITE } dck_command;

typedef enum dck_response {
    DCK_OK,
    DCK_ADDRESS_ERROR,     /* nothing answers there */
    DCK_COMMAND_ERROR,     /* the target cannot be read, or cannot be written */
    DCK_BURST_ERROR,       /* no data, or a burst past the end of the address space */
    DCK_BYTE_ENABLE_ERROR, /* byte enables of length 0 */
    DCK_LOOP_ERROR,        /* windows that lead back to themselves */
    DCK_BUSY               /* only with `retries`: send what is not `done` again, after the delay */
} dck_response;

typedef enum dck_access {
    DCK_ACCESS_TIMED,   /* a bus master's cycle: takes time, and may disturb the picture */
    DCK_ACCESS_INSTANT, /* a poke: has every effect on registers, but takes no time */
    DCK_ACCESS_DEBUG    /* no side effect and no time; may write memory, ROM too, but no register */
} dck_access;

struct dck_target;

typedef struct dck_payload {
    dck_command command;
    uint32_t address;
    uint8_t *data; /* in address order */
    uint32_t length;
    /* NULL for all; else a repeating pattern, with 0 to skip a byte. Enabled bytes that are
     * neighbours reach their target as one access. */
    const uint8_t *byte_enable;
    uint32_t byte_enable_length; /* of that pattern */
    uint32_t streaming_width;    /* the address starts over after so many bytes; 0 for never */
    dck_access access;
    bool dry_run;          /* only find out what the response would be */
    const char *initiator; /* named by watches; may be NULL */

    dck_response response;
    /* The time annotation. The access happens this long after the machine's time, and targets add
     * their wait to it. Debug accesses and dry runs ignore it. */
    dck_time delay;
    uint32_t done;                    /* bytes transferred before an error */
    const struct dck_target *reached; /* the last target addressed ... */
    uint32_t reached_offset;          /* ... and where */
    uint16_t hops;                    /* bridges now being crossed */
    /* For a master that must stop at machine->deadline: a chip whose previous cycle has not ended
     * answers DCK_BUSY, in place of letting the machine run on until it has. */
    bool retries;
    /* Set by a dry run that would write a bridge's register. The bytes after that one may then go
     * elsewhere than the dry run found. */
    bool may_remap;
} dck_payload;

/* A direct pointer to the addresses start to end, inclusive. It holds until invalidated: see
 * dck_machine_invalidate. */
typedef struct dck_dmi {
    uint8_t *data;
    uint32_t start, end;
    bool writable;
    uint32_t hops;
} dck_dmi;

/* What a target sees of a payload, once streaming, byte enables and the maps are resolved. */
typedef struct dck_burst {
    uint32_t offset, length;
    uint8_t *data;
} dck_burst;

typedef struct dck_target {
    /* Returns the bytes transferred; if those are not all, sets payload->response. */
    uint32_t (*transport)(const struct dck_target *self, dck_payload *payload, dck_burst burst);
    /* Optional. */
    bool (*get_dmi)(const struct dck_target *self, uint32_t offset, dck_dmi *dmi);
    void *user;
    uint32_t port; /* tells apart the targets of one user */
    /* Optional: as `transport`, with every byte going to the one offset. It saves a call a byte. */
    uint32_t (*stream)(const struct dck_target *self, dck_payload *payload, dck_burst burst);
} dck_target;

typedef struct dck_mapping {
    uint32_t start, end; /* inclusive */
    const dck_target *target;
    uint32_t offset; /* the target's address that appears at start */
    uint32_t mirror; /* address bits that are not decoded; at most 16 of them */
    uint8_t stride;  /* 2 or 4: each byte of the target fills a word; 0 or 1: bytes are packed */
    uint8_t lanes;   /* with a stride, bit n wires up the word's byte n; 0 wires all */
    uint8_t swap;    /* 2 or 4: reverse the bytes of words, for a target of the other byte order */
} dck_mapping;

enum { DCK_MAX_MAPPINGS = 64, DCK_MAX_HOPS = 8 };

/* All zero is an empty little-endian bus. */
typedef struct dck_bus {
    dck_mapping mappings[DCK_MAX_MAPPINGS];
    uint32_t count;
    bool big_endian;
} dck_bus;

/* Refuses a range that is malformed, or that overlaps another on the same byte lane. */
bool dck_bus_map(dck_bus *bus, const dck_mapping *mapping, dck_error *error);

/* The bus as a target, to send payloads to or to map into another bus. */
dck_target dck_bus_target(dck_bus *bus);

/* Blocking or debug transport, as payload->access says. Returns payload->response. */
dck_response dck_transport(const dck_target *target, dck_payload *payload);

/* `dmi` starts as zero. */
bool dck_get_dmi(const dck_target *target, uint32_t address, dck_dmi *dmi);

/* For bridges: get_dmi of a window that shows the target from `offset` on, at start to end. */
bool dck_forward_dmi(const dck_target *target, const dck_mapping *window, uint32_t address,
                     dck_dmi *dmi);

/* Timed accesses of 1, 2 or 4 bytes in the bus's byte order. */
dck_response dck_bus_read(dck_bus *bus, uint32_t address, uint32_t size, uint32_t *value);
dck_response dck_bus_write(dck_bus *bus, uint32_t address, uint32_t size, uint32_t value);

DCK_END_DECLS
#endif
