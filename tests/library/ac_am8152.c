/* Am8152A/B: switching characteristics. A case's edge is the divided clock that the capture holds,
 * where its row leaves a choice. */
#include "ac_cases.h"

#include <string.h>

#define DATA "cblank fore rev fs dd tb bs clk1dr clk2dr dw" /* note 1 */
#define SYNCS "hsync vsync"
#define DELAYED "hsdld vsdld"
#define CLOCKS2 "mclk2 tclk2"
#define SSEL "ssel=1"
#define FILLER "ssel=1 blank=1"
#define PLL "mode=external"

#define DOT_NS 50
#define DOT NS(DOT_NS)

/* ---- The clocks ---- */

/* Dots are counted from the first edge of EXTDCLK, at which both dividers start. */
typedef struct board {
    int64_t dot, dots;
    int64_t mclk1, cell;         /* periods, in dots */
    int64_t delay;               /* from EXTDCLK to the divided clocks */
    int64_t from, hurried, time; /* so many dots from that one take only this time */
} board;

/* The two clocks differ, so that a row that went by the wrong one would show. */
static const board usual = {.dot = DOT, .dots = 46, .mclk1 = 6, .cell = 8, .delay = NS(15)};

/* They are alike, as they are while SSEL is high in blanking. */
static const board in_step = {.dot = DOT, .dots = 46, .mclk1 = 6, .cell = 6, .delay = NS(15)};

static int64_t edge_of(const board *b, int64_t dot) {
    int64_t hurried = dot < b->from ? 0 : dot - b->from < b->hurried ? dot - b->from : b->hurried;
    return (1 + dot - hurried) * b->dot + (hurried ? hurried * b->time / b->hurried : 0);
}

static int64_t period_of(const board *b, const char *clock) {
    return strcmp(clock, "mclk1") == 0 ? b->mclk1 : b->cell;
}

/* A rise that the other clock does not share, late enough for the model to know its outputs. */
static int64_t late_rise(const board *b, const char *clock) {
    return (30 + period_of(b, clock) - 1) / period_of(b, clock) * period_of(b, clock);
}

/* Tables 1 and 2. */
static void draw_inputs(const ac_trial *t, const board *b) {
    wave_set(t->wave, 0, "clk1dr", (uint32_t)b->mclk1 / 2 - 1);
    wave_set(t->wave, 0, "clk2dr", (uint32_t)b->cell - 2);
    for (int64_t dot = 0; dot < b->dots; dot++) {
        int64_t rise = edge_of(b, dot);
        wave_pulse(t->wave, "clk", true, rise, (rise + edge_of(b, dot + 1)) / 2);
    }
}

static void draw_divided(const ac_trial *t, const board *b, const char *clock, int64_t rise_delay,
                         int64_t fall_delay) {
    int64_t period = period_of(b, clock);
    wave_set(t->wave, 0, clock, 0);
    for (int64_t dot = 0; dot < b->dots; dot++) {
        bool rises = dot % period == 0, falls = dot % period == period / 2;
        /* The first rise only tells the model its phase. */
        bool timed = dot && t->kind == DCK_AC_DELAY && strcmp(clock, t->pin) == 0;
        int64_t delay = rises ? rise_delay : fall_delay;
        if (rises || falls)
            wave_set(t->wave, edge_of(b, dot) + delay, clock, rises)->marked =
                timed && delay == t->figure;
    }
}

/* The capture holds the trial's clock, and one of the other kind. */
static void draw_board(const ac_trial *t, const board *b) {
    draw_inputs(t, b);
    draw_divided(t, b, t->edge, b->delay, b->delay);
    draw_divided(t, b, strcmp(t->edge, "mclk1") == 0 ? "tclk2" : "mclk1", usual.delay, usual.delay);
}

