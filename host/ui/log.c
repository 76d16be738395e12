/* The lines that the window's console has shown, kept in a ring for scrolling back. */
#include "ui.h"

void prompt_log(prompt *p, uint32_t ink, const char *text) {
    enum { MOST_PIECES = 64 };
    int pieces = 0;
    do {
        size_t slot = p->logged++ % LOG_LINES;
        snprintf(p->log[slot].text, sizeof p->log[slot].text, "%.*s", LOG_WIDTH, text);
        p->log[slot].ink = ink;
        text += strlen(p->log[slot].text);
    } while (*text && ++pieces < MOST_PIECES);
    p->scrolled = 0;
}

void prompt_scroll(prompt *p, int lines) {
    p->scrolled =
        (size_t)clamp((int)p->scrolled + lines, 0, (int)SDL_min(p->logged, (size_t)LOG_LINES) - 1);
}
