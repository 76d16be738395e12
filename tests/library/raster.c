/* The beam, and the CRTC's raster half. */
#include "rig.h"

#include <dotclock/am8052.h>

static dck_machine *machine;

static void set_up(void) {
    machine = rig_palette("am8151a", "", 8, 0);
}

static void tear_down(void) {
    dck_machine_free(machine);
}

static bool irq(void) {
    return machine->raster.owner->output_levels & 1;
}

START_TEST(steps_end_at_the_start_of_the_next_unit) {
    rig_run(machine, DCK_DOTS, 5);
    rig_run(machine, DCK_LINES, 2);
    ck_assert(machine->raster.x == 0 && machine->raster.y == 2);
    ck_assert_uint_eq(machine->now, RIG_DOT * 2 * RIG_H_TOTAL);
    rig_run_to(machine, 0, 2);
    ck_assert_uint_eq(machine->raster.frames, 1);
    rig_run(machine, DCK_FRAMES, 3);
    ck_assert_uint_eq(machine->now, RIG_DOT * 4 * RIG_H_TOTAL * RIG_V_TOTAL);
}
END_TEST

START_TEST(a_write_in_mid_line_shows_from_that_dot) {
    machine->engine = (dck_engine)_i;
    rig_run_to(machine, 13, 5);
    rig_write(machine, "dac", 0, 0x40);
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert(rig_pixel(machine, 12, 5) == 0 && rig_pixel(machine, 63, 4) == 0);
    ck_assert(rig_pixel(machine, 13, 5) == 0x404040 && rig_pixel(machine, 0, 6) == 0x404040);
}
END_TEST

START_TEST(new_timing_starts_with_the_next_frame) {
    rig_run_to(machine, 1, 0);
    rig_crtc(machine, DCK_AM8052_H_DISPLAY, 4);
    rig_crtc(machine, DCK_AM8052_V_TOTAL, 40);
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert_uint_eq(dck_machine_screen(machine)->shown.width, RIG_WIDTH);
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert_uint_eq(dck_machine_screen(machine)->shown.width, 32);
    ck_assert_uint_eq(machine->now, RIG_DOT * RIG_H_TOTAL * (RIG_V_TOTAL + 40));
    ck_assert_int_eq(dck_machine_step(machine, dck_goal_at(machine, 0, 50)), DCK_MISSED);
}
END_TEST

static void note_sync(void *user, const dck_span *span) {
    uint8_t(*seen)[RIG_H_TOTAL] = user;
    for (uint32_t i = 0; i < span->dots; i++)
        seen[span->y][span->x + i] = (uint8_t)(span->blank | span->hsync << 1 | span->vsync << 2);
}

START_TEST(sync_and_blank_lie_where_they_were_programmed) {
    uint8_t seen[RIG_V_TOTAL][RIG_H_TOTAL] = {{0}};
    machine->engine = DCK_ENGINE_PIN;
    machine->raster.owner->out = (dck_video_out){.span = note_sync, .user = seen};
    rig_run(machine, DCK_FRAMES, 1);
    for (int y = 0; y < RIG_V_TOTAL; y++)
        for (int x = 0; x < RIG_H_TOTAL; x++)
            assert_quietly(seen[y][x] == ((x >= 64 || y >= 20) | (x >= 72 && x < 88) << 1 |
                                          (y >= 26 && y < 29) << 2),
                           "%d,%d", x, y);
}
END_TEST

START_TEST(the_retrace_interrupt) {
    rig_crtc(machine, DCK_AM8052_HSYNC, (uint16_t)(_i << 8 | 2));
    rig_crtc(machine, DCK_AM8052_MODE2, DCK_AM8052_ON_RETRACE);
    rig_run_to(machine, RIG_WIDTH - 1, RIG_HEIGHT - 1 + (uint32_t)_i);
    ck_assert(!irq());
    rig_run(machine, DCK_DOTS, 1);
    ck_assert(irq());
    ck_assert_uint_eq(rig_read(machine, "crtc", DCK_AM8052_STATUS) & 0x81, 0x81);
    rig_crtc(machine, DCK_AM8052_MODE2, 0x101); /* under service */
    ck_assert(!irq());
    rig_crtc(machine, DCK_AM8052_MODE2, 0x001);
    ck_assert(irq());
    rig_write(machine, "crtc", DCK_AM8052_STATUS, DCK_AM8052_ON_RETRACE);
    ck_assert(!irq());
}
END_TEST

