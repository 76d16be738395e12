/* The bench's time axis: the order of edges, cycles, resolution, and supplied clocks. */
#include "on_bench.h"
#include "suites.h"

#include <dotclock/am8151a.h>
#include <dotclock/am8152.h>
#include <dotclock/am8159.h>
#include <dotclock/am81c458.h>
#include <dotclock/ne5150.h>

#include <string.h>

#define PORT "ce_n|rw|ac|d"

static const dck_bench_config exact = {0};

static dck_bench_config sampled(double ns) {
    return (dck_bench_config){.resolution = (dck_time)(ns * 1000)};
}

static void write_458(double ns, uint32_t ac, uint32_t data, double low) {
    at(ns, "ce_n=0 rw=0 ac=%x d=%x", ac, data);
    at(ns + low, "ce_n=1");
}

/* ---- Cycles ---- */

/* Table 4, with no clock at all. Nos. 1 and 10 are 0, so each cycle changes everything at once. */
START_TEST(a_strobes_start_sees_new_levels_and_its_end_old_ones) {
    bench_open(&dck_am81c458_class, "", PORT, exact);
    at(0, "ce_n=1 rw=1 ac=3 d=0");
    at(100, "ce_n=0 rw=0 ac=0 d=5");
    at(175, "ce_n=1 d=ee");
    for (uint32_t n = 0; n < 3; n++)
        write_458(200 + 100 * n, 1, 0x11 * (n + 1), 75);
    end_at(600);
    ck_assert_str_eq(accesses(), "w0=05 w1=11 w1=22 w1=33");
    ck_assert_str_eq(findings(), "");
    ck_assert_uint_eq(bench_chip->cls->palette(bench_chip).get(bench_chip, 5), 0x112233);
}
END_TEST

START_TEST(a_finding_has_its_count_first_time_and_worst_figure) {
    char text[256];
    bench_open(&dck_am81c458_class, "", PORT, exact);
    at(0, "ce_n=1");
    write_458(1000, 0, 1, 70);
    write_458(2000, 0, 2, 60.5);
    write_458(3000, 0, 3, 74);
    end_at(4000);
    dck_bench_describe(bench, check_of("4"), -2000000, text, sizeof text);
    ck_assert_str_eq(text,
                     "dac: CE low time is 60.5 ns at worst, and must be at least 75 ns; 3 times, "
                     "first at -930 ns (Am81C451/458 switching characteristics, no. 4)");
}
END_TEST

/* A cycle that is under way counts if the 75 ns of no. 4 are left of it. */
START_TEST(first_levels_are_no_edges) {
    bench_open(&dck_am81c458_class, "", PORT, exact);
    at(500, "ce_n=0 rw=0 ac=0 d=7");
    at(574 + _i, "ce_n=1");
    end_at(600);
    ck_assert_str_eq(accesses(), _i ? "w0=07" : "");
    ck_assert_uint_eq(rig_get(bench_chip->machine, "dac", "address"), _i ? 7 : 0);
    ck_assert_str_eq(findings(), "");
}
END_TEST

START_TEST(an_undriven_strobe_starts_no_cycle_and_a_sampled_x_is_counted) {
    bench_open(&dck_am81c458_class, "", PORT, exact);
    at(0, "ce_n=x rw=x ac=x d=z");
    at(10, "ce_n=1 rw=0 ac=0");
    at(100, "ce_n=z");
    at(200, "ce_n=0");
    at(300, "ce_n=1");
    end_at(400);
    ck_assert_str_eq(accesses(), "w0=00");
    ck_assert_str_eq(findings(), "d");
    ck_assert_int_eq(check_of("d")->kind, DCK_CHECK_UNDEFINED);
}
END_TEST

START_TEST(the_latest_time_is_described_by_itself) {
    char line[256];
    bench_open(&dck_am81c458_class, "", "ce_n", (dck_bench_config){0});
    at(0, "ce_n=1");
    at(100, "ce_n=0");
    at(160, "ce_n=1");
    at(300, "ce_n=0");
    at(370, "ce_n=1");
    end_at(400);
    dck_bench_describe_latest(bench, check_of("4"), line, sizeof line);
    ck_assert_str_eq(line, "dac: CE low time is 70 ns, and must be at least 75 ns; at 370 ns "
                           "(Am81C451/458 switching characteristics, no. 4)");
    ck_assert_double_eq(check_of("4")->figure, 60000);
}
END_TEST

