/* Works out which pin, and which of its bits, a name such as /CE, R/W# or PIXA7 stands for. */
#include "pin_names.h"

#include "text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define BARS_BEFORE "/~!#*_-"
#define BARS_AFTER "/~!#*_-'\\"

enum { LARGEST_INDEX = 1 << 29 };

static bool read_index(char **at, int32_t *index) {
    char *start = *at;
    long value = strtol(start, at, 10);
    *index = (int32_t)value;
    return *at > start && value > -LARGEST_INDEX && value < LARGEST_INDEX;
}

bool range_cut(char *name, bit_range *range) {
    static const char closers[] = "])>", openers[] = "[(<";
    size_t length = strlen(name);
    const char *closer = length ? strchr(closers, name[length - 1]) : NULL;
    char *open = closer ? strrchr(name, openers[closer - closers]) : NULL;
    if (!open || open == name)
        return false;
    char *at = open + 1;
    bit_range found;
    if (!read_index(&at, &found.left))
        return false;
    found.right = found.left;
    if (*at == ':' || text_starts_with(at, "..")) {
        at += *at == ':' ? 1 : 2;
        if (!read_index(&at, &found.right))
            return false;
    }
    if (at != name + length - 1)
        return false;
    *range = found;
    *open = '\0';
    text_trim(name);
    return true;
}

int32_t range_low(bit_range range) {
    return range.left < range.right ? range.left : range.right;
}

uint32_t range_width(bit_range range) {
    return (uint32_t)abs(range.left - range.right) + 1;
}

int32_t range_place(bit_range range, int64_t index) {
    int64_t place = range.left < range.right ? range.right - index : index - range.right;
    return place >= 0 && place < range_width(range) ? (int32_t)place : -1;
}

int32_t range_index(bit_range range, uint32_t place) {
    return range.right + (range.left < range.right ? -(int32_t)place : (int32_t)place);
}

uint32_t pin_width(const dck_pin *pin) {
    return pin->kind == DCK_PIN_ANALOG ? 1 : pin->bits;
}

/* False if the name has a character that no spelling of a pin would have. */
static bool find_stem(const char *name, size_t length, char stem[STEM_SIZE]) {
    size_t used = 0;
    for (size_t i = 0; i < length; i++) {
        if (isalnum((unsigned char)name[i]) && used < STEM_SIZE - 1)
            stem[used++] = (char)tolower((unsigned char)name[i]);
        else if (!strchr(BARS_AFTER " {}+", name[i]))
            return false;
    }
    stem[used] = '\0';
    return used > 0;
}

static void add_spelling(pin_names *names, const char *name, size_t length, uint32_t pin,
                         int32_t bit) {
    spelling *next = &names->spellings[names->spelling_count];
    if (names->spelling_count == MAX_SPELLINGS || !find_stem(name, length, next->stem))
        return;
    next->pin = pin;
    next->bit = bit;
    names->spelling_count++;
}

static void add_aliases(pin_names *names, const dck_class *cls, const char *list) {
    char *copy = must_copy(list);
    for (char *alias = copy, *rest; alias; alias = rest) {
        rest = text_cut(alias, '|');
        char *target = text_cut(alias, '=');
        bit_range range;
        int32_t bit = target && range_cut(target, &range) ? range.right : WHOLE_PIN;
        int32_t pin = target ? dck_timed_pin_number(cls, target) : -1;
        if (pin >= 0 && pin < DCK_MAX_PINS && bit < names->pins[pin]->bits && bit >= WHOLE_PIN)
            add_spelling(names, alias, strlen(alias), (uint32_t)pin, bit);
    }
    free(copy);
}

