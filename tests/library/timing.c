/* An access happens at its own time: delays, waits, the blitter's bytes and the CRTC's fetches.
 * On the rig a dot lasts 100 ns, a line 96 dots, and 64 of them are visible. */
#include "suites.h"

#include <dotclock/am8052.h>
#include <dotclock/state.h>

enum { DAC = 0x1000, VRAM = 0x2000, RAM = 0x4000, BLITTER = 0x5000, SECOND_BLITTER = 0x5020 };
enum { WHITE = 0xffffff };

static dck_machine *machine;

static void build(dck_engine engine, const char *blitter_settings) {
    machine = dck_machine_new("rig");
    machine->engine = engine;
    rig_add(machine, "am8052", "crtc", "clock=10MHz");
    rig_add(machine, "framebuffer", "vram", "size=4K");
    rig_add(machine, "am8151a", "dac", "");
    rig_add(machine, "screen", "screen", "");
    rig_add(machine, "ram", "ram", "size=4K");
    rig_add(machine, "blitter", "blitter", blitter_settings);
    rig_add(machine, "blitter", "second", blitter_settings);
    rig_start(machine);
    rig_map(machine, DAC, "dac", 0);
    rig_map(machine, VRAM, "vram", 0);
    rig_map(machine, RAM, "ram", 0);
    rig_map(machine, BLITTER, "blitter", 0);
    rig_map(machine, SECOND_BLITTER, "second", 0);
    rig_write(machine, "dac", 1, 0xff);
}

static void tear_down(void) {
    dck_machine_free(machine);
}

static dck_time at_dot(uint32_t x, uint32_t y) {
    return (y * RIG_H_TOTAL + x) * RIG_DOT;
}

/* Returns the payload's delay afterwards. */
static dck_time send(dck_payload payload) {
    dck_target bus = dck_bus_target(&machine->buses[0]);
    ck_assert_int_eq(dck_transport(&bus, &payload), DCK_OK);
    return payload.delay;
}

static void blit(uint32_t blitter, uint32_t from, uint32_t to, uint32_t width, uint32_t control) {
    const uint32_t words[] = {from, to, width, 1, 0, 0, 1, control};
    for (uint32_t i = 0; i < DCK_COUNT(words); i++)
        dck_bus_write(&machine->buses[0], blitter + 4 * i, 4, words[i]);
}

/* Dots `from` to `to` of the line, and no others, have that colour. */
static void assert_run(uint32_t y, uint32_t from, uint32_t to, uint32_t xrgb) {
    for (uint32_t x = 0; x < RIG_WIDTH; x++)
        assert_quietly((rig_pixel(machine, x, y) == xrgb) == (x >= from && x <= to),
                       "%u,%u is %06x", x, y, rig_pixel(machine, x, y));
}

START_TEST(delays_count_from_the_machines_time) {
    build((dck_engine)_i, "");
    dck_payload write = {
        DCK_WRITE, DAC, &(uint8_t){0x40}, 1, .access = DCK_ACCESS_INSTANT, .delay = at_dot(10, 3)};
    ck_assert_uint_eq(send(write), at_dot(10, 3));
    write.delay = at_dot(20, 3);
    *write.data = 0;
    ck_assert_uint_eq(send(write), at_dot(20, 3));
    ck_assert_uint_eq(machine->now, 0);
    rig_run(machine, DCK_FRAMES, 1);
    assert_run(3, 10, 19, 0x404040);
}
END_TEST

START_TEST(the_machines_time_outlasts_a_short_run_and_a_state) {
    static uint8_t state[1 << 14];
    build(DCK_ENGINE_SPAN, "");
    send((dck_payload){DCK_WRITE, DAC, &(uint8_t){0x40}, 1, .access = DCK_ACCESS_INSTANT,
                       .delay = at_dot(10, 3)});
    ck_assert(dck_machine_run(machine, at_dot(0, 1)) && machine->now == at_dot(0, 1));
    size_t size = dck_state_save(machine, state, sizeof state);
    ck_assert(!_i || dck_state_restore(machine, state, size, NULL));
    send((dck_payload){DCK_WRITE, DAC, &(uint8_t){0}, 1, .access = DCK_ACCESS_INSTANT,
                       .delay = at_dot(20, 2)});
    rig_run(machine, DCK_FRAMES, 1);
    assert_run(3, 10, 19, 0x404040);
}
END_TEST

