/* Memory images: raw bytes, Intel HEX and Motorola S-records. */
#ifndef HOST_RECORDS_H
#define HOST_RECORDS_H

#include "file.h"

typedef struct segment {
    uint32_t address, length;
    size_t at;     /* where its bytes are in the image's data */
    uint64_t line; /* of its record; 0 in a raw file */
} segment;

typedef struct memory_image {
    blob bytes;
    segment *segments;
    size_t count;
} memory_image;

/* Whether the file's first line, comments aside, looks like Intel HEX or an S-record. */
bool records_recognise(const char *path);
/* Reads a file as records if its extension is one of theirs, and as raw bytes if it is .bin. For
 * any other name, records_recognise decides. */
bool records_read(const char *path, memory_image *image, dck_error *error);
void records_free(memory_image *image);

#endif
