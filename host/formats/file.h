/* Memory, paths, reading whole files, and writing files that appear only when they are complete. */
#ifndef HOST_FILE_H
#define HOST_FILE_H

#include <dotclock/base.h>

#include <stdio.h>

enum { MAX_PATH = 4096 };

typedef struct blob {
    uint8_t *data; /* release with free() */
    size_t size;
} blob;

/* These never return NULL: without memory, they end the program with a message. must_alloc zeroes
 * what it returns. */
void *must_alloc(size_t count, size_t size);
void *must_resize(void *memory, size_t count, size_t size);
/* Makes room for one more in a list of `count`, which only this function has allocated. */
void *must_grow(void *list, size_t count, size_t size);
char *must_copy(const char *text);

/* Formats a path; one that does not fit comes out empty, and so names no file. */
void path_format(char path[MAX_PATH], const char *format, ...) DCK_PRINTF(2, 3);
/* Resolves `name` against the folder that holds the file `from`. */
void path_beside(char path[MAX_PATH], const char *from, const char *name);
/* Puts the number in the place of the pattern's %d, or of such as %03d. %% is a percent sign. False
 * for any other %, and for a second number. A pattern with no number is copied. */
bool path_numbered(char path[MAX_PATH], const char *pattern, uint64_t number, dck_error *error);
const char *path_base(const char *path);
/* `extensions` is one, or several with | between them. */
bool path_has_extension(const char *path, const char *extensions);
bool file_exists(const char *path);
/* Whether it is an ordinary file, which unlike a pipe or a device can be read twice. */
bool file_is_regular(const char *path);
/* Whether `input`, which may be - for standard input, is that same file. */
bool file_is_input(const char *path, const char *input);

/* Sets "PATH: what errno says" and returns false. */
bool file_fail(const char *path, dck_error *error);
/* Reads a whole file. It fails if there are more than `limit` bytes. */
bool file_read(const char *path, size_t limit, blob *contents, dck_error *error);

/* A file being written under a temporary name, so that a failure leaves any earlier file as it was.
 * A pipe or a device is written directly. */
typedef struct output {
    FILE *stream;
    char *name, *target, *temporary;
    uint64_t appended; /* bytes, by output_append */
    bool is_regular;
} output;

bool output_open(output *out, const char *path, dck_error *error);
/* Both of these close the output. output_commit gives the file its name, and output_abandon
 * deletes it. */
bool output_commit(output *out, dck_error *error);
void output_abandon(output *out);
bool file_write(const char *path, const void *data, size_t size, dck_error *error);

/* For a file that grows piece by piece, in place of writing to the stream. The file gets its name
 * with the first piece. From then on it holds only whole pieces, and `trailer` after them, even if
 * a piece fails. A pipe or a device gets its trailer from output_finish. */
bool output_append(output *out, blob piece, const char *trailer, dck_error *error);
/* Closes such an output, which may have failed to open. If it has no piece, it leaves no file. */
bool output_finish(output *out, const char *trailer, dck_error *error);

#endif
