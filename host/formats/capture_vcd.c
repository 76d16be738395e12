/* Reads a VCD's times and value changes in all their forms, and words what is wrong with them. */
#include "capture_vcd.h"

#include <math.h>
#include <string.h>

enum { ONE = 1, X = 2, Z = 4, VALID = 8 };

/* With VHDL's: L and H are weak levels, and U, W and - are unknown. */
static const uint8_t states[UINT8_MAX + 1] = {
    ['0'] = VALID,       ['1'] = VALID | ONE, ['x'] = VALID | X, ['X'] = VALID | X,
    ['z'] = VALID | Z,   ['Z'] = VALID | Z,   ['l'] = VALID,     ['L'] = VALID,
    ['h'] = VALID | ONE, ['H'] = VALID | ONE, ['u'] = VALID | X, ['U'] = VALID | X,
    ['w'] = VALID | X,   ['W'] = VALID | X,   ['-'] = VALID | X,
};

static input_word after_first(input_word word) {
    return (input_word){word.text + 1, word.length - 1};
}

static DCK_RARE bool refuse(capture *c, input_word word, const char *fault) {
    return text_fail(&c->in.text, "'%.*s' %s", word_shown(word), word.text, fault);
}

static bool read_time(capture *c, input_word word) {
    const vcd_reader *r = c->vcd;
    int64_t time;
    if (c->in.unfinished)
        return input_cut_off(&c->in);
    decimal_result result = vcd_duration(r, after_first(word), &time);
    if (result == DECIMAL_OK && r->zero > 0 && time > (int64_t)DCK_LAST_TIME - r->zero)
        result = DECIMAL_TOO_LARGE;
    return capture_advance(c, result, result == DECIMAL_OK ? time + r->zero : 0, word);
}

/* A value that is shorter than its variable grows to the left with 0, or with its own x or z. */
static void put_bits(capture *c, const tap *t, input_word value) {
    uint32_t bits = 0, x = 0, z = 0, fill = states[(uint8_t)*value.text] & (X | Z);
    for (size_t place = t->place + t->count; place-- > t->place;) {
        uint32_t state =
            place < value.length ? states[(uint8_t)value.text[value.length - 1 - place]] : fill;
        bits = bits << 1 | (state & ONE);
        x = x << 1 | (state & X) / X;
        z = z << 1 | (state & Z) / Z;
    }
    capture_put(c, t, bits, x, z);
}

static bool put_vector(capture *c, const source *from, input_word value) {
    uint32_t all = value.length ? VALID : 0, any = 0, number = 0;
    for (size_t i = 0; i < value.length; i++) {
        uint32_t state = states[(uint8_t)value.text[i]];
        all &= state;
        any |= state;
        number = number << 1 | (state & ONE);
    }
    if (!all)
        return refuse(c, value, "is not a value: its digits must be 0, 1, x or z");
    if (from->kind == SIGNAL_REAL && !(any & (X | Z)))
        return refuse(c, value, "is a logic value, but its variable is a real");
    if (value.length > from->width && memchr(value.text, '1', value.length - from->width))
        return refuse(c, value, "has more bits than its variable");
    for (const tap *t = from->taps; t; t = t->next) {
        if (from->kind == SIGNAL_REAL)
            capture_put_real(c, t, NAN);
        else if (any & (X | Z) || t->place + t->count > 32)
            put_bits(c, t, value);
        else
            capture_put(c, t, number >> t->place, 0, 0);
    }
    return true;
}

static bool put_real(capture *c, const source *from, input_word value) {
    double number;
    if (from->kind != SIGNAL_REAL)
        return refuse(c, value, "is a real, but its variable is not");
    if (!decimal_real(value.text, value.length, &number))
        return refuse(c, value, "is not a real number");
    for (const tap *t = from->taps; t; t = t->next)
        capture_put_real(c, t, number);
    return true;
}

/* `form` is the value's letter in lower case. A code that ends the file is whole if no longer one
 * starts as it does. */
