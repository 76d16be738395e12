/* A CRT controller in the manner of the Am8052: a programmable raster, and rows of characters
 * fetched from a linked list.
 *
 * It shares the real chip's register numbers up to 0x18. The units, the mode bits, the registers
 * from 0x19 and the list format are Dotclock's own, and real Am8052 firmware will not run on it.
 * It exists only as a device class, and has no pins to drive. docs/crtc.md describes it.
 *
 * Use: write a register's number to the pointer port, then its low and high bytes to the data
 * ports. The register changes when the high byte is written.
 */
#ifndef DOTCLOCK_AM8052_H
#define DOTCLOCK_AM8052_H

#include "device.h"

DCK_BEGIN_DECLS

/* The ports: offsets from the address at which the device is mapped. */
enum { DCK_AM8052_POINTER, DCK_AM8052_STATUS, DCK_AM8052_DATA_LOW, DCK_AM8052_DATA_HIGH };

/* The registers, of 16 bits each. The soft and hard addresses take two each, high word first. */
enum {
    DCK_AM8052_MODE1 = 0x00,
    DCK_AM8052_MODE2 = 0x01,
    DCK_AM8052_ATTRIBUTE_ENABLE = 0x02,
    DCK_AM8052_ATTRIBUTE_REDEFINE = 0x03,
    DCK_AM8052_PAGE_SOFT = 0x04,
    DCK_AM8052_WINDOW_SOFT = 0x06,
    DCK_AM8052_ATTRIBUTE_FLAG = 0x08,
    DCK_AM8052_PAGE_HARD = 0x09,
    DCK_AM8052_WINDOW_HARD = 0x0b,
    DCK_AM8052_BURST = 0x10,
    DCK_AM8052_VSYNC = 0x11,
    DCK_AM8052_V_ACTIVE = 0x12,
    DCK_AM8052_V_TOTAL = 0x13,
    DCK_AM8052_HSYNC = 0x14,
    DCK_AM8052_H_DRIVE = 0x15,
    DCK_AM8052_H_DELAY = 0x16,
    DCK_AM8052_H_TOTAL = 0x17,
    DCK_AM8052_H_DISPLAY = 0x18,
    DCK_AM8052_LINE = 0x19,
    DCK_AM8052_SCROLL = 0x1a,
    DCK_AM8052_SCROLL_TARGET = 0x1b,
    DCK_AM8052_SCROLL_CONTROL = 0x1c,
    DCK_AM8052_CURSOR = 0x1d,
    DCK_AM8052_CURSOR_STYLE = 0x1e,
    DCK_AM8052_FRAME = 0x1f,
    DCK_AM8052_REGISTERS
};

/* The bits of mode 1: the raster runs, the picture is unblanked, and text is fetched. */
enum { DCK_AM8052_RASTER = 1, DCK_AM8052_VIDEO = 2, DCK_AM8052_TEXT = 4 };

/* Interrupts. Mode 2 has their enable bits, their pending bits from bit 4 and their under-service
 * bits from bit 8. The status port has the pending bits; writing 1 clears one. */
enum { DCK_AM8052_ON_RETRACE = 1, DCK_AM8052_ON_SCROLL = 2, DCK_AM8052_ON_LINE = 4 };

/* The bits of a character's attribute word. DOUBLE doubles its width. */
enum {
    DCK_AM8052_UNDERLINE = 0x001,
    DCK_AM8052_STRIKE = 0x002,
    DCK_AM8052_BLINK = 0x004,
    DCK_AM8052_REVERSE = 0x008,
    DCK_AM8052_HIGHLIGHT = 0x010,
    DCK_AM8052_SUPERSCRIPT = 0x020,
    DCK_AM8052_SUBSCRIPT = 0x040,
    DCK_AM8052_DOUBLE = 0x080,
    DCK_AM8052_AT_CURSOR = 0x100,
    DCK_AM8052_ALT_FONT = 0x200
};

extern const dck_class dck_am8052_class;

DCK_END_DECLS
#endif
