/* The truecolor board: an NE5151, which has no table and no address (docs/ne5150.md). */
#ifndef TRUECOLOR_H
#define TRUECOLOR_H

#include "board.h"

enum { SCREEN_WIDTH = 640, SCREEN_HEIGHT = 480, FRAME_LINES = 525 };
enum { VRAM_PITCH = 1280, VRAM_BITS = 16 };

/* A pixel is 0xRGB, with these bits for the pins BRIGHT and WHITE. */
enum { PIXEL_BRIGHT = 0x1000, PIXEL_WHITE = 0x2000 };

#endif
