/* Sends the console's payloads, after checking that all of them will succeed. */
#include "access.h"

#include "formats/records.h"

#include <inttypes.h>

static bool explain_failure(const place *where, const dck_payload *payload, uint64_t start,
                            dck_error *error) {
    uint32_t width = payload->streaming_width;
    uint64_t at = start + (width ? payload->done % width : payload->done);
    char name[80];
    snprintf(name, sizeof name, "%s%s0x%" PRIx64, where->device ? where->device->tag : "address ",
             where->device ? ":" : "", at);
    if (payload->response == DCK_COMMAND_ERROR)
        return dck_fail(error, "%s is %s", name,
                        payload->command == DCK_WRITE ? "read-only" : "write-only");
    if (payload->response == DCK_LOOP_ERROR)
        return dck_fail(error, "%s leads through a bank window back to itself", name);
    if (payload->response == DCK_BURST_ERROR)
        return dck_fail(error, "%s is unmapped: the access passes the end of the address space",
                        name);
    if (where->device && at >= where->device->port_size[where->port->port])
        return dck_fail(error, "%s is unmapped: the last offset is 0x%" PRIx32, name,
                        where->device->port_size[where->port->port] - 1);
    return dck_fail(error, "%s is unmapped", name);
}

bool place_send(const place *where, dck_payload *payload, dck_error *error) {
    uint32_t offset = payload->address;
    uint64_t start = (uint64_t)where->address + offset;
    payload->address = (uint32_t)start;
    payload->initiator = "console";
    payload->response = DCK_BURST_ERROR;
    if (start <= UINT32_MAX)
        dck_transport(where->port ? where->port : &where->bus, payload);
    payload->address = offset;
    if (where->may_remap)
        *where->may_remap |= payload->may_remap;
    return payload->response == DCK_OK || explain_failure(where, payload, start, error);
}

bool place_peek(const place *where, uint32_t offset, uint8_t *byte, dck_error *error) {
    dck_payload read = {DCK_READ, offset, NULL, 1, .access = DCK_ACCESS_DEBUG};
    read.data = byte;
    return place_send(where, &read, error);
}

/* Makes the accesses on a copy of the machine, since a dry run cannot follow a changing map. */
static bool rehearse(const place *where, place_job *job, void *user, dck_error *error) {
    dck_machine *copy = where->rehearsal.copy(where->rehearsal.user, error);
    if (!copy)
        return false;
    place there = place_on_bus(copy, &copy->buses[where->bus_number], where->address);
    if (where->device) {
        there.device = copy->devices[where->device->number];
        there.port = &there.device->port[where->port->port];
    }
    return job(&there, user, false, error);
}

bool place_do(const place *where, place_job *job, void *user, dck_error *error) {
    bool may_remap = false;
    place watched = *where;
    watched.may_remap = &may_remap;
    bool fits = job(&watched, user, true, error);
    if (may_remap && where->rehearsal.copy)
        fits = rehearse(where, job, user, error);
    return fits && job(where, user, false, error);
}

static bool send_one(const place *where, void *user, bool dry_run, dck_error *error) {
    dck_payload *payload = user;
    payload->dry_run = dry_run;
    return place_send(where, payload, error);
}

/* Whether a dry run has found the payload to lie on one port, which no bridge leads to. */
static bool is_direct(const place *where, const dck_payload *payload) {
    const dck_bus *bus = where->bus.user;
    uint32_t start = where->address + payload->address;
    uint32_t width = payload->streaming_width ? payload->streaming_width : payload->length;
    if (where->port)
        return where->port == payload->reached;
    for (const dck_mapping *map = bus->mappings; map < bus->mappings + bus->count; map++)
        if (map->target == payload->reached && start >= map->start && start + width - 1 <= map->end)
            return true;
    return false;
}

bool place_access(const place *where, dck_payload *payload, dck_error *error) {
    /* The usual accesses are spared a rehearsal, which copies the whole board. */
    bool checked = payload->length <= 1 || (send_one(where, payload, true, error) &&
                                            (!payload->may_remap || is_direct(where, payload)));
    return checked ? send_one(where, payload, false, error)
                   : place_do(where, send_one, payload, error);
}

typedef struct loading {
    const char *path;
    memory_image image;
} loading;

/* Memory, ROM included, takes debug writes, and registers take only real ones. Each piece goes the
 * way that reaches further. */
static bool load_segment(const place *where, const memory_image *image, const segment *part,
                         bool dry_run, dck_error *error) {
    for (uint32_t done = 0; done < part->length;) {
        dck_payload piece = {
            DCK_WRITE,           part->address + done,       image->bytes.data + part->at + done,
            part->length - done, .access = DCK_ACCESS_DEBUG, .dry_run = true};
        if (!place_send(where, &piece, error) && piece.response == DCK_COMMAND_ERROR) {
            dck_payload real = piece;
            real.access = DCK_ACCESS_INSTANT;
            place_send(where, &real, error);
            piece = real.done >= piece.done ? real : piece;
        }
        if (piece.response == DCK_COMMAND_ERROR && piece.done)
            piece.length = piece.done;
        piece.dry_run = dry_run;
        if (!place_send(where, &piece, error))
            return false;
        done += piece.length;
    }
    return true;
}

static bool load_segments(const place *where, void *user, bool dry_run, dck_error *error) {
    const loading *job = user;
    for (size_t i = 0; i < job->image.count; i++) {
        const segment *part = &job->image.segments[i];
        if (load_segment(where, &job->image, part, dry_run, error))
            continue;
        if (part->line)
            return dck_fail(error, "%s:%" PRIu64 ": %s", job->path, part->line, error->text);
        return dck_fail(error, "%s: its %" PRIu32 " bytes do not fit: %s", job->path, part->length,
                        error->text);
    }
    return true;
}

bool place_load(const place *where, const char *path, dck_error *error) {
    loading job = {.path = path};
    bool ok = records_read(path, &job.image, error) && place_do(where, load_segments, &job, error);
    records_free(&job.image);
    return ok;
}
