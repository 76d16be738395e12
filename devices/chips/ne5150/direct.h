/* NE5151: kernels that draw its 16-bit pixels. */
#ifndef DOTCLOCK_NE5150_DIRECT_H
#define DOTCLOCK_NE5150_DIRECT_H

#include <dotclock/ne5150.h>

#pragma GCC visibility push(hidden)
/* `words` has two bytes for each dot, the low one first. The chip's tables must be current. */
void dck_ne5151_draw(const dck_ne5150 *chip, const uint8_t *words, uint32_t *out, size_t dots);
#pragma GCC visibility pop

#endif
