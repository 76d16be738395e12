/* Tells the user which pins have no signal or several, and which option would settle it. */
#include "matching.h"

#include <ctype.h>
#include <string.h>

/* Adds an option to the text, quoted as a shell needs it. */
static void add_option(dck_error *text, const char *option, const char *value) {
    const char *at = value;
    while (isalnum((unsigned char)*at) || (*at && strchr("_.=/-", *at)))
        at++;
    const char *quote = !*at ? "" : strchr(value, '\'') ? "\"" : "'";
    dck_fail(text, "%s%s %s%s%s", text->text, option, quote, value, quote);
}

static void add_map(dck_error *text, const char *pin, bool inverted, const char *signal) {
    dck_error value;
    bool escaped = isdigit((unsigned char)*signal) || *signal == '!' || *signal == '$';
    dck_fail(&value, "%s=%s%s%s", pin, inverted ? "!" : "", escaped ? "\\" : "", signal);
    add_option(text, "--map", value.text);
}

const char *signal_label(const capture_signal *signal, char label[LABEL_SIZE]) {
    if (!signal->indexed || range_width(signal->range) > 1)
        return signal->path;
    snprintf(label, LABEL_SIZE, "%s[%d]", signal->path, signal->range.right);
    return label;
}

static bool same_scope(const capture_signal *a, const capture_signal *b) {
    return a->name_at == b->name_at && strncmp(a->path, b->path, a->name_at) == 0;
}

/* A scope settles it only if just one of the rivals is in it. */
static void add_scopes(const matching *m, const claim *own, dck_error *text) {
    uint32_t count = dck_min(own->count, MAX_RIVALS);
    for (uint32_t i = 0; i < count; i++) {
        const capture_signal *signal = &own->rivals[i];
        char scope[SIGNAL_PATH_SIZE];
        uint32_t sharing = 0;
        for (uint32_t k = 0; k < count; k++)
            sharing += same_scope(signal, &own->rivals[k]);
        if (sharing > 1 || !signal->name_at)
            continue;
        snprintf(scope, sizeof scope, "%.*s", (int)signal->name_at - 1, signal->path);
        add_option(text, "--scope", scopes_short_name(&m->scopes, scope));
        dck_fail(text, "%s or ", text->text);
    }
}

bool report_ambiguity(matching *m, uint32_t pin, uint32_t bit) {
    const claim *own = &m->pins[pin].claims[bit];
    const capture_signal *first = &own->rivals[0];
    const char *name = m->names.pins[pin]->name;
    uint32_t count = dck_min(own->count, MAX_RIVALS);
    char label[LABEL_SIZE], other[LABEL_SIZE];
    dck_error target, text = {""};
    named_pin named = pin_names_find(&m->names, first->path + first->name_at);
    bool one_bit = range_width(first->range) == 1 || (named.fit && named.bit != WHOLE_PIN);
    if (one_bit && pin_width(m->names.pins[pin]) > 1)
        dck_fail(&target, "%s[%u]", name, bit);
    else
        dck_fail(&target, "%s", name);
    if (strcmp(signal_label(first, label), signal_label(&own->rivals[1], other)) == 0)
        return input_fail(m->in,
                          "%s is ambiguous: two signals are called '%s'; rename one, or name a "
                          "third with --map",
                          target.text, signal_label(first, label));
    for (uint32_t i = 0; i < count; i++)
        dck_fail(&text, "%s%s'%.150s'", text.text,
                 !i                    ? ""
                 : i + 1 == own->count ? " or "
                                       : ", ",
                 signal_label(&own->rivals[i], label));
    dck_fail(&text, "%s%s; choose with ", text.text, own->count > count ? " or others" : "");
    if (!(m->pins[pin].mapped >> bit & 1))
        add_scopes(m, own, &text);
    add_map(&text, target.text, own->inverted, signal_label(first, label));
    return input_fail(m->in, "%s is ambiguous: it could be %s", target.text, text.text);
}

static bool is_looked_for(const matching *m, uint32_t n) {
    return m->names.pins[n]->kind == DCK_PIN_INPUT &&
           ((int32_t)n != m->clock || !m->in->options->clock_supplied);
}

