/* Telling the user something that is not an error. */
#ifndef HOST_NOTES_H
#define HOST_NOTES_H

#include <dotclock/base.h>

/* Where such messages go. */
typedef struct notes {
    void (*say)(void *user, const char *text);
    void *user;
} notes;

void board_note(notes to, const char *format, ...) DCK_PRINTF(2, 3);

#endif
