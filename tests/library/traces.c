/* Property: a board's trace, played to a fresh chip on the bench, breaks no row of the AC table,
 * and gives the board's own pictures and accesses. */
#include "suites.h"

#include <dotclock/am8052.h>
#include <dotclock/glue.h>
#include <dotclock/trace.h>

#include <string.h>

enum { SEEDS = 3, FRAMES = 4, MOST_CYCLES = 4096, WIDTH = 40 };

static const struct setup {
    const char *type, *settings, *clock;
    int pixel_bits, overlay_bits;
    bool snows; /* it is accessed during the picture too */
} setups[] = {
    {"am81c458", "", "107.352MHz", 8, 2, true},
    {"am81c458", "grade=80 pipeline=6", "80MHz", 8, 2, true},
    {"am81c458", "grade=110 sync_on_green=no", "110MHz", 8, 2, true},
    {"am81c451", "grade=165 pipeline=10", "165MHz", 8, 2, true},
    {"am81c458", "", "3MHz", 8, 2, true},
    {"am8151a", "", "83MHz", 8, 4, false},
    {"am8151a", "gun=green", "25.175MHz", 8, 4, true},
    {"am8151a", "cycle_dots=1", "65MHz", 8, 4, false},
    {"am8151a", "cycle_dots=1", "5MHz", 8, 4, false},
    {"am8151a", "logic=ecl grade=military cycle_dots=2", "140MHz", 8, 4, false},
    {"am8159", "", "25.175MHz", 8, 4, true},
    {"am8159", "", "83MHz", 8, 4, false},
    {"am8159", "cycle_dots=7", "83MHz", 8, 4, true},
    {"am8159", "cycle_dots=1", "58MHz", 8, 4, false},
    {"ne5150", "", "6.293706MHz", 8, 0, true},
    {"ne5152", "cycle_dots=1", "110MHz", 8, 0, true},
    {"ne5151", "", "150MHz", 16, 0, false},
};

static struct {
    dck_machine *board, *lone;
    dck_device *traced;
    dck_bench *bench;
    dck_bus_cycle made[MOST_CYCLES];
    uint32_t made_count, decoded;
    uint32_t crcs[FRAMES + 2], frames, pictures;
} t;

static uint32_t crc_of(const dck_frame *frame) {
    return dck_crc32((const uint8_t *)frame->pixels,
                     sizeof(uint32_t) * frame->width * frame->height);
}

static void on_frame(void *user, const dck_frame *frame) {
    (void)user;
    t.crcs[t.frames++] = crc_of(frame);
}

/* The board's first frame began before the trace. */
static void on_picture(void *user, const dck_picture *picture) {
    const dck_mode *mode = &t.board->raster.mode;
    (void)user;
    assert_quietly(picture->frame.width == mode->width && picture->frame.height == mode->height &&
                       picture->h_total == mode->h_total && !picture->unknown,
                   "%ux%u in lines of %u", picture->frame.width, picture->frame.height,
                   picture->h_total);
    assert_quietly(crc_of(&picture->frame) == t.crcs[++t.pictures], "picture %u", t.pictures);
}

static void on_access(void *user, const dck_bus_cycle *cycle) {
    const dck_bus_cycle *made = &t.made[t.decoded++];
    uint32_t bits = made->size == 1 ? 0xff : 0xffff;
    (void)user;
    assert_quietly(t.decoded <= t.made_count && cycle->command == made->command &&
                       cycle->offset == made->offset && (cycle->data & bits) == made->data,
                   "access %u: %u at %u, and not %u at %u", t.decoded, cycle->data, cycle->offset,
                   made->data, made->offset);
}

static void play(void *user, dck_time time, const dck_device *device, uint32_t pin,
                 dck_level level) {
    (void)user;
    if (device == t.traced)
        dck_bench_set(t.bench, time, pin, level);
}

