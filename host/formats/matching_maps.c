/* Reads each --map PIN=SIGNAL, and finds the signals that it names. */
#include "matching.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_PIECES = 64 };

static bool refuse(matching *m, const char *option, const dck_error *why) {
    m->in->text.failed = true;
    return dck_fail(m->in->text.error, "--map %.200s: %s", option, why->text);
}

static bool refuse_pin(const matching *m, const char *name, dck_error *why) {
    suggestion close = suggest_for(name);
    name_list pins = {0};
    dck_error list;
    for (uint32_t n = 0; n < m->names.pin_count; n++) {
        suggest_offer(&close, m->names.pins[n]->name);
        name_list_add(&pins, m->names.pins[n]->name);
    }
    return dck_fail(why, "%s has no pin '%.80s'%s%s", m->in->options->cls->name, name,
                    *close.text ? close.text : "; its pins are ",
                    *close.text ? "" : name_list_text(&pins, &list));
}

static bool parse_pin(matching *m, char *name, map_term *term, dck_error *why) {
    bool ranged = range_cut(name, &term->bits);
    named_pin named = pin_names_find(&m->names, name);
    if (named.fit < FIT_LOOSE || (ranged && named.bit != WHOLE_PIN))
        return refuse_pin(m, name, why);
    const dck_pin *pin = m->names.pins[named.pin];
    bit_range all = {(int32_t)pin_width(pin) - 1, 0};
    term->pin = named.pin;
    if (!ranged)
        term->bits = named.bit == WHOLE_PIN ? all : (bit_range){named.bit, named.bit};
    if (range_place(all, term->bits.left) < 0 || range_place(all, term->bits.right) < 0)
        return dck_fail(why, "the highest bit of %s is %d, and the lowest 0", pin->name, all.left);
    if ((int32_t)named.pin == m->clock && m->in->options->clock_supplied)
        return dck_fail(why, "--clock supplies clk already; give only one of the two");
    for (uint32_t i = 0; i < range_width(term->bits); i++) {
        uint32_t bit = 1U << range_index(term->bits, i);
        if (m->pins[named.pin].mapped & bit)
            return dck_fail(why, "an earlier --map gives %s too", pin->name);
        m->pins[named.pin].mapped |= bit;
    }
    return true;
}

static void tie(pin_match *own, const map_term *term, uint64_t value) {
    for (uint32_t i = 0; i < range_width(term->bits); i++) {
        own->tied |= 1U << range_index(term->bits, i);
        own->levels |= (uint32_t)((value >> i & 1) ^ term->inverted) << range_index(term->bits, i);
    }
}

/* A number that does not fit may still be a channel's name, and what follows a \ always is. */
static bool add_term(matching *m, map_term term, char *signal, dck_error *why) {
    bool analog = m->names.pins[term.pin]->kind == DCK_PIN_ANALOG;
    uint64_t value;
    signal = text_trim(signal);
    term.inverted = *signal == '!';
    signal = text_trim(signal + term.inverted);
    bool escaped = *signal == '\\';
    signal += escaped;
    if (!*signal)
        return dck_fail(why, "a signal's name is missing");
    if (analog && term.inverted)
        return dck_fail(why, "an analog pin cannot be inverted");
    snprintf(term.text, sizeof term.text, "%s", signal);
    memcpy(term.name, term.text, sizeof term.name);
    term.ranged = range_cut(term.name, &term.range);
    term.tied = !analog && !escaped && (isdigit((unsigned char)*signal) || *signal == '$') &&
                dck_parse_number(signal, &value) && !(value >> range_width(term.bits));
    if (term.tied)
        tie(&m->pins[term.pin], &term, value);
    m->terms = must_resize(m->terms, m->term_count + 1, sizeof term);
    m->terms[m->term_count++] = term;
    return true;
}

static bool parse_map(matching *m, const char *option, char *text, dck_error *why) {
    map_term term = {.option = option};
    char *signals = text_cut(text, '=');
    if (!signals)
        return dck_fail(why, "write PIN=SIGNAL, as in --map clk=D0");
    if (!parse_pin(m, text_trim(text), &term, why))
        return false;
    bit_range bits = term.bits;
    uint32_t count = 1;
    for (const char *at = signals; *at; at++)
        count += *at == ',';
    if (count == 1 || range_width(bits) == 1)
        return add_term(m, term, signals, why);
    if (count != range_width(bits))
        return dck_fail(why, "the list has %u signals, for %u bits", count, range_width(bits));
    for (char *rest; signals; signals = rest) {
        rest = text_cut(signals, ',');
        term.bits.left = term.bits.right = range_index(bits, --count);
        if (!add_term(m, term, signals, why))
            return false;
    }
    return true;
}

bool maps_parse(matching *m) {
    const capture_options *options = m->in->options;
    for (size_t i = 0; i < options->map_count; i++) {
        dck_error why;
        char *copy = text_normalised(options->maps[i]);
        bool ok = parse_map(m, options->maps[i], copy, &why);
        free(copy);
        if (!ok)
            return refuse(m, options->maps[i], &why);
    }
    for (size_t i = 0; i < m->term_count; i++)
        m->terms[i].close = suggest_for(m->terms[i].name);
    return true;
}

