/* What every Dotclock header needs: the version, C++ linkage, error messages and small helpers. */
#ifndef DOTCLOCK_BASE_H
#define DOTCLOCK_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define DCK_VERSION "0.1.0"

/* Changes whenever a structure that plug-ins share with the library changes its layout. */
#define DCK_ABI 5

/* clang-format off */
#ifdef __cplusplus
#define DCK_BEGIN_DECLS extern "C" {
#define DCK_END_DECLS }
#define DCK_ZERO {} /* initialises a structure in either language, without a warning */
#define DCK_RESTRICT __restrict
#else
#define DCK_BEGIN_DECLS
#define DCK_END_DECLS
#define DCK_ZERO {0}
#define DCK_RESTRICT restrict
#endif
/* clang-format on */

#ifdef __GNUC__
#define DCK_PRINTF(string, first) __attribute__((format(printf, string, first)))
#define DCK_RARE __attribute__((noinline)) /* keeps a slow path from weighing on its caller */
#else
#define DCK_PRINTF(string, first)
#define DCK_RARE
#endif

#define DCK_COUNT(array) (sizeof(array) / sizeof((array)[0]))

DCK_BEGIN_DECLS

/* One line for a person to read. The library never prints. */
typedef struct dck_error {
    char text[1024];
} dck_error;

/* Sets the message as printf would, and returns false. `error` may be NULL. To add context to a
 * message, pass error->text as one of the arguments. */
bool dck_fail(dck_error *error, const char *format, ...) DCK_PRINTF(2, 3);

/* Reads a whole number: 42, 042 (decimal), 0x2a, $2a, 2ah or 0b101010, in either letter case. */
bool dck_parse_number(const char *text, uint64_t *value);

/* Compares names as users type them: ASCII letter case does not matter. */
bool dck_same_name(const char *a, const char *b);

static inline uint32_t dck_min(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

/* Stores a number as `size` bytes, in either byte order, and reads it back. */
static inline void dck_pack(uint8_t *bytes, uint32_t size, bool big_endian, uint64_t value) {
    for (uint32_t i = 0; i < size; i++)
        bytes[big_endian ? size - 1 - i : i] = (uint8_t)(value >> 8 * i);
}

static inline uint64_t dck_unpack(const uint8_t *bytes, uint32_t size, bool big_endian) {
    uint64_t value = 0;
    for (uint32_t i = 0; i < size; i++)
        value = value << 8 | bytes[big_endian ? i : size - 1 - i];
    return value;
}

/* Where a member of a structure is. */
typedef struct dck_member {
    size_t offset, size;
} dck_member;

/* Read and write a member of 1, 2, 4 or 8 bytes as an unsigned number; of a double, its bits. */
uint64_t dck_member_get(const void *state, dck_member member);
void dck_member_set(void *state, dck_member member, uint64_t value);

/* The CRC-32 of zlib and PNG, which ends a state file and a saved chip. */
uint32_t dck_crc32(const uint8_t *bytes, size_t size);

DCK_END_DECLS
#endif
