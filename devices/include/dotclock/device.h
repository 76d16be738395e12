/* Device classes. A class describes one type of device, and a device is one instance in a machine,
 * named by its tag. A class is a few callbacks and these tables, which are all that a host (the
 * program that runs the machine) knows about a chip:
 *
 *     settings   what a board fixes, such as a resistor
 *     fields     registers and other state, to show, set and save
 *     ports      blocks of registers or memory that a bus can map
 *     lines      one-bit signals between devices, such as interrupts
 *     pins       the chip's signals, clock by clock
 *     rules      the datasheet's limits; a breach of one is counted as a finding
 *
 * Each table ends with a zeroed row. The row macros describe members of the device's state, whose
 * type the source file names first:
 *
 *     #define DCK_SELF my_chip
 *     static const dck_field fields[] = {
 *         DCK_REGISTER("command", command, "Command register"),
 *         DCK_BITS("format", command, 7, 1, "Pixels to a load", "4:1|5:1"),
 *         {0},
 *     };
 */
#ifndef DOTCLOCK_DEVICE_H
#define DOTCLOCK_DEVICE_H

#include "bus.h"
#include "video.h"

DCK_BEGIN_DECLS

typedef struct dck_device dck_device;
typedef struct dck_machine dck_machine;

enum { DCK_MAX_NAME = 32, DCK_MAX_PORTS = 4, DCK_MAX_LINES = 4, DCK_MAX_RULES = 12 };

/* A member of the device's state, as a dck_member. */
#define DCK_SIZEOF(member) sizeof(((DCK_SELF *)0)->member)
#define DCK_MEMBER(member)                                                                         \
    { offsetof(DCK_SELF, member), DCK_SIZEOF(member) }

/* ---- Settings: what is fixed when a board is built ---- */

typedef enum dck_setting_kind {
    DCK_SETTING_NUMBER,    /* an unsigned integer; K or KB is 1024, and M or MB 1024 * 1024 */
    DCK_SETTING_FREQUENCY, /* a uint32_t of hertz; takes Hz, kHz or MHz */
    DCK_SETTING_REAL,      /* a double */
    DCK_SETTING_CHOICE,    /* an unsigned integer or bool: the index of one of `choices` */
    DCK_SETTING_DEVICE,    /* a dck_device *, given by its tag */
    DCK_SETTING_BUS,       /* a dck_bus *, given by its name */
    DCK_SETTING_FIRMWARE,  /* a file that the host writes to the first port */
    DCK_SETTING_FONT,      /* a font that the host writes to the first port, as in glue.h */
    DCK_SETTING_RATIO      /* a uint32_t for dck_ratio_of; `choices` is the word for 0 */
} dck_setting_kind;

/* A class with a font may also have a number named "size": the height for a scalable font. */

typedef struct dck_setting {
    const char *name;
    dck_setting_kind kind;
    dck_member member;
    const char *preset; /* the default, as a user would write it; NULL for none */
    double min, max;
    const char *choices; /* the names of the values 0, 1, ..., separated by | */
    const char *help;
} dck_setting;

/* clang-format off */
#define DCK_NUMBER(name, member, preset, min, max, help) \
    {name, DCK_SETTING_NUMBER, DCK_MEMBER(member), preset, min, max, NULL, help}
#define DCK_FREQUENCY(name, member, preset, min, max, help) \
    {name, DCK_SETTING_FREQUENCY, DCK_MEMBER(member), preset, min, max, NULL, help}
#define DCK_REAL(name, member, preset, min, max, help) \
    {name, DCK_SETTING_REAL, DCK_MEMBER(member), preset, min, max, NULL, help}
#define DCK_CHOICE(name, member, preset, choices, help) \
    {name, DCK_SETTING_CHOICE, DCK_MEMBER(member), preset, 0, 0, choices, help}
#define DCK_RATIO(name, member, preset, min, max, word, help) \
    {name, DCK_SETTING_RATIO, DCK_MEMBER(member), preset, min, max, word, help}
#define DCK_LINK(name, member, help) \
    {name, DCK_SETTING_DEVICE, {offsetof(DCK_SELF, member), 0}, NULL, 0, 0, NULL, help}
#define DCK_BUS(name, member, preset, help) \
    {name, DCK_SETTING_BUS, {offsetof(DCK_SELF, member), 0}, preset, 0, 0, NULL, help}
