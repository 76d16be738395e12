/* Formats a note and hands it to whoever shows it. */
#include "notes.h"

#include <stdarg.h>
#include <stdio.h>

void board_note(notes to, const char *format, ...) {
    char text[1024];
    va_list args;
    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    to.say(to.user, text);
}
