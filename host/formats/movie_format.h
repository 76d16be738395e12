/* The formats that keep a movie in one file. They turn frames into bytes, which movie.c writes. */
#ifndef HOST_MOVIE_FORMAT_H
#define HOST_MOVIE_FORMAT_H

#include "file.h"

#include <dotclock/screen.h>

/* So many frames in so many seconds, in lowest terms. */
typedef struct frame_rate {
    uint64_t frames, seconds;
} frame_rate;

typedef struct movie_format {
    const char *trailer; /* what follows the last frame */
    bool has_one_rate;
    /* Returns an encoder, or NULL with `error` set. */
    void *(*open)(dck_error *error);
    /* Every frame has the size of the first, whose bytes include the file's header. The encoder
     * owns the bytes, until its next call. */
    bool (*encode)(void *encoder, const dck_frame *frame, frame_rate rate, blob *bytes,
                   dck_error *error);
    void (*close)(void *encoder);
} movie_format;

extern const movie_format gif_format, y4m_format;

#endif
