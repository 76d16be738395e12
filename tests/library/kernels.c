/* Every kernel that this processor has, the portable one included, against a look-up written here.
 * The buffers are exactly as long as needed, so that ASan sees any access past them. */
#include "rig.h"
#include "simd.h"

#include <stdio.h>

/* Entries, bits a pixel, overlay values, bits an overlay pixel. */
static const uint32_t formats[][4] = {
    {256, 8, 1, 0}, {256, 8, 4, 2}, {256, 8, 16, 4}, {256, 8, 4, 8},  {256, 8, 4, 1},
    {64, 8, 1, 0},  {64, 8, 16, 4}, {64, 8, 16, 8},  {64, 4, 1, 0},   {16, 8, 4, 2},
    {16, 4, 16, 4}, {256, 2, 1, 0}, {256, 1, 4, 2},  {256, 16, 1, 0}, {256, 8, 16, 8},
    {128, 8, 8, 4}, {32, 8, 2, 1},  {16, 8, 1, 0},   {2, 1, 2, 1}};

typedef struct model {
    dck_lut lut;
    uint32_t entries, overlays, palette[256], overlay[16];
    bool opaque[16];
} model;

static void change_tables(model *m, rng *r) {
    uint32_t entry = random_below(r, m->entries), value = random_below(r, m->overlays);
    m->palette[entry] = random_bits(r) >> 8;
    dck_lut_set(&m->lut, entry, m->palette[entry]);
    m->opaque[value] = random_below(r, 3) == 0;
    m->overlay[value] = random_bits(r) >> 8;
    dck_lut_set_overlay(&m->lut, value, m->opaque[value], m->overlay[value]);
}

static uint32_t value_at(const dck_plane *plane, uint32_t x, uint32_t line) {
    uint32_t value = 0;
    for (size_t bit = (size_t)x * plane->bits, n = 0; plane->row && n < plane->bits && n < 8;
         bit++, n++)
        value = value << 1 | (plane->row[line * plane->pitch + bit / 8] >> (7 - bit % 8) & 1U);
    return value;
}

static uint8_t *random_plane(dck_plane *plane, const dck_span *span, uint32_t bits, rng *r) {
    size_t pitch = ((span->x + span->dots) * bits + 7) / 8, size = pitch * span->lines;
    uint8_t *memory = size ? malloc(size) : NULL;
    random_fill(r, memory, size);
    *plane = (dck_plane){memory, pitch, (uint8_t)bits};
    return memory;
}

static void check_span(const model *m, const uint32_t *format, dck_span span, uint32_t offset,
                       rng *r) {
    enum { BEFORE = 0x01020408 };
    uint8_t *pixels = random_plane(&span.pixels, &span, format[1], r);
    uint8_t *overlay = random_plane(&span.overlay, &span, format[3], r);
    size_t count = offset + (size_t)span.dots * span.lines;
    uint32_t *out = calloc(count, sizeof *out);
    for (size_t i = 0; i < count; i++)
        out[i] = BEFORE;
    dck_lut_draw(&m->lut, &span, &(dck_canvas){out + offset, span.dots, 0});
    for (size_t i = 0; i < count; i++) {
        uint32_t expected = BEFORE;
        if (i >= offset) {
            uint32_t x = span.x + (uint32_t)(i - offset) % span.dots,
                     line = (uint32_t)(i - offset) / span.dots;
            uint32_t over = value_at(&span.overlay, x, line) % m->overlays;
            expected = (span.drawn ? BEFORE : 0) |
                       (m->opaque[over] ? m->overlay[over]
                                        : m->palette[value_at(&span.pixels, x, line) % m->entries]);
        }
        assert_quietly(out[i] == expected, "%s: %u dots from %u, word %zu",
                       dck_lut_kernel_name(&m->lut), span.dots, span.x, i);
    }
    free(out);
    free(pixels);
    free(overlay);
}

START_TEST(every_length_and_alignment) {
    static model m;
    const uint32_t *format = formats[_i];
    ck_assert(use_kernel(0));
    for (size_t k = 0; k < DCK_COUNT(kernels) && use_kernel(k); k++) {
        rng r = {(uint64_t)_i};
        m = (model){.entries = format[0], .overlays = format[2]};
        dck_lut_init(&m.lut, m.entries, m.overlays);
        for (int i = 0; i < 1000; i++)
            change_tables(&m, &r);
        for (uint32_t dots = 1; dots <= 200; dots++) {
            for (uint32_t x = 0; x < 17; x++) {
                change_tables(&m, &r);
                dck_span span = {.x = x, .dots = dots, .lines = x ? 1 + random_below(&r, 2) : 3};
                span.drawn = random_below(&r, 4) == 0;
                check_span(&m, format, span, random_below(&r, 16), &r);
            }
        }
    }
    use_best_kernel();
}
END_TEST

