/* Whole files in, and atomic files out. */
#ifndef HOST_FILE_H
#define HOST_FILE_H

#include <dotclock/base.h>

#include <stdio.h>

enum { MAX_PATH = 4096 };

typedef struct blob {
    uint8_t *data; /* release with free() */
    size_t size;
} blob;

/* The host has no use for a board without memory: these end the program with a message. */
void *must_alloc(size_t count, size_t size);
void *must_resize(void *memory, size_t count, size_t size);
char *must_copy(const char *text);

/* Formats a path; one that does not fit comes out empty, and so names no file. */
void path_format(char path[MAX_PATH], const char *format, ...) DCK_PRINTF(2, 3);
/* `name` as seen from the folder that holds the file `from`. */
void path_beside(char path[MAX_PATH], const char *from, const char *name);
const char *path_base(const char *path);
/* `extensions` is one, or several with | between them. */
bool path_has_extension(const char *path, const char *extensions);
bool file_exists(const char *path);
/* Not a pipe or a device, and so safe to read twice. */
bool file_is_regular(const char *path);

/* Sets "PATH: what errno says" and returns false. */
bool file_fail(const char *path, dck_error *error);
/* Refuses a file of more than `limit` bytes without reading it all. */
bool file_read(const char *path, size_t limit, blob *contents, dck_error *error);

/* A file that takes the place of any earlier one only once it is whole. */
typedef struct output {
    FILE *stream;
    char *name, *target, *temporary;
} output;

bool output_open(output *out, const char *path, dck_error *error);
bool output_commit(output *out, dck_error *error);
void output_abandon(output *out);
bool file_write(const char *path, const void *data, size_t size, dck_error *error);

#endif