/* BLINK has no setup time, so the clock samples it. */
START_TEST(a_strobe_or_clock_counts_only_when_it_goes_back_to_x) {
    bench_open(&dck_am8159_class, "", "clk|s1|blink", (dck_bench_config){.is_chip = true});
    at(0, "clk=x s1=x blink=x");
    at(20, "clk=0 blink=0");
    at(40, "clk=1");
    at(60, "clk=0 s1=1 blink=z");
    dck_bench_run(bench, 70 * DCK_NANOSECOND);
    ck_assert_str_eq(findings(), "");
    at(80, "clk=1");
    at(100, "clk=x s1=z");
    end_at(200);
    ck_assert_str_eq(findings(), "s1 blink clk");
    ck_assert_uint_eq(check_of("blink")->first, 80 * DCK_NANOSECOND);
}
END_TEST

START_TEST(a_model_that_is_the_chip_knows_all_and_compares_nothing) {
    bench_open(&dck_am81c458_class, "", "ce_n|rw|ac|d", (dck_bench_config){.is_chip = _i});
    ck_assert_int_eq(dck_device_all_known(bench_chip), _i);
    preset("address", 5);
    at(0, "ce_n=1 rw=1 d=ff");
    at(100, "ce_n=0");
    at(200, "ce_n=1");
    end_at(300);
    ck_assert_str_eq(findings(), _i ? "" : "d_out");
}
END_TEST

static void ignore_output(void *user, dck_time time, uint32_t pin, dck_level level) {
    (void)user, (void)time, (void)pin, (void)level;
}

/* Cells of 160 ns begin at the clocks at 10 and 170 ns, and TCLK2 follows 18 ns later (no. 25). */
START_TEST(the_chips_own_clock_counts_from_when_it_appears) {
    bench_open(&dck_am8152a_class, "mode=crystal", "clk|clk1dr|clk2dr|dd",
               (dck_bench_config){.hooks.output = ignore_output,
                                  .is_chip = true,
                                  .check_from = (dck_time)(188000 + _i)});
    at(0, "clk=0 clk1dr=3 clk2dr=6 dd=0");
    for (int ns = 10; ns < 300; ns += 10)
        at(ns, ns == 180 ? "clk=%d dd=1" : "clk=%d", ns / 10 % 2);
    end_at(300);
    ck_assert_str_eq(findings(), _i ? "" : "7");
    ck_assert(_i || check_of("7")->figure == 8000);
}
END_TEST

/* H/L low is a word if the capture has CD12-CD8. One Readback may read several entries. */
START_TEST(am8159_cycles_need_no_clock) {
    uint32_t given[DCK_MAX_PINS] = {0};
    for (uint32_t n = 1; n <= 5; n++) /* sa, cd, s1, s0 and hl */
        given[n] = n == 2 && _i ? 0xff : UINT32_MAX;
    bench_open(&dck_am8159_class, "", "", (dck_bench_config){.given = given});
    at(0, "s1=1 s0=1");
    at(100, "s1=0 s0=0 sa=3 hl=0 cd=%x", _i ? 0xbc : 0x1abc);
    at(170, "s1=1");
    at(200, "s1=0 hl=1 cd=05");
    at(270, "s1=1");
    at(300, "s1=0 s0=1 hl=0 cd=z");
    at(340, "sa=2");
    at(341, "sa=3 hl=1");
    at(400, "s1=1");
    end_at(500);
    ck_assert_str_eq(accesses(), _i ? "w6=bc w7=05 r6=bc r7=05" : "W6=1abc w7=05 R6=5bc r7=05");
    ck_assert_str_eq(findings(), "");
}
END_TEST

START_TEST(ne5150_writes_follow_their_enables) {
    bench_open(&dck_ne5150_class, "", "a|d|write_r_n|write_g_n|write_b_n", exact);
    at(0, "write_r_n=1 write_g_n=1 write_b_n=1");
    at(10, "a=7 d=c write_r_n=0 write_b_n=0");
    at(20, "write_r_n=1 write_b_n=1 a=8");
    end_at(30);
    ck_assert_str_eq(accesses(), "w7=0c w27=0c");
    ck_assert_uint_eq(bench_chip->cls->palette(bench_chip).get(bench_chip, 7), 0xcc00cc);
}
END_TEST