/* Says why a signal with the name of a pin that is absent was not taken. */
static bool explain_unsuited(const matching *m, uint32_t n, dck_error *text) {
    const capture_signal *signal = &m->pins[n].unsuited;
    const char *name = m->names.pins[n]->name;
    dck_error target;
    if (!*signal->path || m->pins[n].given)
        return false;
    if (signal->kind == SIGNAL_REAL) {
        dck_fail(text, "'%s' is analog, so it is not taken for %s", signal->path, name);
        return true;
    }
    int32_t bit = pin_names_find(&m->names, signal->path + signal->name_at).bit;
    if (bit == WHOLE_PIN)
        dck_fail(&target, "%s", name);
    else
        dck_fail(&target, "%s[%d]", name, bit);
    dck_fail(text, "'%s' is marked active-low, and %s is not; if it is the inverse, give ",
             signal->path, name);
    add_map(text, target.text, true, signal->path);
    return true;
}

static void list_absent_bits(name_list *list, const dck_pin *pin, uint32_t given) {
    dck_error name;
    if (!given)
        name_list_add(list, pin->name);
    for (int32_t high = pin->bits - 1, low; given && high >= 0; high = low - 1) {
        low = high;
        if (given >> high & 1)
            continue;
        while (low && !(given >> (low - 1) & 1))
            low--;
        if (low == high)
            dck_fail(&name, "%s[%d]", pin->name, low);
        else
            dck_fail(&name, "%s[%d:%d]", pin->name, high, low);
        name_list_add(list, name.text);
    }
}

/* Whoever declares a[0:3] for such a bus probably means the package's numbers. */
static void report_order(const matching *m, uint32_t n) {
    const claim *lowest = m->pins[n].claims;
    const capture_signal *signal = lowest->rivals;
    dck_error value, text = {""};
    if (!m->names.msb_first[n] || m->pins[n].mapped || !lowest->count ||
        signal->range.left >= signal->range.right)
        return;
    dck_fail(&value, "%s[%d:%d]", signal->path, signal->range.left, signal->range.right);
    add_map(&text, m->names.pins[n]->name, false, value.text);
    input_note(m->in, "%s[0] is taken as the lowest bit; if it is the package's pin 0, give %s",
               signal->path, text.text);
}

void report_absences(const matching *m) {
    const dck_timing *timing = m->in->options->cls->timing;
    name_list resting[2] = {0};
    dck_error text;
    for (uint32_t n = 0; n < m->names.pin_count; n++)
        if (is_looked_for(m, n) && (int32_t)n != m->clock)
            list_absent_bits(&resting[dck_pin_active_low(m->names.pins[n])], m->names.pins[n],
                             m->pins[n].given);
    for (int level = 0; level < 2; level++)
        if (resting[level].count)
            input_note(m->in, "absent, and taken as %d: %s", level,
                       name_list_text(&resting[level], &text));
    for (uint32_t n = 0; n < m->names.pin_count; n++) {
        if (is_looked_for(m, n) && (int32_t)n == m->clock && !m->pins[n].given)
            input_note(m->in, "clk is absent%s; --clock HZ supplies a clock",
                       timing && timing->strobes ? ", so only the processor's port is decoded"
                                                 : "");
        if (explain_unsuited(m, n, &text))
            input_note(m->in, "%s", text.text);
        report_order(m, n);
    }
}

/* The clock if it is absent, or else the first input that is. */
static const char *pin_to_map(const matching *m) {
    const char *name = NULL;
    for (uint32_t n = 0; n < m->names.pin_count; n++)
        if (is_looked_for(m, n) && !m->pins[n].given && (!name || (int32_t)n == m->clock))
            name = m->names.pins[n]->name;
    return name ? name : "PIN";
}

void matching_advise(const matching *m, dck_error *advice) {
    dck_error text;
    if (m->spare.count)
        dck_fail(advice, "no pin has taken %s", name_list_text(&m->spare, &text));
    else
        dck_fail(advice, "there are no other signals%s", m->scopes.wanted ? " in the scope" : "");
    dck_fail(advice, "%s; name a pin's signal as in ", advice->text);
    add_map(advice, pin_to_map(m), false, *m->first_spare ? m->first_spare : "SIGNAL");
    for (uint32_t n = 0; n < m->names.pin_count; n++) {
        if (explain_unsuited(m, n, &text)) {
            dck_fail(advice, "%s; %s", advice->text, text.text);
            break;
        }
    }
    if (m->scopes.all.count > 1)
        dck_fail(advice, "%s; --scope takes one of %s", advice->text,
                 name_list_text(&m->scopes.all, &text));
}
