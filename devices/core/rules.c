/* Recording findings. A finding counts the breaches of one of the rules that a device's class
 * lists, and keeps where the first one happened. */
#include "core.h"

#include <string.h>

/* Returns the finding if this is its first time, with the place and the cause filled in. */
static dck_finding *count_breach(dck_device *device, uint32_t rule) {
    dck_machine *machine = device->machine;
    const dck_raster *raster = &machine->raster;
    dck_finding *finding = &device->findings[rule];
    if (!finding->count)
        dck_raster_sync(machine); /* which may meet the same breach, earlier */
    if (finding->count++)
        return NULL;
    *finding = (dck_finding){.count = 1, .frame = raster->frames, .x = raster->x, .y = raster->y};
    const dck_device *master = machine->acting;
    if (master && !raster->busy) {
        finding->master = (uint8_t)(master->number + 1);
        finding->has_instruction = master->has_instruction;
        finding->instruction = master->instruction;
    }
    return finding;
}

void dck_device_report(dck_device *device, uint32_t rule) {
    count_breach(device, rule);
}

void dck_device_report_span(dck_device *device, uint32_t rule, const dck_span *span) {
    dck_finding *first = count_breach(device, rule);
    if (first) {
        first->x = span->x;
        first->y = span->y;
    }
}

void dck_device_report_access(dck_device *device, uint32_t rule, uint32_t address) {
    dck_finding *first = count_breach(device, rule);
    if (first) {
        first->has_address = true;
        first->address = address;
    }
}

static bool audit_is_due(const dck_machine *machine) {
    return machine->raster.audit_due && machine->raster.running;
}

void dck_machine_audit(dck_machine *machine) {
    if (!audit_is_due(machine))
        return;
    machine->raster.audit_due = false;
    for (uint32_t i = 0; i < machine->device_count; i++)
        if (machine->devices[i]->cls->audit)
            machine->devices[i]->cls->audit(machine->devices[i], &machine->raster.mode);
}

void dck_device_findings(dck_device *device, dck_finding findings[DCK_MAX_RULES]) {
    dck_finding recorded[DCK_MAX_RULES];
    dck_raster_sync(device->machine);
    memcpy(recorded, device->findings, sizeof recorded);
    if (audit_is_due(device->machine) && device->cls->audit)
        device->cls->audit(device, &device->machine->raster.mode);
    memcpy(findings, device->findings, sizeof recorded);
    memcpy(device->findings, recorded, sizeof recorded);
}
