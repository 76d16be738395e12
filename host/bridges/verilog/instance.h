/* One chip in a simulation, and what the bridge's files call in each other. */
#ifndef HOST_INSTANCE_H
#define HOST_INSTANCE_H

#include "hdl.h"

#include <dotclock/bench.h>
#include <dotclock/machine.h>

typedef struct input {
    uint32_t pin, first_bit, mask;
} input;

struct instance {
    char *name, *frames; /* `frames` is empty if none are wanted */
    void (*print)(const char *line);
    dck_machine *machine;
    dck_device *device;
    dck_bench *bench; /* NULL before the start, after the finish, and if the start failed */
    bool fatal, failed;
    uint64_t findings, pictures;

    input inputs[DCK_MAX_PINS];
    uint32_t input_count;
    dck_level levels[DCK_MAX_PINS]; /* by the pins' numbers */
    uint64_t news;
    dck_time changed; /* when an input last did, or DCK_NEVER */
};

/* Both put the instance's name before the line. After instance_fail, the simulation is to stop. */
void instance_say(const instance *chip, const char *format, ...) DCK_PRINTF(2, 3);
void instance_fail(instance *chip, const dck_error *error);

/* parameters.c: the text that was given in hexadecimal, for the caller to free. */
char *parameter_text(const char *hex);

/* frames.c: the parameter `frames`. */
bool frames_check(const instance *chip, dck_error *error);
void frames_write(void *chip, const dck_picture *shown);
/* Writes a part of a picture if there was no whole one. With `explain`, it says why there is none.
 */
void frames_finish(instance *chip, bool explain);

#endif
