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
 * Example:
 *
 *     static dck_am8151a dac;
 *     dck_am8151a_config config = DCK_ZERO;
 *     config.gun = DCK_GUN_GREEN;
 *     dck_am8151a_init(&dac, &config);
 *     dck_am8151a_write(&dac, 1, 0x80);          // entry 1 is half bright
 *     uint8_t vram[640] = {1};
 *     uint32_t rgb[640];
 *     dck_span line = dck_span_of(vram, 640, 8);
 *     dck_canvas canvas = {rgb, 640, 0};
 *     dck_am8151a_render(&dac, &line, &canvas);  // rgb[0] == 0x008000
 *
 * That is the fast way. To go clock by clock, set the inputs in a dck_am8151a_pins and call
 * dck_am8151a_tick for each rising edge of CLK. The two ways may take turns on one chip.
 *
 * The processor and the pixels share the table, so on the real chip an access during the picture
 * shows as snow. To get that from _render, set `cycle` to the access's length and address.
 *
 * Times are left to the library: its bench checks setup and hold, and adds delays and settling.
 * Not modelled: input thresholds, and the DACs' non-linearity.
 */
#ifndef DOTCLOCK_AM8151A_H
#define DOTCLOCK_AM8151A_H

#include "corner.h"
#include "device.h"
#include "lut.h"

DCK_BEGIN_DECLS

/* The gun that the chip drives. A grey chip drives all three. */
typedef enum dck_gun { DCK_GUN_GREY, DCK_GUN_RED, DCK_GUN_GREEN, DCK_GUN_BLUE } dck_gun;

/* The truth table's last column: output currents, in steps of the DAC (LSBs). */
enum {
    DCK_AM8151A_PEAK_WHITE = 0,
    DCK_AM8151A_WHITE = 28,
    DCK_AM8151A_BLACK = 283,
    DCK_AM8151A_BLANK = 311,
    DCK_AM8151A_SYNC = 423
};

/* The bit of an overlay value that drives OVERLAY. See dck_am8151a_render. */
enum { DCK_AM8151A_OVERLAY = 8 };

/* Inputs that clock edge n samples are at VIDEO after edge n + 2. */
enum { DCK_AM8151A_LATENCY = 2 };

/* How the chip is wired. A zero takes the default, which the comments give. */
typedef struct dck_am8151a_config {
    dck_gun gun;
    double r_set_ohms; /* 2000 */
    double vref_volts; /* 2.152, the chip's own */
    double load_ohms;  /* 75 */
    dck_corner corner; /* DCK_CORNER_TYP */
} dck_am8151a_config;

/* You set the inputs, which come first. A tick sets the outputs. */
typedef struct dck_am8151a_pins {
    uint8_t a, d;
    bool en_n, wr, overlay, wb, blank, hsync, vsync;

    int32_t d_out; /* or DCK_HIGH_Z */
    double video_mv;
} dck_am8151a_pins;

/* The chip. It holds no pointer, so a copy of it is a chip too. */
typedef struct dck_am8151a {
    dck_am8151a_config config;
    uint8_t table[256];
    uint8_t data[2], control[2]; /* the pipeline; its third stage is the output */
    dck_cycle cycle;

    /* Derived from the members above, by dck_am8151a_refresh. */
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

/* One rising edge of CLK. */
void dck_am8151a_tick(dck_am8151a *chip, dck_am8151a_pins *pins);

/* The processor's accesses to the table. */
void dck_am8151a_write(dck_am8151a *chip, uint8_t address, uint8_t data);
uint8_t dck_am8151a_read(const dck_am8151a *chip, uint8_t address);

/* Draws a span. Its pixels drive A7-A0. In its overlay values, bit 3 drives OVERLAY, and W/B is bit
 * 2 on a red chip, bit 1 on a green one, and bit 0 on a blue or grey one. For the second and third
 * chips of a colour board, set span->drawn, so that each adds its gun to the same canvas. */
void dck_am8151a_render(dck_am8151a *chip, const dck_span *span, const dck_canvas *canvas);

/* The output for an unblanked dot with this pixel and overlay value, in LSBs. */
uint32_t dck_am8151a_lsbs(const dck_am8151a *chip, uint32_t pixel, uint32_t overlay);

/* The bits of a 0xRRGGBB pixel that this chip draws. */
static inline uint32_t dck_am8151a_guns(const dck_am8151a *chip) {
    return chip->config.gun == DCK_GUN_GREY ? 0xffffffU
                                            : 0xffU << 8 * (DCK_GUN_BLUE - chip->config.gun);
}

/* The level that an overlay value puts on this chip's W/B. */
static inline bool dck_am8151a_wb(const dck_am8151a *chip, uint32_t overlay) {
    return overlay >> (chip->config.gun == DCK_GUN_GREY ? 0 : DCK_GUN_BLUE - chip->config.gun) & 1;
}

extern const dck_class dck_am8151a_class;

DCK_END_DECLS
#endif
