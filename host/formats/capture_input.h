/* A capture's text, as words or lines, through a window of fixed size. */
#ifndef HOST_CAPTURE_INPUT_H
#define HOST_CAPTURE_INPUT_H

#include "capture.h"
#include "text.h"

enum { INPUT_WINDOW = 256 << 10, KEPT_TAIL = 64 << 10 };
enum { INPUT_OVERHANG = 8 }; /* so many bytes may be read at once, even from the window's end */

typedef struct capture_input {
    text_reader text; /* its `number` is the line that `at` is in */
    const capture_options *options;
    char *window, *at, *end; /* a zero byte follows the end, and every line ends in \n alone */
    uint64_t file_size;      /* 0 if it is unknown */
    size_t unpolled;
    bool after_cr, zero_byte;
    bool line_taken; /* the line's number has yet to advance */
    bool unfinished; /* the last word or line ran into the end of the file, so may be cut short */
} capture_input;

/* Points into the window, and lasts until more is read. */
typedef struct input_word {
    const char *text;
    size_t length;
} input_word;

/* Refuses the binary formats that it knows. Call input_close even if this fails. */
bool input_open(capture_input *in, const capture_options *options, dck_error *error);
/* False if anything has failed. */
bool input_close(capture_input *in);

/* Each of these three returns zero at the end, and after a failure. */

/* Skips empty lines, and returns the next character that is not space, without taking it. */
char input_peek(capture_input *in);
/* The caller may change the line. It lasts until more is read. */
char *input_line(capture_input *in);
/* A word that is longer than the window loses its middle, but keeps its last KEPT_TAIL bytes. */
bool input_next_word(capture_input *in, input_word *word);

/* The same without reading more: false unless the whole word is in the window. */
static inline bool input_word_at_hand(capture_input *in, input_word *word) {
    char *at = in->at;
    for (; (uint8_t)(*at - 1) < ' '; at++)
        in->text.number += *at == '\n';
    word->text = in->at = at;
    while ((uint8_t)*at > ' ')
        at++;
    word->length = (size_t)(at - word->text);
    if (!*at)
        return false;
    in->at = at;
    return true;
}

bool word_is(input_word word, const char *text);
/* For quoting a word with "%.*s". */
int word_shown(input_word word);

/* Give the user "FILE: message", or set the error to that and return false. */
void input_note(const capture_input *in, const char *format, ...) DCK_PRINTF(2, 3);
bool input_fail(capture_input *in, const char *format, ...) DCK_PRINTF(2, 3);
/* Warns that the file is cut off in this line, unless reading has failed. Returns false. */
bool input_cut_off(const capture_input *in);

#endif
