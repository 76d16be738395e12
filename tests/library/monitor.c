/* The bench's monitor finds a picture, its size and its rates, with no mode given. */
#include "on_bench.h"
#include "suites.h"

#include <dotclock/am8159.h>
#include <dotclock/am81c458.h>
#include <dotclock/ne5150.h>

/* At 25 MHz, a line is 2 us and a frame 30 us. */
enum { WIDTH = 36, H_TOTAL = 50, HSYNC = 40, HSYNC_END = 44, HEIGHT = 9, V_TOTAL = 15, VSYNC = 11 };
enum { FRAME = H_TOTAL * V_TOTAL };

typedef enum syncs { NONE, SEPARATE, COMPOSITE, HORIZONTAL_ALONE, SYNC_KINDS } syncs;

static bool (*hidden)(uint32_t x, uint32_t y);

/* Differs from frame to frame. */
static uint32_t code_at(uint32_t x, uint32_t y, uint32_t frame) {
    return (x + 3 * y + frame) % 15 + 1;
}

static void play(syncs kind, uint32_t from, uint32_t to) {
    bench_open(&dck_am8159_class, "", "clk|s1|s0|va|blank|hsync|vsync", (dck_bench_config){0});
    for (uint32_t code = 0; code < 16; code++)
        bench_chip->cls->palette(bench_chip).set(bench_chip, code, code * 17);
    for (uint32_t dot = from; dot < to; dot++) {
        uint32_t x = dot % H_TOTAL, y = dot / H_TOTAL % V_TOTAL;
        bool h = kind != NONE && x >= HSYNC && x < HSYNC_END, v = y == VSYNC || y == VSYNC + 1;
        at(40.0 * dot, "clk=0 s1=1 s0=1 va=%x blank=%d hsync=%d vsync=%d",
           code_at(x, y, dot / FRAME), x >= WIDTH || y >= HEIGHT || (hidden && hidden(x, y)),
           kind == COMPOSITE ? h != v : h, kind == SEPARATE && v);
        at(40.0 * dot + 20, "clk=1");
    }
    end_at(40.0 * to);
}

static const dck_picture *assert_frame(uint32_t frame, uint32_t first_line) {
    const dck_picture *p = dck_bench_picture(bench);
    assert_quietly(p && p->frame.width == WIDTH && p->frame.height == HEIGHT - first_line, "%ux%u",
                   p ? p->frame.width : 0, p ? p->frame.height : 0);
    for (uint32_t y = first_line; y < HEIGHT; y++)
        for (uint32_t x = 0; x < WIDTH; x++)
            assert_quietly(p->frame.pixels[(y - first_line) * WIDTH + x] ==
                               (hidden && hidden(x, y) ? 0 : 17 * code_at(x, y, frame)),
                           "%u,%u", x, y);
    return p;
}

/* Each start leaves frame 1 whole, and each end cuts frame 2 or comes before it. */
START_TEST(the_last_whole_picture_wherever_the_capture_starts_and_ends) {
    for (uint32_t from = 0; from < FRAME - 2 * H_TOTAL - 12; from += 23) {
        play((syncs)_i, from, FRAME + (HEIGHT + 2) * H_TOTAL + from * 5 / 6);
        const dck_picture *p = assert_frame(1, 0);
        assert_quietly(p->whole && p->synced == (_i != NONE) && p->h_total == H_TOTAL &&
                           dck_bench_count(bench).pictures == 1,
                       "from %u", from);
    }
}
END_TEST

START_TEST(its_rates) {
    play((syncs)_i, 0, 3 * FRAME);
    const dck_picture *p = assert_frame(2, 0);
    ck_assert_uint_eq(dck_bench_count(bench).pictures, 2);
    ck_assert_uint_eq(p->v_total, V_TOTAL);
    ck_assert_double_eq_tol(p->dot_hz, 25e6, 1e-3);
    ck_assert_double_eq_tol(p->line_hz, 500e3, 1e-3);
    ck_assert_double_eq_tol(p->frame_hz, 1e6 / 30, 1e-3);
}
END_TEST