static dck_trace *start(const char *tag, const char *settings, bool pictures) {
    uint32_t given[DCK_MAX_PINS];
    memset(given, 0xff, sizeof given);
    t.traced = dck_machine_device(t.board, tag);
    t.lone = dck_machine_new("lone");
    dck_device *chip = rig_add(t.lone, t.traced->cls->name, tag, settings);
    dck_machine_start(t.lone, NULL);
    dck_bench_hooks hooks = {.access = on_access, .picture = pictures ? on_picture : NULL};
    t.bench = dck_bench_new(chip, &(dck_bench_config){.given = given, .hooks = hooks}, NULL);
    dck_device_capture(t.traced);
    for (const dck_field *field = chip->cls->fields; field && field->name; field++)
        for (size_t i = 0; field->kind == DCK_FIELD_REGISTER && i < field->count; i++)
            dck_field_store(chip, field, i, dck_field_get(t.traced, field, i));
    dck_device_changed(chip);
    dck_machine_screen(t.board)->on_frame = on_frame;
    return dck_trace_start(t.board, play, NULL);
}

/* Only a rule that the board has broken too may be found. */
static void finish(dck_trace *trace) {
    dck_bench_finish(t.bench, dck_trace_stop(trace));
    uint64_t compared = 0;
    const dck_check *check;
    for (uint32_t n = 0; (check = dck_bench_check(t.bench, n)); n++) {
        char text[400];
        dck_bench_describe(t.bench, check, 0, text, sizeof text);
        assert_quietly(
            !check->count ||
                (check->rule && t.traced->findings[check->rule - t.traced->cls->rules].count),
            "%s", text);
        compared += check->kind == DCK_CHECK_DIFFERENCE ? check->measured : 0;
    }
    ck_assert_uint_eq(t.decoded, t.made_count);
    ck_assert_uint_gt(compared, 0);
}

static void tear_down(void) {
    dck_bench_free(t.bench);
    dck_machine_free(t.board);
    dck_machine_free(t.lone);
    memset(&t, 0, sizeof t);
}

static void cycle(dck_command command, uint32_t offset, uint32_t size, uint32_t value) {
    uint8_t data[2];
    dck_pack(data, size, false, value);
    dck_payload payload = {command, offset, data, size, .access = DCK_ACCESS_TIMED};
    dck_transport(&t.traced->port[0], &payload);
    dck_machine_run(t.board, t.board->now + payload.delay);
    t.made[t.made_count++] =
        (dck_bus_cycle){command, offset, size, (uint32_t)dck_unpack(data, size, false), 0, 0};
}

/* Table 2's registers, and colours. CMD7 changes only in retrace, where no load is cut short. */
static void use_am81c458(rng *r) {
    uint8_t ac = (uint8_t)(1 + random_below(r, 3)), address = random_byte(r), data = random_byte(r);
    bool write = random_below(r, 3);
    address = ac == 1 ? address : ac == 2 ? 4 + address % 4 : address % 4;
    if (ac == 2 && address == 6 && t.board->raster.y != RIG_HEIGHT + 1)
        data = (uint8_t)((data & 0x3f) | 0x40 | rig_get(t.board, "dac", "format") << 7);
    cycle(DCK_WRITE, 0, 1, address);
    for (int n = ac == 2 ? 1 : 3; n; n--, data = random_byte(r))
        if (write || ac != 2 || address != 7) /* the test register moves on during its read */
            cycle(write ? DCK_WRITE : DCK_READ, ac, 1, data);
}

static void use_table(rng *r) {
    const dck_port *port = t.traced->cls->ports;
    uint32_t offset = random_below(r, port->size),
             size = port->transport && offset % 2 == 0 ? 1 + random_below(r, 2) : 1;
    uint32_t bits = port->write_only   ? 4
                    : !port->transport ? 8
                    : offset % 2       ? 5
                    : size == 2        ? 13
                                       : 8;
    cycle(port->write_only || random_below(r, 3) ? DCK_WRITE : DCK_READ, offset, size,
          random_bits(r) >> (32 - bits));
}