/* Color Lookup Table Update: the clock latches the address, and then the data. */
START_TEST(an_am8151a_read_needs_two_clocks) {
    bench_open(&dck_am8151a_class, "", "clk|a|d|en_n|wr|blank", exact);
    preset("table", 0x11);
    at(0, "clk=0 en_n=1 wr=1 blank=1 a=9 d=77");
    at(50, "clk=1");
    at(60, "en_n=0"); /* the whole write lies between two clocks */
    at(70, "en_n=1");
    at(100, "clk=0 a=0 wr=0 d=z");
    for (int n = 1; n <= 3 + _i; n++) {
        at(50 + 100 * n, "clk=1");
        at(100 + 100 * n, n == 2 ? "clk=0 a=9 en_n=0" : "clk=0");
    }
    at(440 + 100 * _i, "en_n=1");
    end_at(600);
    ck_assert_str_eq(accesses(), _i ? "w9=77 r9=77" : "w9=77 r9=11");
    ck_assert_uint_eq(check_of("had latched")->count, !_i);
}
END_TEST

/* Without BLANK in the capture, nothing is certain. */
START_TEST(a_cycle_in_the_picture_is_snow_once) {
    bench_open(&dck_am8159_class, "", _i ? "clk|s1|s0|blank" : "clk|s1|s0|va", exact);
    at(0, "clk=0 s1=1 s0=1");
    for (int n = 0; n < 20; n++) {
        at(20 + 40 * n, "clk=1");
        at(40 + 40 * n, "clk=0 s1=%d blank=%d", n % 5 > 2, n >= 10);
    }
    end_at(900);
    ck_assert_uint_eq(check_of("outside blanking (snow)")->count, _i ? 2 : 0);
}
END_TEST

START_TEST(an_am81c458s_own_rules_need_a_known_address) {
    bench_open(&dck_am81c458_class, "", PORT, exact);
    at(0, "ce_n=1");
    const uint32_t acs[] = {2, 1, 0, 2, 1, 0};
    for (uint32_t n = 0; n < DCK_COUNT(acs); n++) {
        write_458(100 + 100 * n, acs[n], 9, 75);
        dck_bench_run(bench, (190 + 100 * n) * DCK_NANOSECOND);
        ck_assert_uint_eq(check_of("reserved address")->count, n >= 3);
        ck_assert_uint_eq(check_of("left unfinished")->count, n >= 5);
    }
}
END_TEST

/* ---- Resolution ---- */

START_TEST(a_finding_must_be_certain) {
    static const struct {
        double low;
        uint64_t count, doubtful;
    } cases[] = {{85, 0, 0}, {84, 0, 1}, {70, 0, 1}, {65, 0, 1}, {64.999, 1, 0}};
    bench_open(&dck_am81c458_class, "", "ce_n", sampled(10));
    at(0, "ce_n=1");
    write_458(100, 0, 0, cases[_i].low);
    end_at(300);
    ck_assert_uint_eq(check_of("4")->count, cases[_i].count);
    ck_assert_uint_eq(check_of("4")->doubtful, cases[_i].doubtful);
}
END_TEST

/* Data that seems to change 3 ns before CE rises may really have changed after it: legal. */
START_TEST(edges_that_may_be_in_either_order_prove_nothing) {
    bench_open(&dck_am81c458_class, "", PORT, sampled(_i ? 2 : 5));
    at(0, "ce_n=1 rw=0 d=0");
    at(100, "ce_n=0");
    at(197, "d=1");
    at(200, "ce_n=1");
    end_at(300);
    ck_assert_str_eq(findings(), _i ? "9 10" : "");
    ck_assert_uint_eq(check_of("9")->doubtful, !_i);
}
END_TEST

/* At 400 MHz, a period of 7.8 ns and one of 8 both sample as 7.5 or 10. */
START_TEST(a_coarse_capture_shows_a_clock_that_is_fast_on_average) {
    bench_open(&dck_am81c458_class, "", "clk", sampled(2.5));
    for (int half = 0; half < 400; half++)
        at(2.5 * (int)(half * (_i ? 3.9 : 4.0) / 2.5), "clk=%d", half % 2);
    end_at(2000);
    ck_assert_str_eq(findings(), _i ? "11 18" : "");
    ck_assert(!_i || (check_of("18")->figure > 7400 && check_of("18")->figure < 7850));
    ck_assert_uint_gt(check_of("19")->doubtful, 0);
}
END_TEST

/* ---- Clocks ---- */

static uint32_t dot_at(uint32_t x, uint32_t y) {
    return dck_bench_picture(bench)->frame.pixels[y * dck_bench_picture(bench)->frame.width + x];
}

