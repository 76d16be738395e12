/* Allocates memory, builds paths, and reads and writes whole files. */
#include "file.h"

#include <dotclock/device.h>

#include <errno.h>
#include <inttypes.h>
#include <poll.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static void *check_memory(void *memory) {
    if (!memory) {
        fputs("dotclock: out of memory\n", stderr);
        exit(2);
    }
    return memory;
}

void *must_alloc(size_t count, size_t size) {
    return check_memory(calloc(count ? count : 1, size));
}

void *must_resize(void *memory, size_t count, size_t size) {
    return check_memory(count > SIZE_MAX / size ? NULL : realloc(memory, count ? count * size : 1));
}

/* Its room is the next power of two, so the count alone tells when it is full. */
void *must_grow(void *list, size_t count, size_t size) {
    return count & (count - 1) ? list : must_resize(list, count ? 2 * count : 1, size);
}

char *must_copy(const char *text) {
    return check_memory(strdup(text));
}

void path_format(char path[MAX_PATH], const char *format, ...) {
    va_list args;
    va_start(args, format);
    if (vsnprintf(path, MAX_PATH, format, args) >= MAX_PATH)
        path[0] = '\0';
    va_end(args);
}

bool path_numbered(char path[MAX_PATH], const char *pattern, uint64_t number, dck_error *error) {
    enum { LONGEST_NUMBER = 100 };
    size_t length = 0;
    bool numbered = false;
    for (const char *at = pattern; *at; at++) {
        if (length + LONGEST_NUMBER >= MAX_PATH)
            return dck_fail(error, "%.80s...: the name is too long", pattern);
        if (*at != '%' || *++at == '%') {
            path[length++] = *at;
            continue;
        }
        size_t digits = strspn(at, "0123456789");
        if (at[digits] != 'd' || digits > 2 || numbered)
            return dck_fail(error,
                            "%s: write one %%d or %%03d for the number, and %%%% for a %% sign",
                            pattern);
        length += (size_t)snprintf(path + length, LONGEST_NUMBER, "%0*" PRIu64,
                                   (int)strtol(at, NULL, 10), number);
        at += digits;
        numbered = true;
    }
    path[length] = '\0';
    return true;
}

