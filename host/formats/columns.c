/* Matches a column's name to a pin, and guesses which pin a wrong name was meant for. */
#include "columns.h"

#include "suggest.h"
#include "text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { NAME_SIZE = 2 * DCK_MAX_NAME };

bool column_is_time(const char *name) {
    return (text_starts_with_any_case(name, "time") &&
            !isalnum((unsigned char)name[strlen("time")])) ||
           dck_list_find("timestamp|sample|samples|seconds|milliseconds|microseconds|nanoseconds|"
                         "picoseconds|femtoseconds|attoseconds",
                         name) >= 0;
}

/* Saleae's Logic 1 adds "-Digital" to a name in a capture that has analog channels too. */
static bool is_called(const char *name, const char *wanted) {
    size_t length = strlen(wanted);
    return strncasecmp(name, wanted, length) == 0 &&
           (!name[length] || dck_same_name(name + length, "-Digital"));
}

column column_for(const dck_class *cls, const char *name) {
    for (const dck_pin *pin = cls->pins; pin->name; pin++) {
        if (is_called(name, pin->name))
            return (column){.pin = pin, .max = dck_pin_mask(pin)};
        for (uint32_t bit = 0; bit < pin->bits && strchr(name, '['); bit++) {
            char single[NAME_SIZE];
            snprintf(single, sizeof single, "%s[%u]", pin->name, bit);
            if (is_called(name, single))
                return (column){.pin = pin, .shift = bit, .max = 1};
        }
    }
    return (column){.is_time = column_is_time(name)};
}

/* The letters alone, less an _n at the end. */
static void find_stem(const char *name, char stem[NAME_SIZE]) {
    size_t length = 0;
    for (; *name && !dck_same_name(name, "_n") && length < NAME_SIZE - 1; name++)
        if (isalpha((unsigned char)*name))
            stem[length++] = (char)tolower((unsigned char)*name);
    stem[length] = '\0';
}

/* As a schematic might have it: D3 or d[7:0] for d; /CE, nCE or CE for ce_n. */
static bool is_other_spelling(const char *name, const dck_pin *pin) {
    char given[NAME_SIZE], own[NAME_SIZE];
    find_stem(name, given);
    find_stem(pin->name, own);
    size_t length = strlen(own);
    return strcmp(given, own) == 0 || (*given == 'n' && strcmp(given + 1, own) == 0) ||
           (strncmp(given, own, length) == 0 && strcmp(given + length, "n") == 0);
}

/* One letter is a slip away from any other, and D0, D1... are an analyser's unnamed channels. */
static bool could_be_a_slip(const char *name, const dck_pin *pin) {
    bool unnamed = *name == 'D' && strspn(name + 1, "0123456789") == strlen(name + 1);
    return !unnamed && (strlen(name) > 1 || strlen(pin->name) > 1);
}

const dck_pin *column_meant(const dck_class *cls, const char *name, const column *columns,
                            size_t count) {
    const dck_pin *meant = NULL;
    suggestion close = suggest_for(name);
    for (const dck_pin *pin = cls->pins; pin->name; pin++) {
        uint32_t given = 0;
        for (size_t i = 0; i < count; i++)
            given |= columns[i].pin == pin ? columns[i].max << columns[i].shift : 0;
        bool missed = given != dck_pin_mask(pin);
        if (pin->kind != DCK_PIN_INPUT)
            continue;
        if (is_other_spelling(name, pin) && (missed || strchr(name, '[')))
            return pin;
        size_t before = close.distance;
        if (missed && could_be_a_slip(name, pin))
            suggest_offer(&close, pin->name);
        meant = close.distance < before ? pin : meant;
    }
    return meant;
}
