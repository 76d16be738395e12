/* The Am8159 of the cad and mixed boards (docs/am8159.md). */
#ifndef AM8159_H
#define AM8159_H

#include "board.h"

/* Entry n is 0xBGR, with its low byte at 2n. That byte must be written first. The table is
 * single-ported: outside blanking, an access shows as snow. */
#define TABLE PORT(0xc100)
enum { TABLE_ENTRIES = 64, ENTRY_BLINKS = 0x1000 };

#endif
