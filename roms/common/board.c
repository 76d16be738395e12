#include "board.h"

void crtc_write(uint8_t pointer, uint16_t value) {
    CRTC[CRTC_POINTER] = pointer;
    CRTC[CRTC_LOW] = (uint8_t)value;
    CRTC[CRTC_HIGH] = (uint8_t)(value >> 8);
}

/* Enables that interrupt alone, and forgets any earlier one. */
static void listen_for(uint8_t interrupt) {
    crtc_write(MODE2, interrupt | interrupt << 4);
}

void wait_for_retrace(void) {
    listen_for(ON_RETRACE);
    halt_until_interrupt();
}

void wake_after_line(uint16_t line) {
    crtc_write(LINE, line);
    listen_for(ON_LINE);
}

int8_t sine(uint8_t angle) {
    static const int8_t quarter[65] = {
        0,   3,   6,   9,   12,  16,  19,  22,  25,  28,  31,  34,  37,  40,  43,  46,  49,
        51,  54,  57,  60,  63,  65,  68,  71,  73,  76,  78,  81,  83,  85,  88,  90,  92,
        94,  96,  98,  100, 102, 104, 106, 107, 109, 111, 112, 113, 115, 116, 117, 118, 120,
        121, 122, 122, 123, 124, 125, 125, 126, 126, 126, 127, 127, 127, 127};
    int8_t value = quarter[angle & 64 ? 64 - (angle & 63) : angle & 63];
    return (int8_t)(angle & 128 ? -value : value);
}

uint16_t square_root(uint16_t n) {
    uint16_t root = 0;
    for (uint16_t bit = 0x4000; bit; bit >>= 2) {
        uint16_t trial = root + bit;
        root >>= 1;
        if (n >= trial) {
            n -= trial;
            root += bit;
        }
    }
    return root;
}
