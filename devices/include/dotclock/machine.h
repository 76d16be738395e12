/* A machine: devices, their buses and one raster, run in emulated time. Machines share nothing, so
 * each may have a thread of its own.
 *
 *     dck_machine *machine = dck_machine_new("mine");
 *     dck_device *dac = dck_machine_add(machine, &dck_am81c458_class, "dac", &error);
 *     ... configure, chain and wire the devices ...
 *     dck_machine_start(machine, &error);
 *     ... map their ports ...
 *     dck_machine_step(machine, dck_goal_after(machine, DCK_FRAMES, 1));
 *
 * Time has one rule: an access happens at its own time, whoever makes it. That is the machine's
 * time plus its payload's delay, or later if the chip's previous cycle has not ended. Everything
 * that is due earlier happens first, video included. At equal times the beam's events come first,
 * then timers, then processors, each kind in the order in which its devices were added. So the
 * result never depends on how a run is cut into steps.
 *
 * What a callback may call
 *
 * The machine is at rest between runs, and in the screen's on_frame. Then any function may be
 * called but dck_machine_free. A reset or a restore ends the run that is under way, as a stop does.
 *
 * Every other callback comes in the middle of something: a dck_video_out's, a hook, or a class's.
 * It may read and set fields, make accesses, drive lines, program the raster and stop the run. From
 * the video chain these take no time, and show in the next span that is drawn. dck_machine_reset
 * waits until the machine is at rest. Running, saving and restoring are refused. */
#ifndef DOTCLOCK_MACHINE_H
#define DOTCLOCK_MACHINE_H

#include "raster.h"

DCK_BEGIN_DECLS

enum { DCK_MAX_DEVICES = 64, DCK_MAX_BUSES = 4, DCK_MAX_CLASSES = 256, DCK_MAX_WIRES = 512 };
#define DCK_MAX_MEMORY (UINT32_C(256) << 20)

typedef enum dck_engine { DCK_ENGINE_SPAN, DCK_ENGINE_PIN } dck_engine;

/* What a host may listen to. Each is optional. */
typedef struct dck_hooks {
    /* After a write to a device whose `watched` is set. */
    void (*write)(void *user, const dck_target *port, const dck_payload *payload, dck_burst burst);
    void *write_user;
    /* After a device's pins may have changed. Setting it selects the pin engine. */
    void (*pins)(void *user, const dck_device *device, dck_time time);
    void *pins_user;
} dck_hooks;

typedef struct dck_wire {
    dck_device *from, *to;
    uint32_t output, input;
} dck_wire;

struct dck_machine {
    char name[2 * DCK_MAX_NAME];
    dck_device *devices[DCK_MAX_DEVICES];
    uint32_t device_count;
    dck_device *actors[DCK_MAX_DEVICES]; /* those that execute or wake */
    uint32_t actor_count;
    dck_bus buses[DCK_MAX_BUSES]; /* the first is "main" */
    char bus_names[DCK_MAX_BUSES][DCK_MAX_NAME];
    uint32_t bus_count;
    uint32_t memory; /* bytes taken by dck_machine_alloc */

    dck_raster raster;
    dck_time now, deadline;
    dck_engine engine; /* may change at any time */
    bool held;         /* processors are held in reset */
    bool stopped;      /* by dck_machine_stop */
    dck_hooks hooks;
    dck_wire wires[DCK_MAX_WIRES];
    uint32_t wire_count;

    /* A master whose accesses may lag, since only a port or the beam can see them. Its class's
     * `follow` is called before either does, which spares it a wake for each access. Reading its
     * own registers does not make it catch up, so they must not show its progress. */
    dck_device *follower;
    /* Processors are now being run from this time on. One that lags behind it was held. */
    dck_time slice_start;
    dck_device *acting; /* whose `execute` or `wake` is under way */

    /* Private. */
    dck_time slice_end;
    dck_time ahead;         /* where a delay has put the latest access, if that is past `now` */
    dck_device *resting;    /* waits for its `rest` */
    dck_time lead;          /* for a state: by how much `ahead` was past `now` */
    dck_time follow_before; /* the follower has yet to catch up with this; 0 once it has */
    uint32_t processor_count, slices, resets;
    bool reset_due;
};

/* NULL without memory. */
dck_machine *dck_machine_new(const char *name);
void dck_machine_free(dck_machine *machine);

/* A tag is a letter followed by letters, digits and underscores. */
dck_device *dck_machine_add(dck_machine *machine, const dck_class *cls, const char *tag,
                            dck_error *error);
dck_bus *dck_machine_add_bus(dck_machine *machine, const char *name, dck_error *error);
dck_device *dck_machine_device(const dck_machine *machine, const char *tag);
dck_bus *dck_machine_bus(dck_machine *machine, const char *name);

/* Starts and resets every device. Returns the one that failed, or NULL. */
dck_device *dck_machine_start(dck_machine *machine, dck_error *error);
/* As if switched off and on. Time starts again at 0. */
void dck_machine_reset(dck_machine *machine);

