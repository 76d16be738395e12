/* Holding a captured output against the model's. Delays can be longer than a clock, so several of
 * the model's levels are awaited at once. Each must appear in the capture before its successor is
 * due, and each captured level that lasts must be one of them. Arrivals in order are timed. */
#include "parts.h"

static expected *entry(follower *f, uint32_t count) {
    return &f->ring[count % EXPECTED];
}

static bool matches(const signal_state *s, const dck_level *model) {
    const comparison *c = s->comparison;
    if (s->pin->kind != DCK_PIN_ANALOG)
        return !((c->level.bits ^ model->bits) & s->given);
    return distance(c->level.analog, model->analog) <= c->follower.tolerance;
}

/* How long a level may take to appear. Where no limit applies, it gets twice the model's delay. */
static dck_time patience(const dck_bench *b, const signal_state *s) {
    dck_time longest = 0;
    for (uint64_t rows = s->timed_by; rows;) {
        const row_state *r = &b->rows[take_signal(&rows)];
        dck_time time = r->max && applies(r, b->conditions) ? (dck_time)r->max : 2 * r->figure;
        if (r->row->kind == DCK_AC_DELAY && time > longest)
            longest = time;
    }
    return longest + b->config.resolution + (!longest || b->config.clock_hz ? clock_period(b) : 0);
}

/* ---- Timing an arrival ---- */

static void judge_lag(dck_bench *b, row_state *r, const expected *e, dck_time time) {
    uint64_t edges = r->edges;
    const comparison *other = b->signals[take_signal(&edges)].comparison;
    const arrival *from = other ? &other->follower.arrivals[r->edge_slope == RISING] : NULL;
    if (from && from->clock && from->clock + r->row->plus_dot == e->clock &&
        r->pin_slope & (e->level.bits ? RISING : FALLING))
        dck_check_most(b, r, time_since(from->time, time),
                       r->max + time_since(from->cause, e->time));
}

static void judge_skew(dck_bench *b, row_state *r, const expected *e, dck_time began,
                       dck_time end) {
    if (r->count != e->clock) {
        r->count = e->clock;
        r->run = began;
    }
    dck_check_most(b, r, time_since(r->run, end), r->max);
}

static void time_arrival(dck_bench *b, signal_state *s, const expected *e) {
    follower *f = &s->comparison->follower;
    dck_time time = f->crossed != DCK_NEVER ? f->crossed : s->comparison->changed;
    dck_time began = s->pin->bits > 1 && f->began != DCK_NEVER ? f->began : time;
    bool limited = false;
    for (uint64_t rows = s->timed_by; rows;) {
        row_state *r = &b->rows[take_signal(&rows)];
        limited |= r->row->kind == DCK_AC_DELAY && r->max && applies(r, e->conditions);
        if (!applies(r, e->conditions))
            continue;
        if (r->row->kind == DCK_AC_LAG)
            judge_lag(b, r, e, time);
        if (r->row->kind == DCK_AC_SKEW)
            judge_skew(b, r, e, began, time);
        if (r->row->kind == DCK_AC_DELAY && r->min)
            dck_check_least(b, r, time_since(e->time, s->comparison->changed), r->min);
        if (r->row->kind == DCK_AC_DELAY && r->max)
            dck_check_most(b, r, time_since(e->time, time), r->max);
    }
    if (!limited && time > e->time + patience(b, s))
        dck_check_differ(b, s, e->time, &entry(f, f->next - 1)->level, &e->level);
    f->arrivals[e->level.bits != 0] = (arrival){e->clock, e->time, time};
}

static void pass_next(follower *f, bool in_step) {
    f->next++;
    f->in_step = in_step;
    f->began = f->crossed = DCK_NEVER;
}

static void follow(dck_bench *b, signal_state *s) {
    const comparison *c = s->comparison;
    follower *f = &s->comparison->follower;
    while (f->next != f->end) {
        const expected *e = entry(f, f->next);
        bool here = e->known && is_defined(&c->level) && matches(s, &e->level);
        /* A step that is too small to see leaves the capture where it was. */
        if (here && f->in_step && !matches(s, &entry(f, f->next - 1)->level))
            time_arrival(b, s, e);
        /* An arrival out of step cannot be timed, but it can be far too late. */
        if (here && !f->in_step && c->changed > e->time + 2 * f->patience + clock_period(b))
            dck_check_differ(b, s, e->time, &e->instead, &e->level);
        if (!here && e->known && (f->in_step || !e->seen))
            return;
        pass_next(f, here && (f->in_step || f->next + 1 == f->end));
    }
}

/* ---- Levels that never came, and levels that should not have ---- */

static void retire_first(dck_bench *b, signal_state *s, dck_time lasted) {
    follower *f = &s->comparison->follower;
    const expected *e = entry(f, f->first);
    bool seen = e->seen || (e->neared && lasted < 2 * f->settling); /* the next step came first */
    if (e->known && !seen && lasted > b->config.resolution)
        dck_check_differ(b, s, e->time, &e->instead, &e->level);
    s->check->measured += e->known;
    if (f->first++ == f->next) {
        pass_next(f, false);
        follow(b, s);
    }
}