#define DCK_FILE(name, kind, help) {name, kind, {0, 0}, NULL, 0, 0, NULL, help}
/* clang-format on */

typedef struct dck_ratio {
    uint32_t width, height;
} dck_ratio;

/* The two terms of a ratio's value, which has 16 bits for each. */
static inline dck_ratio dck_ratio_of(uint64_t value) {
    dck_ratio ratio = {(uint16_t)(value >> 16), (uint16_t)value};
    return ratio;
}

/* ---- Fields: what users see and set, and what state files hold ---- */

typedef enum dck_field_kind {
    DCK_FIELD_REGISTER, /* shown, settable and saved */
    DCK_FIELD_BITS,     /* part of the register before it: shown and settable */
    DCK_FIELD_STATUS,   /* shown only; the `capture` callback keeps it current */
    DCK_FIELD_INTERNAL  /* saved only */
} dck_field_kind;

typedef struct dck_field {
    const char *name;
    dck_field_kind kind;
    dck_member member;    /* an unsigned integer or bool; for an array, its element 0 */
    uint8_t shift;        /* of a bit field: the number of its lowest bit */
    uint64_t max;         /* the largest value: `set` and state files refuse any above it */
    size_t count, stride; /* of an array: its elements, and the bytes from one to the next */
    const char *help;
    const char *meanings; /* of the values 0, 1, ..., separated by |; may be NULL */
} dck_field;

/* clang-format off */
#define DCK_ALL_BITS(member) (UINT64_MAX >> (64 - 8 * DCK_SIZEOF(member)))
#define DCK_LIMITED(name, member, max, help, meanings) \
    {name, DCK_FIELD_REGISTER, DCK_MEMBER(member), 0, max, 1, 0, help, meanings}
#define DCK_REGISTER(name, member, help) DCK_LIMITED(name, member, DCK_ALL_BITS(member), help, NULL)
#define DCK_BITS(name, member, shift, bits, help, meanings) \
    {name, DCK_FIELD_BITS, DCK_MEMBER(member), shift, (1U << (bits)) - 1, 1, 0, help, meanings}
#define DCK_STATUS(name, member, max, help, meanings) \
    {name, DCK_FIELD_STATUS, DCK_MEMBER(member), 0, max, 1, 0, help, meanings}
#define DCK_INTERNAL(name, member, max) \
    {name, DCK_FIELD_INTERNAL, DCK_MEMBER(member), 0, max, 1, 0, NULL, NULL}
/* `first` is the array's element 0, or a member of that. A member's name takes no parentheses. */
/* NOLINTBEGIN(bugprone-macro-parentheses) */
#define DCK_EACH(name, kind, array, first, max, help) \
    {name, kind, DCK_MEMBER(first), 0, max, DCK_SIZEOF(array) / DCK_SIZEOF(array[0]), \
     DCK_SIZEOF(array[0]), help, NULL}
#define DCK_TABLE(name, array, max, help) \
    DCK_EACH(name, DCK_FIELD_REGISTER, array, array[0], max, help)
#define DCK_INTERNALS(name, array, max) \
    DCK_EACH(name, DCK_FIELD_INTERNAL, array, array[0], max, NULL)
/* NOLINTEND(bugprone-macro-parentheses) */
/* clang-format on */

/* Saved memory that lies outside the state structure. */
typedef struct dck_block {
    const char *name;
    void *data;
    size_t size;     /* of an element: 1 or 4 */
    size_t count;    /* elements in use */
    size_t capacity; /* the most elements that a state file may have; 0 for exactly `count` */
} dck_block;

/* ---- Ports: what a bus can map ---- */

typedef struct dck_port {
    const char *name;
    uint32_t size; /* in bytes; `start` may change it in device->port_size */
    bool video;    /* the picture is drawn up to the present before each access */
    /* For registers: each is called for one byte. Either may be NULL. */
    uint8_t (*read)(dck_device *device, uint32_t offset, dck_access access);
    void (*write)(dck_device *device, uint32_t offset, uint8_t data, dck_access access);
    const char *help;
    bool write_only; /* a master cannot read it; `read` is for debug accesses alone */
    /* For memories and bridges, in place of `read` and `write`. It works as dck_target's does, and
     * must change nothing in a dry run. If it sets device->busy_until, it may return with only some
     * bytes done, and is called for the rest at that time. */
    uint32_t (*transport)(dck_device *device, dck_payload *payload, dck_burst burst);
    bool (*get_dmi)(dck_device *device, uint32_t offset, dck_dmi *dmi);
    /* `read` has no effect, and what it gives changes only with a write, an input line, a `wake` or
     * an event of the beam. A processor then need not make every read of a loop that polls it. */
    bool steady;
} dck_port;

