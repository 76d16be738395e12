/* What machine.h says that a callback may call. */
#include "suites.h"

#include <dotclock/am8052.h>
#include <dotclock/state.h>

#include <string.h>

#define FRAME_TIME (RIG_DOT * RIG_H_TOTAL * RIG_V_TOTAL)
#define PICTURE_TIME (RIG_DOT * (RIG_H_TOTAL * (RIG_HEIGHT - 1) + RIG_WIDTH))

static dck_machine *machine;
static dck_screen *screen;
static void (*action)(void);
static uint8_t state[1 << 16];
static size_t state_size;

static void set_up(void) {
    machine = rig_palette("am8151a", "", 8, 0);
    screen = dck_machine_screen(machine);
    rig_write(machine, "dac", 0, 0x11);
}

static void tear_down(void) {
    dck_machine_free(machine);
}

static void act_once(void) {
    void (*now)(void) = action;
    action = NULL;
    if (now)
        now();
}

static void on_frame(void *user, const dck_frame *frame) {
    (void)user, (void)frame;
    act_once();
}

static void at_frame(void (*what)(void)) {
    action = what;
    screen->on_frame = on_frame;
}

static dck_video_out to_screen;

static void on_span(void *user, const dck_span *span) {
    to_screen.span(user, span);
    if (span->y >= 5)
        act_once();
}

/* Between the chip and the screen, after the span that ends at 10,5. */
static void at_span(void (*what)(void)) {
    dck_device *dac = dck_machine_device(machine, "dac");
    to_screen = dac->out;
    dac->out.span = on_span;
    rig_run(machine, DCK_LINES, 5);
    action = what;
}

static void change_mode(void) {
    rig_set(machine, "crtc", "raster", 0);
    rig_crtc(machine, DCK_AM8052_V_ACTIVE, 9);
    rig_set(machine, "crtc", "raster", 1);
}

START_TEST(the_mode_changes_from_either_callback) {
    (_i & 1 ? at_span : at_frame)(change_mode);
    machine->engine = (dck_engine)(_i >> 1);
    rig_run(machine, DCK_DOTS, 10);
    rig_run(machine, DCK_FRAMES, 2);
    ck_assert_uint_eq(screen->shown.height, 9);
    ck_assert_uint_eq(rig_pixel(machine, 63, 8), 0x111111);
    /* The frame that was cut short counts as one of the two, unless it ended before that run. */
    ck_assert_uint_eq(machine->now,
                      FRAME_TIME +
                          (_i & 1 ? FRAME_TIME + RIG_DOT * (5 * RIG_H_TOTAL + 10) : PICTURE_TIME));
}
END_TEST

static void write_twice(void) {
    rig_send(machine, "dac",
             (dck_payload){DCK_WRITE, 0, (uint8_t[]){0x22, 0x22}, 2, .streaming_width = 1});
    rig_crtc(machine, DCK_AM8052_LINE, 6);
}

START_TEST(accesses_from_a_span_show_from_the_next) {
    at_span(write_twice);
    rig_run(machine, DCK_DOTS, 10);
    ck_assert_uint_eq(machine->raster.x, 10);
    rig_crtc(machine, DCK_AM8052_MODE2, 0x70);
    rig_run_to(machine, RIG_WIDTH, 6);
    ck_assert_uint_eq(rig_get(machine, "crtc", "pending"), DCK_AM8052_ON_LINE);
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert(rig_pixel(machine, 9, 5) == 0x111111 && rig_pixel(machine, 20, 5) == 0x222222);
}
END_TEST

static void save(void) {
    state_size = dck_state_save(machine, state, sizeof state);
}

static void restore(void) {
    ck_assert(dck_state_restore(machine, state, state_size, NULL));
}

START_TEST(a_state_from_on_frame_is_the_one_at_that_time) {
    static uint8_t expected[sizeof state];
    dck_machine_run(machine, PICTURE_TIME);
    size_t size = dck_state_save(machine, expected, sizeof expected);
    tear_down();
    set_up();
    at_frame(save);
    rig_run(machine, DCK_FRAMES, 2);
    ck_assert(state_size == size && memcmp(state, expected, size) == 0);

    at_frame(restore);
    ck_assert_int_eq(dck_machine_step(machine, dck_goal_after(machine, DCK_FRAMES, 9)),
                     DCK_STOPPED);
    ck_assert_uint_eq(machine->now, PICTURE_TIME);
}
END_TEST

static void run_a_line(void) {
    rig_run(machine, DCK_LINES, 1);
    rig_write(machine, "dac", 0, (uint8_t)machine->raster.y);
}

START_TEST(on_frame_may_run_on) {
    at_frame(run_a_line);
    rig_run(machine, DCK_FRAMES, 2);
    ck_assert_uint_eq(machine->now, 2 * FRAME_TIME);
    ck_assert_uint_eq(rig_pixel(machine, 0, 0), RIG_HEIGHT * 0x010101);
}
END_TEST

static void reset(void) {
    dck_machine_reset(machine);
}

START_TEST(a_reset_ends_the_run) {
    (_i ? at_span : at_frame)(reset);
    ck_assert(!dck_machine_run(machine, 3 * FRAME_TIME));
    ck_assert(machine->now == 0 && machine->raster.dots == 0 && !machine->raster.running);
    ck_assert_uint_eq(rig_read(machine, "dac", 0), 0);
}
END_TEST

