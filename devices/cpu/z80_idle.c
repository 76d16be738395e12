/* Passing over the turns of a loop that only waits for a register to change.
 *
 * If the processor comes back to a steady read (bus.h) with its registers as they were, and has
 * done nothing meanwhile but read plain memory and steady registers, then every turn until the
 * deadline is the same. All that those turns leave behind is their T-states and their refresh
 * cycles. */
#include "z80_cycles.h"

#include <string.h>

enum { MOST_READS = 4 }; /* in one turn, as for a register of 32 bits */

void z80_pass_idle_turns(z80 *self, const z80_access *read) {
    z80_turn *last = &self->turn;
    bool again =
        self->idle && last->instruction == self->instruction && last->t_state == read->t_state;
    if (self->idle && !again && ++last->reads < MOST_READS)
        return;
    uint32_t refreshes = (uint32_t)self->reg[R] - last->reg[R];
    last->reg[R] = self->reg[R];
    if (again && last->memptr == self->memptr &&
        memcmp(last->reg, self->reg, sizeof last->reg) == 0) {
        uint64_t now = self->cycle + read->t_state, length = self->cycle - last->cycle;
        uint64_t turns = now < self->limit ? (self->limit - 1 - now) / length : 0;
        self->cycle += turns * length;
        z80_refresh(self, (uint32_t)turns * refreshes);
    }
    *last = (z80_turn){self->cycle, .memptr = self->memptr, .instruction = self->instruction,
                       .t_state = read->t_state};
    memcpy(last->reg, self->reg, sizeof last->reg);
    self->idle = true;
}
