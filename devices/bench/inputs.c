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

void dck_inputs_change(dck_bench *b, signal_state *s, slope direction) {
    for (uint64_t rows = s->as_pins; rows;) {
        row_state *r = &b->rows[take_signal(&rows)];
        if (!(r->pin_slope & direction))
            continue;
        r->changed = b->now;
        r->fresh = true;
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
    if (r->fresh)
        judge_window(b, r, time_since(r->changed, b->now + slack));
    r->fresh = false;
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
    r->fresh = false;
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

static void at_own_edge(dck_bench *b, row_state *r, dck_time previous, dck_time slack) {
    if (r->row->kind == DCK_AC_SETUP)
        sample(b, r, slack);
    else if (r->row->kind == DCK_AC_HOLD)
        r->edge = b->now;
    else if (r->row->kind != DCK_AC_WIDTH && previous != DCK_NEVER)
        judge_period(b, r, previous);
    else
        r->count = 0;
}

static void at_opposite_edge(dck_bench *b, row_state *r, dck_time start) {
    if (start == DCK_NEVER)
        return;
    if (r->row->kind == DCK_AC_SETUP && r->row->steady)
        end_pulse(b, r, start);
    if (r->row->kind != DCK_AC_WIDTH)
        return;
    dck_check_least(b, r, time_since(start, b->now), r->min);
    /* Where a legal pulse may be under a sample long, one of a single sample suggests lost ones. */
    if (b->now - start <= b->config.resolution && r->min < (int64_t)b->config.resolution)
        count_unclear(b, r);
}

void dck_inputs_edge(dck_bench *b, signal_state *s, slope direction, dck_time slack) {
    dck_time same = s->edges[direction == RISING], opposite = s->edges[direction != RISING];
    /* A supplied clock's own edges tell nothing. */
    bool real = !b->config.clock_hz || s != &b->signals[b->clk];
    s->edges[direction == RISING] = b->now;
    b->sampled = 0;
    for (uint64_t rows = s->as_edge; rows;) {
        row_state *r = &b->rows[take_signal(&rows)];
        dck_ac_kind kind = r->row->kind;
        bool meant = r->edge_slope & direction;
        if (kind > DCK_AC_FREQUENCY)
            r->edge = meant ? b->now : r->edge;
        else if (!real || !applies(r, b->conditions))
            r->count = 0; /* a run of periods ends */
        else if (meant)
            at_own_edge(b, r, same, slack);
        else
            at_opposite_edge(b, r, opposite);
    }
}

void dck_inputs_begin(dck_bench *b) {
    for (row_state *r = b->rows; r < b->rows + b->row_count; r++) {
        if (r->row->kind != DCK_AC_PERIOD && r->row->kind != DCK_AC_FREQUENCY)
            continue;
        r->shortest = shortest_period(r);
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
