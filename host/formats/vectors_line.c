/* What the header and the rows of a vector file both need: spotting comments, and printing notes.
 */
#include "vectors.h"

#include <inttypes.h>
#include <stdarg.h>
#include <string.h>

/* Among the rows, a line must not be lost for looking like a comment: a spreadsheet's errors start
 * with #, and a row whose first cell is empty may start with ;. */
bool vectors_is_comment(const vectors *v, const char *line, bool among_rows) {
    if (sigrok_is_chatter(&v->capture, line))
        return true;
    line += *line == '"';
    size_t marks = strspn(line, "#"),
           word = marks + strspn(line + marks, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    if (*line == '#' && line[1] == v->separator && line[1] != '\t') /* heads the rows' numbers */
        return false;
    if (*line == '#')
        return !among_rows || !line[word] ||
               (word > marks ? !strchr("/!?", line[word]) : line[word] != v->separator);
    return text_starts_with(line, "//") ||
           (*line == ';' && (v->separator != ';' || (!among_rows && line[1] == ' ')));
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
