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
 * Use: dck_am81c458_init, then either face, or both in turn.
 *   Pins:         set the inputs and call dck_am81c458_tick for each rising edge of CLK.
 *   Transactions: dck_am81c458_write and _read for the processor, _render for runs of dots. Render
 *                 the blanked dots too: the chip counts retraces in them to time its blinking.
 *
 * The registers start as zero, so nothing shows until the read mask and CMD6 are set.
 * Not modelled: setup and hold times, settling, glitches and DAC errors.
 */
#ifndef DOTCLOCK_AM81C458_H
#define DOTCLOCK_AM81C458_H

#include "device.h"
#include "lut.h"

DCK_BEGIN_DECLS

/* Table 1: AC1 and AC0. */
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
    DCK_AM81C458_BLINK_RATE = 0x30, /* CMD5, CMD4 */
    DCK_AM81C458_RAM_ENABLE = 0x40, /* CMD6: 0 shows overlay colour 0 in place of the palette */
    DCK_AM81C458_FORMAT = 0x80      /* CMD7: 1 loads five pixels at a time, and 0 four */
};

/* Table 3: the modulo-3 counter, which tells the colour byte that is next. */
enum { DCK_AM81C458_RED, DCK_AM81C458_GREEN, DCK_AM81C458_BLUE };

/* The colours are numbered through: the palette's entries, and then the overlay colours. */
enum { DCK_AM81C458_ENTRIES = 256, DCK_AM81C458_OVERLAYS = 4 };

/* A zero takes the default. */
typedef struct dck_am81c458_config {
    bool am81c451;
    bool no_sync_on_green; /* the board ties /SYNC low */
    uint8_t pipeline;      /* 6 to 10 clocks; 8 */
    double r_fsadj_ohms;   /* 523 */
    double vref_volts;     /* 1.235 */
    double load_ohms;      /* 37.5 */
} dck_am81c458_config;

typedef struct dck_am81c458_pins {
    bool ld, blank_n, sync_n;
    uint8_t pix[5], ovl[5]; /* ports A to E */
    bool ce_n, rw;
    uint8_t ac, d;

    int32_t d_out; /* or DCK_HIGH_Z */
    double r_mv, g_mv, b_mv;
} dck_am81c458_pins;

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
    uint8_t mux;                /* the port that is next */
    uint8_t live_pix, live_ovl; /* the last through the multiplexer */
    uint32_t pipeline[16];
    uint8_t stage;

    bool selected, reading; /* the processor's cycle in progress */
    uint8_t ac, data;

    uint8_t load_dots; /* for render: 4 or 5 on a board whose LD does not follow CMD7, else 0 */

    /* Derived: call dck_am81c458_refresh after changing any field above by hand. */
    double black_mv, step_mv, sync_mv;
    bool stale;
    uint8_t shown_planes;
    uint32_t headroom;
    uint8_t gun[256], gun_in_sync[256];
    dck_lut lut;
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

/* One rising edge of CLK. Includes dck_am81c458_mpu. */
void dck_am81c458_tick(dck_am81c458 *chip, dck_am81c458_pins *pins);
/* The processor's pins alone, which need no clock. */
void dck_am81c458_mpu(dck_am81c458 *chip, dck_am81c458_pins *pins);

void dck_am81c458_write(dck_am81c458 *chip, uint32_t ac, uint8_t data);
uint8_t dck_am81c458_read(dck_am81c458 *chip, uint32_t ac);
/* What a read would give, without moving the counters. */
uint8_t dck_am81c458_peek(const dck_am81c458 *chip, uint32_t ac);
/* span->pixels drives PIX and span->overlay OVL. /SYNC is low when one of the syncs is active. */
void dck_am81c458_render(dck_am81c458 *chip, const dck_span *span, const dck_canvas *canvas);

/* After masks and blink: an entry, or 256 plus the number of an overlay colour. */
uint32_t dck_am81c458_select(const dck_am81c458 *chip, uint32_t pix, uint32_t ovl);
/* That entry or overlay colour as 8-bit codes; a 4-bit DAC's code n counts as 17n. */
uint32_t dck_am81c458_codes(const dck_am81c458 *chip, uint32_t selected);
bool dck_am81c458_blink_shown(const dck_am81c458 *chip);

/* Pixels to a load: Table 6, CMD7. */
static inline uint32_t dck_am81c458_ratio(const dck_am81c458 *chip) {
    return chip->command & DCK_AM81C458_FORMAT ? 5 : 4;
}

/* Dots from one LD to the next, as render takes them to be. */
static inline uint32_t dck_am81c458_load_dots(const dck_am81c458 *chip) {
    return chip->load_dots ? chip->load_dots : dck_am81c458_ratio(chip);
}

/* A gun's level for an 8-bit code. Green adds sync_mv while /SYNC is high. */
static inline double dck_am81c458_mv(const dck_am81c458 *chip, uint32_t code) {
    return chip->black_mv + (code & 0xff) * chip->step_mv;
}

extern const dck_class dck_am81c451_class, dck_am81c458_class;

DCK_END_DECLS
#endif
