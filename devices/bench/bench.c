/* The bench's time axis: gathers one instant's changes, and plays them to the chip in order. */
#include "parts.h"

/* ---- One signal's change ---- */

static void drive_input(dck_bench *b, const signal_state *s) {
    if (s->size == 1)
        *(uint8_t *)s->member = (uint8_t)s->level.bits;
    else if (s->size)
        dck_member_set(b->device->state, s->pin->member, s->level.bits);
}

/* The rest of `take`, for a change from or to x or z. */
static DCK_RARE slope take_undefined(dck_bench *b, uint32_t n, uint32_t old, bool was_defined) {
    signal_state *s = &b->signals[n];
    bool defined = is_defined(&s->level);
    if (b->strobes & SIGNAL(n) && !defined) /* a strobe that nothing drives starts no cycle */
        s->level.bits = 1;
    if (b->inputs & SIGNAL(n)) {
        b->undefined = defined ? b->undefined & ~SIGNAL(n) : b->undefined | SIGNAL(n);
        drive_input(b, s);
    }
    slope direction = s->level.bits > old ? RISING : FALLING;
    if (b->begun && s->as_pins && (defined || was_defined || s->level.bits != old))
        dck_inputs_change(b, s, EITHER);
    /* A simulation starts with x everywhere, so for these only a relapse counts. */
    if (b->config.is_chip && b->begun && b->inputs & (b->strobes | b->clocks) & SIGNAL(n) &&
        was_defined)
        dck_check_count(b, s->check, b->now);
    if (b->strobes & SIGNAL(n) && s->level.bits != old)
        return direction;
    if (s->pin->bits == 1)
        s->edges[0] = s->edges[1] = DCK_NEVER;
    return s->pin->bits > 1 ? direction : 0;
}

/* Gives the signal its next level. Returns the direction, or 0 for a change from or to x or z. */
static inline slope take(dck_bench *b, uint32_t n) {
    signal_state *s = &b->signals[n];
    uint32_t old = s->level.bits;
    bool was_defined = is_defined(&s->level);
    s->level = s->next;
    if (b->config.hooks.input)
        b->config.hooks.input(b->config.hooks.user, b->now, n, s->level);
    if (!was_defined || !is_defined(&s->level))
        return take_undefined(b, n, old, was_defined);
    if (b->inputs & SIGNAL(n))
        drive_input(b, s);
    slope direction = s->level.bits > old ? RISING : FALLING;
    if (s->as_pins && b->begun)
        dck_inputs_change(b, s, direction);
    return direction;
}

static void clock_edge(dck_bench *b) {
    signal_state *clk = &b->signals[b->clk];
    bool rises = clk->next.bits > clk->level.bits;
    slope direction = take(b, b->clk);
    if (rises) {
        b->clock_times[++b->counts.clocks % CLOCKS_KEPT] = b->now;
        dck_video_edge(b);
        /* An input with a setup time is sampled at that row's edge. */
        for (uint64_t set = b->undefined & ~(b->timed | b->strobes | b->clocks); set;)
            dck_check_count(b, b->signals[take_signal(&set)].check, b->now);
    }
    if (direction)
        dck_inputs_edge(b, clk, direction, 0);
    if (rises)
        dck_outputs_poll(b);
}

static void supplied_edge(dck_bench *b, bool level) {
    signal_state *clk = &b->signals[b->clk];
    clk->next.bits = level;
    if (clk->level.bits != level)
        clock_edge(b);
    b->supply.paced &= !level;
}

static dck_time apart(dck_time a, dck_time b) {
    return a > b ? a - b : b - a;
}

/* Which of the last clock edges has caused a captured output's edge. At a fast clock its delay may
 * allow several. The first output then takes the earliest, and the others keep in step with it. */
static uint32_t edges_since_cause(dck_bench *b, const signal_state *s) {
    dck_time most = dck_ac_figure(b->device, dck_ac_find(b->device->cls, DCK_AC_DELAY, s->pin));
    uint32_t kept = b->counts.clocks < CLOCKS_KEPT ? (uint32_t)b->counts.clocks : CLOCKS_KEPT;
    uint32_t earliest = 0, nearest = 0;
    for (uint32_t ago = 1; ago < kept; ago++) {
        dck_time delay = b->now - clock_time(b, ago);
        if (delay <= most)
            earliest = ago;
        if (apart(delay, b->first_delay) < apart(b->now - clock_time(b, nearest), b->first_delay))
            nearest = ago;
    }
    if (b->first_delay != DCK_NEVER)
        return 1 + (earliest || b->delay_guessed ? nearest : 0);
    b->first_delay = b->now - clock_time(b, earliest);
    b->delay_guessed = earliest;
    return 1 + earliest;
}

