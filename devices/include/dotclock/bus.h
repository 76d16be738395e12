/* A bus in the loosely timed style of TLM-2.0: one payload, blocking and debug transport, direct
 * memory pointers, and address maps. Errors are response statuses; nothing aborts.
 *
 * A master is whatever starts an access, such as a processor. It describes the access in a payload,
 * and sends that to a target. A target is a port, which is one block of a device's registers or
 * memory, or it is a bus, which passes the access on by its address. A bridge is a device that
 * passes accesses on to a bus, as a bank window does.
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
    DCK_BURST_ERROR,       /* no data, a length of 0, or bytes past address 0xffffffff */
    DCK_BYTE_ENABLE_ERROR, /* byte enables of length 0 */
    DCK_LOOP_ERROR,        /* it crossed more than DCK_MAX_HOPS buses, as in a circular map */
    DCK_BUSY               /* the chip is not ready; see `retries` in dck_payload */
} dck_response;

typedef enum dck_access {
    DCK_ACCESS_TIMED,   /* a master's cycle: may have to wait, and may disturb the picture */
    DCK_ACCESS_INSTANT, /* a user's poke: has every effect on registers, but never waits */
    DCK_ACCESS_DEBUG    /* no side effect and no time; may write memory, ROM too, but no register */
} dck_access;

struct dck_target;

/* One access. The master fills in the members down to `initiator`, and may set `delay` and
 * `retries`. The others start as zero. */
typedef struct dck_payload {
    dck_command command;
    uint32_t address;
    uint8_t *data; /* in address order */
    uint32_t length;
    /* NULL transfers every byte. Otherwise a pattern that repeats along the data, in which a 0
     * skips its byte. Enabled bytes that are neighbours reach their target as one access. */
    const uint8_t *byte_enable;
    uint32_t byte_enable_length; /* of that pattern */
    uint32_t streaming_width;    /* the address starts over after so many bytes; 0 for never */
    dck_access access;
    bool dry_run;          /* transfer nothing; only find out what the response would be */
    const char *initiator; /* the master's name, for a debugger to show; may be NULL */

    dck_response response;
    /* The access happens this long after machine->now, and targets add their wait to it. Debug
     * accesses, dry runs and accesses from within the video chain happen at once instead. */
    dck_time delay;
    uint32_t done;                    /* `length`, or the bytes that came before an error */
    const struct dck_target *reached; /* the last port that the access reached ... */
    uint32_t reached_offset;          /* ... and the offset within it */
    uint16_t hops;                    /* private: how many buses deep the access is */
    /* A chip may still be busy with its previous access. Normally the machine then runs on until
     * the chip is ready, which may be past machine->deadline. A master that must stop there sets
     * this. It then gets DCK_BUSY, and sends the bytes from `done` on again once `delay` has
     * passed. */
    bool retries;
    /* Set by a dry run that would write a bridge's register, such as a bank's page. In the real
     * access, the bytes after that one may go elsewhere than the dry run found. */
    bool may_remap;
    /* Set by a read of one byte that had no effect and that nothing watches. Until its master makes
     * an access of another kind or reaches machine->deadline, the same read would give the same
     * byte. A processor that only polls such a register may leave those reads out. */
    bool steady;
} dck_payload;

/* A direct memory pointer, with which a master accesses plain memory without payloads. It is valid
 * until the `invalidate` callback of the master's class is called: see dck_machine_invalidate. */
typedef struct dck_dmi {
    uint8_t *data;       /* the byte at address `start` */
    uint32_t start, end; /* inclusive */
    bool writable;       /* if not, writes must still be sent as payloads */
    uint32_t hops;       /* private */
} dck_dmi;

/* The part of a payload that one target gets: neighbouring bytes, at an offset within the target.
 * Streaming, byte enables and the address maps have been applied. */
typedef struct dck_burst {
    uint32_t offset, length;
    uint8_t *data;
} dck_burst;

typedef struct dck_target {
    /* Returns the bytes transferred; if those are not all, sets payload->response. */
    uint32_t (*transport)(const struct dck_target *self, dck_payload *payload, dck_burst burst);
    /* Optional: gives a direct pointer to a range that includes the offset, or returns false. */
    bool (*get_dmi)(const struct dck_target *self, uint32_t offset, dck_dmi *dmi);
    void *user;
    uint32_t port; /* tells apart the targets of one user */
    /* Optional: as `transport`, but every byte goes to the same offset. A payload with a streaming
     * width of 1 then takes one call, and not one for each byte. */
    uint32_t (*stream)(const struct dck_target *self, dck_payload *payload, dck_burst burst);
} dck_target;

/* One range of a bus's address map. */
typedef struct dck_mapping {
    uint32_t start, end;      /* inclusive */
    const dck_target *target; /* not copied, so it must last as long as the bus */
    uint32_t offset;          /* the target's address that appears at start */
    uint32_t mirror;          /* address bits that are not decoded; at most 16 of them */
    uint8_t stride; /* 2 or 4: each byte of the target fills a word; 0 or 1: bytes are packed */
    uint8_t lanes;  /* with a stride: bit n connects the target to a word's byte n; 0 is all */
    uint8_t swap;   /* 2 or 4: reverse the bytes of words, for a target of the other byte order */
} dck_mapping;

enum { DCK_MAX_MAPPINGS = 64, DCK_MAX_HOPS = 8 };

/* All zero is an empty little-endian bus. */
typedef struct dck_bus {
    dck_mapping mappings[DCK_MAX_MAPPINGS];
    uint32_t count;
    bool big_endian;
} dck_bus;

/* Adds a range to the bus. Refuses one that is malformed, that overlaps another on the same byte
 * lane, or that is one more than DCK_MAX_MAPPINGS. */
bool dck_bus_map(dck_bus *bus, const dck_mapping *mapping, dck_error *error);

/* The bus as a target, to send payloads to or to map into another bus. */
dck_target dck_bus_target(dck_bus *bus);

/* Makes the access, which is over when this returns. Returns payload->response. */
dck_response dck_transport(const dck_target *target, dck_payload *payload);

/* Asks for a direct pointer to a range that includes the address. Zero `dmi` first. False if the
 * target has none to give, as with registers, or a memory that has a wait. */
bool dck_get_dmi(const dck_target *target, uint32_t address, dck_dmi *dmi);

/* For a bridge's get_dmi. The bridge shows the target from window->offset on, at its own addresses
 * window->start to window->end. Gets the target's pointer, cut down to those addresses. */
bool dck_forward_dmi(const dck_target *target, const dck_mapping *window, uint32_t address,
                     dck_dmi *dmi);

/* Timed accesses of 1, 2 or 4 bytes in the bus's byte order. Bytes that cannot be read are 0xff. */
dck_response dck_bus_read(dck_bus *bus, uint32_t address, uint32_t size, uint32_t *value);
dck_response dck_bus_write(dck_bus *bus, uint32_t address, uint32_t size, uint32_t value);

DCK_END_DECLS
#endif