/* One cycle on a register that is wider than a byte. It transfers the first bytes of `rest`, at
 * least one, and returns how many. */
typedef uint32_t dck_port_cycle(dck_device *device, const dck_payload *payload, dck_burst rest);

/* The body of a `transport` for such registers. It cuts the burst into cycles, and treats dry runs,
 * debug accesses and waits as they are treated for `read` and `write`. */
uint32_t dck_port_cycles(dck_device *device, dck_payload *payload, dck_burst burst,
                         dck_port_cycle *cycle);

/* ---- Pins: the clock-by-clock face ---- */

typedef enum dck_pin_kind {
    DCK_PIN_INPUT,
    DCK_PIN_OUTPUT,
    DCK_PIN_THREE_STATE, /* an int32_t output that is DCK_HIGH_Z when undriven */
    DCK_PIN_ANALOG       /* a double output */
} dck_pin_kind;

typedef struct dck_pin {
    const char *name; /* an input whose name ends in _n rests at 1 */
    dck_pin_kind kind;
    dck_member member;
    uint8_t bits;
    const char *help;
} dck_pin;

/* clang-format off */
#define DCK_INPUT(name, member, bits, help) {name, DCK_PIN_INPUT, DCK_MEMBER(member), bits, help}
#define DCK_OUTPUT(name, member, bits, help) {name, DCK_PIN_OUTPUT, DCK_MEMBER(member), bits, help}
#define DCK_THREE_STATE(name, member, bits, help) \
    {name, DCK_PIN_THREE_STATE, DCK_MEMBER(member), bits, help}
#define DCK_ANALOG(name, member, help) {name, DCK_PIN_ANALOG, DCK_MEMBER(member), 0, help}
/* clang-format on */

/* An analog pin's reference levels, in the pin's own unit, which the scope marks. On a pin that
 * carries no sync, `sync` equals `blank`. */
typedef struct dck_levels {
    double sync, blank, black, white;
} dck_levels;

/* ---- Rules: what `check` reports ---- */

typedef struct dck_rule {
    const char *text;
    const char *source; /* where the rule is stated */
} dck_rule;

/* How often a rule was broken, and where it was broken first. */
typedef struct dck_finding {
    uint64_t count;
    uint64_t frame; /* where the beam was the first time */
    uint32_t x, y;
    uint8_t master; /* 1 + the number of the device whose access it was; 0 for none */
    bool has_instruction, has_address;
    uint32_t instruction, address; /* of that master's instruction, and of its access */
} dck_finding;

/* ---- Colours and pixel memory: what a host needs to show them, and to load pictures ---- */

/* A device's colour table. `get` and `set` work in 0xRRGGBB, with eight bits a gun. */
typedef struct dck_palette {
    uint32_t entries, overlays; /* overlay colours are numbered after the entries */
    uint32_t gun_bits;
    uint32_t guns; /* the bits of 0xRRGGBB that this device draws */
    uint32_t (*get)(const dck_device *device, uint32_t index);
    /* Rounds to the chip's precision. It is NULL if the colours are fixed. */
    void (*set)(dck_device *device, uint32_t index, uint32_t xrgb);
    /* Optional: sets any masks and enables so that every entry shows as it is. */
    void (*reveal)(dck_device *device);
} dck_palette;

/* A frame buffer's memory: `pitch` bytes to a row, and `bits` to a pixel. */
typedef struct dck_surface {
    uint8_t *data;
    size_t size, pitch;
    uint8_t bits;
} dck_surface;

/* How one dot got its colour, for the console's `probe`. Each device in the video chain adds its
 * steps as text, and sets the values that it hands to the next device. */
typedef struct dck_path {
    uint32_t x, y;
    uint32_t pixel, overlay;
    dck_cell cell;     /* the character under the dot; its width is 0 if there is none */
    uint32_t cell_dot; /* the dot's place within that cell */
    int32_t entry;     /* the palette index shown, or -1 */
    uint32_t count;
    struct {
        const char *tag, *label;
        char text[48];
    } steps[24];
    const dck_span *span; /* the span that starts with the dot, if it is being drawn now; or NULL */
} dck_path;

