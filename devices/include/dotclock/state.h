/* Saving and restoring a machine, from the fields and blocks that its classes declare. The bytes
 * are the same on every host; docs/state-files.md gives the format.
 *
 * Saving, restoring and copying need the machine at rest (machine.h). So the screen's on_frame is
 * the only callback that may do them. */
#ifndef DOTCLOCK_STATE_H
#define DOTCLOCK_STATE_H

#include "machine.h"

DCK_BEGIN_DECLS

enum { DCK_STATE_VERSION = 1 };

/* Writes the machine's state to `buffer`, and returns its size. If that is more than `capacity`,
 * the buffer holds nothing of use, so a first call with a capacity of 0 tells how much room is
 * needed. Returns 0 unless the machine is at rest. */
size_t dck_state_save(dck_machine *machine, uint8_t *buffer, size_t capacity);

/* Restores a state into a machine of the same name, with the same devices. The machine keeps its
 * own settings. Fails, and changes nothing, if the state is damaged or does not fit, or if the
 * machine is not at rest. */
bool dck_state_restore(dck_machine *machine, const uint8_t *state, size_t size, dck_error *error);

/* `takes` is called for each setting whose value in the state differs from the machine's, and
 * returns true to take the state's. `possible` says whether the class lets that setting change
 * (`restorable` in dck_class); if not, the answer is ignored. It must not change or run the
 * machine. */
typedef struct dck_setting_judge {
    bool (*takes)(void *user, const dck_device *device, const dck_setting *setting, bool possible);
    void *user;
} dck_setting_judge;

/* As dck_state_restore, but also takes those of the state's settings that the judge accepts. */
bool dck_state_restore_settings(dck_machine *machine, const uint8_t *state, size_t size,
                                dck_setting_judge judge, dck_error *error);

/* Gives `to` the state and the restorable settings of `from`, but not the pixels of its screen. The
 * two must have been built alike and be at rest; neither is checked. */
void dck_state_copy(dck_machine *to, dck_machine *from);

/* For snapshots that stay within one process: a state as it lies in memory, with no settings and no
 * checks. The visitor is given each piece of it, always in the same order and of the same size.
 * Only the pieces that are the screen's pixels vary, and for those `picture` is set. */
typedef void dck_state_visitor(void *user, uint8_t *bytes, size_t size, bool picture);
/* Shows the visitor each piece. */
void dck_state_read(dck_machine *machine, dck_state_visitor *visit, void *user);
/* Has it fill each piece with what this machine, or one built alike, once had there. It may leave
 * the pictures as they are. */
void dck_state_write(dck_machine *machine, dck_state_visitor *visit, void *user);

DCK_END_DECLS
#endif
