/* Am81C451 and Am81C458: colour palettes with 256 entries, four overlay colours and three DACs of
 * 4 or 8 bits. Plug-in replacements for the Bt451 and Bt458.
 *
 *                  +-----------+
 *   PIXA-PIXE  --->|           |---> R, G, B
 *   OVLA-OVLE  --->|           |
 *   LD, CLK    --->| Am81C458  |<--> D7-D0
 *   /BLANK     --->|           |<--- AC1, AC0
 *   /SYNC      --->|           |<--- /CE, R/W
 *                  +-----------+
 *
 * Example:
 *
 *     static dck_am81c458 dac;
 *     static const uint8_t writes[8][2] = {{0, 4}, {2, 0xff}, {0, 6}, {2, 0x40},  // mask, CMD
 *                                          {0, 1}, {1, 0xff}, {1, 0x80}, {1, 0}}; // entry 1
 *     dck_am81c458_init(&dac, NULL);
 *     for (int i = 0; i < 8; i++) dck_am81c458_write(&dac, writes[i][0], writes[i][1]); // AC, data
 *     uint8_t vram[640] = {1};
 *     uint32_t rgb[640];
 *     dck_span line = dck_span_of(vram, 640, 8);
 *     dck_canvas canvas = {rgb, 640, 0};
 *     dck_am81c458_render(&dac, &line, &canvas);  // rgb[0] == 0xff8000
 *
 * That is the fast way. To go clock by clock, set the inputs in a dck_am81c458_pins and call
 * dck_am81c458_tick for each rising edge of CLK. The two ways may take turns on one chip.
 *
 * The registers start as zero, so the picture is black until the read mask and CMD6 are set, as
 * above. The chip times its blinking by the vertical retraces, so once a frame also render
 * dck_span_blank() with the retrace's length in dots. It counts if it lasts 256 LD cycles.
 *
 * Times are left to the library: its bench checks setup and hold, and adds delays and settling.
 * Not modelled: input thresholds, the LD locking circuit, and the DACs' non-linearity.
 */
#ifndef DOTCLOCK_AM81C458_H
#define DOTCLOCK_AM81C458_H

#include "corner.h"
#include "device.h"
#include "lut.h"

DCK_BEGIN_DECLS

/* Table 1: the values of AC1 and AC0, which select what the processor reaches. */
enum { DCK_AM81C458_ADDRESS, DCK_AM81C458_PALETTE, DCK_AM81C458_CONTROL, DCK_AM81C458_OVERLAY };

/* Table 2: the control registers' addresses. */
enum {
    DCK_AM81C458_READ_MASK = 4,
    DCK_AM81C458_BLINK_MASK,
    DCK_AM81C458_COMMAND,
    DCK_AM81C458_TEST
};

/* Table 6: the command register's bits. */
enum {
    DCK_AM81C458_OVL_ENABLE = 0x03, /* CMD1, CMD0: a 0 hides that overlay plane */
    DCK_AM81C458_OVL_BLINK = 0x0c,  /* CMD3, CMD2: a 1 makes it blink */
    DCK_AM81C458_BLINK_RATE = 0x30, /* CMD5, CMD4: retraces on/off are 16/48, 16/16, 32/32, 64/64 */
    DCK_AM81C458_RAM_ENABLE = 0x40, /* CMD6: 0 shows overlay colour 0 in place of the palette */
    DCK_AM81C458_FORMAT = 0x80      /* CMD7: 1 loads five pixels at a time, and 0 four */
};

/* Table 3: the modulo-3 counter, which tells the colour byte that is next. */
enum { DCK_AM81C458_RED, DCK_AM81C458_GREEN, DCK_AM81C458_BLUE };

/* The colours are numbered through: the palette's entries, and then the overlay colours. */
enum { DCK_AM81C458_ENTRIES = 256, DCK_AM81C458_OVERLAYS = 4 };

/* How the chip is wired. A zero takes the default, which the comments give. */
typedef struct dck_am81c458_config {
    bool am81c451;         /* the part with 4-bit DACs */
    bool no_sync_on_green; /* the board ties /SYNC low */
    uint8_t pipeline;      /* 6 to 10 clocks; 8, also for any other value */
    double r_fsadj_ohms;   /* 523 */
    double vref_volts;     /* 1.235 */
    double load_ohms;      /* 37.5 */
    dck_corner corner;     /* DCK_CORNER_TYP */
    double v_term_volts;   /* 0: where green's 75-ohm terminator returns, as in Figure A3 */
} dck_am81c458_config;

/* You set the inputs, which come first. A tick sets the outputs. */
typedef struct dck_am81c458_pins {
    bool ld, blank_n, sync_n;
    uint8_t pix[5], ovl[5]; /* ports A to E */
    bool ce_n, rw;
    uint8_t ac, d;

    int32_t d_out; /* or DCK_HIGH_Z */
    double r_mv, g_mv, b_mv;
} dck_am81c458_pins;