static inline bool read_change(capture *c, char form, input_word value, input_word code) {
    const vcd_reader *r = c->vcd;
    if (c->in.unfinished && (!code.length || code.length < r->longest_code[(uint8_t)*code.text]))
        return input_cut_off(&c->in);
    if (!code.length)
        return refuse(c, value, "has no id code after it");
    if (!c->timed && !capture_advance(c, DECIMAL_OK, r->zero, value))
        return false;
    uint64_t key = vcd_key(code);
    const source *from = capture_source(c, key);
    if (!from->taps)
        return vcd_is_declared(r, key) || refuse(c, code, "is not the id code of any $var");
    if (form == 'b')
        return put_vector(c, from, value);
    return form == 's' || put_real(c, from, value);
}

static bool read_two_words(capture *c, input_word first) {
    char form = (char)(*first.text | ('a' - 'A'));
    input_word value = after_first(first), code;
    if (!input_word_at_hand(&c->in, &code)) {
        value.text = memcpy(c->vcd->value, value.text, value.length);
        if (!input_next_word(&c->in, &code))
            return input_cut_off(&c->in);
    }
    return read_change(c, form, value, code);
}

/* The dump commands only bracket ordinary changes. */
static DCK_RARE bool read_command(capture *c, input_word word) {
    static const char *const brackets[] = {"$end", "$dumpvars", "$dumpall", "$dumpon", "$dumpoff"};
    for (size_t i = 0; i < DCK_COUNT(brackets); i++)
        if (word_is(word, brackets[i]))
            return true;
    if (c->in.unfinished)
        return input_cut_off(&c->in);
    if (!word_is(word, "$comment") && !word_is(word, "$vcdclose"))
        return refuse(c, word, "does not belong after $enddefinitions");
    while (input_next_word(&c->in, &word))
        if (word_is(word, "$end"))
            return true;
    return input_cut_off(&c->in);
}

/* sigrok-cli prints analog readings, such as "A0: -10.0 V DC", among the changes. */
static bool skip_chatter(capture *c, input_word word) {
    char line[SIGNAL_PATH_SIZE];
    size_t kept = (size_t)snprintf(line, sizeof line, "%.*s", word_shown(word), word.text);
    const char *rest = input_line(&c->in);
    snprintf(line + kept, sizeof line - kept, "%s", rest ? rest : "");
    if (c->in.text.failed || c->in.unfinished)
        return input_cut_off(&c->in);
    c->preamble.has_readings = true;
    if (!sigrok_is_chatter(&c->preamble, line))
        return refuse(c, (input_word){line, kept}, "is not a time or a change of value");
    input_peek(&c->in);
    return !c->in.text.failed;
}

static bool read_word(capture *c, input_word word) {
    char first = *word.text;
    if (first != '0' && first != '1' && first != '$' && c->vcd->from_sigrok &&
        (word.text[word.length - 1] == ':' || !strchr("brxz", first)))
        return skip_chatter(c, word);
    if (states[(uint8_t)first])
        return read_change(c, 'b', (input_word){word.text, 1}, after_first(word));
    switch (first) {
    case 'b':
    case 'B':
    case 'r':
    case 'R':
    case 's':
    case 'S': return read_two_words(c, word);
    case '$': return read_command(c, word);
    default: return refuse(c, word, "is not a time or a change of value");
    }
}

bool capture_vcd_step(capture *c) {
    c->moment = c->latest;
    for (input_word word;;) {
        vcd_read_plain(c);
        if (c->queued) /* these go out before the next word can wait, warn or fail */
            return true;
        if (!input_word_at_hand(&c->in, &word) && !input_next_word(&c->in, &word))
            return false;
        if (!(*word.text == '#' ? read_time(c, word) : read_word(c, word)))
            return false;
        if (c->latest != c->moment && c->changed)
            return true;
        c->moment = c->latest;
    }
}
