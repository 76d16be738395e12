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
 * Example:
 *
 *     static dck_am8152 vsc;
 *     dck_am8152_init(&vsc, NULL);
 *     const dck_cell cells[2] = {{0x3d, 7, 1, DCK_CELL_HIGHLIGHT}, {0x05, 3, 1, 0}};
 *     dck_span line = dck_span_of(NULL, 12, 0);
 *     line.cells = cells, line.cell_count = 2;
 *     uint32_t rgb[12], shades[4];
 *     dck_canvas canvas = {rgb, 12, 0};
 *     dck_am8152_straps straps = {3, true, false, false};  // MCLK1 is 8 dots, and SSEL high
 *     dck_am8152_shades(straps.grlvl, 0, shades);
 *     dck_am8152_render(&vsc, &straps, &line, &canvas, shades);  // rgb[0] == 0xffffff && !rgb[1]
 *
 * That is the fast way. To go clock by clock, set the inputs in a dck_am8152_pins and call
 * dck_am8152_tick for each dot. The two ways may take turns on one chip.
 *
 * The clocks run on between lines, so give the blanked dots as the span's `gap`. Lines then start
 * in step only if SSEL is high, and `dots` and `gap` are both whole periods of MCLK1, as on a real
 * board. Otherwise each line may start a few dots late, and the letters come out ragged.
 *
 * Times are left to the library: its bench checks setup and hold, and adds the delays.
 * Not modelled: the PLL's lock and jitter, input thresholds, and the drift of the levels.
 */
#ifndef DOTCLOCK_AM8152_H
#define DOTCLOCK_AM8152_H

#include "corner.h"
#include "device.h"
#include "video.h"

DCK_BEGIN_DECLS

/* The four video levels, as VID2 and VID1 give them. */
enum { DCK_AM8152_BLANK, DCK_AM8152_BLACK, DCK_AM8152_GREY, DCK_AM8152_WHITE };

/* The video and the syncs come out one dot after the edge of MCLK1 or MCLK2 that takes them in. */
enum { DCK_AM8152_LATENCY = 1 };

/* How the chip is wired. A zero takes the default, which the comments give. */
typedef struct dck_am8152_config {
    double aadj_ma;    /* the full output current that AADJ's resistor sets; 13.3 */
    dck_corner corner; /* DCK_CORNER_TYP */
} dck_am8152_config;

/* The pins that a board sets once, rather than for each character. */
typedef struct dck_am8152_straps {
    uint8_t clk1dr; /* 0 to 7: MCLK1's period is 2 * (clk1dr + 1) dots */
    bool ssel;      /* true brings the character clock into step with MCLK1 during blanking */
    bool bs;        /* true for a white background, false for black */
    bool grlvl;     /* true makes grey brighter */
} dck_am8152_straps;

/* You set the inputs, which come first. A tick sets the outputs. */
typedef struct dck_am8152_pins {
    dck_am8152_straps straps;
    uint16_t dd;
    uint8_t clk2dr, tb;
    bool dw, fore, cblank, rev, fs, blank, hsync, vsync, reset;

    uint8_t vid;
    double vidout_ma, vidout_n_ma; /* vidout_ma is the one that is highest at white */
    bool mclk1, mclk2, hsdld, vsdld;
} dck_am8152_pins;

/* The chip. It holds no pointer, so a copy of it is a chip too. */
typedef struct dck_am8152 {
    dck_am8152_config config;
    uint8_t mclk1_left, mclk1_low; /* dots until the clock rises, and its low time */
    uint8_t mclk2_left, mclk2_low;
    uint32_t shift;                 /* the cell's dots, after FORE and CBLANK; bit 0 is next */
    uint8_t upper;                  /* VID9-VID16, from the falling edge */
    uint8_t background, foreground; /* the cell's two levels */
    bool doubled, blanked, hsync, vsync;
    uint8_t vid_out; /* the output register */
    bool grlvl_out, hsync_out, vsync_out;
    uint16_t cell; /* which of the span's cells _render takes next */

    /* Derived from the host's processor, by _init and _load. */
    uint8_t kernel;
} dck_am8152;

/* Makes a chip as it is at power-up. `config` may be NULL, for the defaults. */
void dck_am8152_init(dck_am8152 *chip, const dck_am8152_config *config);

/* Stores the whole chip, with its config, as bytes that are the same on every machine. Returns the
 * size needed, and writes nothing if `capacity` is less. */
size_t dck_am8152_save(const dck_am8152 *chip, void *buffer, size_t capacity);
/* Makes the chip equal to the saved one; it needs no init first. `size` is what the save returned.
 * Returns false, and changes nothing, for bytes that are short, damaged or another family's. */
bool dck_am8152_load(dck_am8152 *chip, const void *bytes, size_t size);

/* One period of the dot clock. */
void dck_am8152_tick(dck_am8152 *chip, dck_am8152_pins *pins);

/* Draws a span of one line from its cells, giving each video level its value in `shades`. A span
 * with x = 0 starts from the first cell, and any other goes on from where the last one ended. In
 * blanking, and once the cells run out, the chip shifts empty cells of one period of MCLK1. */
void dck_am8152_render(dck_am8152 *chip, const dck_am8152_straps *straps, const dck_span *span,
                       const dck_canvas *canvas, const uint32_t shades[4]);
/* Fills `shades` with the pixels that a monitor shows. `headroom` is as in dck_canvas. */
void dck_am8152_shades(bool grlvl, uint32_t headroom, uint32_t shades[4]);
/* The same for a corner other than the typical one. Only grey differs. */
void dck_am8152_shades_at(dck_corner corner, bool grlvl, uint32_t headroom, uint32_t shades[4]);

/* For feeding a span's cells through the pins. The first gives the cell that MCLK2's next rising
 * edge must take. The second tells whether the next tick has that edge. */
dck_cell dck_am8152_next_cell(const dck_am8152 *chip, const dck_am8152_straps *straps,
                              const dck_span *span);
bool dck_am8152_cell_due(const dck_am8152 *chip, const dck_am8152_straps *straps, bool blank);

/* VIDOUT's current at a video level, from 0 to 1 of the full current: typical, or at a corner. */
double dck_am8152_level(uint32_t vid, bool grlvl);
double dck_am8152_level_at(dck_corner corner, uint32_t vid, bool grlvl);

extern const dck_class dck_am8152a_class, dck_am8152b_class;

DCK_END_DECLS
#endif
