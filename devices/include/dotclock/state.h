/* Saving and restoring a machine, from the fields and blocks that its classes declare. The bytes
 * are the same on every host; docs/state-files.md gives the format. */
#ifndef DOTCLOCK_STATE_H
#define DOTCLOCK_STATE_H

#include "machine.h"

DCK_BEGIN_DECLS

enum { DCK_STATE_VERSION = 1 };

/* Returns the state's size. It is in `buffer` only if that is at most `capacity`, so a first call
 * with a capacity of 0 tells how much room is needed. Returns 0 unless the machine is at rest. */
size_t dck_state_save(dck_machine *machine, uint8_t *buffer, size_t capacity);

/* Checks all of the state before it changes anything. The machine keeps its own settings. */
bool dck_state_restore(dck_machine *machine, const uint8_t *state, size_t size, dck_error *error);

/* Decides about a setting that has another value in the state. Returning true takes the state's, if
 * that is `possible`: see `restorable` in dck_class. It must leave the machine alone. */
typedef struct dck_setting_judge {
    bool (*takes)(void *user, const dck_device *device, const dck_setting *setting, bool possible);
    void *user;
} dck_setting_judge;

/* As dck_state_restore, with the settings too. */
bool dck_state_restore_settings(dck_machine *machine, const uint8_t *state, size_t size,
                                dck_setting_judge judge, dck_error *error);

/* Makes `to`, which was built exactly as `from` was, its equal in all but the screen's frames. */
void dck_state_copy(dck_machine *to, dck_machine *from);

DCK_END_DECLS
#endif
