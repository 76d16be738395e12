/* The Am8152A of the terminal and mixed boards (docs/am8152.md). */
#ifndef AM8152_H
#define AM8152_H

#include "board.h"

/* The latch that drives its static pins. */
#define VSC PORT(0xc050)
enum { VSC_CLK1DR = 0x07, VSC_SSEL = 0x08, VSC_BS = 0x10, VSC_GRLVL = 0x20 };

/* The first 512 bytes of each font ROM: its height, its ascent and, from 256, its widths. */
#define PROPORTIONAL_METRICS ((const uint8_t *)0xc400)
#define FIXED_METRICS ((const uint8_t *)0xc600)

#endif