/* The trial's clock divides by two, and the dot clock hurries through one or both of its halves. */
static void hurry(const ac_trial *t, int64_t from, int64_t dots) {
    board b = {NS(100), 24, 8, 8, NS(15), from, dots, t->figure};
    *(strcmp(t->edge, "mclk1") == 0 ? &b.mclk1 : &b.cell) = 2;
    draw_board(t, &b);
}

static void divided_period(const ac_trial *t) {
    hurry(t, 16, 2);
}

static void divided_high(const ac_trial *t) {
    hurry(t, 16, 1);
}

static void divided_low(const ac_trial *t) {
    hurry(t, 17, 1);
}

static void divided_delay(const ac_trial *t) {
    draw_inputs(t, &usual);
    draw_divided(t, &usual, t->pin, t->figure, t->figure);
}

/* At the fastest dot clock. The A's delays then outlast a period, but a rise after 11 ns can have
 * only one cause. */
static void fast_divided_delay(const ac_trial *t) {
    board b = {.dot = t->column ? NS(25) : 12500, .dots = 46, .mclk1 = 10, .cell = 8};
    draw_inputs(t, &b);
    draw_divided(t, &b, t->pin, NS(11), t->figure);
}

static void mclk2_lags(const ac_trial *t, int64_t rise, int64_t fall) {
    draw_inputs(t, &usual);
    draw_divided(t, &usual, t->edge, NS(5), NS(5));
    draw_divided(t, &usual, t->pin, NS(5) + rise, NS(5) + fall);
}

static void rise_lags(const ac_trial *t) {
    mclk2_lags(t, t->figure, 0);
}

static void fall_lags(const ac_trial *t) {
    mclk2_lags(t, 0, t->figure);
}

/* ---- Inputs ---- */

/* The pin is wrong for half a dot on the trial's side of that time. No divider takes its value. */
static void stray_near(const ac_trial *t, int64_t time) {
    wave_toggle(t->wave, time + t->offset, t->pin)->marked = true;
    wave_toggle(t->wave, time + t->offset + (t->kind == DCK_AC_SETUP ? -DOT : DOT) / 2, t->pin);
}

/* The rows against EXTDCLK (nos. 30 to 32) hold too if the divided clock comes early for a setup
 * time, and as late as it may (nos. 25 and 26) for a hold time. */
static void near_divided(const ac_trial *t) {
    board b = usual;
    bool tclk2 = strcmp(t->edge, "tclk2") == 0;
    b.delay = t->kind == DCK_AC_SETUP ? NS(10) : t->column ? NS(25) : tclk2 ? NS(18) : NS(23);
    draw_board(t, &b);
    stray_near(t, edge_of(&b, late_rise(&b, t->edge)) + b.delay);
}

/* Near the edge of EXTDCLK at which the trial's clock rises. */
static void near_extdclk(const ac_trial *t) {
    draw_board(t, &usual);
    stray_near(t, edge_of(&usual, late_rise(&usual, t->edge)));
}

/* Near one at which neither rises. */
static void in_mid_cell(const ac_trial *t) {
    draw_board(t, &usual);
    stray_near(t, edge_of(&usual, 34));
}

/* In blanking with SSEL high, near the divided clock's rise or the edge that causes it. */
static void filler_near(const ac_trial *t, int64_t delay) {
    draw_board(t, &in_step);
    stray_near(t, edge_of(&in_step, late_rise(&in_step, t->edge)) + delay);
}

static void filler_near_divided(const ac_trial *t) {
    filler_near(t, in_step.delay);
}

static void filler_near_extdclk(const ac_trial *t) {
    filler_near(t, 0);
}

/* The capture lacks the trial's clock, which may then be as late as nos. 24 and 25 allow. */
static void near_unseen(const ac_trial *t) {
    int64_t latest = t->column ? NS(25) : strcmp(t->edge, "mclk1") == 0 ? NS(20) : NS(18);
    draw_inputs(t, &usual);
    stray_near(t, edge_of(&usual, late_rise(&usual, t->edge)) + latest);
}

