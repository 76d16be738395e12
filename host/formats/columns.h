/* What the name at the head of a column of vectors means. */
#ifndef HOST_COLUMNS_H
#define HOST_COLUMNS_H

#include <dotclock/device.h>

typedef struct column {
    const dck_pin *pin;  /* NULL for a column that is ignored */
    uint32_t shift, max; /* the pin's bits that it gives: all, or one for NAME[BIT] */
    bool is_time;        /* what a logic analyser adds, and a row's place already tells */
} column;

column column_for(const dck_class *cls, const char *name);

/* The input that an unknown name was probably meant for, or NULL. An input that `columns` give in
 * full is not missed, so nothing is taken for a misspelling of it. */
const dck_pin *column_meant(const dck_class *cls, const char *name, const column *columns,
                            size_t count);

#endif