/* Either way, the blitter starts at the time of the delayed access, and not before it. */
START_TEST(what_follows_a_delayed_access_comes_after_it) {
    build(DCK_ENGINE_SPAN, "clock=10MHz");
    blit(BLITTER, 0, RAM, 100, 0);
    send((dck_payload){DCK_READ, RAM, &(uint8_t){0}, 1, .delay = 50 * RIG_DOT});
    if (_i)
        rig_set(machine, "blitter", "busy", 1);
    else
        rig_write(machine, "blitter", 28, 1);
    dck_machine_run(machine, 60 * RIG_DOT);
    ck_assert(rig_read(machine, "ram", 6) == 1 && rig_read(machine, "ram", 7) == 0);
}
END_TEST

START_TEST(a_delayed_read_sees_what_happened_meanwhile) {
    uint8_t early, late, too_late;
    build(DCK_ENGINE_SPAN, "clock=10MHz");
    blit(BLITTER, 0, RAM, 100, 1); /* byte n is written at clock 4 + n */
    send((dck_payload){DCK_READ, RAM + 50, &early, 1, .delay = 54 * RIG_DOT - 1});
    send((dck_payload){DCK_READ, RAM + 50, &late, 1, .delay = 54 * RIG_DOT});
    ck_assert(early == 0 && late == 1);
    /* Time cannot go back, so an earlier access waits for the latest. */
    ck_assert_uint_eq(send((dck_payload){DCK_READ, RAM + 50, &too_late, 1, .delay = 1}),
                      54 * RIG_DOT);
}
END_TEST

START_TEST(looking_takes_no_time) {
    build(DCK_ENGINE_SPAN, "");
    send((dck_payload){DCK_READ, DAC, &(uint8_t){0}, 1, .access = DCK_ACCESS_DEBUG,
                       .delay = DCK_SECOND});
    send((dck_payload){DCK_WRITE, DAC, &(uint8_t){0}, 1, .dry_run = true, .delay = DCK_SECOND});
    rig_run(machine, DCK_DOTS, 1);
    ck_assert_uint_eq(machine->now, RIG_DOT);
}
END_TEST

START_TEST(an_access_waits_for_the_chips_previous_cycle) {
    build((dck_engine)_i, "");
    uint8_t data[] = {0x10, 0x20, 0x30};
    ck_assert_uint_eq(send((dck_payload){DCK_WRITE, DAC + 2, data, 3, .delay = at_dot(8, 1)}),
                      at_dot(16, 1));
    dck_target bus = dck_bus_target(&machine->buses[0]);
    dck_payload polite = {DCK_READ, DAC, data, 1, .delay = at_dot(17, 1), .retries = true};
    ck_assert_int_eq(dck_transport(&bus, &polite), DCK_BUSY);
    ck_assert_uint_eq(polite.delay, at_dot(20, 1));
    ck_assert_uint_eq(send((dck_payload){DCK_READ, DAC + 1, data, 1, .delay = at_dot(20, 1)}),
                      at_dot(20, 1));
    rig_run(machine, DCK_FRAMES, 1);
    assert_run(1, 8, 11, 0x101010);
    assert_run(1, 12, 15, 0x202020);
    assert_run(1, 16, 19, 0x303030);
    assert_run(1, 20, 23, WHITE);
    ck_assert_uint_eq(rig_findings(machine, "dac", "snow"), 4);
}
END_TEST

START_TEST(two_words_are_two_cycles_of_an_am8159) {
    machine = rig_palette("am8159", "", 8, 0);
    rig_map(machine, DAC, "dac", 0);
    ck_assert_uint_eq(
        send((dck_payload){DCK_WRITE, DAC + 2, (uint8_t[]){0x21, 3, 0x54, 6}, .length = 4}),
        4 * RIG_DOT);
    rig_run(machine, DCK_FRAMES, 1);
    assert_run(0, 0, 3, 0x112233);
    assert_run(0, 4, 7, 0x445566);
}
END_TEST