static void access_chip(rng *r, bool snows) {
    for (uint32_t n = 1 + random_below(r, 3); n && t.traced->cls->ports; n--) {
        dck_raster_sync(t.board);
        if (!snows && dck_raster_shows_within(&t.board->raster, 24))
            return;
        (t.traced->cls->palette(t.traced).overlays ? use_am81c458 : use_table)(r);
    }
}

static void fill(const char *tag, rng *r) {
    const dck_device *memory = dck_machine_device(t.board, tag);
    if (memory)
        random_fill(r, memory->cls->surface(memory).data, memory->cls->surface(memory).size);
}

/* The picture is a whole number of loads at 4:1 and at 5:1, and the line only at 4:1. */
static void build(const struct setup *s, rng *r) {
    t.board = rig_palette(s->type, s->settings, s->pixel_bits, s->overlay_bits);
    ck_assert(dck_device_configure(t.board->raster.owner, "clock", s->clock, NULL));
    rig_crtc(t.board, DCK_AM8052_H_DISPLAY, WIDTH / 8);
    fill("vram", r);
    fill("overlay", r);
    rig_random_palette(t.board, r);
    rig_run(t.board, DCK_FRAMES, 1);
}

START_TEST(a_palettes_trace_replays) {
    const struct setup *s = &setups[_i / SEEDS];
    rng r = {(uint64_t)_i};
    build(s, &r);
    rig_run(t.board, DCK_DOTS, random_below(&r, (RIG_HEIGHT - 1) * RIG_H_TOTAL));
    dck_trace *trace = start("dac", s->settings, true);
    while (t.board->raster.frames <= FRAMES) {
        dck_machine_run(t.board, t.board->now +
                                     random_below(&r, 90) * dck_raster_period(&t.board->raster) +
                                     random_below(&r, 2) * random_below(&r, 5000));
        if (t.board->raster.frames < FRAMES)
            access_chip(&r, s->snows);
        rig_write(t.board, "vram", (t.board->raster.y * WIDTH + t.board->raster.x + 1) % 4096,
                  random_byte(&r));
        if (t.traced->cls->input)
            t.traced->cls->input(t.traced, 0, random_below(&r, 2));
    }
    finish(trace);
    ck_assert_uint_eq(t.pictures, FRAMES - 1);
    ck_assert(t.made_count > 20 || !t.traced->cls->ports);
}
END_TEST

/* Firmware often loads its table first. The Am8151A needs a clock for that. */
START_TEST(cycles_while_the_raster_is_stopped_replay) {
    const struct setup *s = &setups[_i];
    rng r = {(uint64_t)_i};
    build(s, &r);
    rig_crtc(t.board, DCK_AM8052_MODE1, 0);
    dck_trace *trace = start("dac", s->settings, false);
    for (int n = 0; n < 20; n++) {
        dck_machine_run(t.board, t.board->now + 1 + random_below(&r, 300000));
        access_chip(&r, false);
    }
    dck_machine_run(t.board, t.board->now + DCK_SECOND / 1000);
    rig_crtc(t.board, DCK_AM8052_MODE1, DCK_AM8052_RASTER | DCK_AM8052_VIDEO);
    rig_run(t.board, DCK_LINES, RIG_HEIGHT + 1);
    finish(trace);
    ck_assert_uint_eq(crc_of(&dck_bench_picture(t.bench)->frame), t.crcs[0]);
}
END_TEST

/* A cycle is under way as the trace starts, and another as it ends, at each of its dots. */
START_TEST(a_trace_may_start_and_end_within_a_cycle) {
    const struct setup *s = &setups[_i];
    for (uint32_t dots = 1; dots <= 4; dots++) {
        rng r = {dots};
        build(s, &r);
        t.traced = dck_machine_device(t.board, "dac");
        rig_run_to(t.board, s->snows ? 5 : WIDTH + 5, 1);
        access_chip(&r, s->snows);
        rig_run(t.board, DCK_DOTS, dots);
        t.made_count = 0;
        dck_trace *trace = start("dac", s->settings, false);
        rig_run_to(t.board, 0, RIG_HEIGHT - 1);
        rig_run(t.board, DCK_DOTS, WIDTH + 5);
        if (t.traced->cls->ports)
            cycle(t.traced->cls->ports->write_only ? DCK_WRITE : DCK_READ, 0, 1, 0);
        rig_run(t.board, DCK_DOTS, dots);
        finish(trace);
        tear_down();
    }
}
END_TEST