static void dots_near_fall(const ac_trial *t, int64_t cell) {
    board b = usual;
    b.cell = cell;
    draw_board(t, &b);
    stray_near(t, edge_of(&b, late_rise(&b, t->edge) + cell / 2) + b.delay);
}

static void ten_dots(const ac_trial *t) {
    dots_near_fall(t, 10);
}

static void nine_dots(const ac_trial *t) {
    dots_near_fall(t, 9);
}

/* BLANK changes once. With SSEL high it moves MCLK2, so the capture holds only the trial's clock,
 * and ends before the next rise of either. */
static void blank_near(const ac_trial *t, int64_t dot) {
    board b = usual;
    b.dots = dot + 2;
    draw_inputs(t, &b);
    draw_divided(t, &b, t->edge, b.delay, b.delay);
    wave_toggle(t->wave, edge_of(&b, dot) + b.delay + t->offset, t->pin)->marked = true;
}

static void blank_near_rise(const ac_trial *t) {
    blank_near(t, late_rise(&usual, t->edge));
}

static void blank_near_fall(const ac_trial *t) {
    blank_near(t, late_rise(&usual, t->edge) + period_of(&usual, t->edge) / 2);
}

/* One edge of EXTDCLK sees it. It cuts both clocks short a dot after they rise, which breaks none
 * of nos. 1 to 6. */
static void reset_pulse(const ac_trial *t) {
    int64_t start = edge_of(&usual, 25) - NS(5);
    draw_inputs(t, &usual);
    wave_pulse(t->wave, "reset", true, start, start + t->figure);
}

static void reset_end(const ac_trial *t) {
    draw_inputs(t, &usual);
    wave_pulse(t->wave, "reset", true, edge_of(&usual, 19) + DOT / 2,
               edge_of(&usual, 22) + t->offset);
}

/* ---- Outputs ---- */

/* Makes an input high for one period of the trial's clock. The output follows a dot after each of
 * those two rises: returns when, with the trial's figure for a delay or a lag. */
static ac_step follow(const ac_trial *t, board b, const char *input) {
    b.delay = t->kind == DCK_AC_LAG ? NS(10) : b.delay; /* so that nos. 27 to 29 hold */
    int64_t first = late_rise(&b, t->edge), second = first + period_of(&b, t->edge);
    int64_t after = t->kind == DCK_AC_LAG ? b.delay : DOT;
    draw_board(t, &b);
    wave_pulse(t->wave, input, true, edge_of(&b, first - 2), edge_of(&b, second - 2));
    return (ac_step){.up = edge_of(&b, first) + after, .down = edge_of(&b, second) + after};
}

static void digital_steps(const ac_trial *t, ac_step step, uint32_t before, uint32_t after) {
    wave_set(t->wave, 0, t->pin, before);
    wave_set(t->wave, step.up + t->figure, t->pin, after)->marked = true;
    wave_set(t->wave, step.down + t->figure, t->pin, before)->marked = true;
}

static void sync_on(const ac_trial *t, board b) {
    digital_steps(t, follow(t, b, strcmp(t->pin, "hsdld") == 0 ? "hsync" : "vsync"), 0, 1);
}

static void delayed_sync(const ac_trial *t) {
    sync_on(t, usual);
}

static void sync_in_step(const ac_trial *t) {
    sync_on(t, in_step);
}

enum { BLANK, BLACK, GREY, WHITE }; /* on VID2 and VID1 */

static void grey_cell(const ac_trial *t) {
    digital_steps(t, follow(t, usual, "fore"), BLACK, GREY);
}

/* Both bits change between black and grey. VID1 leads on the way up, and VID2 on the way down. */
static void skewed_cell(const ac_trial *t) {
    ac_step step = follow(t, usual, "fore");
    step.up += NS(5);
    step.down += NS(5);
    wave_set(t->wave, step.up, t->pin, BLANK);
    wave_set(t->wave, step.down, t->pin, BLANK);
    digital_steps(t, step, BLACK, GREY);
}

