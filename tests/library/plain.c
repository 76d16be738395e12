/* A chip is a plain struct: its fields before "Derived", and then _refresh, make a whole chip. */
#include "suites.h"

#include <dotclock/am8151a.h>
#include <dotclock/am8159.h>
#include <dotclock/am81c458.h>
#include <dotclock/ne5150.h>

#include <string.h>

enum { DOTS = 64 }; /* enough for a vector kernel */

static const uint8_t zeros[DOTS];
static uint32_t pixels[DOTS];
static const dck_span span = {.dots = DOTS, .pixels = {zeros, DOTS, 8}};
static const dck_canvas canvas = {pixels, DOTS, 0};

/* The derived part of the copy starts as all zeros, or as all ones. */
#define ASSERT_COPY_DRAWS(type, chip, first_derived, xrgb)                                         \
    do {                                                                                           \
        static type copy;                                                                          \
        memset(&copy, _i ? 0xff : 0, sizeof copy);                                                 \
        memcpy(&copy, &(chip), offsetof(type, first_derived));                                     \
        type##_refresh(&copy);                                                                     \
        type##_render(&copy, &span, &canvas);                                                      \
        ck_assert(pixels[0] == (xrgb) && pixels[DOTS - 1] == (xrgb));                              \
    } while (0)

START_TEST(am8151a) {
    static dck_am8151a chip;
    dck_am8151a_init(&chip, NULL);
    dck_am8151a_write(&chip, 0, 0x42);
    ASSERT_COPY_DRAWS(dck_am8151a, chip, lsb_ma, 0x424242);
}
END_TEST

START_TEST(am8159) {
    static dck_am8159 chip;
    dck_am8159_init(&chip, NULL);
    dck_am8159_write(&chip, 0, 0x321);
    ASSERT_COPY_DRAWS(dck_am8159, chip, mv, 0x112233);
}
END_TEST

START_TEST(am81c458) {
    static dck_am81c458 chip;
    dck_am81c458_init(&chip, NULL);
    chip.overlay[0] = 0x123456;
    ASSERT_COPY_DRAWS(dck_am81c458, chip, black_mv, 0x123456);
}
END_TEST

START_TEST(ne5150) {
    static dck_ne5150 chip;
    dck_ne5150_init(&chip, NULL);
    dck_ne5150_write(&chip, 1, 0, 5);
    ASSERT_COPY_DRAWS(dck_ne5150, chip, mv, 0x005500);
}
END_TEST

void plain_tests(TCase *tests) {
    tcase_add_loop_test(tests, am8151a, 0, 2);
    tcase_add_loop_test(tests, am8159, 0, 2);
    tcase_add_loop_test(tests, am81c458, 0, 2);
    tcase_add_loop_test(tests, ne5150, 0, 2);
}
