/* The checker of setup, hold, width, period and frequency rows. */
#include "parts.h"

#define FEMTOSECONDS INT64_C(1000) /* in a picosecond */

/* A limit of 0 can be broken only from the far side of its edge, where the opposite row is broken
 * too. A change this close to the edge has lost a race with it, and counts against both. */
#define RACE (2 * (int64_t)DCK_NANOSECOND)

/* Sampling spreads a fixed time over two samples. So pins that often change in the sample before
 * their clock's, and hardly ever in the one after, are also ahead of it in a shared sample. */
static void weigh_order(dck_bench *b, row_state *r, int64_t figure) {
    enum { MAJORITY = 4 };
    if (figure <= 0 || 2 * figure > 3 * (int64_t)b->config.resolution || !r->partner ||
        r->edges & (b->strobes | ~b->held))
        return;
    r->close++;
    const row_state *setup = r->row->kind == DCK_AC_SETUP ? r : r->partner;
    bool ahead = setup->close > MAJORITY * setup->partner->close;
    b->early = ahead ? b->early | setup->pins : b->early & ~setup->pins;
}

static void count_unclear(dck_bench *b, const row_state *r) {
    ++*(r->edges & b->strobes ? &b->counts.unclear_at_strobes : &b->counts.unclear_at_clocks);
}

/* A change and an edge that the resolution cannot put in order may be legal the other way round. */
static void judge_window(dck_bench *b, row_state *r, int64_t figure) {
    row_state *other = r->partner;
    bool one_edge = !r->row->steady && !(other && other->row->steady);
    int64_t beyond = other ? other->min : 0;
    weigh_order(b, r, figure);
    if (one_edge && (int64_t)b->config.resolution > figure + beyond) {
        count_unclear(b, r);
        r->check->measured++;
        r->check->doubtful++;
    } else if (dck_check_least(b, r, figure, r->min) && one_edge && other && !beyond &&
               figure <= RACE + (int64_t)b->config.resolution) {
        dck_check_least(b, other, -figure, 0);
    }
}

static uint64_t bit_of(const dck_bench *b, const row_state *r) {
    return SIGNAL(r - b->rows);
}

void dck_inputs_change(dck_bench *b, signal_state *s, slope direction) {
    for (uint64_t rows = s->as_pins; rows;) {
        uint32_t n = take_signal(&rows);
        row_state *r = &b->rows[n];
        if (!(r->pin_slope & direction))
            continue;
        r->changed = b->now;
        b->sets.fresh |= SIGNAL(n);
        if (r->row->kind == DCK_AC_HOLD && r->edge != DCK_NEVER) {
            judge_window(b, r, time_since(r->edge, b->now));
            r->edge = DCK_NEVER;
        }
    }
}

static void sample(dck_bench *b, row_state *r, dck_time slack) {
    for (uint64_t set = r->pins & b->undefined & ~b->sampled; set;) {
        uint32_t n = take_signal(&set);
        b->sampled |= SIGNAL(n);
        dck_check_count(b, b->signals[n].check, b->now);
    }
    if (b->sets.fresh & bit_of(b, r))
        judge_window(b, r, time_since(r->changed, b->now + slack));
    b->sets.fresh &= ~bit_of(b, r);
}

/* A change within a strobe's pulse came too late for its start, or too soon for its end. It counts
 * against the nearer of the two. */
static void end_pulse(dck_bench *b, row_state *r, dck_time start) {
    if (r->changed == DCK_NEVER || r->changed <= start)
        return;
    int64_t late = time_since(start, r->changed), early = time_since(r->changed, b->now);
    if (r->partner && early < late)
        dck_check_least(b, r->partner, -early, r->partner->min);
    else
        dck_check_least(b, r, -late, r->min);
    b->sets.fresh &= ~bit_of(b, r);
}

static void break_period(dck_bench *b, row_state *r, double period) {
    if (r->row->kind == DCK_AC_FREQUENCY)
        dck_check_break(b, r, (double)DCK_SECOND / (period > 1 ? period : 1), (double)r->max);
    else
        dck_check_break(b, r, period, (double)r->min);
}

static int64_t shortest_period(const row_state *r) {
    if (r->row->kind == DCK_AC_PERIOD)
        return r->min * FEMTOSECONDS;
    return r->max > 0 ? (int64_t)DCK_SECOND * FEMTOSECONDS / r->max : 0;
}

/* Periods that fall short add up, while the doubt about a run of them stays that of two edges. So
 * even a coarse capture shows a clock that is too fast on average. Times are whole picoseconds, and
 * a limit that is not must allow for their rounding. */
static void judge_period(dck_bench *b, row_state *r, dck_time previous) {
    int64_t period = time_since(previous, b->now), resolution = (int64_t)b->config.resolution;
    int64_t least = r->shortest, least_ps = (least + FEMTOSECONDS - 1) / FEMTOSECONDS;
    if (r->row->kind == DCK_AC_PERIOD && r->max)
        dck_check_most(b, r, period, r->max);
    else
        r->check->measured++;
    if (!r->count++)
        r->run = previous;
    int64_t elapsed = time_since(r->run, b->now);
    int64_t doubt = resolution * FEMTOSECONDS + (least % FEMTOSECONDS ? FEMTOSECONDS - 1 : 0);
    int64_t deficit = elapsed >= (int64_t)r->count * least_ps
                          ? 0
                          : (int64_t)r->count * least - elapsed * FEMTOSECONDS;
    if (deficit > doubt) {
        break_period(b, r, (double)elapsed / (double)r->count);
        r->run = previous; /* a period that is not short by itself starts the next run */
        r->count = !resolution && least - period * FEMTOSECONDS <= doubt;
        return;
    }
    r->check->doubtful += resolution && period - resolution < least_ps;
    if (deficit <= 0)
        r->count = 0;
}

