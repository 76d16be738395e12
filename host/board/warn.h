/* What the files that look for mistakes in a built board share. */
#ifndef HOST_WARN_H
#define HOST_WARN_H

#include "build.h"

typedef struct warning {
    const char *kind;    /* its format, which with `subject` tells it from any other */
    const char *subject; /* the tag of a device, or the name of a bus */
    const entry *at;
    dck_error words;
} warning;

/* One look at a board, and what it has found. */
typedef struct review {
    const board *b;
    const board_file *file;
    const dck_machine *machine;
    const dck_device *processor; /* the first, or NULL */
    warning *found;
    size_t count;
} review;

void warn(review *r, const char *subject, const entry *at, const char *format, ...)
    DCK_PRINTF(4, 5);
/* Whether the subject has a warning already. Another would most likely have the same cause. */
bool warned_of(const review *r, const char *subject);

/* The line that gives the device's key, or else a register that holds it, or else the device's
 * heading. `key` may be NULL. */
const entry *line_of(const review *r, const dck_device *device, const char *key);

/* A line that maps the device. One that names no port comes first, as the likelier mistake. */
const entry *map_line_of(const review *r, const dck_device *device);
/* The class's first setting of that kind, or NULL. */
const dck_setting *setting_of_kind(const dck_class *cls, dck_setting_kind kind);
/* Whether it is of no use unless the firmware can get at it. */
bool needs_firmware(const review *r, const dck_device *device);

/* Whether a bus maps any of its ports. */
bool is_mapped(const review *r, const dck_device *device);
/* Whether a setting of any device names this device or bus. */
bool is_named(const review *r, dck_setting_kind kind, const char *name);
/* Whether a wire leads to one of its inputs. */
bool is_driven(const dck_device *device);

/* The video chain and the raster. */
void warn_of_video(review *r);
/* Maps, ROMs and interrupts. */
void warn_of_wiring(review *r);
/* What is mapped, but not where the processor looks for it. */
void warn_of_reach(review *r);

#endif
