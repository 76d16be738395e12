/* The palettes that are not text. */
#ifndef HOST_PALETTE_BINARY_H
#define HOST_PALETTE_BINARY_H

#include "palette.h"

bool palette_read_act(const char *path, palette_file *palette, dck_error *error);
/* RIFF or raw. For a file that is text after all, it fails and leaves `error` as it is. */
bool palette_read_binary(const char *path, palette_file *palette, dck_error *error);

#endif