/* The board runs 0.5% faster than the clock that is supplied, which is 15 dots over the capture. */
START_TEST(a_supplied_clock_follows_the_data) {
    bench_open(&dck_ne5151_class, "", "b|blank", (dck_bench_config){.clock_hz = 25000000});
    for (uint32_t dot = 0; dot < 3000; dot++)
        at(7 + 39.8 * dot, "b=%x blank=%d", dot % 50 % 16, dot % 50 >= 40 || dot / 50 % 20 >= 16);
    end_at(7 + 39.8 * 3000);
    ck_assert(dck_bench_picture(bench)->whole && dck_bench_picture(bench)->frame.height == 16);
    ck_assert_uint_eq(dck_bench_picture(bench)->frame.width, 40);
    for (uint32_t n = 0; n < 40 * 16; n++)
        assert_quietly(dot_at(n % 40, n / 40) == n % 40 % 16 * 17, "dot %u", n);
    ck_assert_uint_eq(check_of("tDS")->measured, 0);
    ck_assert_str_eq(findings(), "");
}
END_TEST

START_TEST(a_supplied_clocks_rate_is_judged) {
    bench_open(&dck_ne5151_class, "", "b",
               (dck_bench_config){.clock_hz = 150000000 + (uint32_t)_i});
    at(0, "b=1");
    end_at(100);
    ck_assert_str_eq(findings(), _i ? "fMAX" : "");
}
END_TEST

static void show_ramp(void) {
    for (uint32_t entry = 0; entry < 256; entry++)
        bench_chip->cls->palette(bench_chip).set(bench_chip, entry, entry);
    preset("read_mask", 0xff);
    preset("blink_mask", 0);
    preset("command", 0x40);
}

static void present_load(double ns, uint32_t load) {
    uint32_t x = load % 12 * 4;
    at(ns, "ld=0 pixa=%x pixb=%x pixc=%x pixd=%x blank_n=%d", x, x + 1, x + 2, x + 3,
       x < 32 && load / 12 % 10 < 8);
}

static void assert_ramp(void) {
    ck_assert(dck_bench_picture(bench)->whole);
    ck_assert_uint_eq(dck_bench_picture(bench)->frame.width, 32);
    for (uint32_t n = 0; n < 32 * 8; n++)
        assert_quietly(dot_at(n % 32, n / 32) == n % 32, "dot %u is %x", n, dot_at(n % 32, n / 32));
    ck_assert_str_eq(findings(), "");
}

/* A 107 MHz board, sampled at 100 MHz: LD seems to take 30 or 40 ns, or three to five clocks. The
 * second board is slower than the clock that is given, too. */
START_TEST(a_supplied_clock_gives_each_load_its_dots) {
    dck_bench_config config = sampled(10);
    config.clock_hz = 107352000;
    bench_open(&dck_am81c458_class, "", "ld|pixa|pixb|pixc|pixd|blank_n", config);
    show_ramp();
    for (uint32_t load = 0; load < 360; load++) {
        present_load(10 * (int)(load * 3.726 * (_i ? 1.08 : 1)), load);
        at(10 * (int)((load + 0.5) * 3.726 * (_i ? 1.08 : 1)), "ld=1");
    }
    end_at(13420 * (_i ? 1.08 : 1));
    assert_ramp();
}
END_TEST

/* Display Memory Interface: LD may have any phase. Here it falls on either side of the clock. */
START_TEST(ld_may_jitter_across_the_clock) {
    rng r = {1};
    bench_open(&dck_am81c458_class, "", "clk|ld|pixa|pixb|pixc|pixd|blank_n", sampled(1));
    show_ramp();
    for (uint32_t dot = 0; dot < 4 * 360; dot++) {
        bool early = random_below(&r, 2);
        at(20 * dot, "clk=0");
        if (dot % 4 == 0)
            present_load(20 * dot, dot / 4);
        if (dot % 4 == 2 && early)
            at(20 * dot + 9, "ld=1");
        at(20 * dot + 10, "clk=1");
        if (dot % 4 == 2)
            at(20 * dot + 11, "ld=1");
    }
    end_at(20 * 4 * 360);
    assert_ramp();
}
END_TEST

START_TEST(loads_that_do_not_fit_cmd7_are_found) {
    bench_open(&dck_am81c458_class, "", "clk|ld|pixa", exact);
    if (_i)
        preset("format", 0);
    for (uint32_t dot = 0; dot < 100; dot++) {
        at(20 * dot, "clk=0 ld=%d", dot % 5 < 2);
        at(20 * dot + 10, "clk=1");
    }
    end_at(2000);
    ck_assert_uint_eq(check_of("CMD7 does not match")->count, _i);
}
END_TEST

/* Table 2: eight dots are four high and four low. The capture starts three dots into a cell, and
 * its cells are all 0x0d. */