/* Changes a set of signals together, and tells the chip once. */
static void change(dck_bench *b, uint64_t set) {
    slope directions[DCK_MAX_PINS];
    for (uint64_t rest = set; rest;) {
        uint32_t n = take_signal(&rest);
        directions[n] = take(b, n);
        if (directions[n] == RISING && b->unknown & SIGNAL(n) && b->signals[n].pin->bits == 1 &&
            b->timing->seen && b->counts.clocks) {
            b->timing->seen(b->device, b, b->signals[n].pin, edges_since_cause(b, &b->signals[n]));
            update_conditions(b);
            dck_outputs_poll(b);
        }
    }
    if (set & b->framing)
        dck_video_frame(b);
    bool senses = set & b->inputs && b->timing->sense;
    if (senses) {
        b->timing->sense(b->device, b);
        update_conditions(b);
    }
    for (uint64_t rest = set; rest;) {
        uint32_t n = take_signal(&rest);
        if (directions[n] && b->signals[n].as_edge)
            dck_inputs_edge(b, &b->signals[n], directions[n], 0);
    }
    if (senses)
        dck_outputs_poll(b);
}

/* ---- One instant ---- */

static void show_to_comparisons(dck_bench *b, uint64_t changed) {
    uint64_t outputs = 0;
    while (changed)
        outputs |= b->signals[take_signal(&changed)].shows;
    while (outputs) {
        signal_state *s = &b->signals[take_signal(&outputs)];
        (s->pin->kind == DCK_PIN_THREE_STATE ? dck_reads_capture : dck_compare_capture)(
            b, s, b->signals[s->comparison->source].level);
    }
}

static void begin(dck_bench *b) {
    b->first = b->now;
    for (uint64_t set = b->inputs | b->held; set;)
        take(b, take_signal(&set));
    for (uint32_t n = 0; n < b->rule_count; n++)
        b->rules_seen[n] = b->device->findings[n].count;
    dck_video_begin(b);
    dck_supply_begin(b);
    if (b->timing->begin)
        b->timing->begin(b->device, b);
    if (b->timing->sense)
        b->timing->sense(b->device, b);
    update_conditions(b);
    dck_outputs_poll(b);
    b->begun = true;
    show_to_comparisons(b, b->held);
    dck_inputs_begin(b);
}

static void pace(dck_bench *b, uint64_t changed) {
    bool paces = false;
    for (uint64_t set = changed & b->pacing; set;)
        paces |=
            b->signals[take_signal(&set)].next.bits || dck_slope_of(b->timing->paced_by) == EITHER;
    if (!paces || b->supply.paced)
        return;
    for (uint32_t owed = dck_supply_pace(b); owed; owed--) {
        supplied_edge(b, false);
        supplied_edge(b, true);
    }
    supplied_edge(b, false);
    b->supply.paced = true;
}

static DCK_RARE void play_changes(dck_bench *b, uint64_t pending) {
    uint64_t changed = 0, starting = 0;
    for (uint64_t set = pending; set;) {
        uint32_t n = take_signal(&set);
        const signal_state *s = &b->signals[n];
        changed |= dck_same_level(&s->next, &s->level) ? 0 : SIGNAL(n);
        starting |= b->strobes & SIGNAL(n) && !s->next.bits && is_defined(&s->next) ? SIGNAL(n) : 0;
    }
    if (b->config.clock_hz)
        pace(b, changed);
    uint64_t early = changed & b->early, rest = changed & ~early & ~SIGNAL(b->clk);
    if (early)
        change(b, early);
    if (changed & SIGNAL(b->clk))
        clock_edge(b);
    /* What samples the other pins goes before them, and a strobe that starts goes after. */
    const uint64_t phases[] = {(b->clocks | b->strobes) & ~starting, ~(b->clocks | b->strobes),
                               starting};
    for (size_t i = 0; i < DCK_COUNT(phases); i++)
        if (rest & phases[i])
            change(b, rest & phases[i]);
    show_to_comparisons(b, changed);
}

static inline void end_instant(dck_bench *b) {
    const signal_state *clk = &b->signals[b->clk];
    uint64_t pending = b->pending;
    b->pending = 0;
    b->open = false;
    if (!b->begun)
        begin(b);
    else if (pending != SIGNAL(b->clk))
        play_changes(b, pending);
    else if (!dck_same_level(&clk->next, &clk->level)) /* most instants have nothing else */
        clock_edge(b);
}