const char *path_base(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

void path_beside(char path[MAX_PATH], const char *from, const char *name) {
    path_format(path, "%.*s%s", name[0] == '/' ? 0 : (int)(path_base(from) - from), from, name);
}

bool path_has_extension(const char *path, const char *extensions) {
    const char *dot = strrchr(path_base(path), '.');
    return dot && dck_list_find(extensions, dot + 1) >= 0;
}

bool file_exists(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

bool file_is_regular(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool file_is_input(const char *path, const char *input) {
    struct stat own, other;
    return stat(path, &own) == 0 &&
           (strcmp(input, "-") == 0 ? fstat(STDIN_FILENO, &other) : stat(input, &other)) == 0 &&
           own.st_dev == other.st_dev && own.st_ino == other.st_ino;
}

bool file_fail(const char *path, dck_error *error) {
    return dck_fail(error, "%s: %s", path, strerror(errno ? errno : EIO));
}

bool file_read(const char *path, size_t limit, blob *contents, dck_error *error) {
    *contents = (blob){0};
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return file_fail(path, error);
    struct stat status;
    bool too_long = fstat(fileno(stream), &status) == 0 && (uint64_t)status.st_size > limit;
    for (size_t room = 65536; !too_long && !feof(stream) && !ferror(stream); room *= 2) {
        room = room > limit ? limit + 1 : room;
        contents->data = must_resize(contents->data, room, 1);
        contents->size += fread(contents->data + contents->size, 1, room - contents->size, stream);
        too_long = contents->size > limit;
    }
    bool ok = too_long ? dck_fail(error, "%s: is longer than the %zu bytes that fit", path, limit)
                       : !ferror(stream) || file_fail(path, error);
    fclose(stream);
    if (!ok) {
        free(contents->data);
        *contents = (blob){0};
    }
    return ok;
}

static FILE *open_temporary(output *out, mode_t permissions) {
    char name[MAX_PATH];
    path_beside(name, out->target, ".dotclock-XXXXXX");
    int descriptor = mkstemp(name);
    if (descriptor < 0)
        return NULL;
    out->temporary = must_copy(name);
    fchmod(descriptor, permissions);
    return fdopen(descriptor, "wb");
}

bool output_open(output *out, const char *path, dck_error *error) {
    struct stat status;
    bool exists = stat(path, &status) == 0;
    *out = (output){.name = must_copy(path), .target = realpath(path, NULL)};
    if (!out->target)
        out->target = must_copy(path);
    mode_t mask = umask(0);
    umask(mask);

    out->is_regular = !exists || S_ISREG(status.st_mode);
    if (!out->is_regular) /* a pipe or a device cannot be replaced */
        out->stream = fopen(path, "wb");
    else if (!exists || access(path, W_OK) == 0)
        out->stream = open_temporary(out, exists ? status.st_mode & 0777 : 0666 & ~mask);
    if (out->stream)
        return true;
    file_fail(path, error);
    output_abandon(out);
    return false;
}

void output_abandon(output *out) {
    if (out->stream)
        fclose(out->stream);
    if (out->temporary)
        unlink(out->temporary);
    free(out->name);
    free(out->target);
    free(out->temporary);
    *out = (output){0};
}

bool output_commit(output *out, dck_error *error) {
    bool ok = fflush(out->stream) == 0 && !ferror(out->stream);
    if (ok && out->temporary)
        ok = fsync(fileno(out->stream)) == 0 && rename(out->temporary, out->target) == 0;
    if (ok) {
        free(out->temporary);
        out->temporary = NULL;
    } else {
        file_fail(out->name, error);
    }
    output_abandon(out);
    return ok;
}

bool file_write(const char *path, const void *data, size_t size, dck_error *error) {
    output out;
    if (!output_open(&out, path, error))
        return false;
    fwrite(data, 1, size, out.stream);
    return output_commit(&out, error);
}

/* A signal cuts a write to a pipe short. The rest follows, unless the reader has stalled: Ctrl-C
 * must then end the wait. */
static bool write_all(int descriptor, const void *data, size_t size) {
    enum { PATIENCE_MS = 2000 };
    for (size_t done = 0; done < size;) {
        if (done && poll(&(struct pollfd){descriptor, POLLOUT, 0}, 1, PATIENCE_MS) <= 0) {
            errno = EINTR;
            return false;
        }
        ssize_t count = write(descriptor, (const uint8_t *)data + done, size - done);
        if (count <= 0)
            return false;
        done += (size_t)count;
    }
    return true;
}

/* The next piece will overwrite it. Until then it holds its room on a disk that may fill. */
static bool put_trailer(int descriptor, uint64_t offset, const char *trailer) {
    return lseek(descriptor, (off_t)offset, SEEK_SET) >= 0 &&
           write_all(descriptor, trailer, strlen(trailer)) &&
           lseek(descriptor, (off_t)offset, SEEK_SET) >= 0;
}

bool output_append(output *out, blob piece, const char *trailer, dck_error *error) {
    int descriptor = fileno(out->stream);
    if (write_all(descriptor, piece.data, piece.size) &&
        (!out->is_regular || put_trailer(descriptor, out->appended + piece.size, trailer)) &&
        (!out->temporary || rename(out->temporary, out->target) == 0)) {
        out->appended += piece.size;
        free(out->temporary);
        out->temporary = NULL;
        return true;
    }
    file_fail(out->name, error);
    if (out->is_regular && ftruncate(descriptor, (off_t)(out->appended + strlen(trailer))) == 0)
        put_trailer(descriptor, out->appended, trailer);
    output_abandon(out);
    return false;
}

bool output_finish(output *out, const char *trailer, dck_error *error) {
    bool ok = !out->appended ||
              (out->is_regular ? fsync(fileno(out->stream)) == 0
                               : write_all(fileno(out->stream), trailer, strlen(trailer))) ||
              file_fail(out->name, error);
    output_abandon(out);
    return ok;
}