static void end_period(dck_bench *b, row_state *r, dck_time start) {
    if (!(b->sets.running & bit_of(b, r)))
        r->count = 0;
    judge_period(b, r, start);
    b->sets.running = r->count ? b->sets.running | bit_of(b, r) : b->sets.running & ~bit_of(b, r);
}

static void end_width(dck_bench *b, row_state *r, dck_time start) {
    dck_check_least(b, r, time_since(start, b->now), r->min);
    /* Where a legal pulse may be under a sample long, one of a single sample suggests lost ones. */
    if (b->now - start <= b->config.resolution && r->min < (int64_t)b->config.resolution)
        count_unclear(b, r);
}

/* In the table's order, which is that of the findings at one time. */
static DCK_RARE void judge_rows(dck_bench *b, uint64_t rows, uint64_t own, dck_time same,
                                dck_time opposite, dck_time slack) {
    b->sampled = 0;
    while (rows) {
        uint32_t n = take_signal(&rows);
        row_state *r = &b->rows[n];
        if (b->sets.periods & SIGNAL(n))
            end_period(b, r, same);
        else if (b->sets.widths & SIGNAL(n))
            end_width(b, r, opposite);
        else if (own & SIGNAL(n))
            sample(b, r, slack);
        else
            end_pulse(b, r, opposite);
    }
}

/* Nearly every width and period is plainly legal, and only has to be counted. Returns the rest. */
static inline uint64_t pass_ample(dck_bench *b, uint64_t rows, dck_time start) {
    int64_t length = time_since(start, b->now);
    uint64_t rest = 0;
    while (rows) {
        uint32_t n = take_signal(&rows);
        const row_state *r = &b->rows[n];
        if (length >= r->ample_from && length <= r->ample_to)
            r->check->measured++;
        else
            rest |= SIGNAL(n);
    }
    return rest;
}

void dck_inputs_edge(dck_bench *b, signal_state *s, slope direction, dck_time slack) {
    row_sets *sets = &b->sets;
    bool rises = direction == RISING;
    dck_time same = s->edges[rises], opposite = s->edges[!rises];
    s->edges[rises] = b->now;
    /* A supplied clock's own edges tell nothing. */
    uint64_t live = b->config.clock_hz && s == &b->signals[b->clk] ? 0 : sets->applying;
    uint64_t own = s->as_edge & sets->of_slope[rises], others = s->as_edge & ~own & live;
    sets->running &= live | ~s->as_edge;
    for (uint64_t rows = own & (sets->of_outputs | (sets->holds & live)); rows;)
        b->rows[take_signal(&rows)].edge = b->now;

    own &= live;
    uint64_t due = own & sets->setups & (b->undefined & b->timed ? UINT64_MAX : sets->fresh);
    if (same == DCK_NEVER)
        sets->running &= ~own;
    else
        due |= (own & sets->running) | pass_ample(b, own & sets->periods & ~sets->running, same);
    if (opposite != DCK_NEVER)
        due |= (others & sets->steady) | pass_ample(b, others & sets->widths, opposite);
    if (due)
        judge_rows(b, due, own, same, opposite, slack);
}

/* A sample clear of each limit, with a picosecond to spare for rounding. */
static void set_ample(row_state *r, int64_t least, int64_t most, int64_t resolution) {
    r->ample_from = (least > 0 ? least : 0) + resolution + 1;
    r->ample_to = most ? most - resolution : INT64_MAX;
}

void dck_inputs_begin(dck_bench *b) {
    int64_t resolution = (int64_t)b->config.resolution;
    for (row_state *r = b->rows; r < b->rows + b->row_count; r++) {
        if (r->row->kind == DCK_AC_WIDTH)
            set_ample(r, r->min, 0, resolution);
        if (r->row->kind != DCK_AC_PERIOD && r->row->kind != DCK_AC_FREQUENCY)
            continue;
        r->shortest = shortest_period(r);
        set_ample(r, r->shortest / FEMTOSECONDS, r->row->kind == DCK_AC_PERIOD ? r->max : 0,
                  resolution);
        if (!b->config.clock_hz || r->edges != SIGNAL(b->clk) || !applies(r, b->conditions))
            continue;
        /* A supplied clock's rate is exact. */
        double period = (double)DCK_SECOND / b->config.clock_hz;
        r->check->measured++;
        if (r->row->kind == DCK_AC_FREQUENCY ? b->config.clock_hz > r->max && r->max
                                             : period < (double)r->min)
            break_period(b, r, period);
        else if (r->row->kind == DCK_AC_PERIOD && r->max && period > (double)r->max)
            dck_check_break(b, r, period, (double)r->max);
    }
}
