/* What the Z80 boards have in common: their memory map, the CRTC, and a sine table. */
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stdint.h>

#define PORT(address) ((volatile uint8_t *)(address))
#define WINDOW ((uint8_t *)0x8000) /* 16 KiB of the bus, chosen by BANK */
#define BANK (*(volatile uint16_t *)0xc010)
#define CRTC PORT(0xc000)

/* Bus addresses beyond the Z80's own reach. */
#define FIXED_FONT 0x010000UL
#define PROPORTIONAL_FONT 0x020000UL
#define VRAM 0x100000UL
#define OVERLAY 0x800000UL

enum { CRTC_POINTER, CRTC_STATUS, CRTC_LOW, CRTC_HIGH };
enum { MODE1 = 0x00, MODE2 = 0x01, LINE = 0x19 };
enum { ON_RETRACE = 1, ON_SCROLL = 2, ON_LINE = 4 };

void crtc_write(uint8_t pointer, uint16_t value);
void halt_until_interrupt(void);

/* Returns as vertical retrace begins. */
void wait_for_retrace(void);
/* Makes the next halt_until_interrupt return as this line's horizontal retrace begins. */
void wake_after_line(uint16_t line);

/* A turn is 256; the result is -127 to 127. */
int8_t sine(uint8_t angle);
uint16_t square_root(uint16_t n);

#endif