/* Rows of random characters, up to 17 dots wide, with every attribute. */
static void write_text(rng *r, uint32_t narrowest) {
    enum { ROWS = 5, ROW_BYTES = 16, CHARS = 16, CHAR_BYTES = 4, STRIDE = 128 };
    for (uint32_t row = 0; row < ROWS; row++) {
        uint8_t bytes[STRIDE] = {[8] = CHARS, [10] = 4, [12] = 3, [13] = 2};
        dck_pack(bytes, 4, false, RIG_LIST + (row + 1) * STRIDE);
        dck_pack(bytes + 4, 4, false, RIG_LIST + row * STRIDE + ROW_BYTES);
        for (uint8_t *c = bytes + ROW_BYTES; c < bytes + ROW_BYTES + (size_t)CHARS * CHAR_BYTES;
             c += CHAR_BYTES) {
            c[0] = random_byte(r);
            c[1] =
                (uint8_t)(narrowest + random_below(r, 18 - narrowest) + (random_below(r, 3) << 6));
            c[2] = random_byte(r) & c[0]; /* each attribute on a quarter of them */
        }
        if (row + 1 == ROWS)
            memset(bytes, 0, 4);
        rig_send(t.board, "list",
                 (dck_payload){DCK_WRITE, row * STRIDE, bytes, STRIDE, .access = DCK_ACCESS_DEBUG});
    }
    for (uint32_t code = 0; code < 256; code++) {
        uint8_t rows[16];
        random_fill(r, rows, sizeof rows);
        rig_send(t.board, "font",
                 (dck_payload){DCK_WRITE, dck_font_offset((uint8_t)code, 0), rows, sizeof rows,
                               .access = DCK_ACCESS_DEBUG});
    }
    rig_crtc(t.board, DCK_AM8052_PAGE_HARD + 1, RIG_LIST);
    rig_crtc(t.board, DCK_AM8052_PAGE_SOFT + 1, RIG_LIST);
}

/* The narrowest cell is the one that no. 2 allows. With SSEL low the lines walk, and the board's
 * screen cuts them where a monitor does not. */
START_TEST(an_am8152s_trace_replays) {
    static const struct {
        const char *settings;
        uint32_t narrowest;
        bool ssel;
    } modes[] = {{"clock=80MHz", 6, true},
                 {"clock=40MHz", 4, true},
                 {"mode=crystal clock=5.035MHz", 4, true},
                 {"clock=60MHz", 5, false}};
    rng r = {(uint64_t)_i};
    t.board = rig_text(modes[_i / SEEDS].settings);
    rig_set(t.board, "vsc", "ssel", modes[_i / SEEDS].ssel);
    write_text(&r, modes[_i / SEEDS].narrowest);
    rig_run(t.board, DCK_FRAMES, 2);
    rig_run(t.board, DCK_DOTS, random_below(&r, (RIG_HEIGHT - 1) * RIG_H_TOTAL));
    dck_trace *trace = start("vsc", modes[_i / SEEDS].settings, modes[_i / SEEDS].ssel);
    while (t.board->raster.frames < 2 + FRAMES) {
        rig_run(t.board, DCK_DOTS, 1 + random_below(&r, 900));
        rig_set(t.board, "vsc", random_below(&r, 2) ? "bs" : "grlvl", random_below(&r, 2));
    }
    finish(trace);
    ck_assert_uint_ge(dck_bench_count(t.bench).pictures, FRAMES - 1);
    uint32_t lit = 0;
    for (uint32_t x = 1; x < RIG_WIDTH; x++)
        lit += rig_pixel(t.board, x, 1) != rig_pixel(t.board, x - 1, 1);
    ck_assert_uint_gt(lit, 4); /* or the comparison would prove little */
}
END_TEST

