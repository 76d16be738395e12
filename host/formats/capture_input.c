/* Fills a capture's window, polls the caller meanwhile, and cuts out words and lines. */
#include "capture_input.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { PATIENCE = 20 }; /* milliseconds between polls, while a pipe is silent */
enum { POLL_BYTES = 128 << 10, LEAST_ROOM = 16, KEPT_HEAD = 64, SIGNATURE_BYTES = 40 };

static void describe(const capture_input *in, dck_error *line, const char *format, va_list args) {
    vsnprintf(line->text, sizeof line->text, format, args);
    dck_fail(line, "%s: %s", in->text.name, line->text);
}

static void tell(const capture_input *in, dck_error *line) {
    text_make_printable(line->text);
    if (in->options->note)
        in->options->note(in->options->user, line->text);
}

void input_note(const capture_input *in, const char *format, ...) {
    dck_error line;
    va_list args;
    va_start(args, format);
    describe(in, &line, format, args);
    va_end(args);
    tell(in, &line);
}

bool input_fail(capture_input *in, const char *format, ...) {
    dck_error line;
    va_list args;
    va_start(args, format);
    describe(in, &line, format, args);
    va_end(args);
    in->text.failed = true;
    return dck_fail(in->text.error, "%s", line.text);
}

bool input_cut_off(const capture_input *in) {
    dck_error line;
    dck_fail(&line,
             "%s:%" PRIu64 ": warning: the capture seems cut off in this line, and is used up to "
             "there",
             in->text.name, in->text.number);
    if (!in->text.failed)
        tell(in, &line);
    return false;
}

static bool poll_caller(capture_input *in) {
    double done = -1;
    if (in->file_size)
        done = (double)lseek(in->text.descriptor, 0, SEEK_CUR) / (double)in->file_size;
    in->unpolled = 0;
    return !in->options->poll || in->options->poll(in->options->user, done > 1 ? 1 : done) ||
           input_fail(in, "reading was interrupted");
}

static bool refuse_binary(capture_input *in) {
    static const struct {
        size_t at, length;
        const char *bytes, *advice;
    } known[] = {
        {26, 11, "\7\0\0\0version", "a sigrok session; convert it: sigrok-cli -i FILE -O vcd"},
        {0, 4, "PK\3\4",
         "a zip archive; export a Saleae .sal as CSV with Logic's File > Export Data, or convert "
         "a sigrok .sr: sigrok-cli -i FILE -O vcd"},
        {0, 8, "<SALEAE>", "Saleae's binary format; choose CSV in Logic's File > Export Data"},
        {0, 9, "\0\0\0\0\0\0\0\1\x49", "an FST file; convert it: fst2vcd FILE"},
        {0, 4, "\xfe\0\0\0", "an FST file; convert it: fst2vcd FILE"},
        {0, 2, "\x1f\x8b", "compressed; unpack it: gzip -dc FILE"},
        {0, 5, "\3757zXZ", "compressed; unpack it: xz -dc FILE"},
        {0, 4, "\x28\xb5\x2f\xfd", "compressed; unpack it: zstd -dc FILE"},
        {4, 6, "1AY&SY", "compressed; unpack it: bzip2 -dc FILE"},
    };
    for (size_t i = 0; i < DCK_COUNT(known); i++)
        if (in->text.end >= known[i].at + known[i].length &&
            memcmp(in->text.buffer + known[i].at, known[i].bytes, known[i].length) == 0)
            return input_fail(in, "this is not VCD or CSV, but %s", known[i].advice);
    return true;
}

/* Makes every line end in \n alone. Returns the new length. */
static size_t tidy(capture_input *in, char *text, size_t length) {
    const char *zero = memchr(text, 0, length);
    if (zero) {
        in->zero_byte = true;
        length = (size_t)(zero - text);
    }
    if (!in->after_cr && !memchr(text, '\r', length))
        return length;
    size_t kept = 0;
    for (size_t i = 0; i < length; i++) {
        bool second_half = in->after_cr && text[i] == '\n';
        in->after_cr = text[i] == '\r';
        if (!second_half)
            text[kept++] = (char)(in->after_cr ? '\n' : text[i]);
    }
    return kept;
}

static size_t at_hand(const capture_input *in) {
    return (size_t)(in->end - in->at);
}

