/* The five chip families behind one interface, with seeded random use of both their faces. */
#ifndef TESTS_ANY_CHIP_H
#define TESTS_ANY_CHIP_H

#include "random.h"

#include <dotclock/am8151a.h>
#include <dotclock/am8152.h>
#include <dotclock/am8159.h>
#include <dotclock/am81c458.h>
#include <dotclock/ne5150.h>

typedef union any_chip {
    dck_am8151a am8151a;
    dck_am8152 am8152;
    dck_am8159 am8159;
    dck_am81c458 am81c458;
    dck_ne5150 ne5150;
} any_chip;

typedef struct chip_family {
    const char *name;
    size_t own_size; /* of the members that are not derived */
    size_t (*save)(const any_chip *chip, void *buffer, size_t capacity);
    bool (*load)(any_chip *chip, const void *bytes, size_t size);
    /* With a random config. */
    void (*init)(any_chip *chip, rng *r);
    /* One tick, access or span. Returns a hash of what came out. */
    uint32_t (*step)(any_chip *chip, rng *r);
} chip_family;

enum { CHIP_FAMILIES = 5 };
extern const chip_family chip_families[CHIP_FAMILIES];

#endif
