#include "text.h"

#include <dotclock/bus.h>

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SPACE " \t\f\v"

enum { END = -1, BYTE_ORDER_MARK = 0xfeff, NO_BREAK_SPACE = 0xa0, DOS_END_OF_FILE = 0x1a };

bool text_open(text_reader *reader, const char *path, dck_error *error) {
    bool standard = strcmp(path, "-") == 0;
    *reader = (text_reader){.name = standard ? "stdin" : path, .error = error};
    reader->descriptor = standard ? dup(STDIN_FILENO) : open(path, O_RDONLY);
    return reader->descriptor >= 0 || file_fail(path, error);
}

bool text_close(text_reader *reader) {
    close(reader->descriptor);
    free(reader->line);
    reader->line = NULL;
    return !reader->failed;
}

bool text_fail(text_reader *reader, const char *format, ...) {
    dck_error what;
    va_list args;
    va_start(args, format);
    vsnprintf(what.text, sizeof what.text, format, args);
    va_end(args);
    reader->failed = true;
    return dck_fail(reader->error, "%s:%" PRIu64 ": %s", reader->name,
                    reader->number ? reader->number : 1, what.text);
}

static bool have(text_reader *reader, size_t count) {
    while (reader->end - reader->at < count && !reader->ended) {
        memmove(reader->buffer, reader->buffer + reader->at, reader->end - reader->at);
        reader->end -= reader->at;
        reader->at = 0;
        ssize_t got = read(reader->descriptor, reader->buffer + reader->end,
                           sizeof reader->buffer - reader->end);
        if (got < 0)
            reader->failed = !file_fail(reader->name, reader->error);
        reader->ended = got <= 0;
        reader->end += got > 0 ? (size_t)got : 0;
    }
    return reader->end - reader->at >= count;
}

/* By the byte-order mark or, without one, by the zero half of a first character in ASCII. */
static void detect_encoding(text_reader *reader) {
    const uint8_t *start = reader->buffer;
    reader->unit = 1;
    if (!have(reader, 1) || isatty(reader->descriptor) || !have(reader, 2))
        return;
    reader->big_endian = !start[0] || (start[0] == 0xfe && start[1] == 0xff);
    if (reader->big_endian || !start[1] || (start[0] == 0xff && start[1] == 0xfe))
        reader->unit =
            have(reader, 4) && (!(start[0] | start[1]) || !(start[2] | start[3])) ? 4 : 2;
}

static int32_t next_unit(text_reader *reader) {
    if (reader->unit == 1 && reader->at < reader->end)
        return reader->buffer[reader->at++];
    if (!have(reader, reader->unit)) {
        if (reader->at < reader->end && !reader->failed)
            text_fail(reader, "the file ends in the middle of a character");
        return END;
    }
    reader->at += reader->unit;
    return (int32_t)(dck_unpack(reader->buffer + reader->at - reader->unit, reader->unit,
                                reader->big_endian) &
                     0x1fffff);
}

static size_t encode(char *out, uint32_t code) {
    static const uint8_t lead[] = {0x00, 0xc0, 0xe0, 0xf0};
    size_t more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    out[0] = (char)(lead[more] | code >> 6 * more);
    for (size_t i = 1; i <= more; i++)
        out[i] = (char)(0x80 | (code >> 6 * (more - i) & 0x3f));
    return more + 1;
}

uint32_t text_decode(const char **text) {
    const uint8_t *at = (const uint8_t *)*text;
    uint32_t more = at[0] < 0xc2 || at[0] > 0xf4 ? 0 : at[0] < 0xe0 ? 1 : at[0] < 0xf0 ? 2 : 3;
    uint32_t code = more ? at[0] & 0x3fU >> more : at[0];
    for (uint32_t i = 1; i <= more; i++) {
        if ((at[i] & 0xc0) != 0x80) {
            ++*text;
            return at[0];
        }
        code = code << 6 | (at[i] & 0x3fU);
    }
    *text += more + 1;
    return code;
}

/* Turns stray Latin-1 into UTF-8, and drops what editors add unseen. */
static void normalise(text_reader *reader, size_t length) {
    char *clean = must_alloc(reader->room = 2 * length + 8, 1), *out = clean;
    for (const char *in = reader->line; *in;) {
        uint32_t code = text_decode(&in);
        if (code != BYTE_ORDER_MARK)
            out += encode(out, code == NO_BREAK_SPACE ? ' ' : code);
    }
    free(reader->line);
    reader->line = clean;
}

static size_t store(text_reader *reader, size_t length, int32_t unit) {
    if (reader->unit == 1) {
        reader->line[length] = (char)unit;
        return 1;
    }
    if (reader->unit == 2 && unit >> 10 == 0xd800 >> 10) /* a surrogate pair */
        unit = 0x10000 + ((unit & 0x3ff) << 10 | (next_unit(reader) & 0x3ff));
    return encode(reader->line + length, (uint32_t)unit);
}

char *text_line(text_reader *reader) {
    if (!reader->unit)
        detect_encoding(reader);
    if (reader->failed)
        return NULL;
    reader->number++;
    int32_t unit = next_unit(reader), seen = 0;
    if (reader->after_cr && unit == '\n')
        unit = next_unit(reader);
    if (unit == END) {
        reader->number--;
        return NULL;
    }

    size_t length = 0;
    for (;; unit = next_unit(reader)) {
        if (length + 8 > reader->room)
            reader->line = must_resize(reader->line, reader->room = 2 * length + 256, 1);
        if (unit == END || unit == '\n' || unit == '\r')
            break;
        if (unit == 0 || length >= MAX_LINE) {
            text_fail(reader, unit ? "the line is longer than 16 MiB"
                                   : "this is not a text file: it has a zero byte");
            return NULL;
        }
        seen |= unit;
        length += store(reader, length, unit == DOS_END_OF_FILE ? ' ' : unit);
    }
    reader->after_cr = unit == '\r';
    reader->line[length] = '\0';
    if (seen >= 0x80)
        normalise(reader, length);
    char *trimmed = text_trim(reader->line);
    return reader->failed                                 ? NULL
           : reader->keep_tabs && reader->line[0] == '\t' ? reader->line
                                                          : trimmed;
}

bool text_ready(text_reader *reader) {
    struct pollfd input = {reader->descriptor, POLLIN, 0};
    if (reader->after_cr && reader->at < reader->end && reader->unit == 1 &&
        reader->buffer[reader->at] == '\n') {
        reader->at++;
        reader->after_cr = false;
    }
    return reader->at < reader->end || reader->ended || poll(&input, 1, 0) > 0;
}

char *text_trim(char *text) {
    text += strspn(text, SPACE);
    size_t length = strlen(text);
    while (length && strchr(SPACE, text[length - 1]))
        text[--length] = '\0';
    return text;
}

char *text_word(char **rest) {
    char *word = *rest + strspn(*rest, SPACE);
    *rest = word + strcspn(word, SPACE);
    if (**rest)
        *(*rest)++ = '\0';
    return *word ? word : NULL;
}

void text_make_printable(char *text) {
    for (; *text; text++)
        if ((uint8_t)*text < ' ' || *text == 0x7f)
            *text = *text == '\t' ? ' ' : '?';
}
