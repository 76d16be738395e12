/* Naming a picture's format by its first bytes, for a message that says what the file is. */
#ifndef HOST_SIGNATURE_H
#define HOST_SIGNATURE_H

#include <stddef.h>
#include <stdint.h>

enum { SIGNATURE_SIZE = 12 };

/* Such as "a GIF"; NULL for an unknown format. */
const char *signature_of_picture(const uint8_t *start, size_t size);

#endif
