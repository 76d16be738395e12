/* The micro board: an NE5150 (docs/ne5150.md). */
#ifndef MICRO_H
#define MICRO_H

#include "board.h"

enum { SCREEN_WIDTH = 320, SCREEN_HEIGHT = 240, FRAME_LINES = 262 };
enum { VRAM_PITCH = 160, VRAM_BITS = 4 };

/* Four bits to an entry, and write-only. Outside blanking, a write shows as snow. They are not
 * volatile, so that memcpy can fill them. */
#define TABLE_RED ((uint8_t *)0xc100)
#define TABLE_GREEN ((uint8_t *)0xc110)
#define TABLE_BLUE ((uint8_t *)0xc120)
enum { TABLE_ENTRIES = 16 };

#endif
