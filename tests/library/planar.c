/* Each planar kernel that this processor has, against a calculation bit by bit. The buffers are
 * exactly as long as needed, so that ASan sees any access past them. */
#include "simd.h"
#include "suites.h"

#include "../../devices/cards/luna_state.h"

/* kernels.c says which of them this build or processor lacks. */
START_TEST(the_choice_follows_that_of_the_tables) {
    if (use_kernel((size_t)_i))
        ck_assert_int_eq(dck_planar_choose() == dck_planar_scalar, _i == 0);
}
END_TEST

START_TEST(the_luna_takes_the_chosen_kernel) {
    dck_machine *machine = dck_machine_new("rig");
    const dck_device *card = rig_add(machine, "luna_bitmap", "card", "");
    rig_start(machine);
    ck_assert(((const luna *)card->state)->convert == dck_planar_choose());
    dck_machine_free(machine);
}
END_TEST

static void check_run(dck_planar_kernel *kernel, size_t bytes, size_t from, size_t to, rng *r) {
    enum { BEFORE = 0xa5 };
    size_t stride = bytes + random_below(r, 3), size = from + 7 * stride + bytes;
    uint8_t *planes = malloc(size), *out = malloc(to + 8 * bytes);
    random_fill(r, planes, size);
    memset(out, BEFORE, to + 8 * bytes);
    kernel(out + to, planes + from, stride, bytes);
    for (size_t i = 0; i < to; i++)
        assert_quietly(out[i] == BEFORE, "%zu bytes: it wrote before the start", bytes);
    for (size_t dot = 0; dot < 8 * bytes; dot++)
        for (size_t plane = 0; plane < 8; plane++)
            assert_quietly((out[to + dot] >> plane & 1) ==
                               (planes[from + plane * stride + dot / 8] >> (7 - dot % 8) & 1),
                           "%zu bytes from %zu to %zu: dot %zu, plane %zu", bytes, from, to, dot,
                           plane);
    free(out);
    free(planes);
}

/* Each length up to a LUNA's line meets each alignment of the planes, and each of the pixels. */
START_TEST(every_length_and_alignment) {
    rng r = {(uint64_t)_i};
    use_kernel((size_t)_i);
    dck_planar_kernel *kernel = dck_planar_choose();
    for (size_t bytes = 0; bytes <= 160; bytes++)
        for (size_t n = 1; n <= 32; n++)
            check_run(kernel, bytes, n, 1 + (5 * n + bytes) % 32, &r);
}
END_TEST

void planar_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, NULL, use_best_kernel);
    ADD_TABLE(tests, the_choice_follows_that_of_the_tables, kernels);
    tcase_add_test(tests, the_luna_takes_the_chosen_kernel);
    tcase_add_loop_test(tests, every_length_and_alignment, 0, 2); /* "vbmi" has none of its own */
}