START_TEST(an_am8152_takes_its_phase_from_a_captured_clock) {
    bench_open(&dck_am8152a_class, "", "clk|dd|clk2dr|fs|blank|mclk2|vid", exact);
    at(0, "clk=0 dd=0d clk2dr=6 fs=1 mclk2=1 vid=3");
    for (uint32_t dot = 3; dot < 80; dot++) {
        at(40 * dot, "clk=1");
        at(40 * dot + 10, "mclk2=%d vid=%d", dot % 8 < 4,
           (0x0d ^ (dot == 60) * _i << 3) >> (dot - 1) % 8 & 1 ? 3 : 1);
        at(40 * dot + 20, "clk=0");
    }
    end_at(3300);
    ck_assert_str_eq(findings(), _i ? "vid" : "");
    ck_assert_uint_gt(check_of("vid")->measured, 20);
    for (uint32_t x = 0; x < 16; x++)
        ck_assert_uint_eq(dot_at(x, 0), 0x0d >> x % 8 & 1 ? 0xffffff : 0);
}
END_TEST

/* At 80 MHz, no. 24's 20 ns fit two clock edges, and for some delays no. 25's 18 ns only one. Cells
 * of seven dots run into blanking, where MCLK2 must meet MCLK1. */
START_TEST(an_am8152_at_80_mhz_gives_no_false_finding) {
    for (int delay = 1; delay <= 18; delay++) {
        bench_open(&dck_am8152a_class, "", "clk|clk1dr|clk2dr|ssel|fore|blank|mclk1|tclk2|vid",
                   exact);
        for (int step = 25 * (3 + _i); step < 25 * 200; step++) { /* of half a nanosecond */
            if (step % 25 != 0 && step % 25 != 12 && (step - 2 * delay) % 25 != 0)
                continue; /* nothing changes */
            int out = (step - 2 * delay) / 25, x = out % 48, before = (out + 47) % 48;
            int ahead = ((step - 2 * delay + 50) / 25 + 6) % 48;
            at(step / 2.0, "clk=%d mclk1=%d tclk2=%d vid=%d", step % 25 < 12, x % 8 < 4,
               x < 32 ? x % 7 < 3 : x % 8 < 4,
               before >= 32      ? 0
               : before / 7 == 1 ? 2
                                 : 1);
            at(step / 2.0, "clk1dr=3 clk2dr=5 ssel=1 blank=%d fore=%d", (x + 7) % 48 / 8 >= 4,
               ahead >= 13 && ahead < 20);
        }
        end_at(2500);
        assert_quietly(!*findings(), "%s at a delay of %d ns", findings(), delay);
        ck_assert_uint_gt(check_of("vid")->measured, 8);
    }
}
END_TEST

/* No. 4 is to 10% of the step, which this ramp of 10 ns passes after one. */
START_TEST(an_am8159s_delay_is_to_a_tenth_of_its_step) {
    bench_open(&dck_am8159_class, "", "clk|s1|s0|ron|r_mv", exact);
    at(0, "clk=0 s1=1 s0=0 r_mv=-714.0");
    for (int n = 0; n < 20; n++) {
        at(40 * n + 10, "clk=1");
        for (int ns = 1; n == 14 && ns <= 10; ns++)
            at(40 * n + 10 + 11 + _i + ns, "r_mv=%.1f", -714 + 71.4 * ns + (ns == 1));
        at(40 * n + 35, "clk=0 ron=%d", n >= 11);
    }
    end_at(800);
    ck_assert_str_eq(findings(), _i ? "4" : "");
}
END_TEST

/* ---- A class of one's own ---- */

typedef struct latch {
    uint8_t d, gain;
    bool blank_n;
    double out_mv;
} latch;

#define DCK_SELF latch

static void tick_latch(dck_device *device) {
    latch *self = device->state;
    self->out_mv = self->blank_n ? 100 + self->d * self->gain : 0;
}

static dck_levels latch_levels(const dck_device *device, const dck_pin *pin) {
    (void)device, (void)pin;
    return (dck_levels){0, 0, 100, 355};
}

static const dck_pin latch_pins[] = {DCK_INPUT("d", d, 8, ""),
                                     DCK_INPUT("blank_n", blank_n, 1, ""),
                                     DCK_ANALOG("out_mv", out_mv, ""),
                                     {0}};
static const dck_field latch_fields[] = {DCK_REGISTER("gain", gain, ""), {0}};
static const dck_class latch_class = {DCK_ABI,
                                      "latch",
                                      "A test's",
                                      sizeof(latch),
                                      .fields = latch_fields,
                                      .pins = latch_pins,
                                      .tick = tick_latch,
                                      .levels = latch_levels};