START_TEST(a_cycle_runs_on_while_the_raster_stands_still) {
    static const char *const chips[] = {"am8151a", "am8159", "ne5150"};
    uint32_t pause = (uint32_t)_i / 6 * 2 + 1; /* dots of the cycle's four */
    machine = rig_palette(chips[_i % 3], "", 8, 0);
    machine->engine = (dck_engine)(_i / 3 % 2);
    rig_set(machine, "crtc", "raster", 0);
    rig_send(machine, "dac", (dck_payload){DCK_WRITE, 2, &(uint8_t){15}, .length = 1});
    dck_machine_run(machine, pause * RIG_DOT);
    rig_set(machine, "crtc", "raster", 1);
    rig_run(machine, DCK_FRAMES, 1);
    assert_run(0, pause < 4 ? 4 - pause : 0, RIG_WIDTH, 0);
}
END_TEST

/* At 5 MHz, byte n is written as dot 8 + 2n starts. The beam, twice as fast, overtakes it. */
START_TEST(the_beam_sees_each_byte_from_its_own_clock) {
    build((dck_engine)(_i & 1), "clock=5MHz");
    dck_machine_device(machine, "vram")->watched = _i & 2; /* which makes it go byte by byte */
    blit(BLITTER, 0, VRAM + 20, 44, 1);
    rig_run(machine, DCK_FRAMES, 1);
    assert_run(0, 20, 32, WHITE);
    blit(BLITTER, 0, VRAM + RIG_WIDTH, RIG_WIDTH, 1);
    rig_run(machine, DCK_FRAMES, 1);
    assert_run(0, 20, 63, WHITE);
    assert_run(1, 0, 63, WHITE);
}
END_TEST

START_TEST(a_copy_reads_its_burst_before_it_writes) {
    build(DCK_ENGINE_SPAN, "clock=10MHz");
    for (uint8_t i = 0; i < 8; i++)
        rig_write(machine, "ram", i, i + 1);
    blit(BLITTER, RAM, RAM + 1, 8, 3);
    dck_machine_run(machine, 7 * RIG_DOT); /* bytes 0 to 3 have been read */
    rig_write(machine, "ram", 3, 0x33);
    rig_write(machine, "ram", 4, 0x44);
    dck_machine_run(machine, 16 * RIG_DOT); /* and 0 to 4 written */
    static const uint8_t expected[] = {1, 1, 2, 3, 4, 0x44, 7, 8};
    for (uint32_t i = 0; i < DCK_COUNT(expected); i++)
        ck_assert_uint_eq(rig_read(machine, "ram", i), expected[i]);
}
END_TEST

START_TEST(a_burst_to_a_table_outlasts_the_blanking) {
    build((dck_engine)_i, "clock=40MHz");
    rig_run_to(machine, RIG_WIDTH, 0);
    blit(BLITTER, 0, DAC + 2, 10, 1); /* from dot 65, a cycle every four dots */
    rig_run(machine, DCK_FRAMES, 1);
    assert_run(1, 0, 8, 0x010101);
    const dck_finding *snow = &dck_machine_device(machine, "dac")->findings[1];
    ck_assert(snow->count == 3 && snow->x == 93 && snow->y == 0 && !snow->has_instruction);
    ck_assert_str_eq(machine->devices[snow->master - 1]->tag, "blitter");
}
END_TEST

START_TEST(of_two_masters_at_one_time_the_later_device_wins) {
    build(DCK_ENGINE_SPAN, "clock=10MHz");
    blit(_i ? BLITTER : SECOND_BLITTER, 0, RAM, 40, 1);
    dck_machine_run(machine, 8 * RIG_DOT);
    blit(_i ? SECOND_BLITTER : BLITTER, 0, RAM + 8, 40, 0);
    rig_set(machine, _i ? "second" : "blitter", "value", 2);
    rig_set(machine, _i ? "second" : "blitter", "busy", 1);
    dck_machine_run(machine, 100 * RIG_DOT);
    for (uint32_t i = 8; i < 40; i++)
        ck_assert_uint_eq(rig_read(machine, "ram", i), _i ? 2 : 1);
}
END_TEST

