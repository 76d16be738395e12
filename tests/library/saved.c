/* Each chip's _save and _load. */
#include "any_chip.h"
#include "suites.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { ROOM = 2048, HEADER = 18, CRC = 4 };

static any_chip chip, other, before;
static uint8_t bytes[ROOM];

/* Leaves `chip` in some state, and that state in `bytes`. */
static size_t use_and_save(const chip_family *family, rng *r) {
    family->init(&chip, r);
    for (int step = 0; step < 500; step++)
        family->step(&chip, r);
    size_t size = family->save(&chip, bytes, sizeof bytes);
    ck_assert_uint_le(size, sizeof bytes - 1);
    return size;
}

static void mend_crc(size_t size) {
    dck_pack(bytes + size - CRC, CRC, false, dck_crc32(bytes, size - CRC));
}

/* The copy is exactly as long as is claimed, so that ASan sees a read past it. */
static bool is_refused(const chip_family *family, size_t size) {
    uint8_t *copy = malloc(size + !size);
    memcpy(copy, bytes, size);
    memset(&other, 0x5a, sizeof other);
    memset(&before, 0x5a, sizeof before);
    bool taken = family->load(&other, copy, size);
    free(copy);
    return !taken && memcmp((const void *)&other, (const void *)&before, sizeof other) == 0;
}

START_TEST(a_loaded_chip_goes_on_as_the_saved_one) {
    const chip_family *family = &chip_families[_i];
    for (uint64_t seed = 0; seed < 40; seed++) {
        rng r = {seed};
        size_t size = use_and_save(family, &r);
        /* Zeros let the members be compared, padding and all. Ones show that no init is needed. */
        memset(&other, seed % 2 ? 0xff : 0, sizeof other);
        assert_quietly(family->load(&other, bytes, size), "seed %d was refused", (int)seed);
        assert_quietly(seed % 2 || !memcmp((void *)&other, (void *)&chip, family->own_size),
                       "seed %d lost a member", (int)seed);
        rng same = r;
        for (int step = 0; step < 200; step++)
            assert_quietly(family->step(&chip, &r) == family->step(&other, &same),
                           "seed %d differs at step %d", (int)seed, step);
    }
}
END_TEST

/* The chip in use has drawn, so a table that _load did not rebuild would show. */
START_TEST(every_state_loads_into_a_chip_in_use) {
    const chip_family *family = &chip_families[_i];
    rng r = {1}, elsewhere = {2};
    family->init(&chip, &r);
    family->init(&other, &elsewhere);
    for (int step = 0; step < 2000; step++) {
        family->step(&other, &elsewhere);
        size_t size = family->save(&chip, bytes, sizeof bytes);
        assert_quietly(family->load(&other, bytes, size), "step %d was refused", step);
        rng same = r;
        assert_quietly(family->step(&chip, &r) == family->step(&other, &same), "step %d", step);
    }
}
END_TEST

START_TEST(a_small_buffer_gets_only_the_size) {
    const chip_family *family = &chip_families[_i];
    size_t size = use_and_save(family, &(rng){3});
    memset(bytes, 0xee, sizeof bytes);
    ck_assert_uint_eq(family->save(&chip, NULL, 0), size);
    ck_assert_uint_eq(family->save(&chip, bytes, size - 1), size);
    ck_assert(bytes[0] == 0xee && memcmp(bytes, bytes + 1, sizeof bytes - 1) == 0);
    ck_assert_uint_eq(family->save(&chip, bytes, size), size);
    ck_assert(bytes[size] == 0xee && family->load(&other, bytes, size));
}
END_TEST

START_TEST(short_and_damaged_bytes_change_nothing) {
    const chip_family *family = &chip_families[_i];
    size_t size = use_and_save(family, &(rng){4});
    ck_assert(!is_refused(family, size));
    ck_assert(is_refused(family, size + 1));
    ck_assert(!family->load(&other, NULL, size));
    for (size_t i = 0; i < size; i++) {
        assert_quietly(is_refused(family, i), "%d bytes were taken", (int)i);
        bytes[i] ^= (uint8_t)(1 << i % 8);
        assert_quietly(is_refused(family, size), "byte %d may be damaged", (int)i);
        bytes[i] ^= (uint8_t)(1 << i % 8);
    }
    mend_crc(size + 1);
    ck_assert(is_refused(family, size + 1));
}
END_TEST

