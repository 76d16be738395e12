/* Writes frames to disk as they come: as a GIF, as a Y4M stream, or as numbered pictures. */
#ifndef HOST_MOVIE_H
#define HOST_MOVIE_H

#include <dotclock/screen.h>

typedef struct movie movie;

/* `note` is told what a format cannot keep. */
typedef struct movie_listener {
    void (*note)(void *user, const char *text);
    void *user;
} movie_listener;

/* The name's extension decides the format. NULL if it cannot be written. An earlier file of that
 * name stays until there is a frame to replace it. */
movie *movie_open(const char *name, movie_listener listener, dck_error *error);
/* `mode` says how long the frame lasts. After a failure the file holds the frames before this one,
 * and only movie_close may follow. */
bool movie_add(movie *m, const dck_frame *frame, const dck_mode *mode, dck_error *error);
/* Frees `m`. A movie with no frame leaves no file. */
bool movie_close(movie *m, dck_error *error);

const char *movie_name(const movie *m);
uint64_t movie_frames(const movie *m);

/* "gif", or "y4m" in a build that cannot write that. */
const char *movie_usual_extension(void);

#endif
