/* Commands that read and write addresses: write, stream, read, peek, expect, fill and load. */
#include "command.h"

#include "board/access.h"
#include "board/twin.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_READ = 16 << 20, USUAL_VALUES = 128, FILL_CHUNK = 65536 };

static bool big_endian(const console *c) {
    return c->board->machine->buses[0].big_endian;
}

static bool where_from(console *c, const call *with, place *where) {
    bool ok = parse_place(c->board->machine, with->args[0], where, &c->error);
    where->rehearsal = twin_rehearsal(c->board);
    return ok;
}

static bool parse_data(console *c, const call *with, const char *text, uint8_t *bytes) {
    static const char *const names[] = {"8 bits", "16 bits", "32 bits"};
    uint64_t value;
    if (!parse_value(text, UINT32_MAX >> (32 - 8 * with->width), names[with->width / 2], &value,
                     &c->error))
        return false;
    dck_pack(bytes, with->width, big_endian(c), value);
    return true;
}

static bool send_values(console *c, const call *with, uint32_t streaming_width) {
    uint8_t usual[4 * USUAL_VALUES];
    size_t count = with->count - 1;
    dck_payload payload = {.command = DCK_WRITE,
                           .data = count <= USUAL_VALUES ? usual : must_alloc(count, with->width),
                           .length = (uint32_t)count * with->width,
                           .streaming_width = streaming_width,
                           .access = DCK_ACCESS_INSTANT};
    place where;
    bool ok = where_from(c, with, &where);
    for (size_t i = 0; ok && i < count; i++)
        ok = parse_data(c, with, with->args[i + 1], payload.data + i * with->width);
    ok = ok && place_access(&where, &payload, &c->error);
    if (payload.data != usual)
        free(payload.data);
    return ok;
}

static bool do_write(console *c, const call *with) {
    return send_values(c, with, 0);
}

static bool do_stream(console *c, const call *with) {
    return send_values(c, with, with->width);
}

static bool print_values(console *c, const call *with, dck_access access) {
    place where;
    uint64_t count = 1;
    if (!where_from(c, with, &where) ||
        (with->count > 1 && !parse_value(with->args[1], MAX_READ, "the count", &count, &c->error)))
        return false;
    if (!count)
        return dck_fail(&c->error, "the count is at least 1");
    dck_payload payload = {DCK_READ, 0, must_alloc((size_t)count, with->width),
                           (uint32_t)count * with->width, .access = access};
    bool ok = place_access(&where, &payload, &c->error);
    if (ok) {
        size_t each = 2 * (size_t)with->width + 1;
        char *line = must_alloc((size_t)count + 1, each);
        for (size_t i = 0; i < count; i++)
            snprintf(line + i * each, each + 1, "%0*" PRIx64 " ", 2 * (int)with->width,
                     dck_unpack(payload.data + i * with->width, with->width, big_endian(c)));
        line[count * each - 1] = '\0';
        c->print(c->user, CHANNEL_RESULT, line);
        free(line);
    }
    free(payload.data);
    return ok;
}

static bool do_read(console *c, const call *with) {
    return print_values(c, with, DCK_ACCESS_INSTANT);
}

static bool do_peek(console *c, const call *with) {
    return print_values(c, with, DCK_ACCESS_DEBUG);
}

static bool expect_field(console *c, const call *with) {
    field_ref ref;
    uint64_t wanted;
    if (!parse_tagged_field(c->board->machine, with->args[0], &ref, &c->error) ||
        !parse_field_reading(&ref, with->args[1], &wanted, &c->error))
        return false;
    uint64_t found = field_read(&ref);
    char wanted_text[FIELD_TEXT_SIZE], found_text[FIELD_TEXT_SIZE];
    format_field_value(ref.field, wanted, wanted_text);
    format_field_value(ref.field, found, found_text);
    c->failure = STATUS_FAILED;
    return found == wanted || dck_fail(&c->error, "expected %s in %s, but it is %s", wanted_text,
                                       with->args[0], found_text);
}