/* It keeps no account of what it knows, so its output is compared only if it was told all. */
START_TEST(a_class_without_timing_runs_on_the_bench) {
    bench_open(&latch_class, "", "clk|d|blank_n|out_mv", exact);
    if (_i)
        preset("gain", 1);
    for (uint32_t dot = 0; dot < 180; dot++) {
        bool shown = dot % 10 < 8 && dot / 10 % 6 < 4;
        at(10 * dot, "clk=0 d=%x blank_n=%d", dot % 10 * 30 % 256, shown);
        at(10 * dot + 5, "clk=1 out_mv=%d.0", !shown ? 0 : dot == 63 ? 400 : 100 + dot % 10 * 30);
    }
    end_at(1800);
    ck_assert_str_eq(findings(), _i ? "out_mv" : "");
    ck_assert_uint_eq(dot_at(7, 3), _i ? 0xd2d2d2 : 0);
}
END_TEST

START_TEST(a_plug_ins_table_is_checked_and_vetted) {
    static const dck_ac_row rows[][2] = {
        {DCK_SETUP(tSU, "setup time", "d", DCK_RISE("clk"), DCK_MIN(6000))},
        {DCK_SETUP(1, "setup time", "e", DCK_RISE("clk"), DCK_MIN(1))},
        {DCK_WIDTH(1, "width", "clk", DCK_MIN(1))}};
    static const char *const faults[] = {NULL, "names a pin which it lacks",
                                         "lacks its text, pins or edge"};
    dck_timing timing = {"Latch", .rows = rows[_i]};
    dck_class cls = latch_class;
    dck_registry registry = {0};
    dck_error error;
    cls.timing = &timing;
    ck_assert_int_eq(dck_registry_add(&registry, &cls, &error), !_i);
    if (_i) {
        ck_assert_ptr_nonnull(strstr(error.text, faults[_i]));
        return;
    }
    bench_open(&cls, "", "clk|d", exact);
    at(0, "clk=0");
    at(5, "d=1");
    at(10, "clk=1");
    end_at(20);
    dck_bench_describe(bench, check_of("tSU"), 0, error.text, sizeof error.text);
    ck_assert_ptr_nonnull(strstr(error.text,
                                 "is 5 ns at worst, and must be at least 6 ns; 1 time, first at "
                                 "10 ns (Latch switching characteristics, tSU)"));
    bench_close();
}
END_TEST

/* Whatever comes in, in whatever order. The sanitizers watch. */
START_TEST(random_edges_do_no_harm) {
    rng r = {(uint64_t)_i};
    for (const dck_class *const *cls = dck_builtin_classes; *cls; cls++) {
        uint32_t given[DCK_MAX_PINS], pins = 0;
        for (; dck_timed_pin(*cls, pins); pins++)
            given[pins] = random_below(&r, 8) ? UINT32_MAX : random_bits(&r);
        if (!pins)
            continue;
        bench_open(*cls, "", "",
                   (dck_bench_config){random_below(&r, 2) * 3000, _i % 2 ? 60000000 : 0, given,
                                      .is_chip = false});
        dck_time time = 0;
        for (int n = 0; n < 4000; n++) {
            uint32_t pin = random_below(&r, 4) ? random_below(&r, pins + 1)
                                               : (uint32_t)dck_timed_pin_number(*cls, "clk");
            time += (dck_time)random_below(&r, 2) * random_below(&r, 9000);
            dck_bench_set(bench, time - random_below(&r, 50) / 49 * time / 2, pin,
                          (dck_level){random_bits(&r), random_below(&r, 30) / 29,
                                      random_below(&r, 30) / 29 * UINT32_MAX,
                                      random_below(&r, 900)});
        }
        dck_bench_finish(bench, time);
        ck_assert_uint_gt(dck_bench_count(bench).clocks, 50);
        ck_assert_str_ne(findings(), "");
    }
}
END_TEST

/* ---- Short cuts: most edges skip the checker of their rows, and most polls find nothing ---- */

typedef struct tally {
    uint64_t measured, count, doubtful;
    int64_t deficit; /* of the present run of periods */
} tally;

static void tally_limit(tally *t, int64_t margin, int64_t resolution) {
    t->measured++;
    t->count += margin < -resolution;
    t->doubtful += margin >= -resolution && margin < resolution;
}

static void assert_tally(const char *row, const tally *t) {
    ck_assert_uint_gt(t->count, 0);
    ck_assert_uint_eq(check_of(row)->measured, t->measured);
    ck_assert_uint_eq(check_of(row)->count, t->count);
    ck_assert_uint_eq(check_of(row)->doubtful, t->doubtful);
}

/* Within two picoseconds of the limit, or of a sample on either side of it. */
static int64_t near_limit(rng *r, int64_t limit, int64_t resolution) {
    limit += resolution * ((int64_t)random_below(r, 3) - 1);
    return limit + random_below(r, 5) - 2;
}