START_TEST(foreign_bytes_change_nothing) {
    const chip_family *family = &chip_families[_i];
    size_t size = use_and_save(family, &(rng){5});
    for (int n = 0; n < CHIP_FAMILIES; n++)
        ck_assert(is_refused(&chip_families[n], size) == (n != _i));
    for (size_t i = 0; i < HEADER; i++) { /* another format, family or version, with a sound CRC */
        bytes[i]++;
        mend_crc(size);
        assert_quietly(is_refused(family, size), "byte %d of the header does not count", (int)i);
        bytes[i]--;
    }
}
END_TEST

/* Offsets are from the header's end. */
static const struct {
    int family;
    uint32_t offset, size;
    uint64_t most, too_much;
} limits[] = {
    {0, 0, 1, 3, 4},                                   /* the gun */
    {0, 1, 8, 0x7fefffffffffffff, 0x7ff0000000000000}, /* a resistor: infinite, */
    {0, 1, 8, 1, 0},                                   /* zero, */
    {0, 1, 8, 0x3ff0000000000000, 0xbff0000000000000}, /* negative, */
    {0, 1, 8, 0x3ff0000000000000, 0x7ff8000000000000}, /* and not a number */
    {1, 18, 1, 3, 4},                                  /* the background indexes the shades */
    {2, 25 + 2 * 63, 2, 0x1fff, 0x2000},               /* the last entry */
    {2, 25 + 128, 1, 1, 2},                            /* a bool */
    {2, 25 + 129, 1, 18, 19},                          /* a stage indexes the levels */
    {3, 2, 1, 6, 5},                                   /* the pipeline's length */
    {3, 2, 1, 10, 11},
    {3, 27, 1, 2, 3},                                   /* the corner */
    {3, 28, 8, 0xffefffffffffffff, 0xfff0000000000000}, /* a voltage may be negative, */
    {3, 28, 8, 0, 0x7ff8000000000000},                  /* or zero */
    {3, 36 + 4 * 260 + 1, 1, 2, 3},                     /* the modulo-3 counter */
    {4, 10 + 47, 1, 15, 16},                            /* a memory's word indexes the levels */
};

START_TEST(an_impossible_value_changes_nothing) {
    const chip_family *family = &chip_families[limits[_i].family];
    size_t size = use_and_save(family, &(rng){6});
    dck_pack(bytes + HEADER + limits[_i].offset, limits[_i].size, false, limits[_i].most);
    mend_crc(size);
    ck_assert(!is_refused(family, size));
    dck_pack(bytes + HEADER + limits[_i].offset, limits[_i].size, false, limits[_i].too_much);
    mend_crc(size);
    ck_assert(is_refused(family, size));
}
END_TEST

/* Under the sanitizers, this shows that the ranges keep every index in bounds. */
START_TEST(whatever_loads_can_be_run_and_saved_again) {
    const chip_family *family = &chip_families[_i];
    rng r = {7};
    size_t size = use_and_save(family, &r);
    int taken = 0;
    for (size_t n = 0; n < 2000; n++) {
        family->save(&chip, bytes, size);
        bytes[HEADER + n % (size - HEADER - CRC)] = random_byte(&r) >> random_below(&r, 8);
        mend_crc(size);
        if (!family->load(&other, bytes, size))
            continue;
        taken++;
        for (int step = 0; step < 20; step++)
            family->step(&other, &r);
        family->save(&other, bytes, size);
        assert_quietly(family->load(&other, bytes, size), "round %d left a bad state", (int)n);
    }
    ck_assert_int_gt(taken, 1000);
}
END_TEST

