/* A Unix socket at a path of the user's choice, which only that user can reach. */
#ifndef HOST_LISTENER_H
#define HOST_LISTENER_H

#include <dotclock/base.h>

#include <sys/stat.h>

typedef struct listener {
    int descriptor;
    const char *path;
    struct stat file;
} listener;

/* Replaces a socket that nothing listens on. Anything else at the path is an error, and is left
 * alone. `path` must outlive the listener. */
bool listener_open(listener *l, const char *path, dck_error *error);
/* Removes the socket, unless another file has taken its place. */
void listener_close(listener *l);
/* A new connection that never blocks, or -1 with errno set. */
int listener_accept(const listener *l);

#endif
