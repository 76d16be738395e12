/* The cad board: an Am8159, with an overlay plane. */
#ifndef CAD_H
#define CAD_H

#include "am8159.h"

enum { SCREEN_WIDTH = 640, SCREEN_HEIGHT = 480, FRAME_LINES = 525 };
enum { VRAM_PITCH = 640, VRAM_BITS = 8 };
enum { OVERLAY_PITCH = 320, OVERLAY_BITS = 4 };

/* Pixels of OVERLAY: overlay mode, then RON, GON and BON. */
enum { OVERLAY_CLEAR, OVERLAY_BLACK = 8, OVERLAY_BLUE, OVERLAY_GREEN, OVERLAY_CYAN };
enum { OVERLAY_RED = 12, OVERLAY_MAGENTA, OVERLAY_YELLOW, OVERLAY_WHITE };

#endif