START_TEST(a_reset_may_come_in_the_middle_of_a_delay_or_of_catching_up) {
    (_i ? at_span : at_frame)(reset);
    dck_machine_advance(machine, machine->now + RIG_DOT);
    if (_i)
        dck_raster_sync(machine);
    else
        rig_send(machine, "vram",
                 (dck_payload){DCK_READ, 0, &(uint8_t){0}, 1, .delay = FRAME_TIME});
    ck_assert(machine->now == 0 && !machine->raster.running);
}
END_TEST

static void try_the_rest(void) {
    dck_error error;
    ck_assert(!dck_machine_run(machine, DCK_SECOND));
    ck_assert_int_eq(dck_machine_step(machine, dck_goal_after(machine, DCK_DOTS, 1)), DCK_STOPPED);
    ck_assert_uint_eq(dck_state_save(machine, NULL, 0), 0);
    ck_assert(!dck_state_restore(machine, state, state_size, &error) &&
              strstr(error.text, "middle"));
}

START_TEST(a_span_cannot_run_save_or_restore) {
    save();
    at_span(try_the_rest);
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert(!action && machine->now == FRAME_TIME);
}
END_TEST

static void count_frame(void *user, const dck_frame *frame) {
    (void)frame;
    ++*(uint32_t *)user;
}

START_TEST(every_frame_is_announced_however_time_moves) {
    uint32_t frames = 0;
    screen->on_frame = count_frame;
    screen->user = &frames;
    dck_machine_advance(machine, 3 * FRAME_TIME);
    ck_assert_uint_eq(frames, 3);
    rig_send(machine, "dac", (dck_payload){DCK_READ, 0, &(uint8_t){0}, 1, .delay = 2 * FRAME_TIME});
    ck_assert_uint_eq(frames, 5);
    machine->now = 8 * FRAME_TIME;
    dck_raster_sync(machine);
    ck_assert_uint_eq(frames, 8);
}
END_TEST

static void object_to_line_3(dck_device *device, const dck_span *span) {
    for (uint32_t line = 0; line < span->lines; line++) {
        dck_span one = dck_span_line(span, line);
        if (one.y == 3 && !one.outside)
            dck_device_report_span(device, 0, &one);
    }
}

START_TEST(a_finding_within_a_span_has_its_own_line) {
    static const dck_class cls = {DCK_ABI, "fussy", "", 1, .video = object_to_line_3};
    dck_device *chip = dck_machine_add(machine, &cls, "fussy", NULL);
    dck_device_chain(machine->raster.owner, chip, NULL);
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert(chip->findings[0].count == 1 && chip->findings[0].x == 0 && chip->findings[0].y == 3);
}
END_TEST

/* A chip whose pipeline of two stages lies at the end of a large state. */
typedef struct large {
    uint8_t filler[3 * DCK_MAX_PIN_STATE];
    uint32_t stage[2];
} large;

static uint32_t clock_large(dck_device *device, const dck_span *span, uint32_t x) {
    uint32_t *stage = ((large *)device->state)->stage, out = stage[1];
    stage[1] = stage[0];
    stage[0] = span->blank ? 0 : 1 + x;
    return out;
}

static void draw_large(dck_device *device, const dck_span *span) {
    dck_canvas canvas = dck_video_lend(device, span);
    dck_video_clock(device, span, &canvas, &(dck_pin_driver){clock_large, 2, sizeof(large)});
    dck_video_send(device, span);
}

START_TEST(a_large_pin_state_is_drawn_whole) {
    static const dck_class cls = {
        DCK_ABI, "large", "", sizeof(large), .video = dck_video_send, .video_pins = draw_large};
    dck_device *chip = dck_machine_add(machine, &cls, "large", NULL);
    dck_device_chain(machine->raster.owner, chip, NULL);
    dck_device_chain(chip, dck_machine_device(machine, "screen"), NULL);
    machine->engine = DCK_ENGINE_PIN;
    rig_run_to(machine, 30, 2);
    rig_run(machine, DCK_FRAMES, 1);
    for (uint32_t x = 0; x < RIG_WIDTH; x++)
        ck_assert_uint_eq(rig_pixel(machine, x, 2), 1 + x);
}
END_TEST

void callbacks_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_loop_test(tests, the_mode_changes_from_either_callback, 0, 4);
    tcase_add_test(tests, accesses_from_a_span_show_from_the_next);
    tcase_add_test(tests, a_state_from_on_frame_is_the_one_at_that_time);
    tcase_add_test(tests, on_frame_may_run_on);
    tcase_add_loop_test(tests, a_reset_ends_the_run, 0, 2);
    tcase_add_loop_test(tests, a_reset_may_come_in_the_middle_of_a_delay_or_of_catching_up, 0, 2);
    tcase_add_test(tests, a_span_cannot_run_save_or_restore);
    tcase_add_test(tests, every_frame_is_announced_however_time_moves);
    tcase_add_test(tests, a_finding_within_a_span_has_its_own_line);
    tcase_add_test(tests, a_large_pin_state_is_drawn_whole);
}
