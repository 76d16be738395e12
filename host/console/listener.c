/* Claims the socket's path, and gives it up again. */
#include "listener.h"

#include "formats/file.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

static int never_blocking(int descriptor) {
    if (descriptor >= 0) {
        fcntl(descriptor, F_SETFL, O_NONBLOCK);
        fcntl(descriptor, F_SETFD, FD_CLOEXEC);
    }
    return descriptor;
}

static int new_socket(void) {
    return never_blocking(socket(AF_UNIX, SOCK_STREAM, 0));
}

/* Only a refusal proves that a socket is stale: a live one may be full, or of another type. */
static bool clear_the_way(const struct sockaddr_un *address, dck_error *error) {
    const char *path = address->sun_path;
    struct stat file;
    if (lstat(path, &file) != 0)
        return true;
    if (!S_ISSOCK(file.st_mode))
        return dck_fail(error, "%s: exists and is no socket, so --listen leaves it alone", path);
    int probe = new_socket();
    if (probe < 0)
        return file_fail(path, error);
    int why = connect(probe, (const struct sockaddr *)address, sizeof *address) == 0 ? 0 : errno;
    close(probe);
    if (why == 0 || why == EAGAIN || why == EPROTOTYPE)
        return dck_fail(error, "%s: is in use: another program is listening there", path);
    errno = why;
    return (why == ECONNREFUSED && unlink(path) == 0) || file_fail(path, error);
}

bool listener_open(listener *l, const char *path, dck_error *error) {
    struct sockaddr_un address = {.sun_family = AF_UNIX};
    size_t length = strlen(path);
    if (!length)
        return dck_fail(error, "--listen needs the path of a socket");
    if (length >= sizeof address.sun_path)
        return dck_fail(error, "%s: is too long for a socket, whose path has at most %zu bytes",
                        path, sizeof address.sun_path - 1);
    memcpy(address.sun_path, path, length + 1);
    if (!clear_the_way(&address, error))
        return false;
    *l = (listener){.descriptor = new_socket(), .path = path};
    if (l->descriptor < 0)
        return file_fail(path, error);

    /* By the mask and not by chmod, so that it is never open to others. */
    mode_t mask = umask(0177);
    bool bound = bind(l->descriptor, (const struct sockaddr *)&address, sizeof address) == 0;
    umask(mask);
    if (bound && listen(l->descriptor, SOMAXCONN) == 0 && lstat(path, &l->file) == 0)
        return true;
    file_fail(path, error);
    if (bound)
        unlink(path);
    close(l->descriptor);
    return false;
}

void listener_close(listener *l) {
    struct stat file;
    if (lstat(l->path, &file) == 0 && file.st_dev == l->file.st_dev &&
        file.st_ino == l->file.st_ino)
        unlink(l->path);
    close(l->descriptor);
    l->descriptor = -1;
}

int listener_accept(const listener *l) {
    return never_blocking(accept(l->descriptor, NULL, NULL));
}
