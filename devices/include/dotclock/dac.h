/* What the classes of video DACs and palette chips share. A family of chips fills in one dck_dac
 * with what its datasheet makes different. Each part's class then takes its callbacks from here:
 *
 *     static const dck_dac_table tables[] = {{.entries = 256, .gun_bits = 6}};
 *     static const dck_dac dac = {.tables = tables, .state = DCK_MEMBER(dac), .render = ...};
 *     const dck_class my_class = {DCK_PALETTE_CLASS(dac), .name = "mine", .fields = fields, ...};
 *
 * docs/adding-a-chip.md works through an example. */
#ifndef DOTCLOCK_DAC_H
#define DOTCLOCK_DAC_H

#include "machine.h"
#include "timing.h"

DCK_BEGIN_DECLS

/* A three-gun chip's analog outputs, in the order that its table of pins must have them. */
enum { DCK_DAC_RED, DCK_DAC_GREEN, DCK_DAC_BLUE, DCK_DAC_OUTPUTS };

/* The shape of one part's colour table. */
typedef struct dck_dac_table {
    uint32_t entries;  /* a power of two */
    uint32_t overlays; /* overlay colours, which are numbered after the entries */
    uint32_t gun_bits; /* each DAC's precision, from 1 to 8 */
    bool direct;       /* there is no memory to write: a pixel's value fixes its colour */
} dck_dac_table;

/* The shared code's part of a device's state. Each device's state has one as a member. */
typedef struct dck_dac_state {
    uint8_t cycle_dots;                   /* the setting DCK_DAC_CYCLE_SETTING */
    bool cycle_writes;                    /* the processor's latest cycle was a write */
    dck_monitor monitor[DCK_DAC_OUTPUTS]; /* for the span that is going through the pins */
    bool power_up_unknown;                /* the setting DCK_DAC_POWER_UP_SETTING */
} dck_dac_state;

/* What a chip makes of one dot, for the console's `probe`. */
typedef struct dck_dac_dot {
    uint32_t pixel, overlay; /* the chip's inputs */
    bool snow;               /* a processor has the table, and `pixel` holds its address */
    int32_t entry;           /* the entry shown, or -1 if the table is bypassed */
    char text[48];           /* describes that entry; its number by default */
    uint32_t codes;          /* at the DACs' inputs, as `get` gives them */
    const char *note;        /* printed after the colour */
    double mv[DCK_DAC_OUTPUTS];
} dck_dac_dot;

/* One family. Every DAC needs `state` and `levels`, and `tick` if it has pins. A palette chip also
 * needs `tables`, `get` and `render`, and `set` unless its table is direct. */
typedef struct dck_dac {
    const dck_dac_table *tables; /* one for each part: a class's `part` picks its own */
    dck_member state;            /* where the dck_dac_state is */

    /* For a single-ported table, which the processor takes away from the pixels: where the chip's
     * dck_cycle is, and the row of the class's rules that an access outside blanking breaks.
     * The class also needs DCK_DAC_CYCLE_SETTING and DCK_DAC_CYCLE_FIELDS. */
    dck_member cycle;
    const dck_rule *snow;
    /* The row that a mode breaks if it has a sync pulse inside the picture. */
    const dck_rule *sync_in_picture;

    /* As in dck_class. */
    void (*reset)(dck_device *device);
    void (*capture)(dck_device *device);
    void (*changed)(dck_device *device);
    void (*tick)(dck_device *device);
    void (*audit)(dck_device *device, const dck_mode *mode);

    /* The reference levels of the nth analog pin. */
    dck_levels (*levels)(const dck_device *device, uint32_t output);
    /* Only for a chip with one output: the guns that it drives, as bits of 0xRRGGBB. */
    uint32_t (*guns)(const dck_device *device);

    /* An entry's codes: red, green and blue in the bytes of 0xRRGGBB, each of `gun_bits` bits. For
     * a chip with one output, the three are equal. The index is always within the table. */
    uint32_t (*get)(const dck_device *device, uint32_t index);
    void (*set)(dck_device *device, uint32_t index, uint32_t codes);
    /* Opens any mask that would hide the entries, before a host shows a picture. */
    void (*reveal)(dck_device *device);

    /* Draws a span, the fast way. */
    void (*render)(dck_device *device, const dck_span *span, const dck_canvas *canvas);
    /* Draws a dot through the pins. Without its `clock`, the pin engine uses `render`. Here, a
     * `state_size` of 0 stands for the whole state. */
    dck_pin_driver driver;
    /* Before each span that goes through the pins. It may change its copy of the driver. */
    void (*before_pins)(dck_device *device, const dck_span *span, dck_pin_driver *driver);

    /* The dot comes filled in as for a plain table. This corrects it for masks and overlays, and
     * may add steps of its own to the path. */
    void (*explain)(const dck_device *device, dck_path *path, dck_dac_dot *dot);

    /* For a single-ported table: the least time that the AC table allows for a cycle, at that
     * period of the clock. A cycle lasts that long, in whole dots, even if `cycle_dots` is less. */
    dck_time (*shortest_cycle)(const dck_device *device, dck_command command, dck_time period);

    /* For DCK_DAC_POWER_UP_SETTING: the row that the use of an unknown register or entry breaks,
     * and whether an unblanked dot uses one. The family keeps the marks in device->unknown. */
    const dck_rule *unwritten;
    bool (*dot_unknown)(const dck_device *device, uint32_t pixel, uint32_t overlay);
} dck_dac;

