/* Holding captured read data against the model's. A logic analyser never shows a floating bus, so
 * the rows about driving and floating are judged only where the capture has z. */
#include "parts.h"

static uint32_t given_bits(const dck_bench *b, const signal_state *s) {
    return b->signals[s->comparison->source].given;
}

static bool floats(const dck_bench *b, const signal_state *s, const dck_level *level) {
    return !(given_bits(b, s) & ~level->z);
}

static bool holds(const dck_bench *b, const signal_state *s, const dck_level *model) {
    const dck_level *level = &s->comparison->level;
    return !(((level->bits ^ model->bits) | level->x | level->z) & given_bits(b, s));
}

/* The model's value has had its time. `last` says that the processor takes it now. */
static void end_value(dck_bench *b, signal_state *s, const dck_level *model, bool last) {
    const comparison *c = s->comparison;
    const reader *r = &c->reader;
    if (floats(b, s, &c->level) || c->level.x & given_bits(b, s))
        return;
    s->check->measured++;
    dck_time allowed = (r->valid ? (dck_time)r->valid->max : 0) + b->config.resolution;
    if (!holds(b, s, model)) {
        /* Before the data is due, it may still have come between the last sample and the end. */
        bool taken = last && r->since == r->enabled;
        if ((taken && !b->config.resolution) || (r->timed && b->now >= r->since + allowed))
            dck_check_differ(b, s, b->now, &c->level, model);
        else
            s->check->doubtful += taken;
    } else if (r->valid && r->timed && r->explained && c->changed > r->since &&
               (r->valid->row->kind == DCK_AC_DELAY || c->changed != r->drove)) {
        dck_check_most(b, r->valid, time_since(r->cause, c->changed), r->valid->max);
    }
}

/* Data is due when every row has had its time. */
static void start_value(dck_bench *b, signal_state *s) {
    reader *r = &s->comparison->reader;
    r->since = b->now;
    r->valid = NULL;
    r->timed = true;
    r->explained = false;
    for (uint64_t rows = s->timed_by; rows;) {
        row_state *row = &b->rows[take_signal(&rows)];
        if (row->row->kind > DCK_AC_ENABLE || !row->max)
            continue;
        r->timed &= row->judged;
        r->explained |= row->edge == b->now;
        if (row->edge != DCK_NEVER &&
            (!r->valid || row->edge + (dck_time)row->max > r->cause + (dck_time)r->valid->max)) {
            r->valid = row;
            r->cause = row->edge;
        }
    }
}

/* Holds the capture's next change against the row of that kind whose edge has just come. */
static void await(dck_bench *b, signal_state *s, dck_ac_kind kind) {
    reader *r = &s->comparison->reader;
    r->waiting = NULL;
    r->waiting_since = b->now;
    for (uint64_t rows = s->timed_by; rows;) {
        row_state *row = &b->rows[take_signal(&rows)];
        if (row->row->kind == kind && row->edge == b->now && applies(row, b->conditions))
            r->waiting = row;
    }
}

void dck_reads_model(dck_bench *b, signal_state *s, const dck_level *old, bool was_known) {
    bool drove = b->begun && !old->z, drives = !s->model.z;
    if (drove && was_known)
        end_value(b, s, old, !drives);
    if (drives)
        start_value(b, s);
    if (drives && !drove)
        s->comparison->reader.enabled = b->begun ? b->now : DCK_NEVER;
    if (drives != drove)
        await(b, s, drives ? DCK_AC_ENABLE : DCK_AC_DISABLE);
    else if (drives && was_known && holds(b, s, old))
        await(b, s, DCK_AC_DELAY);
}

void dck_reads_capture(dck_bench *b, signal_state *s, dck_level level) {
    comparison *c = s->comparison;
    row_state *row = c->reader.waiting;
    bool floated = floats(b, s, &c->level), floating = floats(b, s, &level);
    c->level = level;
    c->changed = b->now;
    if (floated && !floating)
        c->reader.drove = b->now;
    if (!row)
        return;
    dck_ac_kind kind = row->row->kind;
    int64_t delay = time_since(c->reader.waiting_since, b->now);
    bool answers =
        kind == DCK_AC_ENABLE ? floated && !floating : (kind == DCK_AC_DISABLE) == floating;
    if (answers && row->min)
        dck_check_least(b, row, delay, row->min);
    if (answers && row->max && kind != DCK_AC_DELAY)
        dck_check_most(b, row, delay, row->max);
    /* On a shared bus, a change to another level may be the next driver's. */
    if (answers || (kind == DCK_AC_DISABLE && is_defined(&level)))
        c->reader.waiting = NULL;
}