/* The chip. It holds no pointer, so a copy of it is a chip too. */
typedef struct dck_am81c458 {
    dck_am81c458_config config;

    uint32_t palette[256], overlay[4]; /* 0xRRGGBB */
    uint8_t address;                   /* AR7-AR0 */
    uint8_t modulo;                    /* ARb, ARa */
    uint8_t red, green;                /* RREG, GREG */
    uint8_t read_mask, blink_mask, command, test;

    uint8_t retraces;     /* the blink counter */
    uint16_t blank_loads; /* LD cycles with /BLANK low, up to 256 */

    bool ld, blank, sync; /* the input latch */
    uint8_t pix[5], ovl[5];
    uint8_t mux;                /* the port that the multiplexer takes next */
    uint8_t live_pix, live_ovl; /* what it took last */
    uint32_t pipeline[16];      /* a ring of colours on their way to the DACs */
    uint8_t stage;              /* where the newest is */

    bool selected, reading; /* the processor's cycle in progress */
    uint8_t ac, data;

    /* For _render: 0, or 4 or 5 if the board's LD has that fixed period whatever CMD7 says. */
    uint8_t load_dots;

    /* Derived from the members above, by dck_am81c458_refresh. */
    double black_mv, step_mv, sync_mv;
    bool stale;
    uint8_t shown_planes;
    uint32_t headroom;
    uint8_t gun[256], gun_in_sync[256];
    dck_lut lut;
    double shift_mv; /* of green, by its terminator */
} dck_am81c458;

/* Makes a chip as it is at power-up. `config` may be NULL, for the defaults. */
void dck_am81c458_init(dck_am81c458 *chip, const dck_am81c458_config *config);
/* Rebuilds the derived members, after you have changed any of the others yourself. */
void dck_am81c458_refresh(dck_am81c458 *chip);

/* Stores the whole chip, with its config, as bytes that are the same on every machine. Returns the
 * size needed, and writes nothing if `capacity` is less. */
size_t dck_am81c458_save(const dck_am81c458 *chip, void *buffer, size_t capacity);
/* Makes the chip equal to the saved one; it needs no init first. `size` is what the save returned.
 * Returns false, and changes nothing, for bytes that are short, damaged or another family's. */
bool dck_am81c458_load(dck_am81c458 *chip, const void *bytes, size_t size);

/* One rising edge of CLK. It also does what dck_am81c458_mpu does. */
void dck_am81c458_tick(dck_am81c458 *chip, dck_am81c458_pins *pins);
/* Looks at /CE, R/W, AC and D alone. Call it when they change, since they need no clock. */
void dck_am81c458_mpu(dck_am81c458 *chip, dck_am81c458_pins *pins);

/* The processor's accesses. `ac` is AC1 and AC0, such as DCK_AM81C458_PALETTE. */
void dck_am81c458_write(dck_am81c458 *chip, uint32_t ac, uint8_t data);
uint8_t dck_am81c458_read(dck_am81c458 *chip, uint32_t ac);
/* For debuggers: what a read would give, without moving the address or the colour counter. */
uint8_t dck_am81c458_peek(const dck_am81c458 *chip, uint32_t ac);

/* Draws a span. Its pixels drive PIX, and its overlay values OVL. /SYNC is low while just one of
 * its hsync and vsync is set. */
void dck_am81c458_render(dck_am81c458 *chip, const dck_span *span, const dck_canvas *canvas);

/* The colour that these inputs select, after the masks and blinking: a palette entry, or 256 plus
 * the number of an overlay colour. */
uint32_t dck_am81c458_select(const dck_am81c458 *chip, uint32_t pix, uint32_t ovl);
/* That colour as 0xRRGGBB. The Am81C451's four bits are doubled, so that 0xa gives 0xaa. */
uint32_t dck_am81c458_codes(const dck_am81c458 *chip, uint32_t selected);
/* Whether the blinking planes are in the phase in which they show. */
bool dck_am81c458_blink_shown(const dck_am81c458 *chip);

/* How many pixels the chip takes from each LD (Table 6, CMD7). */
static inline uint32_t dck_am81c458_ratio(const dck_am81c458 *chip) {
    return chip->command & DCK_AM81C458_FORMAT ? 5 : 4;
}

/* Dots from one LD to the next, as _render assumes. */
static inline uint32_t dck_am81c458_load_dots(const dck_am81c458 *chip) {
    return chip->load_dots ? chip->load_dots : dck_am81c458_ratio(chip);
}

/* A gun's level for an 8-bit code. Green adds shift_mv, and sync_mv while /SYNC is high. */
static inline double dck_am81c458_mv(const dck_am81c458 *chip, uint32_t code) {
    return chip->black_mv + (code & 0xff) * chip->step_mv;
}

extern const dck_class dck_am81c451_class, dck_am81c458_class;

DCK_END_DECLS
#endif