/* ---- For a family's tables ---- */

/* The start of a dck_class's initialiser, for a DAC that handles its spans itself ... */
#define DCK_DAC_CLASS(family)                                                                      \
    .abi = DCK_ABI, .size = sizeof(DCK_SELF), .dac = &(family), .reset = dck_dac_reset,            \
    .capture = dck_dac_capture, .changed = dck_dac_changed, .tick = dck_dac_tick,                  \
    .audit = dck_dac_audit, .levels = dck_dac_levels

/* ... and for one with a colour table. */
#define DCK_PALETTE_CLASS(family)                                                                  \
    DCK_DAC_CLASS(family), .video = dck_dac_video, .video_pins = dck_dac_video_pins,               \
                           .palette = dck_dac_palette, .explain = dck_dac_explain

/* For a chip such as dck_am8159, whose struct and pins are the state's members `chip` and `pins`.
 * Defines chip_of(device), and the callbacks `changed`, `tick` and `render`, which call the chip's
 * _refresh, _tick and _render. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define DCK_DAC_WRAP(type)                                                                         \
    static type *chip_of(const dck_device *device) {                                               \
        return &((DCK_SELF *)device->state)->chip;                                                 \
    }                                                                                              \
    static void changed(dck_device *device) {                                                      \
        type##_refresh(chip_of(device));                                                           \
    }                                                                                              \
    static void tick(dck_device *device) {                                                         \
        type##_tick(chip_of(device), &((DCK_SELF *)device->state)->pins);                          \
    }                                                                                              \
    static void render(dck_device *device, const dck_span *span, const dck_canvas *canvas) {       \
        type##_render(chip_of(device), span, canvas);                                              \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

/* Rows of the settings and the fields, for a single-ported table. They take the state's members to
 * be named `dac` and `chip.cycle`. */
#define DCK_DAC_CYCLE_SETTING                                                                      \
    DCK_NUMBER("cycle_dots", dac.cycle_dots, "4", 1, 64, "Dots for which an access takes the table")
#define DCK_DAC_CYCLE_FIELDS(last_address)                                                         \
    DCK_INTERNAL("cycle_dots", chip.cycle.dots, 64),                                               \
        DCK_INTERNAL("cycle_address", chip.cycle.address, last_address)

/* A row of the settings, for a family that has `unwritten`. */
#define DCK_DAC_POWER_UP_SETTING                                                                   \
    DCK_CHOICE("power_up", dac.power_up_unknown, "zero", "zero|unknown",                           \
               "unknown: using what was never written is a finding")

/* ---- For a family's callbacks ---- */

/* A port calls this for each access to a single-ported table. A timed access takes the table for
 * `cycle_dots`, makes the next one wait, and gives true. A poke or a debugger's read gives false.
 */
bool dck_dac_take_table(dck_device *device, dck_access access, dck_command command,
                        uint32_t address);

/* An access, or a dot on the bench, has used a register or an entry that is `unknown` or not. */
void dck_dac_use(dck_device *device, bool unknown);

/* For a single-ported table's `clock` on the bench: reports the use of an unknown entry, and snow.
 * `taken` says that a cycle has the table. `snowed` is for the family to clear as one starts. */
void dck_dac_bench_dot(dck_device *device, const dck_dot *dot, bool taken, bool *snowed);

/* After dck_dac_take_table has given true: shows the cycle in a trace, if there is one. */
void dck_dac_trace(dck_device *device, dck_command command, uint32_t offset, uint32_t data);

/* For the driver's `clock`: the pixel that the screen shows for three output levels. */
static inline uint32_t dck_dac_pixel(const dck_dac_state *dac, double r, double g, double b) {
    return dck_monitor_gun(&dac->monitor[DCK_DAC_RED], r) << 16 |
           dck_monitor_gun(&dac->monitor[DCK_DAC_GREEN], g) << 8 |
           dck_monitor_gun(&dac->monitor[DCK_DAC_BLUE], b);
}

/* For `explain`: makes the dot show this entry, with levels in even steps from black to white. */
void dck_dac_select(const dck_device *device, dck_dac_dot *dot, uint32_t entry);

/* Joins three guns' codes as 0xRRGGBB, and takes one out again. */
static inline uint32_t dck_dac_codes(uint32_t red, uint32_t green, uint32_t blue) {
    return red << 16 | green << 8 | blue;
}

static inline uint8_t dck_dac_code(uint32_t codes, uint32_t output) {
    return (uint8_t)(codes >> 8 * (DCK_DAC_BLUE - output));
}

/* Passes on a span that the device has drawn, so that a chip for another gun can add to it. */
void dck_dac_send(dck_device *device, const dck_span *span);

/* ---- The callbacks that the two macros put into a class ---- */

void dck_dac_reset(dck_device *device);
void dck_dac_capture(dck_device *device);
void dck_dac_changed(dck_device *device);
void dck_dac_tick(dck_device *device);
void dck_dac_audit(dck_device *device, const dck_mode *mode);
dck_levels dck_dac_levels(const dck_device *device, const dck_pin *pin);
void dck_dac_video(dck_device *device, const dck_span *span);
void dck_dac_video_pins(dck_device *device, const dck_span *span);
dck_palette dck_dac_palette(const dck_device *device);
void dck_dac_explain(const dck_device *device, dck_path *path);

DCK_END_DECLS
#endif