/* The list lies in memory that knows nothing of the beam. A row of two lines links to itself. */
START_TEST(the_crtc_fetches_a_row_as_its_first_dot_ends) {
    machine = dck_machine_new("rig");
    rig_add(machine, "font", "font", "");
    rig_add(machine, "ram", "ram", "size=4K");
    rig_add(machine, "am8152a", "vsc", "clock=10MHz");
    rig_add(machine, "am8052", "crtc", "clock_from=vsc font=font");
    rig_add(machine, "screen", "screen", "");
    rig_start(machine);
    rig_map(machine, RAM, "ram", 0);
    uint8_t row[] = {0, RAM >> 8, 0, 0, 16, RAM >> 8, 0, 0, 1, 0, 2, 0, 9, 9, 0, 0, 0, 16, 0, 0};
    send((dck_payload){DCK_WRITE, RAM, row, .length = sizeof row});
    rig_crtc(machine, DCK_AM8052_PAGE_HARD + 1, RAM);
    rig_crtc(machine, DCK_AM8052_LINE, 4);
    send((dck_payload){DCK_WRITE, RAM + 18, &(uint8_t){DCK_AM8052_REVERSE}, 1,
                       .delay = at_dot(1, 4) - (dck_time)_i});
    ck_assert_uint_eq(rig_get(machine, "crtc", "pending"), 0); /* a fetch is not the line's end */
    rig_run(machine, DCK_FRAMES, 1);
    for (uint32_t y = 0; y < 8; y++)
        ck_assert_uint_eq(rig_pixel(machine, 3, y) != 0, y >= (_i ? 4 : 6));
}
END_TEST

/* A processor as plug-ins have them: it cannot stop between its two writes, nor try one again. */
static void write_twice(dck_device *device) {
    dck_time *next = device->state;
    for (; *next < machine->deadline; *next += at_dot(0, 1)) {
        dck_machine_advance(machine, *next);
        dck_bus_write(&machine->buses[0], DAC + 1, 2, 0x40ff);
    }
}

START_TEST(a_master_that_cannot_stop_makes_the_run_end_late) {
    static const dck_class simple = {DCK_ABI, "simple", "", sizeof(dck_time),
                                     .execute = write_twice};
    build(DCK_ENGINE_SPAN, "");
    dck_machine_add(machine, &simple, "cpu", NULL);
    rig_run_to(machine, 2, 5);
    ck_assert(machine->raster.frames == 0 && machine->now == at_dot(4, 5));
    rig_run(machine, DCK_FRAMES, 1);
    assert_run(5, 0, 3, WHITE);
    assert_run(5, 4, 7, 0x404040);
}
END_TEST

static void (*errand)(void);

/* A processor that does one thing, at dot 40 of the first line. */
static void run_errand(dck_device *device) {
    bool *done = device->state;
    if (!*done && machine->deadline > at_dot(40, 0)) {
        *done = true;
        errand();
    }
}

static void add_errand(void (*what)(void)) {
    static const dck_class cls = {DCK_ABI, "errand", "", sizeof(bool), .execute = run_errand};
    errand = what;
    dck_machine_add(machine, &cls, "cpu", NULL);
}

static void read_the_byte_just_written(void) {
    uint8_t data[2];
    send((dck_payload){DCK_READ, VRAM + 36, data, 2, .delay = at_dot(40, 0) - machine->now});
    ck_assert(data[0] == 1 && data[1] == 0);
}

static void catch_the_picture_up(void) {
    dck_machine_advance(machine, at_dot(40, 0));
    dck_raster_sync(machine);
}

static void withdraw_pointers_and_write(void) {
    dck_machine_advance(machine, at_dot(40, 0));
    dck_machine_invalidate(machine);
    dck_bus_write(&machine->buses[0], VRAM + 10, 1, 0);
}

/* Byte n of the blitter's row is written as dot 4 + n starts. */
START_TEST(a_following_blitter_catches_up_with_whatever_looks) {
    static void (*const errands[])(void) = {read_the_byte_just_written, catch_the_picture_up,
                                            withdraw_pointers_and_write};
    build(DCK_ENGINE_SPAN, "clock=10MHz");
    add_errand(errands[_i]);
    blit(BLITTER, 0, VRAM + (_i == 1 ? 10 : 0), 54, 1);
    rig_run(machine, DCK_FRAMES, 1);
    if (_i == 1)
        assert_run(0, 10, 63, WHITE);
    ck_assert_uint_eq(rig_read(machine, "vram", 10), _i != 2);
}
END_TEST