/* Adds a step, with text as printf would make it. `label` must outlive the path. */
void dck_path_add(dck_path *path, const dck_device *device, const char *label, const char *format,
                  ...) DCK_PRINTF(4, 5);

/* Takes the codes of one row of a text display, from the left. A hidden character is a space. */
typedef void dck_text_row(void *user, const uint8_t *codes, size_t count);

/* ---- Hints: what a host needs to explain the mistakes in a board's description ---- */

/* All are optional, and none changes how the device runs. Lists are separated by |. */
typedef struct dck_hints {
    const char *other_names;       /* what a user may write for this type, such as its original */
    const char *interrupt;         /* the output line that is meant for a processor ... */
    const char *interrupt_enables; /* ... and the fields that turn it on */

    /* Only for the device that times the raster. */
    const char *runs, *shows;  /* the fields in which a 1 starts the raster, and unblanks it */
    const char *in_characters; /* the fields that count in units of the mode's char_dots */
    bool no_pixels;            /* it draws nothing, and leaves that to later devices */

    /* Looks for what cannot be meant in the settings and registers. If there is something, it words
     * the warning, and returns the name of the setting or field to blame. Otherwise NULL. */
    const char *(*review)(const dck_device *device, dck_error *warning);
} dck_hints;

/* ---- The class ---- */

/* Only abi, name, summary and size are required. */
typedef struct dck_class {
    uint32_t abi; /* DCK_ABI */
    const char *name, *summary;
    size_t size; /* of the state, which starts as zero */

    const dck_setting *settings;
    const dck_field *fields;
    const dck_port *ports;
    const dck_pin *pins;
    const dck_rule *rules;
    const char *inputs, *outputs; /* names of lines, separated by | */

    /* `start` is called once, after the settings are stored, and is the only place to allocate.
     * `stop` frees that, and is called even if `start` failed. */
    bool (*start)(dck_device *device, dck_error *error);
    void (*stop)(dck_device *device);
    /* Puts the device into its power-up state. */
    void (*reset)(dck_device *device);
    /* `capture` is called before a host or a state file reads the fields, to bring them up to date.
     * `changed` is called after one has written them, to rebuild what depends on them. */
    void (*capture)(dck_device *device);
    void (*changed)(dck_device *device);
    /* Describes the nth block of saved memory. Returns false past the last. */
    bool (*block)(dck_device *device, uint32_t n, dck_block *block);

    /* Runs a processor up to machine->deadline, which may move closer meanwhile. The processor
     * calls dck_machine_advance before each of its accesses. */
    void (*execute)(dck_device *device);
    /* The time given to dck_device_wake_at has come. */
    void (*wake)(dck_device *device);
    /* Tells a master to drop the direct memory pointers that it has kept. */
    void (*invalidate)(dck_device *device);
    /* The nth of the input lines has changed its level. */
    void (*input)(dck_device *device, uint32_t line, bool level);
    /* Queues typed keys. Returns false, with none queued, if they do not all fit. */
    bool (*keys)(dck_device *device, const uint8_t *keys, size_t count);

    /* Handles a span, and passes it on with dck_video_send. Under the pin engine, `video_pins` is
     * called in its place if the class has one. */
    void (*video)(dck_device *device, const dck_span *span);
    void (*video_pins)(dck_device *device, const dck_span *span);
    /* Only for the device at the end of the chain: gives the canvas that a span is drawn on. */
    dck_canvas (*lend)(dck_device *device, const dck_span *span);
    /* Only for the device that times the raster: tells it of the beam's events (raster.h). */
    void (*beam)(dck_device *device, uint32_t event);
    /* Only for a device that makes the raster's clocks: sets clock_hz, divisor and char_dots. */
    void (*clocks)(const dck_device *device, dck_mode *mode);
    /* One rising clock edge, with the inputs as they stand in the pins' members. */
    void (*tick)(dck_device *device);

    /* Reports the rules that the settings break in this mode. */
    void (*audit)(dck_device *device, const dck_mode *mode);
    /* These describe an analog pin's levels, the colour table, and the pixel memory. */
    dck_levels (*levels)(const dck_device *device, const dck_pin *pin);
    dck_palette (*palette)(const dck_device *device);
    dck_surface (*surface)(const dck_device *device);
    /* Adds the device's steps to a dot's path. */
    void (*explain)(const dck_device *device, dck_path *path);

    /* The time of a processor's next action, or DCK_NEVER while it waits for a line. It lets
     * several processors take turns in order of time. One that lacks it runs after the others. */
    dck_time (*due)(const dck_device *device);
    /* For a master that may lag (machine->follower): makes the accesses due before then. */
    void (*follow)(dck_device *device, dck_time before);
    /* The call that the device asked for with dck_device_at_rest. */
    void (*rest)(dck_device *device);
    /* Set bit n if rule n is only advice, which sound firmware may break. */
    uint32_t advice;
    /* The settings that restoring a state may change, separated by |. A `reset` follows the
     * change. NULL stands for all of them if the class has no `start`, and for none if it has. */
    const char *restorable;
    /* The guns that an analog pin drives: see dck_pin_guns, which hosts call. */
    uint32_t (*guns)(const dck_device *device, const dck_pin *pin);
    /* For a surface that is not packed rows from the picture's top left, such as planes: sets so
     * many pixels of a line to that value, from dot x on. They all lie within the picture. */
    void (*paint)(const dck_device *device, uint32_t x, uint32_t y, uint32_t dots, uint32_t value);

    /* For a DAC or a palette chip: its family's description (dac.h), and which part it is. */
    const struct dck_dac *dac;
    uint32_t part;
    /* Its AC table, and how its pins behave between clock edges (timing.h). */
    const struct dck_timing *timing;
    /* For a processor: what a debugger needs (processor.h). */
    const struct dck_processor *processor;

    dck_hints hints;

    /* For a serial port: its far end (terminal.h). */
    const struct dck_serial *serial;
    /* Its `keys` takes those of terminal.h too, so a host should pass on Escape and Ctrl. */
    bool all_keys;
    /* For a text display: calls `row`, unless it is NULL, for each row of characters in view, as
     * the list now stands. False if the device is not wired to show text. */
    bool (*text)(const dck_device *device, dck_text_row *row, void *user);
    /* In a registry, a later class of the same name takes its place. Built-in classes that came
     * after the first release set this, since a plug-in may have had their name before. */
    bool yields;
} dck_class;