/* ---- Time ---- */

static DCK_RARE void supply_until(dck_bench *b, dck_time time) {
    for (dck_time next; (next = dck_supply_next(&b->supply)) <= time;) {
        b->now = next > b->now ? next : b->now;
        dck_outputs_release(b, b->now);
        supplied_edge(b, b->supply.tick++ & 1);
    }
}

static inline void move_to(dck_bench *b, dck_time time) {
    if (time > DCK_LAST_TIME)
        time = DCK_LAST_TIME;
    if (b->open && time > b->now)
        end_instant(b);
    if (b->config.clock_hz && b->begun)
        supply_until(b, time);
    if (time > b->now)
        b->now = time;
    if (b->delayed.count)
        dck_outputs_release(b, b->now);
}

void dck_bench_advance(dck_bench *b, dck_time time) {
    if (time > b->now)
        move_to(b, time);
}

void dck_bench_set(dck_bench *b, dck_time time, uint32_t pin, dck_level level) {
    if (time > b->now)
        move_to(b, time);
    b->open = true;
    if (pin >= b->pin_count || !(b->held & SIGNAL(pin)))
        return;
    signal_state *s = &b->signals[pin];
    if (b->analog & SIGNAL(pin)) {
        s->next = level;
    } else {
        s->next.bits = level.bits & ~(level.x | level.z) & s->mask;
        s->next.x = level.x & s->mask;
        s->next.z = level.z & s->mask;
    }
    b->pending |= SIGNAL(pin);
}

void dck_bench_run(dck_bench *b, dck_time time) {
    move_to(b, time);
    if (b->open)
        end_instant(b);
    dck_outputs_release(b, b->now);
}

dck_time dck_bench_next(const dck_bench *b) {
    dck_time output = queue_next(&b->delayed), clock = dck_supply_next(&b->supply);
    return output < clock ? output : clock;
}

void dck_bench_finish(dck_bench *b, dck_time time) {
    dck_bench_run(b, time);
    for (uint64_t set = b->outputs; set;) {
        signal_state *s = &b->signals[take_signal(&set)];
        if (s->comparison && s->pin->kind != DCK_PIN_THREE_STATE)
            dck_compare_finish(b, s);
    }
    dck_outputs_release(b, DCK_NEVER - 1);
    dck_monitor_finish(&b->monitor);
}

/* ---- Results ---- */

const dck_picture *dck_bench_picture(const dck_bench *b) {
    return b->monitor.picture.frame.width ? &b->monitor.picture : NULL;
}

dck_bench_counts dck_bench_count(const dck_bench *b) {
    dck_bench_counts counts = b->counts;
    counts.pictures = b->monitor.pictures;
    return counts;
}

const char *dck_bench_caution(const dck_bench *b) {
    return b->caution;
}

/* ---- For the chip's callbacks ---- */

dck_time dck_bench_time(const dck_bench *b) {
    return b->now;
}

uint32_t dck_bench_given(const dck_bench *b, const char *pin) {
    int32_t n = dck_timed_pin_number(b->device->cls, pin);
    return n < 0 ? 0 : b->signals[n].given;
}

bool dck_bench_exact(const dck_bench *b) {
    return !b->config.resolution && !b->config.clock_hz;
}

bool dck_bench_is_cycle(const dck_bench *b, dck_time start) {
    for (const row_state *r = b->rows; start == b->first && r < b->rows + b->row_count; r++)
        if (r->row->kind == DCK_AC_WIDTH && r->edges & b->strobes && r->edge_slope == FALLING &&
            b->now - start + b->config.resolution < r->figure)
            return false;
    return true;
}

void dck_bench_access(dck_bench *b, dck_command command, uint32_t offset, uint32_t size,
                      uint32_t data, dck_time start) {
    ++*(command == DCK_WRITE ? &b->counts.writes : &b->counts.reads);
    if (b->config.hooks.access)
        b->config.hooks.access(b->config.hooks.user,
                               &(dck_bus_cycle){command, offset, size, data, start, b->now});
}

void dck_bench_set_caution(dck_bench *b, const char *text) {
    b->caution = text;
}

void dck_bench_know(dck_bench *b, uint64_t pins, bool known) {
    b->unknown = known ? b->unknown & ~pins : b->unknown | (pins & b->outputs);
}