static bool is_full(const capture_input *in) {
    return at_hand(in) > INPUT_WINDOW - LEAST_ROOM;
}

/* Adds to what is at hand, which moves to the window's start. False if nothing more will come. */
static bool fill(capture_input *in) {
    size_t kept = at_hand(in), got = 0;
    if (in->at != in->window)
        memmove(in->window, in->at, kept + 1);
    in->at = in->window;
    in->end = in->window + kept;
    for (int patience = 0; !got && !in->text.failed; patience = PATIENCE) {
        if (in->zero_byte)
            return text_fail(&in->text, "this is not VCD or CSV: it has a zero byte");
        size_t raw = text_block(&in->text, in->end, INPUT_WINDOW - kept, patience);
        if (!raw && in->text.ended)
            return false;
        got = tidy(in, in->end, raw);
        in->end += got;
        *in->end = '\0';
        in->unpolled += raw;
        if (!raw || in->unpolled >= POLL_BYTES)
            poll_caller(in);
    }
    return !in->text.failed;
}

bool input_open(capture_input *in, const capture_options *options, dck_error *error) {
    struct stat status;
    *in = (capture_input){.options = options};
    if (!text_open(&in->text, options->path, error))
        return false;
    in->window = in->at = in->end = must_alloc(INPUT_WINDOW + INPUT_OVERHANG, 1);
    in->text.number = 1;
    if (!in->text.may_wait && fstat(in->text.descriptor, &status) == 0)
        in->file_size = (uint64_t)status.st_size;
    while (!text_peek(&in->text, SIGNATURE_BYTES, PATIENCE))
        if (!poll_caller(in))
            return false;
    if (!refuse_binary(in))
        return false;
    fill(in);
    while (text_starts_with(in->at, "\xef\xbb\xbf")) /* a byte-order mark */
        in->at += 3;
    return !in->text.failed;
}

bool input_close(capture_input *in) {
    free(in->window);
    return in->window && text_close(&in->text);
}

static void leave_line(capture_input *in) {
    in->text.number += in->line_taken;
    in->line_taken = false;
}

char input_peek(capture_input *in) {
    leave_line(in);
    for (size_t ahead = 0;;) {
        char next = in->at[ahead++];
        if ((uint8_t)next > ' ')
            return next;
        if (next == '\n' || (!next && is_full(in))) {
            in->text.number += next == '\n';
            in->at += next ? ahead : ahead - 1;
            ahead = 0;
        } else if (!next) {
            ahead--;
            if (!fill(in))
                return '\0';
        }
    }
}

char *input_line(capture_input *in) {
    char *stop;
    leave_line(in);
    for (size_t seen = 0; !(stop = memchr(in->at + seen, '\n', at_hand(in) - seen));) {
        seen = at_hand(in);
        if (is_full(in))
            text_fail(&in->text, "the line is longer than %d KiB", INPUT_WINDOW >> 10);
        if (!fill(in))
            break;
    }
    char *line = in->at;
    in->unfinished = !stop;
    in->line_taken = stop != NULL;
    in->at = stop ? stop + 1 : in->end;
    if (stop)
        *stop = '\0';
    else if (in->end > line && in->end[-1] == CONTROL_Z)
        in->end[-1] = '\0';
    return in->text.failed || (!stop && !*line) ? NULL : line;
}

bool input_next_word(capture_input *in, input_word *word) {
    leave_line(in);
    while (!input_word_at_hand(in, word)) {
        /* The search goes on from where it stopped, or a trickle would take quadratic time. */
        size_t length = word->length;
        do {
            if (is_full(in)) {
                memmove(in->at + KEPT_HEAD, in->end - KEPT_TAIL, KEPT_TAIL + 1);
                length = KEPT_HEAD + KEPT_TAIL;
                in->end = in->at + length;
            }
            if (!fill(in)) {
                *word = (input_word){in->at, length};
                in->at = in->end;
                in->unfinished = true;
                return length && !in->text.failed;
            }
            while ((uint8_t)in->at[length] > ' ')
                length++;
        } while (!in->at[length]);
    }
    return true;
}

bool word_is(input_word word, const char *text) {
    return word.length == strlen(text) && memcmp(word.text, text, word.length) == 0;
}

int word_shown(input_word word) {
    return word.length < 40 ? (int)word.length : 40;
}