/* Zeroed memory for a device's `start`, counted against DCK_MAX_MEMORY. Release it with free(). */
void *dck_machine_alloc(dck_machine *machine, uint32_t size, dck_error *error);

typedef enum dck_unit { DCK_DOTS, DCK_LINES, DCK_FRAMES, DCK_POSITION } dck_unit;

static inline uint64_t dck_raster_count(const dck_raster *raster, dck_unit unit) {
    return unit == DCK_FRAMES ? raster->frames : unit == DCK_LINES ? raster->lines : raster->dots;
}

typedef struct dck_goal {
    dck_unit unit;
    uint64_t count; /* the raster's count to reach; for a position, the dots to have passed */
    uint32_t x, y;
    uint64_t last_frame; /* a position not reached in this frame is given up */
} dck_goal;

typedef enum dck_outcome {
    DCK_REACHED,
    DCK_UNDER_WAY,  /* only from dck_machine_approach */
    DCK_STOPPED,    /* by dck_machine_stop, a reset or a restore; or it was not at rest */
    DCK_NO_RASTER,  /* the beam stands still, and no processor moved it within an emulated second */
    DCK_MISSED,     /* the mode changed, and the position is no longer in it */
    DCK_OUT_OF_TIME /* at DCK_LAST_TIME */
} dck_outcome;

/* The start of the nth next dot, line or frame. Blanked dots and lines count. */
static inline dck_goal dck_goal_after(const dck_machine *machine, dck_unit unit, uint64_t n) {
    dck_goal goal = {unit, dck_raster_count(&machine->raster, unit) + n, 0, 0, 0};
    return goal;
}

/* The next time that the beam reaches this dot. */
static inline dck_goal dck_goal_at(const dck_machine *machine, uint32_t x, uint32_t y) {
    dck_goal goal = {DCK_POSITION, machine->raster.dots + 1, x, y, machine->raster.frames + 2};
    return goal;
}

/* Runs towards the goal for a short while, so that the caller can stay responsive. */
dck_outcome dck_machine_approach(dck_machine *machine, const dck_goal *goal);

/* Runs all the way. */
static inline dck_outcome dck_machine_step(dck_machine *machine, dck_goal goal) {
    dck_outcome outcome;
    do
        outcome = dck_machine_approach(machine, &goal);
    while (outcome == DCK_UNDER_WAY);
    return outcome;
}

/* Runs until that time, which `now` then is. False if stopped before. */
bool dck_machine_run(dck_machine *machine, dck_time until);
/* From a callback: ends the run at the present time. */
void dck_machine_stop(dck_machine *machine);

static inline bool dck_machine_at_rest(const dck_machine *machine) {
    return !machine->acting && !machine->raster.busy;
}

/* The slow half of dck_machine_advance. */
void dck_machine_catch_up(dck_machine *machine, dck_time time);

/* For a processor that has run ahead: moves the present up to its access, after all that is due by
 * then. Past machine->deadline, that makes the run end late. */
static inline void dck_machine_advance(dck_machine *machine, dck_time time) {
    if (time >= machine->deadline) {
        dck_machine_catch_up(machine, time);
    } else if (time > machine->now) {
        machine->now = time;
        machine->follow_before = time + 1;
    }
}

/* Makes the follower catch up with the present. Ports and the raster do this themselves. */
void dck_machine_follow(dck_machine *machine);

/* Makes processors stop by that time, because something happens then. */
static inline void dck_machine_yield_by(dck_machine *machine, dck_time time) {
    if (time < machine->deadline)
        machine->deadline = time;
    if (time < machine->slice_end)
        machine->slice_end = time;
}

static inline bool dck_machine_on_pins(const dck_machine *machine) {
    return machine->engine == DCK_ENGINE_PIN || machine->hooks.pins;
}

/* Shows the device's pins to hooks.pins, outside dck_video_clock. */
void dck_machine_sample(const dck_device *device);

/* Withdraws every direct memory pointer. */
void dck_machine_invalidate(dck_machine *machine);

/* Holds the settings against the rules, if the mode is new. Every frame's start does this too. */
void dck_machine_audit(dck_machine *machine);

/* Follows a dot of the picture down the video chain, as things stand now. */
void dck_machine_explain(const dck_machine *machine, uint32_t x, uint32_t y, dck_path *path);

/* The same for the first dot of a span that the raster's owner is sending right now. This also
 * knows of blanking, snow, and the rows that the CRTC has fetched. */
void dck_machine_explain_span(const dck_machine *machine, const dck_span *span, dck_path *path);

/* Device classes by name. All zero is an empty registry. */
typedef struct dck_registry {
    const dck_class *classes[DCK_MAX_CLASSES];
    uint32_t count;
} dck_registry;

/* Refuses another ABI, a name that is taken, and tables that do not fit the state. */
bool dck_registry_add(dck_registry *registry, const dck_class *cls, dck_error *error);
const dck_class *dck_registry_find(const dck_registry *registry, const char *name);

/* Every class in the library, then NULL. */
extern const dck_class *const dck_builtin_classes[];

DCK_END_DECLS
#endif