/* Nothing before its first line proves that to be the top. */
START_TEST(without_a_whole_picture_the_largest_part_serves) {
    play((syncs)_i, 0, FRAME + 2 * H_TOTAL);
    ck_assert(!assert_frame(0, 0)->whole);
    play((syncs)_i, 2 * H_TOTAL - 5, FRAME + 3 * H_TOTAL);
    ck_assert(!assert_frame(0, 2)->whole);
    ck_assert_uint_eq(dck_bench_count(bench).pictures, 0);
}
END_TEST

START_TEST(a_picture_as_large_as_the_last_needs_no_retrace) {
    play((syncs)_i, 0, 2 * FRAME + (HEIGHT - 1) * H_TOTAL + WIDTH + 3);
    ck_assert(assert_frame(2, 0)->whole);
}
END_TEST

/* The first dot to come out is x = 10. */
START_TEST(a_line_that_began_before_the_capture_keeps_its_place) {
    play((syncs)_i, 10, FRAME);
    const uint32_t *dots = dck_bench_picture(bench)->frame.pixels;
    ck_assert(dots[9] == 0 && dots[10] == 17 * code_at(10, 0, 0) &&
              dots[WIDTH] == 17 * code_at(0, 1, 0));
}
END_TEST

static bool in_a_gap(uint32_t x, uint32_t y) {
    return y == 4 || y == 5 || (y == 2 && x < 7) || (y == 7 && x > 10 && x < 20);
}

START_TEST(sync_places_lines_that_are_partly_blanked) {
    hidden = in_a_gap;
    play(_i ? COMPOSITE : SEPARATE, 0, 3 * FRAME);
    assert_frame(2, 0);
    hidden = NULL;
}
END_TEST

START_TEST(a_picture_without_end_is_cropped) {
    bench_open(&dck_ne5151_class, "", "r", (dck_bench_config){.clock_hz = 100000000});
    at(0, "r=f");
    end_at(100000);
    const dck_picture *p = dck_bench_picture(bench);
    ck_assert(p->cropped && !p->whole && p->frame.width == DCK_MAX_WIDTH && p->frame.height == 1);
    ck_assert_uint_eq(p->frame.pixels[DCK_MAX_WIDTH - 1], 0xff0000);
}
END_TEST

/* Figure 2: with SYNC tied low, green is 286 mV down, in blanking too. */
START_TEST(black_is_restored_where_sync_is_tied_off) {
    bench_open(&dck_am81c458_class, "", "ld|blank_n|sync_n",
               (dck_bench_config){.clock_hz = 40000000});
    preset("overlay", 0x204060);
    for (uint32_t load = 0; load < 200; load++) {
        at(100 * load, "ld=0 sync_n=%d blank_n=%d", _i, load % 10 < 8 && load / 10 % 6 < 4);
        at(100 * load + 50, "ld=1");
    }
    end_at(20000);
    ck_assert_uint_eq(dck_bench_picture(bench)->frame.pixels[5], 0x204060);
    ck_assert_str_eq(findings(), "");
}
END_TEST

void monitor_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, NULL, bench_close);
    tcase_add_loop_test(tests, the_last_whole_picture_wherever_the_capture_starts_and_ends, 0,
                        SYNC_KINDS);
    tcase_add_loop_test(tests, its_rates, 0, SYNC_KINDS);
    tcase_add_loop_test(tests, without_a_whole_picture_the_largest_part_serves, 0, SYNC_KINDS);
    tcase_add_loop_test(tests, a_picture_as_large_as_the_last_needs_no_retrace, 0, SYNC_KINDS);
    tcase_add_loop_test(tests, a_line_that_began_before_the_capture_keeps_its_place, 0, SYNC_KINDS);
    tcase_add_loop_test(tests, sync_places_lines_that_are_partly_blanked, 0, 2);
    tcase_add_test(tests, a_picture_without_end_is_cropped);
    tcase_add_loop_test(tests, black_is_restored_where_sync_is_tied_off, 0, 2);
}
