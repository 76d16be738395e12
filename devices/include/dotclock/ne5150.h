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
 * Buses are numbers by significance here; on the package, A0 and D0 are the highest bits.
 *
 * Use: dck_ne5150_init, then either face, or both in turn.
 *   Pins:         set the inputs and call dck_ne5150_tick for each rising edge of STROBE.
 *   Transactions: dck_ne5150_write for the processor, _render for runs of dots. For snow, also set
 *                 `cycle` at each write.
 *
 * Not modelled: setup and hold times, settling, glitches and DAC errors.
 */
#ifndef DOTCLOCK_NE5150_H
#define DOTCLOCK_NE5150_H

#include "device.h"
#include "lut.h"

DCK_BEGIN_DECLS

typedef enum dck_ne5150_part { DCK_NE5150, DCK_NE5151, DCK_NE5152 } dck_ne5150_part;

/* A gun's levels: the codes 0 to 15, and then these. */
enum { DCK_NE5150_BLANK = 16, DCK_NE5150_SYNC, DCK_NE5150_LEVELS };

/* A zero takes the default. */
typedef struct dck_ne5150_config {
    dck_ne5150_part part;
    double load_ohms; /* 75, parallel to the chip's own 75 */
} dck_ne5150_config;

typedef struct dck_ne5150_pins {
    uint8_t a, d;
    bool write_n[3]; /* red, green, blue */
    uint8_t rgb[3];  /* the NE5151's, in place of all the above */
    bool white, bright, blank, sync;

    double r_mv, g_mv, b_mv;
} dck_ne5150_pins;

typedef struct dck_ne5150 {
    dck_ne5150_config config;
    uint8_t red[16], green[16], blue[16];
    dck_cycle cycle;

    /* Derived: call dck_ne5150_refresh after changing any field above by hand. */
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

void dck_ne5150_tick(dck_ne5150 *chip, dck_ne5150_pins *pins);

/* `gun` is 0, 1 or 2 for red, green or blue. The chip has no read-back. */
void dck_ne5150_write(dck_ne5150 *chip, uint32_t gun, uint32_t address, uint8_t data);
/* span->pixels holds the address in bits 3-0, or the NE5151's red, green and blue in 11-0. The next
 * bit up is BRIGHT, and the one after WHITE. SYNC is high when one of the syncs is active. */
void dck_ne5150_render(dck_ne5150 *chip, const dck_span *span, const dck_canvas *canvas);

/* Puts a pixel value, as render takes it, on the pins. */
void dck_ne5150_drive(const dck_ne5150 *chip, uint32_t pixel, dck_ne5150_pins *pins);
/* The outputs for the inputs in `pins`, ignoring the write enables. */
void dck_ne5150_convert(const dck_ne5150 *chip, dck_ne5150_pins *pins);

extern const dck_class dck_ne5150_class, dck_ne5151_class, dck_ne5152_class;

DCK_END_DECLS
#endif
