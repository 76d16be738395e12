/* Reads a VCD's declarations (IEEE 1364, 18.2), and shows its signals to the matching. */
#include "capture_vcd.h"

#include <stdlib.h>
#include <string.h>

enum { SECTION_SIZE = 1024, WIDEST = 1 << 29, PICOSECONDS_IN_NS = 3 };

typedef struct header {
    char text[SECTION_SIZE]; /* the start of the current section, with one space between words */
    char zero[SECTION_SIZE];
    bool scaled;
} header;

static bool fail_unfinished(capture *c) {
    return !c->in.text.failed &&
           text_fail(&c->in.text, "the VCD ends in its header, before $enddefinitions");
}

static bool next_word(capture *c, input_word *word) {
    return input_next_word(&c->in, word) || fail_unfinished(c);
}

/* Reads up to $end. Outside free text, another keyword means that the $end has been lost. */
static bool read_section(capture *c, header *h, bool free_text) {
    size_t used = 0;
    for (input_word word; next_word(c, &word);) {
        h->text[used] = '\0';
        if (word_is(word, "$end"))
            return true;
        if (word_is(word, "$enddefinitions") ||
            (!free_text &&
             (word_is(word, "$var") || word_is(word, "$scope") || word_is(word, "$upscope"))))
            return text_fail(&c->in.text, "$end is missing before %.*s", word_shown(word),
                             word.text);
        if (used && used < SECTION_SIZE - 1)
            h->text[used++] = ' ';
        size_t length =
            word.length < SECTION_SIZE - 1 - used ? word.length : SECTION_SIZE - 1 - used;
        memcpy(h->text + used, word.text, length);
        used += length;
    }
    return false;
}

/* The standard allows only 1, 10 and 100, but some analysers write their sample period. */
static bool read_timescale(capture *c, header *h) {
    vcd_reader *r = c->vcd;
    size_t length = strspn(h->text, "0123456789.");
    int32_t unit;
    if (!decimal_time_unit(text_trim(h->text + length), &unit) ||
        decimal_scaled(h->text, length, 6, &r->factor) != DECIMAL_OK || !r->factor)
        return text_fail(&c->in.text, "'%.40s' is not a timescale, such as 1 ns or 100 ps",
                         h->text);
    for (r->power = unit - 6; r->factor % 10 == 0; r->factor /= 10)
        r->power++;
    h->scaled = true;
    return true;
}

static bool read_scope(capture *c, header *h) {
    char *name = h->text;
    text_word(&name);
    name += *name == '\\';
    return matching_enter_scope(&c->match, *name ? name : "_") ||
           text_fail(&c->in.text, "the scopes are nested too deeply");
}

/* An id code may be any word, even $end. A name may have spaces, as sigrok's channels do. */
static bool read_variable(capture *c, header *h) {
    vcd_reader *r = c->vcd;
    input_word word;
    int64_t width;
    if (!next_word(c, &word))
        return false;
    if (word_is(word, "port"))
        return text_fail(&c->in.text, "this is an extended VCD; write a plain one with $dumpvars");
    bool real = word_is(word, "real") || word_is(word, "realtime") || word_is(word, "shortreal") ||
                word_is(word, "real_parameter");
    bool ignored = word_is(word, "event") || word_is(word, "string");
    if (!next_word(c, &word))
        return false;
    if (strspn(word.text, "0123456789") != word.length ||
        decimal_scaled(word.text, word.length, 0, &width) != DECIMAL_OK || width > WIDEST)
        return text_fail(&c->in.text, "'%.*s' is not a variable's width", word_shown(word),
                         word.text);
    if (!next_word(c, &word))
        return false;
    uint64_t key = vcd_key(word);
    size_t slot = key_slot(key, DECLARED_BITS), *longest = &r->longest_code[(uint8_t)*word.text];
    r->declared[slot / 8] |= (uint8_t)(1U << slot % 8);
    *longest = word.length > *longest ? word.length : *longest;
    if (!read_section(c, h, false))
        return false;
    if (!*h->text)
        return text_fail(&c->in.text, "a $var needs a type, a width, an id code and a name");
    if (!ignored && (width || real))
        matching_declare(&c->match, h->text + (*h->text == '\\'), key,
                         real ? SIGNAL_REAL : SIGNAL_BITS, (uint32_t)width);
    return true;
}