/* No. 14 is 70 ns, and applies only to a write. */
START_TEST(every_pulse_near_a_limit_is_judged) {
    rng r = {(uint64_t)_i};
    int64_t resolution = _i * INT64_C(500), time = 0;
    tally pulses = {0};
    bench_open(&dck_am8159_class, "", "s1|s0", sampled(_i * 0.5));
    at(0, "s1=1");
    for (int n = 0; n < 500; n++) {
        int64_t width = near_limit(&r, 70000, resolution);
        uint32_t reads = random_below(&r, 2);
        at((double)(time += 50000) / 1000, "s0=%u", reads);
        at((double)(time += 50000) / 1000, "s1=0");
        at((double)(time += width) / 1000, "s1=1");
        if (!reads)
            tally_limit(&pulses, width - 70000, resolution);
    }
    end_at((double)time / 1000);
    assert_tally("14", &pulses);
}
END_TEST

/* No. 38 is 12.5 to 50 ns. Short periods add up, until one makes up for them or an x comes. */
START_TEST(every_period_near_a_limit_is_judged) {
    rng r = {(uint64_t)_i};
    int64_t resolution = _i * INT64_C(500), time = 1000;
    tally periods = {0};
    bench_open(&dck_am8152a_class, "mode=crystal", "clk", sampled(_i * 0.5));
    at(0, "clk=0");
    at(1, "clk=1");
    for (int n = 0; n < 2000; n++) {
        int64_t period = near_limit(&r, random_below(&r, 4) ? 12500 : 50000, resolution);
        bool lost = !random_below(&r, 8);
        at((double)(time + 3000) / 1000, lost ? "clk=x" : "clk=1");
        at((double)(time + 6000) / 1000, "clk=0");
        at((double)(time += period) / 1000, "clk=1");
        periods.deficit = lost ? 0 : periods.deficit + 12500 - period;
        if (lost)
            continue;
        tally_limit(&periods, 50000 - period, resolution);
        bool broken = periods.deficit > resolution;
        periods.count += broken;
        periods.doubtful += !broken && resolution && period - resolution < 12500;
        if (broken || periods.deficit < 0)
            periods.deficit = 0;
    }
    end_at((double)time / 1000);
    assert_tally("38", &periods);
}
END_TEST

static uint32_t latch_conditions(const dck_device *device) {
    return ((const latch *)device->state)->blank_n;
}

static void sense_nothing(dck_device *device, dck_bench *on) {
    (void)device, (void)on;
}

/* Each period is 0.6 ns short, so it takes two in a row to be sure of it. */
START_TEST(a_run_of_periods_ends_where_its_row_does_not_apply) {
    static const dck_ac_row rows[] = {
        DCK_PERIOD(1, "period", DCK_RISE("clk"), DCK_MIN(10600), .when = 1),
        DCK_WIDTH(2, "high time", DCK_HIGH("clk"), DCK_MIN(4000)),
        {0}};
    dck_timing timing = {"Latch", .rows = rows, .conditions = latch_conditions,
                         .sense = sense_nothing};
    dck_class cls = latch_class;
    cls.timing = &timing;
    bench_open(&cls, "", "clk|blank_n", sampled(1));
    for (int n = 0; n < 12; n++) {
        at(10 * n, "clk=0 blank_n=1");
        at(10 * n + 5, "clk=1 blank_n=%d", _i);
        at(10 * n + 7, "clk=1"); /* is no edge */
    }
    end_at(120);
    ck_assert_str_eq(findings(), _i ? "1" : "");
    bench_close();
}
END_TEST

static void break_rule_d(dck_device *device) {
    dck_device_report(device, ((const latch *)device->state)->d);
}

START_TEST(each_rule_is_heard_at_its_clock) {
    static const dck_rule rules[] = {{"rule 0", ""}, {"rule 1", ""}, {"rule 2", ""}, {0}};
    dck_class cls = latch_class;
    cls.rules = rules;
    cls.tick = break_rule_d;
    bench_open(&cls, "", "clk|d", exact);
    at(0, "clk=0 d=%d", _i);
    at(10, "clk=1");
    end_at(20);
    ck_assert_uint_eq(check_of(rules[_i].text)->first, 10 * DCK_NANOSECOND);
    bench_close();
}
END_TEST

static void keep_output(void *user, dck_time time, uint32_t pin, dck_level level) {
    (void)time;
    ((dck_level *)user)[pin] = level;
}

