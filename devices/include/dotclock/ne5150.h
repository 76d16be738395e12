/* NE5150, NE5151 and NE5152: triple 4-bit video DACs. The NE5150 has three 16x4 memories, the
 * NE5152 is the same on a single +5 V supply, and the NE5151 takes its 12 bits directly.
 *
 *                   +----------+
 *   A (or R, G, B) ->|          |---> RED, GREEN, BLUE
 *   WHITE, BRIGHT  ->|  NE515x  |
 *   BLANK, SYNC    ->|          |<--- D          (not on the NE5151)
 *   STROBE         ->|          |<--- /WRITE R, G, B
 *                   +----------+
 *
 * Here `a` and `d` are ordinary numbers. On the package, A0 and D0 are their highest bits.
 *
 * Example:
 *
 *     static dck_ne5150 dac;
 *     dck_ne5150_init(&dac, NULL);
 *     dck_ne5150_write(&dac, 0, 1, 15);  // entry 1: red,
 *     dck_ne5150_write(&dac, 1, 1, 8);   // green
 *     dck_ne5150_write(&dac, 2, 1, 0);   // and blue
 *     uint8_t vram[160] = {0x10};        // two pixels to a byte
 *     uint32_t rgb[320];
 *     dck_span line = dck_span_of(vram, 320, 4);
 *     dck_canvas canvas = {rgb, 320, 0};
 *     dck_ne5150_render(&dac, &line, &canvas);  // rgb[0] == 0xff8800
 *
 * That is the fast way. To go clock by clock, set the inputs in a dck_ne5150_pins and call
 * dck_ne5150_tick for each rising edge of STROBE. The two ways may take turns on one chip.
 *
 * The processor and the pixels share the table, so on the real chip a write during the picture
 * shows as snow. To get that from _render, set `cycle` to the write's length and address.
 *
 * Times are left to the library: its bench checks setup and hold, and adds delays and settling.
 * Not modelled: input thresholds, and the DACs' non-linearity.
 */
#ifndef DOTCLOCK_NE5150_H
#define DOTCLOCK_NE5150_H

#include "corner.h"
#include "device.h"
#include "lut.h"

DCK_BEGIN_DECLS

typedef enum dck_ne5150_part { DCK_NE5150, DCK_NE5151, DCK_NE5152 } dck_ne5150_part;

/* A gun's output levels are numbered: 0 to 15 are the DAC's codes, and these follow. */
enum { DCK_NE5150_BLANK = 16, DCK_NE5150_SYNC, DCK_NE5150_LEVELS };

/* How the chip is wired. A zero takes the default, which the comments give. */
typedef struct dck_ne5150_config {
    dck_ne5150_part part;
    double load_ohms;  /* 75, parallel to the chip's own 75 */
    dck_corner corner; /* DCK_CORNER_TYP */
} dck_ne5150_config;

/* You set the inputs, which come first. A tick sets the outputs. */
typedef struct dck_ne5150_pins {
    uint8_t a, d;
    bool write_n[3]; /* red, green, blue */
    uint8_t rgb[3];  /* the NE5151 has these in place of the three lines above */
    bool white, bright, blank, sync;

    double r_mv, g_mv, b_mv;
} dck_ne5150_pins;

/* The chip. It holds no pointer, so a copy of it is a chip too. */
typedef struct dck_ne5150 {
    dck_ne5150_config config;
    uint8_t red[16], green[16], blue[16];
    dck_cycle cycle;

    /* Derived from the members above, by dck_ne5150_refresh. */
    double mv[2][DCK_NE5150_LEVELS]; /* by BRIGHT and level */
    uint32_t headroom;
    uint8_t gun[2][16];
    uint32_t by_high[64], by_low[4 * 256]; /* the NE5151's pixel, from the two bytes of its input */
    dck_lut lut;
} dck_ne5150;

/* Makes a chip as it is at power-up. `config` may be NULL, for the defaults. */
void dck_ne5150_init(dck_ne5150 *chip, const dck_ne5150_config *config);
/* Rebuilds the derived members, after you have changed any of the others yourself. */
void dck_ne5150_refresh(dck_ne5150 *chip);

/* Stores the whole chip, with its config, as bytes that are the same on every machine. Returns the
 * size needed, and writes nothing if `capacity` is less. */
size_t dck_ne5150_save(const dck_ne5150 *chip, void *buffer, size_t capacity);
/* Makes the chip equal to the saved one; it needs no init first. `size` is what the save returned.
 * Returns false, and changes nothing, for bytes that are short, damaged or another family's. */
bool dck_ne5150_load(dck_ne5150 *chip, const void *bytes, size_t size);

/* One rising edge of STROBE. */
void dck_ne5150_tick(dck_ne5150 *chip, dck_ne5150_pins *pins);

/* The processor's write. `gun` is 0, 1 or 2 for red, green or blue. The chip cannot be read. */
void dck_ne5150_write(dck_ne5150 *chip, uint32_t gun, uint32_t address, uint8_t data);

/* Draws a span. Bits 3-0 of a pixel are the address, bit 4 is BRIGHT and bit 5 WHITE. For the
 * NE5151, bits 11-0 are red, green and blue, bit 12 is BRIGHT and bit 13 WHITE. SYNC is high while
 * just one of the span's hsync and vsync is set. */
void dck_ne5150_render(dck_ne5150 *chip, const dck_span *span, const dck_canvas *canvas);

/* Sets the input pins that a pixel value stands for in _render. */
void dck_ne5150_drive(const dck_ne5150 *chip, uint32_t pixel, dck_ne5150_pins *pins);
/* Sets the outputs from the inputs, as a tick does, but writes nothing to the memories. */
void dck_ne5150_convert(const dck_ne5150 *chip, dck_ne5150_pins *pins);

extern const dck_class dck_ne5150_class, dck_ne5151_class, dck_ne5152_class;

DCK_END_DECLS
#endif