START_TEST(the_line_interrupt) {
    rig_crtc(machine, DCK_AM8052_LINE, 7);
    rig_crtc(machine, DCK_AM8052_MODE2, DCK_AM8052_ON_LINE);
    rig_run_to(machine, RIG_WIDTH - 1, 7);
    ck_assert(!irq());
    rig_run(machine, DCK_DOTS, 1);
    ck_assert(irq());
}
END_TEST

START_TEST(a_blanked_picture_is_black) {
    rig_write(machine, "dac", 0, 0xff);
    rig_run_to(machine, 0, 3);
    rig_set(machine, "crtc", "picture", 0);
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert(rig_pixel(machine, 0, 2) == 0xffffff && rig_pixel(machine, 0, 3) == 0);
}
END_TEST

static const uint16_t absurd[][2] = {{DCK_AM8052_MODE1, 0},        {DCK_AM8052_H_DISPLAY, 0},
                                     {DCK_AM8052_H_TOTAL, 0},      {DCK_AM8052_H_TOTAL, 8},
                                     {DCK_AM8052_H_DISPLAY, 1023}, {DCK_AM8052_V_ACTIVE, 0},
                                     {DCK_AM8052_V_TOTAL, 0},      {DCK_AM8052_V_ACTIVE, 4095}};

START_TEST(a_stopped_raster_ends_the_run) {
    rig_run(machine, DCK_DOTS, 1);
    rig_crtc(machine, (uint8_t)absurd[_i][0], absurd[_i][1]);
    ck_assert_int_eq(dck_machine_step(machine, dck_goal_after(machine, DCK_FRAMES, 2)),
                     DCK_NO_RASTER);
    ck_assert_ptr_nonnull(dck_raster_fault(&machine->raster));
}
END_TEST

START_TEST(a_picture_larger_than_its_memory_wraps) {
    rig_crtc(machine, DCK_AM8052_H_DISPLAY, 9);
    rig_crtc(machine, DCK_AM8052_V_TOTAL, 80);
    rig_crtc(machine, DCK_AM8052_V_ACTIVE, 60);
    rig_write(machine, "dac", 1, 0xff);
    rig_write(machine, "vram", 2, 1);
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert_uint_eq(rig_pixel(machine, 4098 % 72, 4098 / 72), 0xffffff);
    ck_assert_uint_eq(rig_pixel(machine, 4097 % 72, 4097 / 72), 0);
}
END_TEST

START_TEST(a_skipped_frame_takes_its_time_and_is_not_shown) {
    dck_screen *screen = dck_machine_screen(machine);
    screen->skip = true;
    rig_run(machine, DCK_FRAMES, 2);
    screen->skip = false;
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert(screen->completed == 1 && rig_get(machine, "crtc", "frame") == 3);
}
END_TEST

START_TEST(time_has_an_end) {
    rig_set(machine, "crtc", "raster", 0);
    machine->now = DCK_LAST_TIME - 100 * RIG_DOT;
    rig_set(machine, "crtc", "raster", 1);
    ck_assert_int_eq(dck_machine_step(machine, dck_goal_after(machine, DCK_FRAMES, 1)),
                     DCK_OUT_OF_TIME);
    ck_assert_uint_eq(machine->raster.dots, 100);
    ck_assert(!dck_machine_run(machine, DCK_NEVER));
}
END_TEST

void raster_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, steps_end_at_the_start_of_the_next_unit);
    tcase_add_loop_test(tests, a_write_in_mid_line_shows_from_that_dot, 0, 2);
    tcase_add_test(tests, new_timing_starts_with_the_next_frame);
    tcase_add_test(tests, sync_and_blank_lie_where_they_were_programmed);
    tcase_add_loop_test(tests, the_retrace_interrupt, 0, 3);
    tcase_add_test(tests, the_line_interrupt);
    tcase_add_test(tests, time_has_an_end);
    tcase_add_test(tests, a_blanked_picture_is_black);
    ADD_TABLE(tests, a_stopped_raster_ends_the_run, absurd);
    tcase_add_test(tests, a_picture_larger_than_its_memory_wraps);
    tcase_add_test(tests, a_skipped_frame_takes_its_time_and_is_not_shown);
}