void pin_names_init(pin_names *names, const dck_class *cls) {
    const dck_timing *timing = cls->timing;
    const dck_pin *pin;
    *names = (pin_names){0};
    for (uint32_t n = 0; n < DCK_MAX_PINS && (pin = dck_timed_pin(cls, n)); n++) {
        names->pins[names->pin_count++] = pin;
        names->msb_first[n] =
            timing && timing->msb_first && dck_list_find(timing->msb_first, pin->name) >= 0;
        if (pin->kind != DCK_PIN_ANALOG)
            add_spelling(names, pin->name, strlen(pin->name) - (dck_pin_active_low(pin) ? 2 : 0), n,
                         WHOLE_PIN);
    }
    if (timing && timing->aliases)
        add_aliases(names, cls, timing->aliases);
}

/* A whole spelling comes before a numbered bit: S1 and VID1 are not bit 1 of anything. */
static named_pin find_spelling(const pin_names *names, const char *name, size_t length) {
    char stem[STEM_SIZE];
    named_pin found = {0};
    if (!find_stem(name, length, stem))
        return found;
    for (uint32_t i = 0; i < names->spelling_count; i++) {
        const spelling *own = &names->spellings[i];
        if (*own->stem != *stem || !text_starts_with(stem, own->stem))
            continue;
        const char *number = stem + strlen(own->stem);
        size_t digits = strspn(number, "0123456789");
        if (!*number)
            return (named_pin){FIT_LOOSE, own->pin, own->bit};
        int32_t bits = names->pins[own->pin]->bits;
        int32_t bit = digits > 2 || number[digits] ? bits : (int32_t)strtol(number, NULL, 10);
        if (own->bit == WHOLE_PIN && bits > 1 && bit < bits)
            found =
                (named_pin){FIT_LOOSE, own->pin, names->msb_first[own->pin] ? bits - 1 - bit : bit};
    }
    return found;
}

/* The same for a name whose bar is spelt in letters. */
static named_pin find_barred(const pin_names *names, const char *name, size_t length) {
    static const char *const endings[] = {"n", "_b", "_l", "bar"};
    named_pin found = {0};
    for (size_t i = 0; i < DCK_COUNT(endings) && !found.fit; i++) {
        size_t ending = strlen(endings[i]);
        if (length > ending && dck_same_name(name + length - ending, endings[i]))
            found = find_spelling(names, name, length - ending);
    }
    if (!found.fit && (*name == 'n' || *name == 'N'))
        found = find_spelling(names, name + 1, length - 1);
    return found;
}

/* In R/W#, R/nW and RnW the bar is over the second letter alone, which is what R/W means too. */
static named_pin find_pair(const pin_names *names, const char *name) {
    char stem[STEM_SIZE];
    bool parted = name[0] && (name[1] == '/' || name[1] == '_');
    if (!isalpha((unsigned char)*name) || !find_stem(name, strlen(name), stem))
        return (named_pin){0};
    if (strlen(stem) == 3 && stem[1] == 'n')
        stem[1] = stem[2];
    else if (!parted || (strlen(stem) != 2 && strcmp(stem + 1 + (stem[1] != '\0'), "n") != 0))
        return (named_pin){0};
    named_pin found = find_spelling(names, stem, 2);
    return found.fit && found.bit == WHOLE_PIN && names->pins[found.pin]->bits == 1
               ? found
               : (named_pin){0};
}

named_pin pin_names_find(const pin_names *names, const char *name) {
    size_t length = strlen(name);
    for (uint32_t n = 0; n < names->pin_count; n++)
        if (strcasecmp(name, names->pins[n]->name) == 0)
            return (named_pin){FIT_EXACT, n, WHOLE_PIN};
    named_pin found = find_pair(names, name);
    if (found.fit || !length)
        return found;
    bool barred = strchr(BARS_BEFORE, name[0]) || strchr(BARS_AFTER, name[length - 1]);
    found = find_spelling(names, name, length);
    if (!found.fit) {
        found = find_barred(names, name, length);
        barred = true;
    }
    if (found.fit && barred) /* /CE is as plainly ce_n as that name itself */
        found.fit = dck_pin_active_low(names->pins[found.pin]) ? FIT_EXACT : FIT_INVERSE;
    return found;
}
