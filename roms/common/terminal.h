/* The terminal board: text alone. It has no WINDOW, BANK, blitter or VRAM, so draw.h is no use. */
#ifndef TERMINAL_H
#define TERMINAL_H

#include "am8152.h"

enum { SCREEN_WIDTH = 800, SCREEN_HEIGHT = 600, FRAME_LINES = 628 };

/* RAM for the CRTC's rows, as typeset_begin takes it. */
#define LIST 0x8000
#define LIST_SIZE 0x4000

/* The next key in Latin-1, which a read takes away; and 1 while there is one. */
#define KEYBOARD PORT(0xc040)
enum { KEYBOARD_KEY, KEYBOARD_WAITING };

#endif
