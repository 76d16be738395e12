/* Reading pin vectors: CSV whose header names a device's inputs. */
#ifndef HOST_VECTORS_H
#define HOST_VECTORS_H

#include "formats/csv.h"
#include "formats/text.h"

#include <dotclock/device.h>

typedef struct column {
    const dck_pin *pin;  /* NULL for a column that is ignored */
    uint32_t shift, max; /* the pin's bits that it gives: all, or one for NAME[BIT] */
} column;

typedef struct vectors {
    text_reader text;
    dck_device *device;
    char separator;
    column columns[MAX_CELLS];
    size_t column_count;
} vectors;

/* Reads up to the header. Close `text` afterwards if this succeeds. */
bool vectors_open(vectors *v, dck_device *device, const char *path, dck_error *error);
/* Puts the next row on the inputs. False at the end, or with text.failed. */
bool vectors_next(vectors *v);

#endif