/* ---- The waveforms themselves ---- */

static struct {
    uint32_t pin;
    dck_time times[16];
    uint32_t count;
} edges[2];

static void note_edge(void *user, dck_time time, const dck_device *device, uint32_t pin,
                      dck_level level) {
    (void)user, (void)level;
    for (size_t i = 0; i < DCK_COUNT(edges); i++)
        if (device == t.traced && pin == edges[i].pin && edges[i].count < DCK_COUNT(edges[i].times))
            edges[i].times[edges[i].count++] = time;
}

/* times[0] is each pin's first level. */
static dck_trace *watch(const char *tag, const char *first, const char *second) {
    memset(edges, 0, sizeof edges);
    t.traced = dck_machine_device(t.board, tag);
    edges[0].pin = (uint32_t)dck_timed_pin_number(t.traced->cls, first);
    edges[1].pin = (uint32_t)dck_timed_pin_number(t.traced->cls, second);
    return dck_trace_start(t.board, note_edge, NULL);
}

/* Nos. 3, 4 and 7, by grade. A burst takes its time on the board as well. */
START_TEST(an_am81c458s_burst_is_whole_cycles) {
    static const struct {
        const char *settings;
        dck_command command;
        dck_time low, cycle;
    } cases[] = {{"grade=80", DCK_WRITE, 100000, 125000},
                 {"grade=110", DCK_WRITE, 85000, 110000},
                 {"grade=125", DCK_WRITE, 75000, 100000},
                 {"grade=165", DCK_WRITE, 70000, 100000},
                 {"grade=125", DCK_READ, 85000, 110000}};
    uint8_t data[3] = {1, 2, 3};
    t.board = rig_palette("am81c458", cases[_i].settings, 8, 0);
    dck_trace *trace = watch("dac", "ce_n", "clk");
    dck_machine_run(t.board, 1234567);
    dck_payload burst = {cases[_i].command,         1, data, 3, .streaming_width = 1,
                         .access = DCK_ACCESS_TIMED};
    dck_transport(&t.traced->port[0], &burst);
    dck_trace_stop(trace);
    ck_assert_uint_eq(burst.delay, 2 * cases[_i].cycle);
    for (uint32_t n = 0; n < 3; n++) {
        ck_assert_uint_eq(edges[0].times[1 + 2 * n], 1234567 + n * cases[_i].cycle);
        ck_assert_uint_eq(edges[0].times[2 + 2 * n] - edges[0].times[1 + 2 * n], cases[_i].low);
    }
}
END_TEST

/* At 80 MHz, 70 ns and a hold time are seven dots. The snow is still the four of `cycle_dots`. */
START_TEST(an_am8159s_write_outlasts_its_snow) {
    rng r = {0};
    build(&(struct setup){"am8159", "", "80MHz", 8, 0, true}, &r);
    rig_fill(t.board, "vram", 0);
    rig_fill(t.board, "dac", 0);
    dck_trace *trace = watch("dac", "s1", "clk");
    rig_run_to(t.board, 10, 2);
    dck_time start_time = t.board->now;
    cycle(DCK_WRITE, 2, 1, 0x0f);
    cycle(DCK_WRITE, 4, 1, 0xf0);
    ck_assert_uint_eq(t.board->now - start_time, 7 * 12500);
    rig_run(t.board, DCK_FRAMES, 1);
    dck_trace_stop(trace);
    ck_assert_uint_ge(edges[0].times[2] - edges[0].times[1], 70000);
    for (uint32_t x = 0; x < WIDTH; x++)
        ck_assert_uint_eq(rig_pixel(t.board, x, 2), x >= 10 && x < 14   ? 0xff0000
                                                    : x >= 17 && x < 21 ? 0x00ff00
                                                                        : 0);
}
END_TEST

