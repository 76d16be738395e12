/* Reads a memory image from Intel HEX, S-records or raw bytes. */
#include "records.h"

#include "text.h"

#include <dotclock/machine.h>

#include <stdlib.h>
#include <string.h>

enum { LONGEST_RECORD = 260, MAX_RECORDS = 8 << 20 };

/* An Intel record is a count, two bytes of offset, a type, the data and a checksum. */
enum { INTEL_COUNT_AT = 0, INTEL_OFFSET_AT = 1, INTEL_TYPE_AT = 3, INTEL_DATA_AT = 4 };
enum { INTEL_UNCOUNTED = 5, INTEL_SUM = 0x00, SEGMENT_SIZE = 0x10000 };
enum {
    INTEL_DATA,
    INTEL_END,
    INTEL_SEGMENT,
    INTEL_SEGMENT_START,
    INTEL_LINEAR,
    INTEL_LINEAR_START
};

/* An S-record is a count, an address, the data and a checksum. Its type is the digit after the S.
 */
enum { S_UNCOUNTED = 1, S_SUM = 0xff };
enum { S_HEADER = 0, S_COUNT_16 = 5, S_COUNT_24 = 6, S_FIRST_END = 7 };

typedef struct parser {
    text_reader text;
    memory_image *image;
    size_t data_room, segment_room;
    uint32_t base; /* from Intel's extended address records */
    bool segmented, intel, any, ended;
    bool may_end; /* the last record had no data, which is how CP/M's tools end a file */
    uint64_t data_records;
    uint8_t record[LONGEST_RECORD];
    uint32_t length;
} parser;

void records_free(memory_image *image) {
    free(image->bytes.data);
    free(image->segments);
    *image = (memory_image){0};
}

static bool add(parser *p, uint32_t address, const uint8_t *data, uint32_t length) {
    memory_image *image = p->image;
    if (!length)
        return true;
    if (image->bytes.size + length > DCK_MAX_MEMORY || image->count == MAX_RECORDS)
        return text_fail(&p->text, "the file has more than 256 MiB or %d records", MAX_RECORDS);
    if (image->bytes.size + length > p->data_room)
        image->bytes.data =
            must_resize(image->bytes.data, p->data_room = p->data_room * 2 + 4096, 1);
    if (image->count == p->segment_room)
        image->segments = must_resize(image->segments, p->segment_room = p->segment_room * 2 + 64,
                                      sizeof(segment));
    image->segments[image->count++] = (segment){address, length, image->bytes.size, p->text.number};
    memcpy(image->bytes.data + image->bytes.size, data, length);
    image->bytes.size += length;
    return true;
}

static uint32_t digit(char c) {
    return (uint32_t)(c <= '9' ? c - '0' : (c | 0x20) - 'a' + 10);
}

/* A record's first byte gives its length, less `extra`; all its bytes add up to `wanted`. */
static bool decode(parser *p, const char *digits, uint32_t extra, uint8_t wanted) {
    size_t count = strlen(digits);
    if (strspn(digits, HEX_DIGITS) != count)
        return text_fail(&p->text, "the record has a character that is no hexadecimal digit");
    if (count < 2 || count != 2 * (size_t)(digit(digits[0]) * 16 + digit(digits[1]) + extra))
        return text_fail(&p->text, "the record is not as long as its count says");
    p->length = (uint32_t)count / 2;
    uint8_t sum = 0;
    for (size_t i = 0; i < p->length; i++) {
        p->record[i] = (uint8_t)(digit(digits[2 * i]) * 16 + digit(digits[2 * i + 1]));
        sum = (uint8_t)(sum + p->record[i]);
    }
    uint8_t given = p->record[p->length - 1];
    return sum == wanted || text_fail(&p->text, "the checksum is %02X, but should be %02X", given,
                                      (uint8_t)(given + wanted - sum));
}

static bool intel_record(parser *p, const char *line) {
    if (!decode(p, line + 1, INTEL_UNCOUNTED, INTEL_SUM))
        return false;
    uint32_t count = p->record[INTEL_COUNT_AT],
             offset = (uint32_t)dck_unpack(p->record + INTEL_OFFSET_AT, 2, true);
    const uint8_t *data = p->record + INTEL_DATA_AT;
    uint8_t type = p->record[INTEL_TYPE_AT];
    p->intel = true;
    p->may_end = type == INTEL_DATA && count == 0;
    switch (type) {
    case INTEL_DATA: { /* within a segment, the offset wraps round */
        uint32_t first = p->segmented ? dck_min(count, SEGMENT_SIZE - offset) : count;
        return add(p, p->base + offset, data, first) &&
               add(p, p->base, data + first, count - first);
    }
    case INTEL_END: p->ended = true; return true;
    case INTEL_SEGMENT:
    case INTEL_LINEAR:
        p->segmented = type == INTEL_SEGMENT;
        p->base = (uint32_t)dck_unpack(data, 2, true) << (p->segmented ? 4 : 16);
        return count == 2 || text_fail(&p->text, "an extended address has two bytes");
    case INTEL_SEGMENT_START:
    case INTEL_LINEAR_START: return true;
    default: return text_fail(&p->text, "record type %02X is unknown", type);
    }
}

