/* Picture files: PNG and binary PPM. */
#ifndef HOST_PICTURE_H
#define HOST_PICTURE_H

#include "file.h"

#include <dotclock/screen.h>

enum { MAX_PICTURE_SIDE = 16384 };

typedef struct picture {
    dck_frame frame; /* after cropping; anything transparent lies over black */
    uint32_t full_width, full_height;
    uint8_t *indices; /* of an indexed or grey picture, else NULL */
    uint32_t palette[256], palette_size;
} picture;

/* Keeps at most the top left max_width by max_height. */
bool picture_read(const char *path, uint32_t max_width, uint32_t max_height, picture *result,
                  dck_error *error);
void picture_free(picture *image);

/* The format goes by the extension. */
bool picture_name_is_valid(const char *path, dck_error *error);
bool picture_write(const char *path, const dck_frame *frame, dck_error *error);

/* zlib's CRC of the R, G and B bytes. */
uint32_t picture_crc(const dck_frame *frame);

#endif
