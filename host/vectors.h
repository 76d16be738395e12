/* Reading pin vectors: CSV whose header names a device's inputs. */
#ifndef HOST_VECTORS_H
#define HOST_VECTORS_H

#include "formats/csv.h"
#include "formats/text.h"

#include <dotclock/device.h>

typedef struct vectors {
    text_reader text;
    dck_device *device;
    char separator;
    const dck_pin *columns[MAX_CELLS]; /* NULL for one that is ignored */
    size_t column_count;
} vectors;

/* Reads up to the header. Close `text` afterwards if this succeeds. */
bool vectors_open(vectors *v, dck_device *device, const char *path, dck_error *error);
/* Puts the next row on the inputs. False at the end, or with text.failed. */
bool vectors_next(vectors *v);

#endif