/* What the files in tests/data/chips-2 hold. They were written from the format's description. */
static const any_chip version_2[CHIP_FAMILIES] = {
    {.am8151a = {.config = {DCK_GUN_GREEN, 1000, 2.1, 37.5, DCK_CORNER_MIN},
                 .table = {[1] = 0x80, [255] = 0xfe},
                 .data = {3, 4},
                 .control = {5, 6},
                 .cycle = {7, 8}}},
    {.am8152 = {{10.5, DCK_CORNER_MAX},
                16,
                8,
                38,
                20,
                0x1abcd,
                0x77,
                1,
                3,
                true,
                false,
                true,
                false,
                2,
                true,
                false,
                true,
                300}},
    {.am8159 = {.config = {2000, 2.25, 75, DCK_CORNER_MIN},
                .map = {[1] = 0x108f, [63] = 0xabc},
                .blink = true,
                .stages = {1, 2, 3, 17, 18, 16},
                .blinks = {false, true},
                .cycle = {9, 10}}},
    /* clang-format off */
    {.am81c458 = {.config = {false, true, 9, 500, 1.25, 75, DCK_CORNER_MAX, -0.572},
                  .palette = {[1] = 0xff8000, [255] = 0x123456}, .overlay = {[3] = 0xabcdef},
                  .address = 0x11, .modulo = 2, .red = 0x22, .green = 0x33,
                  .read_mask = 0xfe, .blink_mask = 0x44, .command = 0x43, .test = 0x0a,
                  .retraces = 100, .blank_loads = 256, .ld = true, .sync = true,
                  .pix = {1, 2, 3, 4, 5}, .ovl = {3, 2, 1, 0, 1},
                  .mux = 4, .live_pix = 0x55, .live_ovl = 2,
                  .pipeline = {[0] = 0x3010203, [15] = 0x40506}, .stage = 15,
                  .selected = true, .ac = 3, .data = 0x66, .load_dots = 5}},
    /* clang-format on */
    {.ne5150 = {.config = {DCK_NE5152, 50, DCK_CORNER_MIN},
                .red = {[0] = 1, [15] = 2},
                .green = {[1] = 3},
                .blue = {[2] = 4},
                .cycle = {5, 6}}},
};

static size_t read_sample(int version, const chip_family *family) {
    char path[1024];
    snprintf(path, sizeof path, TEST_DATA "/chips-%d/%s.chip", version, family->name);
    FILE *file = fopen(path, "rb");
    ck_assert_ptr_nonnull(file);
    size_t size = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    return size;
}

START_TEST(version_2_loads_and_is_what_save_writes) {
    const chip_family *family = &chip_families[_i];
    uint8_t again[ROOM];
    size_t size = read_sample(2, family);
    memset(&chip, 0, sizeof chip);
    ck_assert(family->load(&chip, bytes, size));
    ck_assert_mem_eq(&chip, &version_2[_i], family->own_size);
    ck_assert_uint_eq(family->save(&version_2[_i], again, sizeof again), size);
    ck_assert_mem_eq(again, bytes, size);
}
END_TEST

/* The files in chips-1 hold the same chips, less the members that version 2 added. */
START_TEST(version_1_loads_as_a_typical_chip) {
    static const dck_member added[CHIP_FAMILIES] = {
        {offsetof(dck_am8151a, config.corner), sizeof(dck_corner)},
        {offsetof(dck_am8152, config.corner), sizeof(dck_corner)},
        {offsetof(dck_am8159, config.corner), sizeof(dck_corner)},
        {offsetof(dck_am81c458, config.corner),
         sizeof(dck_am81c458_config) - offsetof(dck_am81c458_config, corner)},
        {offsetof(dck_ne5150, config.corner), sizeof(dck_corner)},
    };
    const chip_family *family = &chip_families[_i];
    size_t size = read_sample(1, family);
    memcpy(&chip, &version_2[_i], sizeof chip);
    memcpy(&before, &version_2[_i], sizeof before);
    memset((char *)&before + added[_i].offset, 0, added[_i].size);
    ck_assert(family->load(&chip, bytes, size));
    ck_assert_mem_eq(&chip, &before, family->own_size);

    bytes[HEADER - 2] = 2; /* the version must fit the size */
    mend_crc(size);
    ck_assert(is_refused(family, size));
    bytes[HEADER - 2] = 0;
    mend_crc(HEADER + CRC);
    ck_assert(is_refused(family, HEADER + CRC));
}
END_TEST

void saved_tests(TCase *tests) {
    ADD_TABLE(tests, a_loaded_chip_goes_on_as_the_saved_one, chip_families);
    ADD_TABLE(tests, every_state_loads_into_a_chip_in_use, chip_families);
    ADD_TABLE(tests, a_small_buffer_gets_only_the_size, chip_families);
    ADD_TABLE(tests, short_and_damaged_bytes_change_nothing, chip_families);
    ADD_TABLE(tests, foreign_bytes_change_nothing, chip_families);
    ADD_TABLE(tests, an_impossible_value_changes_nothing, limits);
    ADD_TABLE(tests, whatever_loads_can_be_run_and_saved_again, chip_families);
    ADD_TABLE(tests, version_2_loads_and_is_what_save_writes, chip_families);
    ADD_TABLE(tests, version_1_loads_as_a_typical_chip, chip_families);
}
