/* The readers of binary palettes, for palette.c. */
#ifndef HOST_PALETTE_BINARY_H
#define HOST_PALETTE_BINARY_H

#include "palette.h"

bool palette_read_act(const char *path, palette_file *palette, dck_error *error);
/* Reads a RIFF or raw palette. For a text file it fails without touching `error`, so that the text
 * reader's message stands. */
bool palette_read_binary(const char *path, palette_file *palette, dck_error *error);

#endif
