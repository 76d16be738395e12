/* The imaging board: an Am8151A for each gun (docs/am8151a.md), with an overlay plane. */
#ifndef IMAGING_H
#define IMAGING_H

#include "board.h"

enum { SCREEN_WIDTH = 1024, SCREEN_HEIGHT = 768, FRAME_LINES = 806 };
enum { VRAM_PITCH = 1024, VRAM_BITS = 8 };
enum { OVERLAY_PITCH = 512, OVERLAY_BITS = 4 };

/* A byte to an entry. The tables are single-ported: outside blanking, an access shows as snow.
 * They are not volatile, so that memcpy can fill them. */
#define TABLE(gun) ((uint8_t *)0xc100 + 0x100 * (gun))
enum { GUN_RED, GUN_GREEN, GUN_BLUE };
enum { TABLE_ENTRIES = 256 };

/* Pixels of OVERLAY: the pin OVERLAY, then W/B of red, green and blue. */
enum { OVERLAY_CLEAR, OVERLAY_BLACK = 8, OVERLAY_BLUE, OVERLAY_GREEN, OVERLAY_CYAN };
enum { OVERLAY_RED = 12, OVERLAY_MAGENTA, OVERLAY_YELLOW, OVERLAY_WHITE };

#endif
