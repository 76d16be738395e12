/* A chip's members as bytes that are the same on every machine, and back. */
#include "saved.h"

#include <float.h>
#include <string.h>

enum { MAGIC_SIZE = 8, FAMILY_SIZE = 8, VERSION_SIZE = 2, CRC_SIZE = 4 };
enum { HEADER_SIZE = MAGIC_SIZE + FAMILY_SIZE + VERSION_SIZE };

static void make_header(const dck_saved_format *format, uint16_t version,
                        uint8_t header[HEADER_SIZE]) {
    memset(header, 0, HEADER_SIZE);
    memcpy(header, "DCKCHIP", MAGIC_SIZE);
    memcpy(header + MAGIC_SIZE, format->family,
           dck_min((uint32_t)strlen(format->family), FAMILY_SIZE));
    dck_pack(header + MAGIC_SIZE + FAMILY_SIZE, VERSION_SIZE, false, version);
}

/* From the row's range, since the size of a bool or an enum varies with the compiler. */
static uint32_t bytes_for(const dck_saved *row) {
    return !row->max ? 8 : row->max > 0xffff ? 4 : row->max > 0xff ? 2 : 1;
}

static size_t size_of(const dck_saved_format *format, uint16_t version) {
    size_t size = HEADER_SIZE;
    for (size_t n = 0; n < format->row_count; n++)
        if (format->rows[n].since <= version)
            size += format->rows[n].count * bytes_for(&format->rows[n]);
    return size + CRC_SIZE;
}

static dck_member element(const dck_saved *row, size_t index) {
    dck_member member = {row->offset + index * row->size, row->size};
    return member;
}

static bool allows(const dck_saved *row, uint64_t value) {
    double real;
    memcpy(&real, &value, sizeof real);
    if (row->max)
        return value >= row->min && value <= row->max;
    return (row->any_sign ? real >= -DBL_MAX : real > 0) && real <= DBL_MAX;
}

size_t dck_saved_write(const dck_saved_format *format, const void *chip, void *buffer,
                       size_t capacity) {
    size_t size = size_of(format, format->version);
    if (!buffer || capacity < size)
        return size;
    uint8_t *at = (uint8_t *)buffer + HEADER_SIZE;
    make_header(format, format->version, (uint8_t *)buffer);
    for (const dck_saved *row = format->rows; row < format->rows + format->row_count; row++) {
        for (size_t i = 0; i < row->count; i++, at += bytes_for(row))
            dck_pack(at, bytes_for(row), false, dck_member_get(chip, element(row, i)));
    }
    dck_pack(at, CRC_SIZE, false, dck_crc32((const uint8_t *)buffer, size - CRC_SIZE));
    return size;
}

/* With no chip, only checks the values. */
static bool take_values(const dck_saved_format *format, uint16_t version, void *chip,
                        const uint8_t *at) {
    for (const dck_saved *row = format->rows; row < format->rows + format->row_count; row++) {
        uint32_t size = row->since <= version ? bytes_for(row) : 0;
        for (size_t i = 0; i < row->count; i++, at += size) {
            uint64_t value = dck_unpack(at, size, false);
            if (!allows(row, value))
                return false;
            if (chip)
                dck_member_set(chip, element(row, i), value);
        }
    }
    return true;
}

bool dck_saved_read(const dck_saved_format *format, void *chip, const void *bytes, size_t size) {
    const uint8_t *in = (const uint8_t *)bytes;
    if (!in || size < HEADER_SIZE)
        return false;
    uint16_t version = (uint16_t)dck_unpack(in + MAGIC_SIZE + FAMILY_SIZE, VERSION_SIZE, false);
    uint8_t header[HEADER_SIZE];
    make_header(format, version, header);
    return version >= 1 && version <= format->version && size == size_of(format, version) &&
           memcmp(in, header, HEADER_SIZE) == 0 &&
           dck_unpack(in + size - CRC_SIZE, CRC_SIZE, false) == dck_crc32(in, size - CRC_SIZE) &&
           take_values(format, version, NULL, in + HEADER_SIZE) &&
           take_values(format, version, chip, in + HEADER_SIZE);
}
