/* Joins a machine's trace to a VCD. */
#include "recording.h"

#include "formats/file.h"
#include "formats/vcd.h"

#include <dotclock/trace.h>

#include <stdlib.h>

struct recording {
    dck_trace *trace;
    vcd *dump;
    uint32_t first[DCK_MAX_DEVICES]; /* each device's first variable */
};

static void record(void *user, dck_time time, const dck_device *device, uint32_t pin,
                   dck_level level) {
    recording *r = user;
    if (!vcd_put(r->dump, time, r->first[device->number] + pin, level))
        dck_machine_stop(device->machine);
}

recording *recording_start(dck_machine *machine, const char *path, dck_error *error) {
    vcd *dump = vcd_open(path, error);
    if (!dump)
        return NULL;
    recording *r = must_alloc(1, sizeof *r);
    r->dump = dump;
    vcd_enter_scope(dump, machine->name);
    for (uint32_t i = 0; i < machine->device_count; i++)
        if (machine->devices[i]->cls->pins)
            r->first[i] = vcd_declare_pins(dump, machine->devices[i], true);
    vcd_leave_scope(dump);
    r->trace = dck_trace_start(machine, record, r);
    if (r->trace)
        return r;
    vcd_abandon(dump);
    free(r);
    dck_fail(error, "out of memory");
    return NULL;
}

bool recording_end(recording *r, dck_error *error) {
    bool ok = vcd_close(r->dump, dck_trace_stop(r->trace), error);
    free(r);
    return ok;
}