/* What a loadable module exports, under the name dck_plugin. */
typedef struct dck_plugin_info {
    uint32_t abi;                    /* DCK_ABI; always the first field */
    const dck_class *const *classes; /* ends with NULL */
} dck_plugin_info;

struct dck_device {
    const dck_class *cls;
    void *state;
    dck_machine *machine;
    char tag[DCK_MAX_NAME];

    dck_target port[DCK_MAX_PORTS];
    uint32_t port_size[DCK_MAX_PORTS];

    dck_video_out out;
    dck_device *next; /* the device that `out` leads to; NULL for a host's own callbacks */

    struct {
        dck_device *device;
        uint32_t input;
    } wire[DCK_MAX_LINES]; /* each output line's latest connection; machine->wires has them all */
    uint8_t output_levels;

    dck_time wake;
    dck_finding findings[DCK_MAX_RULES];
    bool watched; /* writes to its ports go to hooks.write */

    uint32_t number;      /* its place in machine->devices */
    dck_time busy_until;  /* a chip's cycle lasts until then, and the next timed access waits */
    bool has_instruction; /* a processor sets these two before an access, for findings to name */
    uint32_t instruction;

    /* For a class with pins: a second struct like `state`, in which a register's bit is 1 while its
     * value is unknown. It is all 0 unless `tracks_unknown`: see dck_device_forget. */
    void *unknown;
    bool tracks_unknown;

    bool reads_watched; /* reads of its ports go to hooks.read */

    /* Private. */
    bool acting;       /* within its `execute` or `wake` */
    void *pin_scratch; /* room for dck_video_clock to keep the state in */
};

/* ---- For hosts ---- */

/* Look-ups by name return NULL, or -1, if there is none. */
const dck_setting *dck_class_setting(const dck_class *cls, const char *name);
const dck_field *dck_class_field(const dck_class *cls, const char *name);
int32_t dck_class_port(const dck_class *cls, const char *name);

/* Whether sound firmware may break the class's nth rule. */
static inline bool dck_class_only_advises(const dck_class *cls, size_t rule) {
    return cls->advice >> rule & 1;
}

/* Lists separated by |. dck_list_item returns the item's length, or 0 past the end. */
int32_t dck_list_find(const char *list, const char *name);
size_t dck_list_item(const char *list, uint64_t index, const char **item);

/* Stores a setting from its text, before the machine starts. */
bool dck_device_configure(dck_device *device, const char *key, const char *value, dck_error *error);

