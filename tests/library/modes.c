/* Which modes run, and when the screen shows a frame. */
#include "suites.h"

#include <dotclock/am8052.h>
#include <dotclock/state.h>

#include <string.h>

static const struct {
    dck_mode mode;
    const char *fault;
} faults[] = {
    {{4096, 4097, 0, 0, 4096, 4096, 0, 0, 100000, 1, 1}, NULL},
    {{4097, 5000, 0, 0, 480, 525, 0, 0, 25000000, 1, 8}, "larger than 4096"},
    {{640, 800, 0, 0, 4097, 5000, 0, 0, 25000000, 1, 8}, "larger than 4096"},
    {{640, 640, 0, 0, 480, 525, 0, 0, 25000000, 1, 8}, "no room"},
    {{640, 16385, 0, 0, 480, 525, 0, 0, 25000000, 1, 8}, "16384"},
    {{640, 800, 0, 0, 480, 525, 0, 0, 199999, 2, 8}, "100 kHz"},
};

START_TEST(the_limits_of_a_mode) {
    const char *fault = dck_mode_fault(&faults[_i].mode);
    ck_assert_msg(faults[_i].fault ? fault && strstr(fault, faults[_i].fault) : !fault, "%s",
                  fault ? fault : "it runs");
}
END_TEST

/* A pulse's start and width on a line of 640 in 800, and whether it touches the picture. */
static const uint32_t pulses[][3] = {
    {640, 160, false}, {640, 161, true}, {639, 1, true}, {0, 0, false}};

START_TEST(a_sync_may_fill_its_blanking) {
    dck_mode mode = {640, 800, pulses[_i][0], pulses[_i][1], 480, 525, 490, 2, 25000000, 1, 8};
    ck_assert_uint_eq(dck_mode_sync_in_picture(&mode), pulses[_i][2]);
}
END_TEST

START_TEST(a_line_of_a_span_moves_both_planes) {
    static const uint8_t memory[64];
    dck_span span = {.y = 1, .lines = 4, .pixels = {memory, 8, 8}, .overlay = {memory, 2, 2}};
    dck_span line = dck_span_line(&span, 3);
    ck_assert(line.y == 4 && line.lines == 1);
    ck_assert(line.pixels.row == memory + 24 && line.overlay.row == memory + 6);
}
END_TEST

START_TEST(a_new_mode_is_held_against_the_rules) {
    dck_machine *machine = rig_palette("am8159", "", 8, 0);
    rig_run(machine, DCK_LINES, 1);
    rig_crtc(machine, DCK_AM8052_H_DELAY, 10);
    ck_assert_uint_eq(rig_findings(machine, "dac", "SYNC"), 0);
    rig_run(machine, DCK_FRAMES, 2);
    ck_assert_uint_gt(rig_findings(machine, "dac", "SYNC"), 0);
    dck_machine_free(machine);
}
END_TEST

START_TEST(a_frame_that_was_cut_short_counts) {
    dck_machine *machine = rig_palette("am8159", "", 8, 0);
    rig_run_to(machine, 5, 5);
    rig_set(machine, "crtc", "raster", 0);
    rig_set(machine, "crtc", "raster", 1);
    ck_assert(machine->raster.frames == 1 && machine->raster.x == 0 && machine->raster.y == 0);
    dck_machine_free(machine);
}
END_TEST

static void note_last_dot(void *user, const dck_frame *frame) {
    *(uint32_t *)user = frame->pixels[frame->width * frame->height - 1];
}

START_TEST(a_frame_is_shown_with_its_last_dot_and_until_reset) {
    dck_machine *machine = rig_palette("am8151a", "", 8, 0);
    dck_screen *screen = dck_machine_screen(machine);
    uint32_t last_dot = 0;
    screen->on_frame = note_last_dot;
    screen->user = &last_dot;
    rig_write(machine, "dac", 0, 0x21);
    rig_run_to(machine, RIG_WIDTH - 1, RIG_HEIGHT - 1);
    ck_assert(screen->completed == 0 && screen->shown.width == 0);
    rig_run(machine, DCK_DOTS, 1);
    ck_assert(screen->completed == 1 && last_dot == 0x212121);
    dck_machine_reset(machine);
    ck_assert(screen->shown.width == 0 && screen->shown.height == 0);
    dck_machine_free(machine);
}
END_TEST

START_TEST(a_board_has_one_screen) {
    dck_machine *machine = dck_machine_new("rig");
    dck_error error;
    rig_add(machine, "screen", "first", "");
    dck_device *second = rig_add(machine, "screen", "second", "");
    ck_assert(dck_machine_start(machine, &error) == second && strstr(error.text, "one screen"));
    dck_machine_free(machine);
}
END_TEST

/* A state may be forged, and must not put the beam outside its frame. */
START_TEST(a_restored_beam_lies_within_its_line) {
    static uint8_t state[65536];
    dck_machine *machine = rig_palette("am8151a", "", 8, 0);
    machine->raster.x = RIG_H_TOTAL;
    size_t size = dck_state_save(machine, state, sizeof state);
    ck_assert_uint_le(size, sizeof state);
    dck_machine_reset(machine);
    dck_state_restore(machine, state, size, NULL);
    ck_assert_uint_lt(machine->raster.x, RIG_H_TOTAL);
    dck_machine_free(machine);
}
END_TEST

void modes_tests(TCase *tests) {
    ADD_TABLE(tests, the_limits_of_a_mode, faults);
    ADD_TABLE(tests, a_sync_may_fill_its_blanking, pulses);
    tcase_add_test(tests, a_line_of_a_span_moves_both_planes);
    tcase_add_test(tests, a_new_mode_is_held_against_the_rules);
    tcase_add_test(tests, a_frame_that_was_cut_short_counts);
    tcase_add_test(tests, a_frame_is_shown_with_its_last_dot_and_until_reset);
    tcase_add_test(tests, a_board_has_one_screen);
    tcase_add_test(tests, a_restored_beam_lies_within_its_line);
}
