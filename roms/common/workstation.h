/* The workstation board: an Am81C458 (docs/am81c458.md), with two overlay planes. */
#ifndef WORKSTATION_H
#define WORKSTATION_H

#include "board.h"

enum { SCREEN_WIDTH = 1280, SCREEN_HEIGHT = 1024, FRAME_LINES = 1065 };
enum { VRAM_PITCH = 1280, VRAM_BITS = 8 };
enum { OVERLAY_PITCH = 320, OVERLAY_BITS = 2 };

/* Write an entry's number to DAC_ADDRESS, and then its red, green and blue, at any time. */
#define DAC PORT(0xc100)
enum { DAC_ADDRESS, DAC_PALETTE, DAC_CONTROL, DAC_OVERLAY };
enum { TABLE_ENTRIES = 256 };

/* The addresses of the registers behind DAC_CONTROL. All are zero after a reset. */
enum { DAC_READ_MASK = 4, DAC_BLINK_MASK, DAC_COMMAND, DAC_TEST };

/* Bits of DAC_COMMAND. A blink rate is in frames shown, and frames hidden. */
enum { COMMAND_5_TO_1 = 0x80, COMMAND_PALETTE = 0x40 };
enum { BLINK_16_48 = 0x00, BLINK_16_16 = 0x10, BLINK_32_32 = 0x20, BLINK_64_64 = 0x30 };
enum { SHOW_OVL0 = 0x01, SHOW_OVL1 = 0x02, BLINK_OVL0 = 0x04, BLINK_OVL1 = 0x08 };

#endif