/* Reading a field never disturbs the device. Call dck_device_capture before a batch of reads. */
void dck_device_capture(dck_device *device);
uint64_t dck_field_get(const dck_device *device, const dck_field *field, size_t index);
/* Sets a field, with effect from the dot where the beam is. The value is at most field->max. */
void dck_field_set(dck_device *device, const dck_field *field, size_t index, uint64_t value);
/* Only stores the value. Call dck_device_changed after a batch of these. */
void dck_field_store(dck_device *device, const dck_field *field, size_t index, uint64_t value);
void dck_device_changed(dck_device *device);

/* Marks every register as unknown, until the machine's next reset. Storing a field clears its
 * marks, and the class clears those of what its ports and pins write. */
void dck_device_forget(dck_device *device);
bool dck_device_all_known(const dck_device *device);

/* Copies the findings so far. If the mode is new and not yet audited, the copy includes what that
 * audit will find. */
void dck_device_findings(dck_device *device, dck_finding findings[DCK_MAX_RULES]);

/* The level of any pin; DCK_HIGH_Z for an undriven bus. */
double dck_pin_get(const dck_device *device, const dck_pin *pin);
bool dck_pin_active_low(const dck_pin *pin);
/* A 1 for each of its bits. */
static inline uint32_t dck_pin_mask(const dck_pin *pin) {
    return pin->bits >= 32 ? UINT32_MAX : (UINT32_C(1) << pin->bits) - 1;
}
/* The guns that an analog pin drives, as bits of 0xRRGGBB: 0x00ff00 is green, and 0xffffff grey. If
 * the class does not say, three analog pins are red, green and blue in their table's order. Any
 * other number of them drive the guns of the class's palette. */
uint32_t dck_pin_guns(const dck_device *device, const dck_pin *pin);

/* Connects an output line to an input line. An output may lead to several inputs, and outputs that
 * lead to the same input are ORed. */
bool dck_device_wire(dck_device *from, const char *output, dck_device *to, const char *input,
                     dck_error *error);
/* Sends one device's video to another. */
bool dck_device_chain(dck_device *from, dck_device *to, dck_error *error);

/* ---- For devices ---- */

/* Sets the level of the nth output line. */
void dck_device_drive(dck_device *device, uint32_t output, bool level);
/* Asks for the class's `wake` at that time, in place of any earlier request. DCK_NEVER cancels. */
void dck_device_wake_at(dck_device *device, dck_time time);
/* Calls the class's `rest` as soon as the machine is at rest (machine.h), at the present time. */
void dck_device_at_rest(dck_device *device);

/* Counts a breach of the class's nth rule, at the beam's position. */
void dck_device_report(dck_device *device, uint32_t rule);
/* The same from `video`, where the breach lies at the span's first dot. */
void dck_device_report_span(dck_device *device, uint32_t rule, const dck_span *span);
/* The same for a master's own access, whose address the finding keeps. */
void dck_device_report_access(dck_device *device, uint32_t rule, uint32_t address);

/* For `audit`: counts a breach of the rule unless it is kept. */
static inline void dck_device_require(dck_device *device, uint32_t rule, bool kept) {
    if (!kept)
        dck_device_report(device, rule);
}

static inline dck_canvas dck_video_lend(dck_device *device, const dck_span *span) {
    return device->out.lend(device->out.user, span);
}

static inline void dck_video_send(dck_device *device, const dck_span *span) {
    device->out.span(device->out.user, span);
}

/* How the pin engine runs a chip. */
typedef struct dck_pin_driver {
    /* Drives the pins for dot x of the line, ticks, and returns the pixel that the outputs show. */
    uint32_t (*clock)(dck_device *device, const dck_span *span, uint32_t x);
    uint32_t latency; /* inputs sampled at edge n are at the outputs after edge n + latency */
    /* With a latency, a span's last dots are clocked out early, and then the state is put back.
     * Only this many of its bytes are, to save copying a large table that `clock` never changes. */
    size_t state_size;
} dck_pin_driver;

enum { DCK_MAX_PIN_STATE = 4096 }; /* unused, and kept for older sources: state_size has no limit */

/* Clocks a span of one line through the chip, and draws what comes out. */
void dck_video_clock(dck_device *device, const dck_span *span, const dck_canvas *canvas,
                     const dck_pin_driver *driver);

DCK_END_DECLS
#endif
