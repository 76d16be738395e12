/* What the header and the rows of a vector file both need: spotting comments, and printing notes.
 */
#include "vectors.h"

#include <inttypes.h>
#include <stdarg.h>

bool vectors_is_comment(const vectors *v, const char *line, bool among_rows) {
    return sigrok_is_chatter(&v->capture, line) || csv_is_comment(line, v->separator, among_rows);
}

void vectors_note(const vectors *v, const char *format, ...) {
    dck_error note;
    va_list args;
    va_start(args, format);
    vsnprintf(note.text, sizeof note.text, format, args);
    va_end(args);
    dck_fail(&note, "%s:%" PRIu64 ": %s", v->text.name, v->text.number, note.text);
    text_make_printable(note.text);
    if (v->notes)
        fprintf(v->notes, "note: %s\n", note.text);
}