/* The four dots of snow would fit into the blanking that is left, but the seven of the cycle do
 * not. */
START_TEST(snow_is_found_by_the_whole_cycle) {
    rng r = {0};
    build(&(struct setup){"am8159", "", "80MHz", 8, 0, true}, &r);
    t.traced = dck_machine_device(t.board, "dac");
    rig_run(t.board, DCK_DOTS, RIG_H_TOTAL - 7 + (uint32_t)_i);
    cycle(DCK_WRITE, 0, 1, 0);
    ck_assert_uint_eq(rig_findings(t.board, "dac", "snow"), _i);
}
END_TEST

/* With no dot clock to count by, dots are taken as 40 ns. */
START_TEST(a_cycle_takes_time_without_a_raster) {
    t.board = dck_machine_new("bare");
    t.traced = rig_add(t.board, "am8159", "dac", "");
    rig_start(t.board);
    cycle(DCK_WRITE, 0, 1, 0);
    cycle(DCK_WRITE, 0, 1, 0);
    ck_assert_uint_eq(t.board->now, 80000);
}
END_TEST

/* System Timing: the syncs are delayed by a period of MCLK1, here eight dots. No. 13 adds one. */
START_TEST(an_am8152s_syncs_go_in_a_period_ahead) {
    t.board = rig_text("clock=10MHz");
    dck_trace *trace = watch("vsc", "hsync", "hsdld");
    rig_run(t.board, DCK_LINES, 2);
    dck_trace_stop(trace);
    ck_assert_uint_eq(edges[0].count, 5);
    for (uint32_t n = 1; n < 5; n++)
        ck_assert_uint_eq((edges[1].times[n] - edges[0].times[n] + RIG_DOT / 2) / RIG_DOT, 8 + 1);
}
END_TEST

START_TEST(a_reset_does_not_put_a_traces_time_back) {
    t.board = rig_palette("ne5151", "", 16, 0);
    dck_trace *trace = watch("dac", "blank", "clk");
    rig_run(t.board, DCK_LINES, 1);
    dck_machine_reset(t.board);
    dck_machine_run(t.board, 5 * RIG_DOT);
    ck_assert_uint_eq(dck_trace_stop(trace), (RIG_H_TOTAL + 5) * RIG_DOT);
}
END_TEST

/* 64 dots are twelve loads of five, and four dots more. */
START_TEST(a_load_that_blanking_cuts_short_is_advice) {
    t.board = rig_palette("am81c458", "", 8, 0);
    t.board->engine = (dck_engine)_i;
    rig_run(t.board, DCK_FRAMES, 1);
    ck_assert_uint_eq(rig_findings(t.board, "dac", "within a load"), 0);
    rig_set(t.board, "dac", "format", 1);
    rig_run(t.board, DCK_FRAMES, 1);
    ck_assert_uint_eq(rig_findings(t.board, "dac", "within a load"), RIG_HEIGHT);
}
END_TEST

void traces_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_loop_test(tests, a_palettes_trace_replays, 0, SEEDS * (int)DCK_COUNT(setups));
    ADD_TABLE(tests, a_trace_may_start_and_end_within_a_cycle, setups);
    ADD_TABLE(tests, cycles_while_the_raster_is_stopped_replay, setups);
    tcase_add_loop_test(tests, an_am8152s_trace_replays, 0, 4 * SEEDS);
    tcase_add_loop_test(tests, an_am81c458s_burst_is_whole_cycles, 0, 5);
    tcase_add_test(tests, an_am8159s_write_outlasts_its_snow);
    tcase_add_loop_test(tests, snow_is_found_by_the_whole_cycle, 0, 2);
    tcase_add_test(tests, a_cycle_takes_time_without_a_raster);
    tcase_add_test(tests, an_am8152s_syncs_go_in_a_period_ahead);
    tcase_add_test(tests, a_reset_does_not_put_a_traces_time_back);
    tcase_add_loop_test(tests, a_load_that_blanking_cuts_short_is_advice, 0, 2);
}