static bool read_remark(capture *c, header *h) {
    const char *rate = strstr(h->text, " channels at ");
    c->vcd->from_sigrok |= text_starts_with(h->text, "libsigrok");
    if (rate && text_starts_with(h->text, "Acquisition with "))
        c->preamble.rate = sigrok_rate(rate + strlen(" channels at "));
    return true;
}

static bool read_upscope(capture *c, header *h) {
    (void)h;
    return scopes_leave(&c->match.scopes) || text_fail(&c->in.text, "$upscope has no $scope");
}

/* It is in the timescale's units, and that may come later. */
static bool read_timezero(capture *c, header *h) {
    (void)c;
    memcpy(h->zero, h->text, sizeof h->zero);
    return true;
}

static bool read_declaration(capture *c, header *h, input_word keyword) {
    static const struct {
        const char *keyword;
        bool (*read)(capture *c, header *h);
    } known[] = {{"$scope", read_scope},
                 {"$upscope", read_upscope},
                 {"$timescale", read_timescale},
                 {"$timezero", read_timezero}};
    if (word_is(keyword, "$var"))
        return read_variable(c, h);
    if (c->in.unfinished)
        return fail_unfinished(c);
    if (*keyword.text != '$' || word_is(keyword, "$end"))
        return text_fail(&c->in.text,
                         "expected a keyword such as $var or $enddefinitions, not '%.*s'",
                         word_shown(keyword), keyword.text);
    for (size_t i = 0; i < DCK_COUNT(known); i++)
        if (word_is(keyword, known[i].keyword))
            return read_section(c, h, false) && known[i].read(c, h);
    return read_section(c, h, true) && read_remark(c, h);
}

decimal_result vcd_duration(const vcd_reader *r, input_word number, int64_t *time) {
    if (r->factor == 1)
        return decimal_scaled(number.text, number.length, r->power, time);
    int64_t count;
    char product[sizeof "-9223372036854775807"];
    decimal_result result = decimal_scaled(number.text, number.length, 0, &count);
    if (result != DECIMAL_OK)
        return result;
    if (llabs(count) > INT64_MAX / r->factor)
        return DECIMAL_TOO_LARGE;
    snprintf(product, sizeof product, "%lld", (long long)count * r->factor);
    return decimal_scaled(product, strlen(product), r->power, time);
}

static bool settle_times(capture *c, const header *h) {
    vcd_reader *r = c->vcd;
    int64_t tick = r->factor;
    if (!h->scaled)
        input_note(&c->in, "warning: there is no $timescale, so times are taken to be in ns");
    r->parts = 1;
    for (int32_t n = r->power; n < 0; n++)
        r->parts *= 10;
    if (r->power < 0 || vcd_duration(r, (input_word){"1", 1}, &tick) == DECIMAL_OK) {
        r->tick = (uint64_t)tick;
        r->max_ticks = DCK_LAST_TIME / r->tick;
    }
    return vcd_duration(r, (input_word){h->zero, strlen(h->zero)}, &r->zero) == DECIMAL_OK ||
           text_fail(&c->in.text, "$timezero %.40s is not a time within 53 days", h->zero);
}

bool capture_vcd_open(capture *c) {
    header h = {.zero = "0"};
    c->vcd = must_alloc(1, sizeof *c->vcd);
    c->vcd->factor = 1;
    c->vcd->power = PICOSECONDS_IN_NS;
    for (input_word word; next_word(c, &word);) {
        if (word_is(word, "$enddefinitions"))
            return settle_times(c, &h) && capture_connect(c);
        if (!read_declaration(c, &h, word))
            return false;
    }
    return false;
}
