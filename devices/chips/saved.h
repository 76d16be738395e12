/* What each chip's _save and _load share: a table of the chip's members, and their bytes.
 * docs/embedding.md gives the format. */
#ifndef DOTCLOCK_SAVED_H
#define DOTCLOCK_SAVED_H

#include <dotclock/base.h>

/* An unsigned integer, bool or enum of the chip, an array of those, or a double. */
typedef struct dck_saved {
    size_t offset, size, count; /* the size is an element's */
    uint32_t min, max;          /* loading refuses any other value; both 0 for a double */
    bool any_sign;              /* of a double, which otherwise must be positive */
    uint16_t since;             /* the first version that has it; an older one loads as zero */
} dck_saved;

/* Rows, for the members of the type DCK_SAVED_CHIP. A member's name takes no parentheses. */
/* clang-format off */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define DCK_SAVED_SIZE(member) sizeof(((DCK_SAVED_CHIP *)0)->member)
#define DCK_SAVED_ONE(member, min, max, any_sign, since) \
    {offsetof(DCK_SAVED_CHIP, member), DCK_SAVED_SIZE(member), 1, min, max, any_sign, since}
#define DCK_SAVED_RANGE(member, min, max) DCK_SAVED_ONE(member, min, max, false, 1)
#define DCK_SAVED_SINCE(version, member, max) DCK_SAVED_ONE(member, 0, max, false, version)
#define DCK_SAVED_SIGNED_SINCE(version, member) DCK_SAVED_ONE(member, 0, 0, true, version)
#define DCK_SAVED(member, max) DCK_SAVED_RANGE(member, 0, max)
#define DCK_SAVED_REAL(member) DCK_SAVED_RANGE(member, 0, 0)
#define DCK_SAVED_ARRAY(member, max) \
    {offsetof(DCK_SAVED_CHIP, member), DCK_SAVED_SIZE(member[0]), \
     DCK_SAVED_SIZE(member) / (DCK_SAVED_SIZE(member[0])), 0, max, false, 1}
/* NOLINTEND(bugprone-macro-parentheses) */
/* clang-format on */

/* A new row needs a new version, which it gives as `since`. No row may ever change or go. */
typedef struct dck_saved_format {
    const char *family; /* eight characters at most */
    uint16_t version;
    const dck_saved *rows;
    size_t row_count;
} dck_saved_format;

#pragma GCC visibility push(hidden)
/* Returns the size needed, and writes nothing unless `capacity` is as much. */
size_t dck_saved_write(const dck_saved_format *format, const void *chip, void *buffer,
                       size_t capacity);
/* Checks every byte before it stores any. It leaves members that have no row alone. */
bool dck_saved_read(const dck_saved_format *format, void *chip, const void *bytes, size_t size);
#pragma GCC visibility pop

#endif
