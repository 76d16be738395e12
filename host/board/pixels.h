/* Finding the frame buffer that holds a board's pixels, whatever its tag. */
#ifndef HOST_PIXELS_H
#define HOST_PIXELS_H

#include <dotclock/machine.h>

/* The device whose surface feeds the palette's pixel inputs, and not an overlay or an enable plane.
 * NULL if the board has none. */
const dck_device *pixels_find(const dck_machine *machine);

#endif