static void retire(dck_bench *b, signal_state *s) {
    follower *f = &s->comparison->follower;
    while (f->end - f->first > 1 && entry(f, f->first + 1)->time + f->patience < b->now)
        retire_first(b, s, entry(f, f->first + 1)->time - entry(f, f->first)->time);
}

/* Levels on the way from one to the next are brief. One that stands in for a level that never came
 * has been counted with that. */
static void end_stray(dck_bench *b, signal_state *s) {
    comparison *c = s->comparison;
    follower *f = &c->follower;
    bool stands_in = f->next != f->end && entry(f, f->next)->time + f->patience / 2 <= c->changed;
    if (!f->explained && !stands_in &&
        b->now - c->changed > clock_period(b) / 2 + b->config.resolution)
        dck_check_differ(b, s, c->changed, &c->level, &f->wanted);
    f->explained = true;
}

static void meet(signal_state *s, expected *e) {
    comparison *c = s->comparison;
    bool same = !is_defined(&c->level) || matches(s, &e->level);
    e->seen |= same;
    e->neared |= distance(c->level.analog, e->level.analog) < c->follower.nearly;
    c->follower.explained |= same || !e->known;
}

void dck_compare_model(dck_bench *b, signal_state *s) {
    comparison *c = s->comparison;
    follower *f = &c->follower;
    f->patience = patience(b, s);
    retire(b, s);
    if (f->end - f->first == EXPECTED - 1)
        retire_first(b, s, 0);
    if (b->now - c->changed > f->patience)
        end_stray(b, s);
    expected *e = entry(f, f->end++);
    *e = (expected){s->model,         c->level,      b->now,
                    b->counts.clocks, b->conditions, .known = is_known(b, s) && b->counts.clocks};
    meet(s, e);
    follow(b, s);
}

/* Whether an analog level has come as far as its delay is measured to. */
static bool has_crossed(const dck_bench *b, signal_state *s, double level) {
    follower *f = &s->comparison->follower;
    double from = entry(f, f->next - 1)->level.analog, to = entry(f, f->next)->level.analog;
    bool tenth = false;
    for (uint64_t rows = s->timed_by; rows;)
        tenth |= b->rows[take_signal(&rows)].row->tenth;
    double mark = from + (to - from) * (tenth ? 0.1 : 0.5);
    return to > from ? level >= mark - f->tolerance : level <= mark + f->tolerance;
}

/* Whether an analog level lies between those that the model may still be settling from or to. */
static bool is_on_the_way(const dck_bench *b, follower *f, double level) {
    bool above = false, below = false;
    for (uint32_t ago = 1; ago <= dck_min(f->end, EXPECTED); ago++) {
        const expected *e = entry(f, f->end - ago);
        above |= !e->known || level >= e->level.analog - f->tolerance;
        below |= !e->known || level <= e->level.analog + f->tolerance;
        if (e->time + f->patience + f->settling < b->now)
            break;
    }
    return above && below;
}

/* A sampled waveform passes the right level on its way to a wrong one, and none of its samples
 * lasts. It is the time spent beyond the model's levels that tells. */
static void watch_excess(dck_bench *b, signal_state *s, const dck_level *level) {
    comparison *c = s->comparison;
    follower *f = &c->follower;
    dck_time brief = clock_period(b) / 2 + b->config.resolution;
    if (!is_defined(level) || b->now - c->changed > brief || is_on_the_way(b, f, level->analog)) {
        f->excess = 0;
        return;
    }
    bool counted = f->excess > brief;
    f->excess += is_on_the_way(b, f, c->level.analog) ? 0 : b->now - c->changed;
    if (f->excess > brief && !counted)
        dck_check_differ(b, s, b->now - f->excess, level, &f->wanted);
}

void dck_compare_capture(dck_bench *b, signal_state *s, dck_level level) {
    comparison *c = s->comparison;
    follower *f = &c->follower;
    /* A sampled waveform may have crossed its mark at any time since its last sample. */
    dck_time since = b->now - c->changed < clock_period(b) / 4 ? c->changed : b->now;
    retire(b, s);
    end_stray(b, s);
    if (s->pin->kind == DCK_PIN_ANALOG && clock_period(b))
        watch_excess(b, s, &level);
    c->level = level;
    c->changed = b->now;
    f->explained = !is_defined(&level);
    f->wanted = s->model;
    for (uint32_t n = f->first; n != f->end; n++) {
        expected *e = entry(f, n);
        meet(s, e);
        if (b->now - e->time <= f->patience && !e->answered) {
            e->instead = level;
            e->answered = b->now - e->time >= f->patience / 2;
        }
    }
    if (f->next != f->end && f->in_step) {
        if (f->began == DCK_NEVER)
            f->began = b->now;
        if (s->pin->kind != DCK_PIN_ANALOG || !has_crossed(b, s, level.analog))
            f->crossed = DCK_NEVER;
        else if (f->crossed == DCK_NEVER)
            f->crossed = since > entry(f, f->next)->time ? since : b->now;
    }
    follow(b, s);
}

void dck_compare_finish(dck_bench *b, signal_state *s) {
    follower *f = &s->comparison->follower;
    retire(b, s);
    end_stray(b, s);
    if (f->end - f->first == 1 && entry(f, f->first)->time + f->patience + clock_period(b) < b->now)
        retire_first(b, s, DCK_NEVER);
}