static void restart_the_raster(void) {
    dck_mode mode = machine->raster.mode;
    dck_machine_advance(machine, at_dot(40, 0));
    mode.h_total = 80;
    dck_raster_program(machine, &mode, false);
    dck_raster_program(machine, &mode, true);
}

/* A frame that is cut short counts as a line, and what was drawn of it counts as dots. */
START_TEST(a_run_follows_a_raster_that_starts_over) {
    build(DCK_ENGINE_SPAN, "");
    rig_set(machine, "crtc", "line", 10);
    add_errand(restart_the_raster);
    rig_run(machine, DCK_LINES, 3);
    ck_assert_uint_eq(machine->now, (40 + 2 * 80) * RIG_DOT);
    ck_assert_uint_eq(machine->raster.dots, 40 + 2 * 80);
}
END_TEST

static void shorten_the_line(void) {
    dck_mode mode = machine->raster.mode;
    mode.h_total = 80;
    dck_raster_program(machine, &mode, true);
}

START_TEST(a_run_follows_a_mode_that_changes_before_its_first_dot) {
    build(DCK_ENGINE_SPAN, "");
    add_errand(shorten_the_line);
    rig_run(machine, DCK_LINES, 3);
    ck_assert_uint_eq(machine->now, RIG_DOT * 3 * 80);
}
END_TEST

static void note_write(void *user, const dck_target *port, const dck_payload *payload,
                       dck_burst burst) {
    (void)port, (void)payload;
    ((dck_time *)user)[burst.offset] = machine->now;
}

START_TEST(a_watch_sees_each_byte_at_its_time) {
    dck_time times[8] = {0};
    build(DCK_ENGINE_SPAN, "clock=10MHz");
    machine->hooks = (dck_hooks){.write = note_write, .write_user = times};
    dck_machine_device(machine, "ram")->watched = true;
    blit(BLITTER, 0, RAM, DCK_COUNT(times), 1);
    rig_run(machine, DCK_LINES, 1);
    for (size_t n = 0; n < DCK_COUNT(times); n++)
        ck_assert_uint_eq(times[n], (4 + n) * RIG_DOT);
}
END_TEST

START_TEST(a_blit_follows_changes_to_its_registers_and_its_clock) {
    static uint8_t state[1 << 14];
    build(DCK_ENGINE_SPAN, "clock=10MHz");
    blit(BLITTER, 0, RAM, 16, 0);
    rig_set(machine, "blitter", "height", 50);
    rig_set(machine, "blitter", "destination_pitch", 16);
    rig_set(machine, "blitter", "busy", 1);
    dck_machine_run(machine, 30 * RIG_DOT); /* the second row began at 24 */
    if (_i) {
        size_t size = dck_state_save(machine, state, sizeof state);
        dck_device_configure(dck_machine_device(machine, "blitter"), "clock", "5MHz", NULL);
        ck_assert(dck_state_restore(machine, state, size, NULL));
        dck_machine_run(machine, 35 * RIG_DOT); /* bytes at 31, 33 and 35 */
        ck_assert(rig_read(machine, "ram", 25) == 1 && rig_read(machine, "ram", 26) == 0);
    } else {
        rig_write(machine, "blitter", 12, 2);
        dck_machine_run(machine, 44 * RIG_DOT);
        ck_assert_uint_eq(rig_get(machine, "blitter", "done"), 1);
    }
}
END_TEST

START_TEST(a_blit_waits_for_slow_memory_and_ends_with_the_address_space) {
    machine = dck_machine_new("rig");
    rig_add(machine, "ram", "ram", "size=16 wait_ns=300");
    rig_add(machine, "blitter", "blitter", "clock=10MHz");
    rig_start(machine);
    rig_map(machine, 0, "ram", 0);
    rig_map(machine, UINT32_MAX - 15, "ram", 0);
    rig_map(machine, BLITTER, "blitter", 0);
    blit(BLITTER, 0, _i ? UINT32_MAX : 0, 8, 1);
    dck_machine_run(machine, 15 * RIG_DOT); /* bytes at 4, 8 and 12 */
    ck_assert(rig_read(machine, "ram", 2) == !_i && rig_read(machine, "ram", 3) == 0);
    ck_assert_uint_eq(rig_get(machine, "blitter", "fault"), (uint64_t)_i);
}
END_TEST