static bool do_expect(console *c, const call *with) {
    if (names_a_field(with->args[0]))
        return expect_field(c, with);
    uint8_t wanted[4], found[4];
    place where;
    dck_payload payload = {DCK_READ, 0, found, with->width, .access = DCK_ACCESS_INSTANT};
    if (!where_from(c, with, &where) || !parse_data(c, with, with->args[1], wanted) ||
        !place_access(&where, &payload, &c->error))
        return false;
    if (memcmp(wanted, found, with->width) == 0)
        return true;
    int digits = 2 * (int)with->width;
    c->failure = STATUS_FAILED;
    return dck_fail(&c->error, "expected 0x%0*" PRIx64 " at %s, but read 0x%0*" PRIx64, digits,
                    dck_unpack(wanted, with->width, big_endian(c)), with->args[0], digits,
                    dck_unpack(found, with->width, big_endian(c)));
}

typedef struct filling {
    uint64_t length;
    uint8_t chunk[FILL_CHUNK];
} filling;

static bool fill_chunks(const place *where, void *user, bool dry_run, dck_error *error) {
    filling *job = user;
    for (uint64_t done = 0; done < job->length; done += FILL_CHUNK) {
        dck_payload payload = {DCK_WRITE,
                               (uint32_t)done,
                               job->chunk,
                               dck_min((uint32_t)(job->length - done), FILL_CHUNK),
                               .access = DCK_ACCESS_INSTANT,
                               .dry_run = dry_run};
        if (!place_send(where, &payload, error))
            return false;
    }
    return true;
}

static bool do_fill(console *c, const call *with) {
    filling job;
    place where;
    if (!where_from(c, with, &where) ||
        !parse_value(with->args[1], UINT32_MAX, "the length", &job.length, &c->error) ||
        !parse_data(c, with, with->args[2], job.chunk))
        return false;
    if (job.length % with->width)
        return dck_fail(&c->error, "the length is in bytes, and must be a multiple of %u",
                        with->width);
    for (size_t i = with->width; i < FILL_CHUNK && i < job.length; i++)
        job.chunk[i] = job.chunk[i - with->width];
    return place_do(&where, fill_chunks, &job, &c->error);
}

static bool do_load(console *c, const call *with) {
    char path[MAX_PATH];
    place where;
    console_input_path(c, with->args[1], path);
    if (!where_from(c, with, &where))
        return false;
    console_note_unrepeatable(c);
    if (!place_load(&where, path, &c->error))
        return false;
    if (!where.device && !where.bus_number && !where.address)
        debugger_load_symbols_beside(c->debugger, path);
    return true;
}

enum { POKES = HAS_WIDTHS | TAKES_PLACE | CHANGES_BOARD }; /* a read may change a chip too */

const command bus_commands[] = {
    {"write", "ADDR V...", "Write to successive addresses", 2, MANY, POKES, do_write,
     .details = "ADDR is an address, a symbol, BUS:ADDRESS, or TAG:OFFSET within a "
                "device.\nExample: write vram:0 1 2 3"},
    {"stream", "ADDR V...", "Write every value to the one address", 2, MANY, POKES, do_stream,
     .details = "Example: stream dac:1 0xff 0x80 0x00"},
    {"read", "ADDR [N]", "Read N values and print them in hexadecimal", 1, 2, POKES, do_read,
     .details = "A read can move a chip's counters; `peek` does not."},
    {"peek", "ADDR [N]", "Print N values, with no side effect", 1, 2, HAS_WIDTHS | TAKES_PLACE,
     do_peek, .details = "Example: peek vram:0 16"},
    {"expect", "ADDR|TAG.FIELD V", "Read, and fail on another value", 2, 2, POKES | TAKES_FIELD,
     do_expect,
     .details = "A failure ends a script with exit status 1.\nExample: expect cpu.pc 0x100"},
    {"fill", "ADDR LENGTH V", "Fill LENGTH bytes", 3, 3, POKES, do_fill,
     .details = "Example: fill vram:0 65536 7"},
    {"load", "ADDR FILE", "Load raw bytes, Intel HEX or S-records", 2, 2, TAKES_PLACE, do_load,
     .details = "ADDR is added to the records' addresses. A bad file loads nothing."},
    {0},
};
