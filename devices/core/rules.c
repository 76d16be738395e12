/* Findings: breaches of the rules that classes list. */
#include "core.h"

void dck_device_report(dck_device *device, uint32_t rule) {
    dck_finding *finding = &device->findings[rule];
    const dck_raster *raster = &device->machine->raster;
    if (!finding->count) {
        dck_raster_sync(device->machine);
        if (!finding->count)
            *finding = (dck_finding){0, raster->frames, raster->x, raster->y};
    }
    finding->count++;
}

void dck_machine_audit(dck_machine *machine) {
    if (!machine->raster.audit_due || !machine->raster.running)
        return;
    machine->raster.audit_due = false;
    for (uint32_t i = 0; i < machine->device_count; i++)
        if (machine->devices[i]->cls->audit)
            machine->devices[i]->cls->audit(machine->devices[i], &machine->raster.mode);
}
