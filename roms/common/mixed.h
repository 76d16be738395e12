/* The mixed board: an Am8152A's text on the overlay inputs of an Am8159. */
#ifndef MIXED_H
#define MIXED_H

#include "am8152.h"
#include "am8159.h"

enum { SCREEN_WIDTH = 640, SCREEN_HEIGHT = 480, FRAME_LINES = 525 };
enum { VRAM_PITCH = 640, VRAM_BITS = 8 };

/* RAM for the CRTC's rows, as typeset_begin takes it. */
#define LIST 0xe000
#define LIST_SIZE 0x2000

#endif
