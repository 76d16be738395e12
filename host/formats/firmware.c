/* Recognises source or symbols that were given in place of built firmware. */
#include "firmware.h"

#include "records.h"
#include "text.h"

#include <string.h>

static bool is_printable(const char *line) {
    for (; *line; line++)
        if ((uint8_t)*line < ' ' && *line != '\t' && *line != '\f')
            return false;
    return true;
}

static bool is_surely_c(const char *line) {
    return text_starts_with(line, "#include <") || text_starts_with(line, "#include \"") ||
           text_starts_with(line, "void main(") || text_starts_with(line, "int main(");
}

/* Machine code may be all printable, so being text is not enough: the name or a line must tell. */
bool firmware_is_built(const char *path, dck_error *error) {
    text_reader text;
    dck_error ignored;
    if (path_has_extension(path, "bin") || !file_is_regular(path) || records_recognise(path) ||
        !text_open(&text, path, &ignored))
        return true;
    bool c = path_has_extension(path, "c|h"), assembly = path_has_extension(path, "s|asm");
    const char *line;
    while ((line = text_line(&text)) && is_printable(line))
        c |= !assembly && is_surely_c(line);
    bool all_text = !line && !text.failed;
    text_close(&text);
    if (all_text && path_has_extension(path, "sym|noi|map|cdb|lst|rel"))
        return dck_fail(error, "%s: is a by-product of the build, not firmware; give the .ihx file",
                        path);
    return !all_text || !(c || assembly) ||
           dck_fail(error, "%s: is %s source, not firmware; build it first, with dotclock-cc", path,
                    c ? "C" : "assembly");
}
