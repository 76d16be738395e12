/* The names that people give a chip's pins: those in `dotclock info`, and those on the package. */
#ifndef HOST_PIN_NAMES_H
#define HOST_PIN_NAMES_H

#include <dotclock/timing.h>

enum { STEM_SIZE = 48, MAX_SPELLINGS = 2 * DCK_MAX_PINS, WHOLE_PIN = -1 };

typedef struct spelling {
    char stem[STEM_SIZE]; /* the letters and digits, in lower case and without a final _n */
    uint32_t pin;
    int32_t bit; /* or WHOLE_PIN */
} spelling;

typedef struct pin_names {
    const dck_pin *pins[DCK_MAX_PINS]; /* by dck_timed_pin's numbers */
    bool msb_first[DCK_MAX_PINS];
    uint32_t pin_count, spelling_count;
    spelling spellings[MAX_SPELLINGS];
} pin_names;

typedef enum name_fit {
    FIT_NONE,
    FIT_INVERSE, /* the name is marked active-low, and the pin is not */
    FIT_LOOSE,
    FIT_EXACT
} name_fit;

typedef struct named_pin {
    name_fit fit;
    uint32_t pin;
    int32_t bit; /* 0 is the least significant; or WHOLE_PIN */
} named_pin;

void pin_names_init(pin_names *names, const dck_class *cls);
/* The name must have lost its [RANGE]. */
named_pin pin_names_find(const pin_names *names, const char *name);
/* An analog pin counts as one bit. */
uint32_t pin_width(const dck_pin *pin);

/* Indices as they are written: [7:0], [0:7], or [3] with both the same. */
typedef struct bit_range {
    int32_t left, right;
} bit_range;

/* Cuts a range off a name's end, with any space before it. False if there is none. */
bool range_cut(char *name, bit_range *range);
int32_t range_low(bit_range range);
uint32_t range_width(bit_range range);
/* How far from the right that index is, or -1 if it is outside. */
int32_t range_place(bit_range range, int64_t index);
/* The index that is so far from the right. */
int32_t range_index(bit_range range, uint32_t place);

#endif
