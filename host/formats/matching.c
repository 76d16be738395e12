/* Weighs each signal of a capture against the pins, and settles which gives each bit. */
#include "matching.h"

#include <stdlib.h>
#include <string.h>

bool matching_init(matching *m, capture_input *in) {
    m->in = in;
    m->clock = dck_timed_pin_number(in->options->cls, "clk");
    pin_names_init(&m->names, in->options->cls);
    scopes_init(&m->scopes, in->options->scope);
    for (uint32_t n = 0; n < m->names.pin_count; n++)
        m->pins[n].claims = must_alloc(pin_width(m->names.pins[n]), sizeof(claim));
    return maps_parse(m);
}

void matching_free(matching *m) {
    for (uint32_t n = 0; n < m->names.pin_count; n++)
        free(m->pins[n].claims);
    for (size_t i = 0; i < m->term_count; i++)
        free(m->terms[i].found);
    free(m->terms);
}

bool matching_enter_scope(matching *m, const char *name) {
    bool settled = m->scopes.whole_path;
    if (!scopes_enter(&m->scopes, name))
        return false;
    if (settled == m->scopes.whole_path)
        return true;
    /* What was found so far was in a scope that only ended like the chosen one. */
    for (uint32_t n = 0; n < m->names.pin_count; n++)
        memset(m->pins[n].claims, 0, pin_width(m->names.pins[n]) * sizeof(claim));
    return true;
}

void matching_offer(claim *own, uint32_t rank, const capture_signal *signal, uint32_t place,
                    bool inverted) {
    if (own->count && rank < own->rank)
        return;
    if (!own->count || rank > own->rank) {
        own->count = 0;
        own->rank = rank;
        own->place = place;
        own->inverted = inverted;
    }
    for (uint32_t i = 0; i < dck_min(own->count, MAX_RIVALS); i++)
        if (own->rivals[i].key == signal->key && (i || own->place == place))
            return;
    if (own->count < MAX_RIVALS)
        own->rivals[own->count] = *signal;
    own->count += own->count <= MAX_RIVALS;
}

/* A scope's own signals come first, and then the better name. */
static uint32_t rank_of(nearness near, name_fit fit) {
    return near * (FIT_EXACT + 1U) + fit;
}

static bool offer_by_name(matching *m, const capture_signal *signal) {
    named_pin named = pin_names_find(&m->names, signal->path + signal->name_at);
    if (!named.fit || ((int32_t)named.pin == m->clock && m->in->options->clock_supplied))
        return named.fit != FIT_NONE;
    const dck_pin *pin = m->names.pins[named.pin];
    pin_match *own = &m->pins[named.pin];
    bool analog = pin->kind == DCK_PIN_ANALOG, single = named.bit != WHOLE_PIN, used = false;
    if (single && signal->kind == SIGNAL_BITS && range_width(signal->range) > 1)
        return false;
    if (named.fit == FIT_INVERSE || signal->kind == (analog ? SIGNAL_BITS : SIGNAL_REAL)) {
        if (!analog && !*own->unsuited.path)
            own->unsuited = *signal;
        return false;
    }
    for (int32_t bit = 0; bit < (int32_t)pin_width(pin); bit++) {
        int32_t index = single ? 0 : bit, place = range_place(signal->range, index);
        if ((single && bit != named.bit) || place < 0 || place >= KEPT_TAIL ||
            own->mapped >> bit & 1 || maps_take(m, signal, index))
            continue;
        matching_offer(&own->claims[bit], rank_of(scopes_nearness(&m->scopes), named.fit), signal,
                       (uint32_t)place, false);
        used = true;
    }
    return used;
}

/* A path that is too long loses its first parts, and so is still one that --map accepts. */
static void set_path(capture_signal *signal, const scopes *s, const char *name) {
    const char *scope = s->path;
    size_t room = SIGNAL_PATH_SIZE - strlen(name) - sizeof ".";
    if (s->length > room) {
        const char *dot = strchr(scope + s->length - room, '.');
        scope = dot ? dot + 1 : "";
    }
    signal->name_at = strlen(scope) + (*scope != '\0');
    memcpy(signal->path, scope, signal->name_at);
    if (*scope)
        signal->path[signal->name_at - 1] = '.';
    memcpy(signal->path + signal->name_at, name, strlen(name) + 1);
}

void matching_declare(matching *m, const char *name, uint64_t key, signal_kind kind,
                      uint32_t width) {
    char whole[SIGNAL_NAME_SIZE], bare[SIGNAL_NAME_SIZE];
    capture_signal signal = {.key = key, .kind = kind};
    bit_range range = {0};
    snprintf(whole, sizeof whole, "%s", name);
    memcpy(bare, whole, sizeof bare);
    bool ranged = kind != SIGNAL_REAL && range_cut(bare, &range);
    width = kind == SIGNAL_BITS ? width : kind == SIGNAL_REAL ? 1 : MAX_PIN_BITS;
    signal.indexed = ranged && (kind == SIGNAL_NUMBER || range_width(range) == width);
    signal.range = signal.indexed ? range : (bit_range){(int32_t)width - 1, 0};
    if (signal.indexed)
        signal.kind = SIGNAL_BITS;
    /* One index on a wider signal picks an array's element, and is part of its name. */
    set_path(&signal, &m->scopes, signal.indexed || range_width(range) > 1 ? bare : whole);

    bool used = maps_see(m, &signal);
    name_list_add(&m->declared, signal.path);
    if (scopes_nearness(&m->scopes) == OUTSIDE || offer_by_name(m, &signal) || used)
        return;
    char label[LABEL_SIZE];
    name_list_add(&m->spare, signal_label(&signal, label));
    if (!*m->first_spare && kind != SIGNAL_REAL)
        snprintf(m->first_spare, sizeof m->first_spare, "%s", signal_label(&signal, label));
}

/* A sub-scope gives only the pins that the scope lacks, and not the rest of a bus. */
static bool settle(matching *m, uint32_t n) {
    pin_match *own = &m->pins[n];
    uint32_t width = pin_width(m->names.pins[n]), least = 0;
    for (uint32_t bit = 0; bit < width; bit++)
        if (!(own->mapped >> bit & 1) && own->claims[bit].rank >= rank_of(DIRECT, FIT_NONE))
            least = rank_of(DIRECT, FIT_NONE);
    own->given = own->tied;
    for (uint32_t bit = 0; bit < width; bit++) {
        claim *best = &own->claims[bit];
        if (!(own->mapped >> bit & 1) && best->rank < least)
            best->count = 0;
        if (best->count > 1)
            return report_ambiguity(m, n, bit);
        own->given |= best->count << bit;
    }
    return true;
}

bool matching_finish(matching *m) {
    bool any = false;
    if (!scopes_check(&m->scopes, m->in) || !maps_resolve(m))
        return false;
    for (uint32_t n = 0; n < m->names.pin_count; n++) {
        if (!settle(m, n))
            return false;
        any |= m->pins[n].given != m->pins[n].tied;
    }
    if (any) {
        report_absences(m);
        return true;
    }
    dck_error advice;
    matching_advise(m, &advice);
    return input_fail(m->in, "no signal matches a pin of %s; %s", m->in->options->cls->name,
                      advice.text);
}
