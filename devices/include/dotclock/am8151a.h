/* Am8151A: one gun's colour palette, with a 256x8 table and an 8-bit DAC. Three make a colour
 * board.
 *
 *                  +----------+
 *   A7-A0      --->|          |---> VIDEO
 *   OVERLAY    --->|          |
 *   W/B        --->| Am8151A  |<--> D7-D0
 *   BLANK      --->|          |<--- /EN
 *   H, VSYNC   --->|          |<--- W/R
 *                  +----------+
 *
 * Use: dck_am8151a_init, then either face, or both in turn.
 *   Pins:         set the inputs and call dck_am8151a_tick for each rising edge of CLK.
 *   Transactions: dck_am8151a_write and _read for the processor, _render for runs of dots. For
 * snow, also set `cycle` at each access.
 *
 * Not modelled: setup and hold times, settling, glitches and DAC errors.
 */
#ifndef DOTCLOCK_AM8151A_H
#define DOTCLOCK_AM8151A_H

#include "device.h"
#include "lut.h"

DCK_BEGIN_DECLS

/* The gun that render draws. */
typedef enum dck_gun { DCK_GUN_GREY, DCK_GUN_RED, DCK_GUN_GREEN, DCK_GUN_BLUE } dck_gun;

/* The truth table's last column: output currents, in LSBs. */
enum {
    DCK_AM8151A_PEAK_WHITE = 0,
    DCK_AM8151A_WHITE = 28,
    DCK_AM8151A_BLACK = 283,
    DCK_AM8151A_BLANK = 311,
    DCK_AM8151A_SYNC = 423
};

/* The bit of an overlay value that drives OVERLAY. See dck_am8151a_render. */
enum { DCK_AM8151A_OVERLAY = 8 };

enum { DCK_AM8151A_LATENCY = 2 }; /* what edge n samples is at VIDEO after edge n + 2 */

/* A zero takes the default. */
typedef struct dck_am8151a_config {
    dck_gun gun;
    double r_set_ohms; /* 2000 */
    double vref_volts; /* 2.152, the chip's own */
    double load_ohms;  /* 75 */
} dck_am8151a_config;

typedef struct dck_am8151a_pins {
    uint8_t a, d;
    bool en_n, wr, overlay, wb, blank, hsync, vsync;

    int32_t d_out; /* or DCK_HIGH_Z */
    double video_mv;
} dck_am8151a_pins;

typedef struct dck_am8151a {
    dck_am8151a_config config;
    uint8_t table[256];
    uint8_t data[2], control[2]; /* the first two of the three stages */
    dck_cycle cycle;

    /* Derived: call dck_am8151a_refresh after changing any field above by hand. */
    double lsb_ma, lsb_mv;
    uint32_t headroom;
    dck_monitor monitor;
    dck_lut lut;
} dck_am8151a;

/* Makes a chip as it is at power-up. `config` may be NULL, for the defaults. */
void dck_am8151a_init(dck_am8151a *chip, const dck_am8151a_config *config);
/* Rebuilds the derived members, after you have changed any of the others yourself. */
void dck_am8151a_refresh(dck_am8151a *chip);

/* Stores the whole chip, with its config, as bytes that are the same on every machine. Returns the
 * size needed, and writes nothing if `capacity` is less. */
size_t dck_am8151a_save(const dck_am8151a *chip, void *buffer, size_t capacity);
/* Makes the chip equal to the saved one; it needs no init first. `size` is what the save returned.
 * Returns false, and changes nothing, for bytes that are short, damaged or another family's. */
bool dck_am8151a_load(dck_am8151a *chip, const void *bytes, size_t size);

void dck_am8151a_tick(dck_am8151a *chip, dck_am8151a_pins *pins);

void dck_am8151a_write(dck_am8151a *chip, uint8_t address, uint8_t data);
uint8_t dck_am8151a_read(const dck_am8151a *chip, uint8_t address);
/* span->pixels drives A7-A0. Of span->overlay, bit 3 is OVERLAY, and bits 2, 1 and 0 are the W/B of
 * red, green, and blue or grey. Set span->drawn for the second and third chips of a board. */
void dck_am8151a_render(dck_am8151a *chip, const dck_span *span, const dck_canvas *canvas);

/* The output for an unblanked dot with those plane values, in LSBs. */
uint32_t dck_am8151a_lsbs(const dck_am8151a *chip, uint32_t pixel, uint32_t overlay);

/* The gun's part of 0xffffff. */
static inline uint32_t dck_am8151a_guns(const dck_am8151a *chip) {
    return chip->config.gun == DCK_GUN_GREY ? 0xffffffU
                                            : 0xffU << 8 * (DCK_GUN_BLUE - chip->config.gun);
}

static inline bool dck_am8151a_wb(const dck_am8151a *chip, uint32_t overlay) {
    return overlay >> (chip->config.gun == DCK_GUN_GREY ? 0 : DCK_GUN_BLUE - chip->config.gun) & 1;
}

extern const dck_class dck_am8151a_class;

DCK_END_DECLS
#endif