/* Black is the middle of 7% to 10.5% of white's 13.3 mA. Assumed: no. 27 times VIDOUT too. */
static void analog_cell(const ac_trial *t) {
    bool inverse = strcmp(t->pin, "vidout_n_ma") == 0;
    ac_step step = follow(t, usual, "fore");
    step.black = 13.3 * (inverse ? 1 - 0.0875 : 0.0875);
    step.white = inverse ? 0 : 13.3;
    wave_start(t->wave, "fs=1");
    ac_steps(t, step, 0);
}

/* clang-format off */
static const ac_case cases[] = {
    /* The A and the B. */
    ROW(1, PERIOD, NULL, "mclk1", divided_period, .min = {100, 165}),
    ROW(2, PERIOD, NULL, CLOCKS2, divided_period, .min = {70, 165}),
    ROW(3, WIDTH, NULL, "mclk1", divided_high, .min = {38, 70}),
    ROW(4, WIDTH, NULL, "mclk1", divided_low, .min = {37.5, 70}),
    ROW(5, WIDTH, NULL, CLOCKS2, divided_high, .min = {23, 70}),
    ROW(6, WIDTH, NULL, CLOCKS2, divided_low, .min = {20, 70}),
    ROW(7, SETUP, DATA, CLOCKS2, near_divided, .min = {25, 30}),
    /* A change just before the edge is inside no. 7's time. On the A, TCLK2 comes at most 18 ns
     * after EXTDCLK, so that it is inside no. 31's too. */
    ROW(8, HOLD, DATA, "mclk2", near_divided, .min = {0, 0}, .past = {"7", "7"}),
    ROW(8, HOLD, DATA, "tclk2", near_divided, .min = {0, 0}, .past = {"7 31", "7"}),
    ROW(9, SETUP, SYNCS, "mclk1", near_divided, .min = {25, 30}, .start = SSEL),
    ROW(10, SETUP, SYNCS, CLOCKS2, near_divided, .min = {25, 30}),
    ROW(11, LAG, "mclk2", "tclk2", rise_lags, .max = {8, 8}),
    ROW(12, LAG, "mclk2", "tclk2", fall_lags, .max = {12, 15}),
    ROW(13, LAG, DELAYED, "mclk1", delayed_sync, .max = ALL(6 + DOT_NS), .start = SSEL),
    ROW(14, LAG, DELAYED, CLOCKS2, delayed_sync, .max = ALL(6 + DOT_NS)),
    ROW(15, SETUP, "dd", CLOCKS2, ten_dots, .min = {25, 30}),
    ROW(16, LAG, "vid", CLOCKS2, grey_cell, .max = ALL(6 + DOT_NS)),
    ROW(17, SETUP, "blank", CLOCKS2, blank_near_rise, .min = {22, 25}, .start = "blank=1"),
    ROW(18, SETUP, "blank", "mclk1", blank_near_fall, .min = {20, 25}, .start = FILLER),
    ROW(19, SETUP, "blank", "mclk1", blank_near_rise, .min = {22, 25}, .start = SSEL),
    ROW(20, SETUP, "blank", CLOCKS2, blank_near_rise, .min = {22, 25}),
    ROW(22, SKEW, "vid", "tclk2", skewed_cell, .max = {5, 7}),
    ROW(24, DELAY, "mclk1", "clk", divided_delay, .max = {20, 25}, .model = {20, 25}),
    ROW(25, DELAY, "tclk2", "clk", divided_delay, .max = {18, 25}, .model = {18, 25}),
    ROW(26, DELAY, "mclk2", "clk", divided_delay, .max = {23, 25}, .model = {23, 25}),
    ROW(24, DELAY, "mclk1", "clk", fast_divided_delay, .max = {20, 25}, .model = {20, 25}),
    ROW(25, DELAY, "tclk2", "clk", fast_divided_delay, .max = {18, 25}, .model = {18, 25}),
    ROW(26, DELAY, "mclk2", "clk", fast_divided_delay, .max = {23, 25}, .model = {23, 25}),
    ROW(27, DELAY, "vid", "tclk2", grey_cell, .max = {18, 20}, .model = {18, 20}),
    ROW(27, DELAY, "vidout_ma vidout_n_ma", "tclk2", analog_cell, .max = {18, 20},
        .model = {18, 20}),
    ROW(28, DELAY, DELAYED, "mclk1", delayed_sync, .max = {18, 20}, .model = {18, 20},
        .start = SSEL),
    ROW(29, DELAY, DELAYED, "tclk2", delayed_sync, .max = {18, 20}, .model = {18, 20}),
    ROW(30, SETUP, DATA, "tclk2", near_extdclk, .min = {12, 18}),
    ROW(31, HOLD, DATA, "tclk2", near_extdclk, .min = {18, 20}),
    ROW(32, SETUP, SYNCS, "tclk2", near_extdclk, .min = {14, 18}),
    ROW(32, SETUP, SYNCS, "mclk1", near_extdclk, .min = {14, 18}, .start = SSEL),
    ROW(33, PERIOD, NULL, "clk", ac_period, .min = {12.5, 25}),
    ROW(34, WIDTH, NULL, "clk", ac_low, .min = {5, 7}),
    ROW(35, WIDTH, NULL, "clk", ac_high, .min = {5, 7}),
    ROW(36, WIDTH, NULL, "reset", reset_pulse, .min = {15, 20}),
    ROW(37, SETUP, "reset", "clk", reset_end, .min = {8, 10}),
    ROW(38, PERIOD, NULL, "clk", ac_period, .min = {12.5, 25}, .max = {50, 50}, .settings = PLL),
    ROW(38, PERIOD, NULL, "clk", ac_period, .min = {12.5, 25}, .max = {50, 50},
        .settings = "mode=crystal"),

    /* Against a clock that is not captured, the row against EXTDCLK is the stricter. */
    ROW(7, SETUP, "dd", "tclk2", near_unseen, .min = {25, 30}, .at = ALL("30"), .past = ALL("30")),
    ROW(9, SETUP, SYNCS, "mclk1", near_unseen, .min = {25, 30}, .start = SSEL, .at = ALL("32"),
        .past = ALL("32")),
    /* With the PLL there is no such row. */
    ROW(7, SETUP, "dd", "tclk2", near_unseen, .min = {25, 30}, .settings = PLL),

    /* SSEL chooses the clock for the syncs and BLANK. */
    ROW(9, SETUP, SYNCS, "mclk1", near_divided, .min = {25, 30}, .exempt = true),
    ROW(10, SETUP, SYNCS, "tclk2", near_divided, .min = {25, 30}, .start = SSEL, .exempt = true),
    ROW(13, LAG, DELAYED, "mclk1", sync_in_step, .max = ALL(6 + DOT_NS), .exempt = true),
    ROW(14, LAG, DELAYED, "tclk2", sync_in_step, .max = ALL(6 + DOT_NS), .start = SSEL,
        .exempt = true),
    ROW(17, SETUP, "blank", "tclk2", blank_near_rise, .min = {22, 25}, .start = FILLER,
        .exempt = true),
    ROW(18, SETUP, "blank", "mclk1", blank_near_fall, .min = {20, 25}, .start = "blank=1",
        .exempt = true),
    ROW(19, SETUP, "blank", "mclk1", blank_near_rise, .min = {22, 25}, .exempt = true),
    ROW(20, SETUP, "blank", "tclk2", blank_near_rise, .min = {22, 25}, .start = SSEL,
        .exempt = true),
    /* While SSEL holds MCLK2 to MCLK1, the chip uses none of a cell's data. */
    ROW(7, SETUP, "dd", "tclk2", filler_near_divided, .min = {25, 30}, .start = FILLER,
        .exempt = true),
    ROW(8, HOLD, "dd", "tclk2", filler_near_divided, .min = {0, 0}, .start = FILLER,
        .exempt = true),
    ROW(30, SETUP, "dd", "tclk2", filler_near_extdclk, .min = {12, 18}, .start = FILLER,
        .exempt = true),
    ROW(31, HOLD, "dd", "tclk2", filler_near_extdclk, .min = {18, 20}, .start = FILLER,
        .exempt = true),
    /* Figure 3: a cell of up to nine dots does not use what the falling edge takes. */
    ROW(15, SETUP, "dd", "tclk2", nine_dots, .min = {25, 30}, .exempt = true),
    /* Only the edges of EXTDCLK that take a cell or the syncs count. */
    ROW(30, SETUP, "dd", "tclk2", in_mid_cell, .min = {12, 18}, .exempt = true),
    ROW(31, HOLD, "dd", "tclk2", in_mid_cell, .min = {18, 20}, .exempt = true),
    ROW(32, SETUP, SYNCS, "tclk2", in_mid_cell, .min = {14, 18}, .exempt = true),
    /* With the PLL, `clk` is the dot clock inside the chip, and the reset pin is the crystal's. */
    ROW(30, SETUP, "dd", "tclk2", near_extdclk, .min = {12, 18}, .settings = PLL, .exempt = true),
    ROW(31, HOLD, "dd", "tclk2", near_extdclk, .min = {18, 20}, .settings = PLL, .exempt = true),
    ROW(32, SETUP, SYNCS, "tclk2", near_extdclk, .min = {14, 18}, .settings = PLL, .exempt = true),
    ROW(34, WIDTH, NULL, "clk", ac_low, .min = {5, 7}, .settings = PLL, .exempt = true),
    ROW(35, WIDTH, NULL, "clk", ac_high, .min = {5, 7}, .settings = PLL, .exempt = true),
    ROW(36, WIDTH, NULL, "reset", reset_pulse, .min = {15, 20}, .settings = PLL, .exempt = true),
    ROW(37, SETUP, "reset", "clk", reset_end, .min = {8, 10}, .settings = PLL, .exempt = true),
    /* Nor are the outputs timed. These are prompt, since a late one differs from the model's. */
    ROW(24, DELAY, "mclk1", "clk", divided_delay, .max = ALL(15), .settings = PLL, .exempt = true),
    ROW(25, DELAY, "tclk2", "clk", divided_delay, .max = ALL(15), .settings = PLL, .exempt = true),
    ROW(26, DELAY, "mclk2", "clk", divided_delay, .max = ALL(15), .settings = PLL, .exempt = true),
    ROW(27, DELAY, "vid", "tclk2", grey_cell, .max = ALL(15), .settings = PLL, .exempt = true),
    ROW(28, DELAY, DELAYED, "mclk1", delayed_sync, .max = ALL(15), .start = SSEL, .settings = PLL,
        .exempt = true),
    ROW(29, DELAY, DELAYED, "tclk2", delayed_sync, .max = ALL(15), .settings = PLL, .exempt = true),
    /* Without it, the clock may be as slow as it likes. */
    ROW(38, PERIOD, NULL, "clk", ac_period, .max = {50, 50}, .exempt = true),
    {0},
};
/* clang-format on */

static const ac_part parts[] = {{"am8152a", "", 0}, {"am8152b", "", 1}, {0}};

/* Where a case draws EXTDCLK alone, both dividers count 16, which is slow enough at any rate. */
const ac_family ac_am8152 = {
    parts,
    cases,
    .numbers = "1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 22 24 25 26 27 28 29 30 31 32 "
               "33 34 35 36 37 38",
    .start = "clk1dr=7 clk2dr=14 blank=0",
};
