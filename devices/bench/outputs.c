/* The model's outputs: noticing their changes, and handing them on after their delays. */
#include "parts.h"

#include <string.h>

/* When the rows that time this output have it at its new level. */
static dck_time due_time(const dck_bench *b, const signal_state *s) {
    dck_time due = b->now;
    for (uint64_t rows = s->timed_by; rows;) {
        const row_state *r = &b->rows[take_signal(&rows)];
        dck_ac_kind kind = r->row->kind;
        bool fits =
            s->model.z ? kind == DCK_AC_DISABLE : kind == DCK_AC_DELAY || kind == DCK_AC_ENABLE;
        if (fits && r->edge != DCK_NEVER && r->edge + r->figure > due)
            due = r->edge + r->figure;
    }
    return due;
}

/* A capture that lacks an output leaves its delay in doubt. Where the model is the chip, whatever
 * it drives sees the output when it is handed on, and the rows that refer to it count from then. */
static bool counts_when_released(const dck_bench *b, uint32_t n) {
    return b->config.is_chip && b->config.hooks.output && b->outputs & SIGNAL(n);
}

static void appear(dck_bench *b, const event *e) {
    signal_state *s = &b->signals[e->pin];
    dck_time now = b->now;
    if (e->time > now || e->level.bits == s->level.bits)
        return;
    slope direction = e->level.bits > s->level.bits ? RISING : FALLING;
    s->level = e->level;
    b->now = e->time;
    dck_inputs_change(b, s, direction);
    dck_inputs_edge(b, s, direction, 0);
    b->now = now;
}

static void release_first(dck_bench *b) {
    const event *e = queue_take(&b->delayed);
    if (counts_when_released(b, e->pin))
        appear(b, e);
    b->config.hooks.output(b->config.hooks.user, e->time, e->pin, e->level);
}

void dck_outputs_release(dck_bench *b, dck_time until) {
    while (queue_next(&b->delayed) <= until)
        release_first(b);
}

/* A change overtakes any that was to come later, as when a read ends before its data is valid. */
static void schedule(dck_bench *b, uint32_t n) {
    queue *q = &b->delayed;
    event e = {due_time(b, &b->signals[n]), 0, n, b->signals[n].model};
    uint32_t kept = 0;
    for (uint32_t i = 0; i < q->count; i++)
        if (queue_at(q, i)->pin != n || queue_at(q, i)->time < e.time)
            *queue_at(q, kept++) = *queue_at(q, i);
    q->count = kept;
    if (queue_is_full(q))
        release_first(b);
    queue_add(q, &e);
}

/* Rows that refer to a node, or to an output that was not captured, go by the model's edges. */
static void stand_in(dck_bench *b, uint32_t n, const dck_level *old) {
    signal_state *s = &b->signals[n];
    slope direction = s->model.bits > old->bits ? RISING : FALLING;
    dck_inputs_change(b, s, direction);
    dck_inputs_edge(b, s, direction, due_time(b, s) - b->now);
}

static void poll(dck_bench *b, uint32_t n, bool known) {
    signal_state *s = &b->signals[n];
    dck_level level = dck_pin_level(b->device, s->pin), old = s->model;
    bool was_known = is_known(b, s), changed = !dck_same_level(&level, &old) || !b->begun;
    b->known = known ? b->known | SIGNAL(n) : b->known & ~SIGNAL(n);
    if (!changed && known == was_known)
        return;
    s->model = level;
    if (!(b->held & SIGNAL(n)) && s->as_pins | s->as_edge && !counts_when_released(b, n)) {
        if (!known || !was_known)
            s->edges[0] = s->edges[1] = DCK_NEVER;
        else
            stand_in(b, n, &old);
    }
    if (changed && b->outputs & SIGNAL(n) && b->config.hooks.output)
        schedule(b, n);
    if (s->comparison && s->pin->kind == DCK_PIN_THREE_STATE)
        dck_reads_model(b, s, &old, was_known);
    else if (s->comparison)
        dck_compare_model(b, s);
}

/* As dck_member_get, without a call for the usual sizes. */
static uint64_t member_of(const dck_bench *b, const signal_state *s) {
    uint32_t word;
    if (s->size == 1)
        return *(const uint8_t *)s->member;
    if (s->size != sizeof word)
        return dck_member_get(b->device->state, s->pin->member);
    memcpy(&word, s->member, sizeof word);
    return word;
}

/* Most callbacks change no output, and this is the cheap way to find that out. */
static uint64_t moved_signals(dck_bench *b) {
    uint64_t moved = 0;
    for (uint64_t set = b->watched & b->analog; set;) {
        uint32_t n = take_signal(&set);
        if (*(const double *)b->signals[n].member != b->signals[n].model.analog)
            moved |= SIGNAL(n);
    }
    for (uint64_t set = b->watched & ~b->analog; set;) {
        uint32_t n = take_signal(&set);
        uint64_t value = member_of(b, &b->signals[n]);
        if (value != b->signals[n].polled) {
            b->signals[n].polled = value;
            moved |= SIGNAL(n);
        }
    }
    return moved;
}

/* Nodes go first, since rows time outputs from their edges. */
static DCK_RARE void poll_each(dck_bench *b, uint64_t due, uint64_t known) {
    const uint64_t turns[] = {due & b->nodes, due & b->outputs};
    for (size_t i = 0; i < DCK_COUNT(turns); i++) {
        for (uint64_t set = turns[i]; set;) {
            uint32_t n = take_signal(&set);
            poll(b, n, known & SIGNAL(n));
        }
    }
}

static bool broke_a_rule(const dck_bench *b) {
    uint64_t news = 0;
    for (uint32_t n = 0; n < b->rule_count; n++)
        news |= b->device->findings[n].count ^ b->rules_seen[n];
    return news;
}

void dck_outputs_poll(dck_bench *b) {
    uint64_t known = b->watched & ~b->unknown & (b->dot_known ? UINT64_MAX : ~b->analog);
    uint64_t due = moved_signals(b) | (known ^ b->known) | (b->begun ? 0 : b->watched);
    if (due)
        poll_each(b, due, known);
    if (broke_a_rule(b))
        dck_check_rules(b);
}
