/* Typing a short value into a panel. */
#include "ui.h"

#include <ctype.h>

void editor_open(editor *e) {
    *e = (editor){.active = true};
}

bool editor_key(editor *e, keystroke stroke) {
    size_t length = e->active ? strlen(e->text) : 0;
    if (stroke.key == SDLK_RETURN && e->active) {
        e->active = false;
        return length > 0;
    }
    if (stroke.key == SDLK_BACKSPACE && length)
        length--;
    else if (isgraph((unsigned char)*stroke.text) && length + 1 < sizeof e->text)
        e->text[length++] = *stroke.text;
    e->text[length] = '\0';
    e->active = true;
    return false;
}
