/* Tells a capture's format, joins its signals to the pins, and hands out their changes. */
#include "capture_reader.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool connect_bit(capture *c, uint32_t pin, uint32_t bit, const claim *from) {
    const capture_signal *signal = from->rivals;
    source *own = capture_source(c, signal->key);
    tap *last = own->taps;
    bool analog = c->match.names.pins[pin]->kind == DCK_PIN_ANALOG;
    if (!last)
        *own = (source){signal->key, NULL, 0, analog ? SIGNAL_REAL : signal->kind};
    if (analog != (own->kind == SIGNAL_REAL))
        return input_fail(&c->in, "'%s' cannot give both an analog pin and a digital one",
                          signal->path);
    if (own->width < range_width(signal->range))
        own->width = range_width(signal->range);
    if (!last || last->pin != pin || last->shift + last->count != bit ||
        last->place + last->count != from->place) {
        own->taps = &c->taps[c->tap_count++];
        *own->taps = (tap){.pin = pin, .shift = bit, .place = from->place, .next = last};
    }
    own->taps->count++;
    own->taps->mask |= 1U << bit;
    own->taps->invert |= (uint32_t)from->inverted << bit;
    return true;
}

bool capture_connect(capture *c) {
    if (!matching_finish(&c->match))
        return false;
    for (uint32_t n = 0; n < c->match.names.pin_count; n++) {
        const dck_pin *pin = c->match.names.pins[n];
        const pin_match *own = &c->match.pins[n];
        uint32_t rest = dck_pin_active_low(pin) ? dck_pin_mask(pin) : 0;
        c->levels[n].bits = (rest & ~own->given) | own->levels;
        c->levels[n].x = own->given & ~own->tied;
        c->changed |= (uint64_t)(own->given != 0) << n;
        for (uint32_t bit = 0; bit < pin_width(pin); bit++)
            if (c->levels[n].x >> bit & 1 && !connect_bit(c, n, bit, &own->claims[bit]))
                return false;
    }
    return true;
}

void capture_put_real(capture *c, const tap *t, double value) {
    dck_level *level = &c->levels[t->pin];
    bool unknown = !isfinite(value);
    value = unknown ? 0 : value;
    c->changed |= (uint64_t)(level->analog != value || level->x != unknown) << t->pin;
    level->analog = value;
    level->x = unknown;
}

bool capture_advance(capture *c, decimal_result result, int64_t time, input_word text) {
    const char *fault = NULL;
    if (result == DECIMAL_OK && !c->timed && time < 0)
        c->origin = time;
    dck_time since = (dck_time)time - (dck_time)c->origin;
    if (result == DECIMAL_MALFORMED)
        fault = "is not a time";
    else if (result == DECIMAL_OK && (time < c->origin || since < c->latest))
        fault = "is earlier than the time before it: time runs backwards";
    else if (result == DECIMAL_TOO_LARGE || since > DCK_LAST_TIME)
        fault = "is too late: a capture's times must be within 53 days";
    if (fault)
        return text_fail(&c->in.text, "'%.*s' %s", word_shown(text), text.text, fault);
    c->latest = since;
    if (!c->timed)
        c->moment = since;
    c->timed = true;
    return true;
}

/* sigrok-cli may print messages above either format, which the reader of CSV knows. */
static bool read_header(capture *c) {
    char first = input_peek(&c->in);
    if (!first)
        return !c->in.text.failed && input_fail(&c->in, "the capture is empty");
    if (first != '$' && !capture_csv_open(c))
        return false;
    return c->csv || capture_vcd_open(c);
}

static void step(capture *c) {
    c->queued = c->handed = 0;
    c->ended = !(c->vcd ? capture_vcd_step(c) : capture_csv_step(c));
    if (!c->queued && !c->in.text.failed)
        capture_end_moment(c);
}

capture *capture_open(const capture_options *options, capture_facts *facts, dck_error *error) {
    capture *c = must_alloc(1, sizeof *c);
    if (input_open(&c->in, options, error) && matching_init(&c->match, &c->in) && read_header(c)) {
        step(c); /* for the origin */
        if (!c->timed && !c->in.text.failed)
            input_fail(&c->in, "the capture has a header, but no samples");
    }
    if (!c->timed || c->in.text.failed) {
        capture_close(c);
        return NULL;
    }
    int64_t period = 0;
    if (c->preamble.rate)
        decimal_sample_time(1, c->preamble.rate, &period);
    *facts =
        (capture_facts){.sample_period = (dck_time)period, .is_csv = c->csv, .origin = c->origin};
    for (uint32_t n = 0; n < c->match.names.pin_count; n++)
        facts->given[n] = c->match.pins[n].given;
    return c;
}

bool capture_next(capture *c, capture_change *change) {
    while (c->handed == c->queued) {
        if (c->ended)
            return false;
        step(c);
    }
    *change = c->queue[c->handed++];
    return true;
}

dck_time capture_time(const capture *c) {
    return c->latest;
}

void capture_advise(const capture *c, char *text, size_t size) {
    dck_error advice;
    matching_advise(&c->match, &advice);
    text_make_printable(advice.text);
    snprintf(text, size, "%s", advice.text);
}

bool capture_close(capture *c) {
    bool ok = input_close(&c->in);
    if (!ok && c->in.text.error)
        text_make_printable(c->in.text.error->text);
    matching_free(&c->match);
    capture_csv_free(c->csv);
    free(c->vcd);
    free(c);
    return ok;
}
