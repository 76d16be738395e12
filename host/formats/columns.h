/* Matching the names of a capture's columns or signals to a class's pins. */
#ifndef HOST_COLUMNS_H
#define HOST_COLUMNS_H

#include <dotclock/device.h>

typedef struct column {
    const dck_pin *pin;  /* NULL for a column that is ignored */
    uint32_t shift, max; /* which bits of the pin it holds: all, or one for NAME[BIT] */
    bool is_time;        /* it holds a logic analyser's times or sample numbers */
} column;

bool column_is_time(const char *name);

/* What a column of that name holds. Letter case does not matter. */
column column_for(const dck_class *cls, const char *name);

/* The input pin that an unknown name was probably meant for, or NULL. A pin whose every bit has one
 * of `columns` is not suggested, unless the name is that pin's with a wrong [BIT]. */
const dck_pin *column_meant(const dck_class *cls, const char *name, const column *columns,
                            size_t count);

#endif