START_TEST(no_change_of_an_output_is_missed) {
    rng r = {1};
    for (const dck_class *const *cls = dck_builtin_classes; *cls; cls++) {
        dck_level heard[DCK_MAX_PINS] = {{0}};
        uint32_t given[DCK_MAX_PINS], pins = 0;
        for (; dck_timed_pin(*cls, pins); pins++)
            given[pins] = dck_timed_pin(*cls, pins)->kind == DCK_PIN_INPUT ? UINT32_MAX : 0;
        if (!(*cls)->timing)
            continue;
        bench_open(
            *cls, "", "",
            (dck_bench_config){.given = given, .hooks = {.output = keep_output, .user = heard}});
        for (dck_time step = 0; step < 3000; step++) {
            uint32_t pin =
                step % 2 ? random_below(&r, pins) : (uint32_t)dck_timed_pin_number(*cls, "clk");
            dck_bench_set(bench, step * 200000, pin, dck_level_of(random_bits(&r)));
            dck_bench_run(bench, step * 200000 + 190000); /* past every delay */
            for (pin = 0; pin < pins; pin++) {
                if (given[pin])
                    continue;
                dck_level level = dck_pin_level(bench_chip, dck_timed_pin(*cls, pin));
                assert_quietly(dck_same_level(&level, &heard[pin]), "%s: %s", (*cls)->name,
                               dck_timed_pin(*cls, pin)->name);
            }
        }
    }
}
END_TEST

void edges_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, NULL, bench_close);
    tcase_add_test(tests, a_strobes_start_sees_new_levels_and_its_end_old_ones);
    tcase_add_test(tests, a_finding_has_its_count_first_time_and_worst_figure);
    tcase_add_loop_test(tests, first_levels_are_no_edges, 0, 2);
    tcase_add_test(tests, an_undriven_strobe_starts_no_cycle_and_a_sampled_x_is_counted);
    tcase_add_test(tests, the_latest_time_is_described_by_itself);
    tcase_add_test(tests, a_strobe_or_clock_counts_only_when_it_goes_back_to_x);
    tcase_add_loop_test(tests, a_model_that_is_the_chip_knows_all_and_compares_nothing, 0, 2);
    tcase_add_loop_test(tests, the_chips_own_clock_counts_from_when_it_appears, 0, 2);
    tcase_add_loop_test(tests, am8159_cycles_need_no_clock, 0, 2);
    tcase_add_test(tests, ne5150_writes_follow_their_enables);
    tcase_add_loop_test(tests, an_am8151a_read_needs_two_clocks, 0, 2);
    tcase_add_loop_test(tests, a_cycle_in_the_picture_is_snow_once, 0, 2);
    tcase_add_test(tests, an_am81c458s_own_rules_need_a_known_address);
    tcase_add_loop_test(tests, a_finding_must_be_certain, 0, 5);
    tcase_add_loop_test(tests, edges_that_may_be_in_either_order_prove_nothing, 0, 2);
    tcase_add_loop_test(tests, a_coarse_capture_shows_a_clock_that_is_fast_on_average, 0, 2);
    tcase_add_test(tests, a_supplied_clock_follows_the_data);
    tcase_add_loop_test(tests, a_supplied_clocks_rate_is_judged, 0, 2);
    tcase_add_loop_test(tests, a_supplied_clock_gives_each_load_its_dots, 0, 2);
    tcase_add_test(tests, ld_may_jitter_across_the_clock);
    tcase_add_loop_test(tests, loads_that_do_not_fit_cmd7_are_found, 0, 2);
    tcase_add_loop_test(tests, an_am8152_takes_its_phase_from_a_captured_clock, 0, 2);
    tcase_add_loop_test(tests, an_am8152_at_80_mhz_gives_no_false_finding, 0, 3);
    tcase_add_loop_test(tests, an_am8159s_delay_is_to_a_tenth_of_its_step, 0, 2);
    tcase_add_loop_test(tests, a_class_without_timing_runs_on_the_bench, 0, 2);
    tcase_add_loop_test(tests, a_plug_ins_table_is_checked_and_vetted, 0, 3);
    tcase_add_loop_test(tests, random_edges_do_no_harm, 0, 4);
    tcase_add_loop_test(tests, every_pulse_near_a_limit_is_judged, 0, 3);
    tcase_add_loop_test(tests, every_period_near_a_limit_is_judged, 0, 3);
    tcase_add_loop_test(tests, a_run_of_periods_ends_where_its_row_does_not_apply, 0, 2);
    tcase_add_loop_test(tests, each_rule_is_heard_at_its_clock, 0, 3);
    tcase_add_test(tests, no_change_of_an_output_is_missed);
}