static bool is_called(const capture_signal *signal, const char *name) {
    return path_ends_with(signal->path, strlen(signal->path), name);
}

/* A whole path comes first, then the nearer to --scope, and then the same letter case. */
static uint32_t rank_of(const matching *m, const capture_signal *signal, const char *name) {
    size_t skipped = strlen(signal->path) - strlen(name);
    uint32_t near = skipped ? scopes_nearness(&m->scopes) : DIRECT + 1U;
    return 2 * near + (strcmp(signal->path + skipped, name) == 0);
}

static bool overlap(bit_range a, bit_range b) {
    return range_place(a, range_low(b)) >= 0 || range_place(b, range_low(a)) >= 0;
}

static void keep(map_term *term, const capture_signal *signal, uint32_t rank) {
    if (rank < term->rank)
        return;
    if (rank > term->rank)
        term->found_count = 0;
    term->rank = rank;
    for (size_t i = 0; i < term->found_count; i++)
        if (term->found[i].key == signal->key && term->found[i].range.left == signal->range.left)
            return;
    if (term->found_count > MAX_PIECES)
        return;
    term->found = must_resize(term->found, term->found_count + 1, sizeof *signal);
    term->found[term->found_count++] = *signal;
}

bool maps_see(matching *m, const capture_signal *signal) {
    bool used = false;
    for (map_term *term = m->terms; term && term < m->terms + m->term_count; term++) {
        bool literal = term->ranged && is_called(signal, term->text);
        if (!literal && !is_called(signal, term->name)) {
            if (!term->named && !term->tied)
                suggest_offer(&term->close,
                              signal->path + (strchr(term->name, '.') ? 0 : signal->name_at));
            continue;
        }
        term->named = true;
        term->literal |= literal;
        if (term->tied || (term->ranged && !literal && !overlap(term->range, signal->range)))
            continue;
        keep(term, signal, rank_of(m, signal, literal ? term->text : term->name));
        used = true;
    }
    return used;
}

bool maps_take(const matching *m, const capture_signal *signal, int32_t index) {
    for (size_t i = 0; i < m->term_count; i++) {
        const map_term *term = &m->terms[i];
        if (!term->tied && is_called(signal, term->name) &&
            (!term->ranged || range_place(term->range, index) >= 0))
            return true;
    }
    return false;
}

static bool refuse_signal(const matching *m, const map_term *term, dck_error *why) {
    dck_error list;
    uint64_t value;
    if (term->named)
        return dck_fail(why, "'%s' has no such bit", term->name);
    if (isdigit((unsigned char)*term->text) && dck_parse_number(term->text, &value))
        return dck_fail(why, "%s is too wide for %s, and is no signal's name", term->text,
                        m->names.pins[term->pin]->name);
    return dck_fail(why, "%s has no signal '%.80s'%s%s", m->in->text.name, term->name,
                    *term->close.text ? term->close.text : "; it has ",
                    *term->close.text   ? ""
                    : m->declared.count ? name_list_text(&m->declared, &list)
                                        : "none");
}

/* Without a range, the signal's lowest index gives the pin's lowest bit. */
static bit_range wanted_bits(const map_term *term) {
    if (term->ranged && !term->literal)
        return term->range;
    int32_t low = INT32_MAX;
    for (size_t i = 0; i < term->found_count; i++)
        if (range_low(term->found[i].range) < low)
            low = range_low(term->found[i].range);
    return (bit_range){low + MAX_PIN_BITS - 1, low};
}

static bool resolve(matching *m, const map_term *term, dck_error *why) {
    const dck_pin *pin = m->names.pins[term->pin];
    bool analog = pin->kind == DCK_PIN_ANALOG;
    if (!term->found_count)
        return refuse_signal(m, term, why);
    bit_range wanted = wanted_bits(term);
    for (uint32_t i = 0; i < dck_min(range_width(term->bits), range_width(wanted)); i++) {
        claim *own = &m->pins[term->pin].claims[range_index(term->bits, i)];
        for (size_t k = 0; k < term->found_count; k++) {
            const capture_signal *signal = &term->found[k];
            int32_t place = range_place(signal->range, range_index(wanted, i));
            if (signal->kind == (analog ? SIGNAL_BITS : SIGNAL_REAL))
                return dck_fail(why, "'%s' is %s, and the pin %s is not", signal->path,
                                analog ? "digital" : "analog", pin->name);
            if (place >= KEPT_TAIL)
                return dck_fail(why, "only a vector's last %d bits can be used", KEPT_TAIL);
            if (place >= 0)
                matching_offer(own, 0, signal, (uint32_t)place, term->inverted);
        }
        if (own->count < 2 && term->found_count > MAX_PIECES)
            return dck_fail(why, "'%s' is in too many pieces; give a range", term->name);
        if (!own->count && term->ranged && !term->literal)
            return refuse_signal(m, term, why);
    }
    return true;
}

bool maps_resolve(matching *m) {
    for (size_t i = 0; i < m->term_count; i++) {
        const map_term *term = &m->terms[i];
        dck_error why;
        if (term->tied && term->named)
            input_note(m->in, "--map %.200s ties the pin; for the signal called %s, write '\\%s'",
                       term->option, term->text, term->text);
        if (!term->tied && !resolve(m, term, &why))
            return refuse(m, term->option, &why);
    }
    return true;
}