static bool motorola_record(parser *p, const char *line) {
    static const uint8_t address_bytes[] = {2, 2, 3, 4, 0, 2, 3, 4, 3, 2};
    uint32_t type = (uint32_t)(line[1] - '0'),
             size = type < DCK_COUNT(address_bytes) ? address_bytes[type] : 0;
    if (!size)
        return text_fail(&p->text, "the S-record's type is unknown");
    if (!decode(p, line + 2, S_UNCOUNTED, S_SUM))
        return false;
    if (p->length < size + 2)
        return text_fail(&p->text, "the record is too short for its address");
    uint32_t address = (uint32_t)dck_unpack(p->record + 1, size, true);
    p->ended = type >= S_FIRST_END;
    if (type == S_COUNT_16 || type == S_COUNT_24)
        return address == (p->data_records & (type == S_COUNT_16 ? 0xffff : 0xffffff)) ||
               text_fail(&p->text, "the count says %u data records, but some are missing", address);
    if (type == S_HEADER || p->ended)
        return true;
    p->data_records++;
    return add(p, address, p->record + 1 + size, p->length - size - 2);
}

/* Cuts off a comment that fills the line, or that follows a record after a space. */
static const char *without_comment(char *line) {
    char *end = line + strcspn(line, " \t");
    const char *after = end + strspn(end, " \t");
    if (strchr("#;*", *line) || text_starts_with(line, "//"))
        return "";
    if (strchr("#;*", *after) || text_starts_with(after, "//"))
        *end = '\0';
    return line;
}

static bool looks_like_record(const char *line) {
    return strlen(line) >= 10 && strchr(":Ss", *line) &&
           strspn(line + 1, HEX_DIGITS) == strlen(line + 1);
}

static bool read_record(parser *p, const char *line) {
    bool color = !p->any && strlen(line) == 6 && strspn(line, HEX_DIGITS) == 6;
    p->any = true;
    if (p->ended)
        return text_fail(&p->text, "there is more after the end record");
    if (*line == ':')
        return intel_record(p, line);
    if (*line == 'S' || *line == 's')
        return motorola_record(p, line);
    return text_fail(&p->text, "this is no Intel HEX record or S-record%s",
                     color ? "; a list of colours is for `palette load`" : "");
}

/* A disk pads a file with ^Z or zeros, and the rest of its last sector may hold anything. Before an
 * end record, padding only parts the records. */
static void read_lines(parser *p) {
    bool past_control_z = false;
    for (char *line; (line = text_line(&p->text));) {
        const char *record = without_comment(line);
        if (*record && past_control_z && !looks_like_record(record))
            return;
        if (*record && !read_record(p, record))
            return;
        if (p->text.ending != 0 && p->text.ending != CONTROL_Z)
            continue;
        if (p->ended || p->may_end)
            return;
        past_control_z |= p->text.ending == CONTROL_Z;
        p->text.number--; /* an editor shows no new line here */
    }
}

static bool read_records(const char *path, memory_image *image, dck_error *error) {
    parser p = {.image = image};
    if (!text_open(&p.text, path, error))
        return false;
    p.text.padded = true;
    read_lines(&p);
    /* srec_cat leaves out the S-records' terminator unless it knows a start address. */
    if (!p.text.failed && (!p.any || (p.intel && !p.ended && !p.may_end)))
        text_fail(&p.text, p.any ? "the end record is missing: is the file cut short?"
                                 : "the file has no records");
    return text_close(&p.text);
}

bool records_recognise(const char *path) {
    text_reader text;
    dck_error ignored;
    if (!file_is_regular(path) || !text_open(&text, path, &ignored))
        return false;
    const char *first = "";
    for (char *line; !*first && (line = text_line(&text));)
        first = without_comment(line);
    bool records = looks_like_record(first);
    text_close(&text);
    return records;
}

static bool holds_records(const char *path) {
    return path_has_extension(path, "hex|ihx|ihex|srec|s19|s28|s37|mot") ||
           (!path_has_extension(path, "bin") && records_recognise(path));
}

bool records_read(const char *path, memory_image *image, dck_error *error) {
    *image = (memory_image){0};
    if (holds_records(path)) {
        if (read_records(path, image, error))
            return true;
        records_free(image);
        return false;
    }
    if (!file_read(path, DCK_MAX_MEMORY, &image->bytes, error))
        return false;
    image->segments = must_alloc(1, sizeof(segment));
    image->segments[0].length = (uint32_t)image->bytes.size;
    image->count = image->bytes.size > 0;
    return true;
}
