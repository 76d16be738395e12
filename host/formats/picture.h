/* Picture files: PNG and binary PPM. */
#ifndef HOST_PICTURE_H
#define HOST_PICTURE_H

#include "file.h"

#include <dotclock/screen.h>

enum { MAX_PICTURE_SIDE = 16384 };

typedef struct picture {
    dck_frame frame; /* cropped, with transparent pixels blended onto black */
    uint32_t full_width, full_height;
    uint8_t *indices; /* a byte for each pixel of an indexed or grey picture; else NULL */
    uint32_t palette[256], palette_size;
} picture;

/* Reads a picture, and crops it to its top left max_width by max_height pixels. */
bool picture_read(const char *path, uint32_t max_width, uint32_t max_height, picture *result,
                  dck_error *error);
void picture_free(picture *image);

/* The name's extension decides the format to write, and must be .png or .ppm. */
bool picture_name_is_valid(const char *path, dck_error *error);
bool picture_write(const char *path, const dck_frame *frame, dck_error *error);

/* zlib's CRC of the R, G and B bytes. */
uint32_t picture_crc(const dck_frame *frame);

#endif