/* Lines of eight dots, where one of the pixels, the overlay and the canvas has a longer pitch. */
START_TEST(each_pitch_counts_on_its_own) {
    static dck_lut lut;
    size_t pixel_pitch = _i == 0 ? 16 : 8, overlay_pitch = _i == 1 ? 16 : 8;
    uint32_t out[32] = {0}, out_pitch = _i == 2 ? 16 : 8;
    uint8_t pixels[32] = {0}, overlay[32] = {0};
    pixels[pixel_pitch] = overlay[overlay_pitch + 1] = 1;
    dck_lut_init(&lut, 256, 4);
    dck_lut_set(&lut, 1, 0x111111);
    dck_lut_set_overlay(&lut, 1, true, 0x222222);
    dck_lut_draw(&lut,
                 &(dck_span){.dots = 8,
                             .lines = 2,
                             .pixels = {pixels, pixel_pitch, 8},
                             .overlay = {overlay, overlay_pitch, 8}},
                 &(dck_canvas){out, out_pitch, 0});
    ck_assert(out[out_pitch] == 0x111111 && out[out_pitch + 1] == 0x222222);
}
END_TEST

static bool processor_has(const char *kernel) {
#if defined(__x86_64__) || defined(__i386__)
    if (strcmp(kernel, "avx2") == 0)
        return __builtin_cpu_supports("avx2");
    if (strcmp(kernel, "vbmi") == 0)
        return __builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("avx512bw");
#endif
    return strcmp(kernel, "scalar") == 0 || strcmp(kernel, "neon") == 0;
}

/* Never initialised, initialised with counts of 0, and first touched through its overlay. */
START_TEST(a_table_without_a_size_still_works) {
    static dck_lut lut;
    uint32_t out[2];
    memset(&lut, 0, sizeof lut);
    if (_i == 1)
        dck_lut_init(&lut, 0, 0);
    if (_i > 0)
        dck_lut_set_overlay(&lut, 0, true, 0xffffff);
    dck_lut_set(&lut, 200, 0x123456);
    dck_lut_set_overlay(&lut, 0, false, 0);
    dck_span span = dck_span_of((const uint8_t[]){200, 8}, 2, 8);
    dck_lut_draw(&lut, &span, &(dck_canvas){out, 2, 0});
    ck_assert(out[0] == 0x123456 && out[1] == 0);
}
END_TEST

START_TEST(a_made_span_serves_for_many_lines) {
    static dck_lut lut;
    const uint8_t memory[] = {0x00, 0x00, 0x00, 0x80}; /* two lines of nine dots */
    uint32_t out[2 * 9];
    dck_lut_init(&lut, 2, 1);
    dck_lut_set(&lut, 1, 0x123456);
    dck_span span = dck_span_of(memory, 9, 1);
    span.lines = 2;
    dck_lut_draw(&lut, &span, &(dck_canvas){out, 9, 0});
    ck_assert(out[9 + 8] == 0x123456 && out[9 + 7] == 0 && out[8] == 0);
}
END_TEST

/* Says which kernels the tests above could not try. STRICT_TESTS excuses only the processor. */
START_TEST(no_kernel_is_left_out_in_silence) {
    const char *strict = getenv("STRICT_TESTS"), *name = kernels[_i];
    bool chosen = use_kernel((size_t)_i), possible = processor_has(name);
    use_best_kernel();
    if (!chosen) {
        printf("skipped: needs a %s with the %s kernel\n", possible ? "build" : "processor", name);
        fflush(stdout);
    }
    ck_assert_msg(chosen == possible || (possible && !(strict && *strict)),
                  "the %s kernel does not follow the processor", name);
}
END_TEST

void kernels_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_table_without_a_size_still_works, 0, 3);
    tcase_add_test(tests, a_made_span_serves_for_many_lines);
    ADD_TABLE(tests, every_length_and_alignment, formats);
    tcase_add_loop_test(tests, each_pitch_counts_on_its_own, 0, 3);
    ADD_TABLE(tests, no_kernel_is_left_out_in_silence, kernels);
}
