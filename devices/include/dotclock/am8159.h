/* Am8159: a three-gun colour palette with a 64x13 table, a blink bit and three 4-bit DACs.
 *
 *                  +----------+
 *   VA5-VA0    --->|          |---> R, G, B
 *   R, G, BON  --->|          |
 *   BLINK      --->|  Am8159  |<--> CD12-CD0
 *   BLANK      --->|          |<--- SA5-SA0, H/L
 *   H, VSYNC   --->|          |<--- S1, S0
 *                  +----------+
 *
 * A colour is 13 bits: red in 3-0, green in 7-4, blue in 11-8 and the blink attribute in 12.
 *
 * Example:
 *
 *     static dck_am8159 dac;
 *     dck_am8159_init(&dac, NULL);
 *     dck_am8159_write(&dac, 1, 0x08f);                     // entry 1 is orange
 *     dck_am8159_write(&dac, 0, 0x08f | DCK_AM8159_BLINK);  // and entry 0 blinks
 *     dck_am8159_set_blink(&dac, true);
 *     uint8_t vram[640] = {1};
 *     uint32_t rgb[640];
 *     dck_span line = dck_span_of(vram, 640, 8);
 *     dck_canvas canvas = {rgb, 640, 0};
 *     dck_am8159_render(&dac, &line, &canvas);  // rgb[0] == 0xff8800 && rgb[1] == 0x0077ff
 *
 * That is the fast way. To go clock by clock, set the inputs in a dck_am8159_pins and call
 * dck_am8159_tick for each rising edge of CLK. The two ways may take turns on one chip.
 *
 * The processor and the pixels share the table, so on the real chip an access during the picture
 * shows as snow. To get that from _render, set `cycle` to the access's length and address.
 *
 * Times are left to the library: its bench checks setup and hold, and adds delays and settling.
 * Not modelled: input thresholds, and the DACs' non-linearity.
 */
#ifndef DOTCLOCK_AM8159_H
#define DOTCLOCK_AM8159_H

#include "corner.h"
#include "device.h"
#include "lut.h"

DCK_BEGIN_DECLS

/* A colour's blink attribute, CD12. */
enum { DCK_AM8159_BLINK = 0x1000 };

/* The bits of an overlay value: three pins, and the one that selects Overlay mode. */
enum { DCK_AM8159_BON = 1, DCK_AM8159_GON = 2, DCK_AM8159_RON = 4, DCK_AM8159_OVERLAY = 8 };

/* Inputs that clock edge n samples are at the outputs after edge n + 2. BLINK alone is faster, and
 * shows after edge n. */
enum { DCK_AM8159_LATENCY = 2 };

/* A gun's output levels are numbered: 0 to 15 are the DAC's codes, and these follow. */
enum { DCK_AM8159_PEAK_WHITE = 16, DCK_AM8159_BLANK, DCK_AM8159_SYNC, DCK_AM8159_LEVELS };

/* How the chip is wired. A zero takes the default, which the comments give. */
typedef struct dck_am8159_config {
    double r_ref_ohms; /* 1000 */
    double vref_volts; /* 2.286, the chip's own */
    double load_ohms;  /* 37.5 */
    dck_corner corner; /* DCK_CORNER_TYP */
} dck_am8159_config;

/* You set the inputs, which come first. A tick sets the outputs. */
typedef struct dck_am8159_pins {
    uint8_t va, sa;
    uint16_t cd;
    bool s1, s0, hl, ron, gon, bon, blank, hsync, vsync, blink;

    int32_t cd_out; /* or DCK_HIGH_Z */
    double r_mv, g_mv, b_mv;
} dck_am8159_pins;

/* The chip. It holds no pointer, so a copy of it is a chip too. */
typedef struct dck_am8159 {
    dck_am8159_config config;
    uint16_t map[64];
    bool blink;
    uint8_t stages[2 * 3]; /* the pipeline's first two stages, as red, green and blue levels */
    bool blinks[2];        /* those stages' blink attributes */
    dck_cycle cycle;

    /* Derived from the members above, by dck_am8159_refresh. */
    double mv[DCK_AM8159_LEVELS];
    uint32_t headroom;
    uint8_t gun[DCK_AM8159_LEVELS];
    dck_lut lut;
} dck_am8159;

/* Makes a chip as it is at power-up. `config` may be NULL, for the defaults. */
void dck_am8159_init(dck_am8159 *chip, const dck_am8159_config *config);
/* Rebuilds the derived members, after you have changed any of the others yourself. */
void dck_am8159_refresh(dck_am8159 *chip);

/* Stores the whole chip, with its config, as bytes that are the same on every machine. Returns the
 * size needed, and writes nothing if `capacity` is less. */
size_t dck_am8159_save(const dck_am8159 *chip, void *buffer, size_t capacity);
/* Makes the chip equal to the saved one; it needs no init first. `size` is what the save returned.
 * Returns false, and changes nothing, for bytes that are short, damaged or another family's. */
bool dck_am8159_load(dck_am8159 *chip, const void *bytes, size_t size);

/* One rising edge of CLK. */
void dck_am8159_tick(dck_am8159 *chip, dck_am8159_pins *pins);

/* The processor's accesses. A write stores all 13 bits, as it does with H/L low. An 8-bit system
 * therefore writes the low byte first, and then bits 12-8 with _write_high. */
void dck_am8159_write(dck_am8159 *chip, uint32_t entry, uint16_t color);
void dck_am8159_write_high(dck_am8159 *chip, uint32_t entry, uint8_t bits);
uint16_t dck_am8159_read(const dck_am8159 *chip, uint32_t entry);
/* Drives the BLINK pin. While it is high, colours with the blink attribute are inverted. */
void dck_am8159_set_blink(dck_am8159 *chip, bool level);

/* Draws a span. Its pixels drive VA5-VA0. In its overlay values, bit 3 selects Overlay mode, and
 * bits 2, 1 and 0 drive RON, GON and BON. */
void dck_am8159_render(dck_am8159 *chip, const dck_span *span, const dck_canvas *canvas);

/* The numbers of the red, green and blue levels for an unblanked dot. chip->mv has their values. */
void dck_am8159_levels(const dck_am8159 *chip, uint32_t pixel, uint32_t overlay, uint8_t levels[3]);

extern const dck_class dck_am8159_class;

DCK_END_DECLS
#endif