/* The picture is larger than this memory, so the beam shows its first row again on line 8. */
START_TEST(a_write_behind_the_beam_may_lie_ahead_of_it_too) {
    machine = dck_machine_new("rig");
    rig_add(machine, "am8052", "crtc", "clock=10MHz");
    rig_add(machine, "framebuffer", "vram", "size=512");
    rig_add(machine, "am8151a", "dac", "");
    rig_add(machine, "screen", "screen", "");
    rig_start(machine);
    rig_write(machine, "dac", 1, 0xff);
    rig_run_to(machine, 0, 2);
    rig_send(machine, "vram", (dck_payload){DCK_WRITE, 0, &(uint8_t){1}, 1, .delay = at_dot(0, 7)});
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert(rig_pixel(machine, 0, 8) == 0 && rig_pixel(machine, 0, 16) == WHITE);
}
END_TEST

static void set_entry_0(dck_device *device) {
    dck_device *dac = dck_machine_device(device->machine, "dac");
    dac->cls->palette(dac).set(dac, 0, WHITE);
}

START_TEST(the_picture_catches_up_before_a_video_devices_timer) {
    static const dck_class timer = {
        DCK_ABI, "timer", "", 1, .wake = set_entry_0, .video = dck_video_send};
    build(DCK_ENGINE_SPAN, "");
    dck_device_wake_at(dck_machine_add(machine, &timer, "timer", NULL), at_dot(30, 7));
    rig_run(machine, DCK_FRAMES, 1);
    assert_run(7, 30, 63, WHITE);
}
END_TEST

void timing_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_loop_test(tests, delays_count_from_the_machines_time, 0, 2);
    tcase_add_loop_test(tests, the_machines_time_outlasts_a_short_run_and_a_state, 0, 2);
    tcase_add_loop_test(tests, what_follows_a_delayed_access_comes_after_it, 0, 2);
    tcase_add_test(tests, a_delayed_read_sees_what_happened_meanwhile);
    tcase_add_test(tests, looking_takes_no_time);
    tcase_add_loop_test(tests, an_access_waits_for_the_chips_previous_cycle, 0, 2);
    tcase_add_test(tests, two_words_are_two_cycles_of_an_am8159);
    tcase_add_loop_test(tests, a_cycle_runs_on_while_the_raster_stands_still, 0, 18);
    tcase_add_loop_test(tests, the_beam_sees_each_byte_from_its_own_clock, 0, 4);
    tcase_add_test(tests, a_copy_reads_its_burst_before_it_writes);
    tcase_add_loop_test(tests, a_burst_to_a_table_outlasts_the_blanking, 0, 2);
    tcase_add_loop_test(tests, of_two_masters_at_one_time_the_later_device_wins, 0, 2);
    tcase_add_loop_test(tests, the_crtc_fetches_a_row_as_its_first_dot_ends, 0, 2);
    tcase_add_test(tests, a_master_that_cannot_stop_makes_the_run_end_late);
    tcase_add_loop_test(tests, a_following_blitter_catches_up_with_whatever_looks, 0, 3);
    tcase_add_test(tests, a_run_follows_a_raster_that_starts_over);
    tcase_add_test(tests, a_run_follows_a_mode_that_changes_before_its_first_dot);
    tcase_add_test(tests, a_watch_sees_each_byte_at_its_time);
    tcase_add_loop_test(tests, a_blit_follows_changes_to_its_registers_and_its_clock, 0, 2);
    tcase_add_loop_test(tests, a_blit_waits_for_slow_memory_and_ends_with_the_address_space, 0, 2);
    tcase_add_test(tests, a_write_behind_the_beam_may_lie_ahead_of_it_too);
    tcase_add_test(tests, the_picture_catches_up_before_a_video_devices_timer);
}
