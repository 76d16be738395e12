/* Am8152A and Am8152B: video system controllers. They make a CRT controller's two clocks, shift out
 * characters of 2 to 19 dots, and mix in their attributes. The A runs to 80 MHz and the B to 40.
 *
 *                      +----------+
 *   DD8-DD0        --->|          |---> VID2, VID1
 *   CLK2DR, TB, DW --->|          |---> VIDOUT, /VIDOUT
 *   FORE, CBLANK   --->|  Am8152  |
 *   REV, FS        --->|          |---> MCLK1, MCLK2 (and TCLK2)
 *   BLANK, H,VSYNC --->|          |---> HSDLD, VSDLD
 *   CLK1DR, SSEL   --->|          |
 *   BS, GRLVL, RES --->|          |
 *                      +----------+
 *
 * Use: dck_am8152_init, then either face, or both in turn.
 *   Pins:         set the inputs and call dck_am8152_tick for each dot clock.
 *   Transactions: dck_am8152_render for runs of dots, with the line's cells in the span. Render the
 *                 blanked dots too: the clocks run on through them.
 *
 * Not modelled: the PLL's lock and jitter, setup and hold times, and the spread of the levels.
 */
#ifndef DOTCLOCK_AM8152_H
#define DOTCLOCK_AM8152_H

#include "device.h"
#include "video.h"

DCK_BEGIN_DECLS

/* VID2 and VID1. */
enum { DCK_AM8152_BLANK, DCK_AM8152_BLACK, DCK_AM8152_GREY, DCK_AM8152_WHITE };

enum { DCK_AM8152_LATENCY = 1 }; /* video and syncs follow their clock edge by a dot */

/* A zero takes the default. */
typedef struct dck_am8152_config {
    double aadj_ma; /* the full output current that AADJ's resistor sets; 13.3 */
} dck_am8152_config;

/* The pins that a board sets once, rather than for each character. */
typedef struct dck_am8152_straps {
    uint8_t clk1dr;
    bool ssel, bs, grlvl;
} dck_am8152_straps;

typedef struct dck_am8152_pins {
    dck_am8152_straps straps;
    uint16_t dd;
    uint8_t clk2dr, tb;
    bool dw, fore, cblank, rev, fs, blank, hsync, vsync, reset;

    uint8_t vid;
    double vidout_ma, vidout_n_ma; /* the first is highest at white */
    bool mclk1, mclk2, hsdld, vsdld;
} dck_am8152_pins;

typedef struct dck_am8152 {
    dck_am8152_config config;
    uint8_t mclk1_left, mclk1_low; /* dots to the next rising edge, and how many of them are low */
    uint8_t mclk2_left, mclk2_low;
    uint32_t shift;                 /* after FORE and CBLANK; bit 0 is next */
    uint8_t upper;                  /* VID9-VID16, from the falling edge */
    uint8_t background, foreground; /* the cell's two levels */
    bool doubled, blanked, hsync, vsync;
    uint8_t vid_out; /* the output register */
    bool grlvl_out, hsync_out, vsync_out;
    uint16_t cell; /* of the span's cells, the next for render */
} dck_am8152;

/* Makes a chip as it is at power-up. `config` may be NULL, for the defaults. */
void dck_am8152_init(dck_am8152 *chip, const dck_am8152_config *config);

/* Stores the whole chip, with its config, as bytes that are the same on every machine. Returns the
 * size needed, and writes nothing if `capacity` is less. */
size_t dck_am8152_save(const dck_am8152 *chip, void *buffer, size_t capacity);
/* Makes the chip equal to the saved one; it needs no init first. `size` is what the save returned.
 * Returns false, and changes nothing, for bytes that are short, damaged or another family's. */
bool dck_am8152_load(dck_am8152 *chip, const void *bytes, size_t size);

void dck_am8152_tick(dck_am8152 *chip, dck_am8152_pins *pins);

/* Draws one line: the four levels become the four values in `shades`. A span with x = 0 inside the
 * picture starts at its first cell. Where cells run out, and in blanking, cells are empty and as
 * wide as MCLK1's period. */
void dck_am8152_render(dck_am8152 *chip, const dck_am8152_straps *straps, const dck_span *span,
                       const dck_canvas *canvas, const uint32_t shades[4]);
/* The shades that a monitor shows. */
void dck_am8152_shades(bool grlvl, uint32_t headroom, uint32_t shades[4]);

/* For driving the pins as render would: the cell that the next rising edge of MCLK2 takes, and
 * whether the next tick has that edge. */
dck_cell dck_am8152_next_cell(const dck_am8152 *chip, const dck_am8152_straps *straps,
                              const dck_span *span);
bool dck_am8152_cell_due(const dck_am8152 *chip, const dck_am8152_straps *straps, bool blank);

/* VIDOUT's share of the full current. */
double dck_am8152_level(uint32_t vid, bool grlvl);

extern const dck_class dck_am8152a_class, dck_am8152b_class;

DCK_END_DECLS
#endif
