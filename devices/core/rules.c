/* Recording findings. A finding counts the breaches of one of the rules that a device's class
 * lists, and keeps where the first one happened. */
#include "core.h"

#include <string.h>

/* The place is the span's first dot, or else the beam's. `span` and `address` may be NULL. */
static void count_breach(dck_device *device, uint32_t rule, const dck_span *span,
                         const uint32_t *address) {
    dck_machine *machine = device->machine;
    const dck_raster *raster = &machine->raster;
    dck_finding *finding = &device->findings[rule];
    if (!finding->count || machine->hooks.finding)
        dck_raster_sync(machine); /* which may meet the same breach, earlier */
    if (finding->count++ && !machine->hooks.finding)
        return;
    dck_finding breach = {.count = finding->count,
                          .frame = raster->frames,
                          .x = span ? span->x : raster->x,
                          .y = span ? span->y : raster->y,
                          .has_address = address,
                          .address = address ? *address : 0};
    const dck_device *master = machine->acting;
    if (master && !raster->busy) {
        breach.master = (uint8_t)(master->number + 1);
        breach.has_instruction = master->has_instruction;
        breach.instruction = master->instruction;
    }
    if (breach.count == 1)
        *finding = breach;
    if (machine->hooks.finding)
        machine->hooks.finding(machine->hooks.user, device, rule, &breach);
}

void dck_device_report(dck_device *device, uint32_t rule) {
    count_breach(device, rule, NULL, NULL);
}

void dck_device_report_span(dck_device *device, uint32_t rule, const dck_span *span) {
    count_breach(device, rule, span, NULL);
}

void dck_device_report_access(dck_device *device, uint32_t rule, uint32_t address) {
    count_breach(device, rule, NULL, &address);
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
    dck_hooks hooks = device->machine->hooks;
    device->machine->hooks.finding = NULL; /* this audit is only a trial */
    if (audit_is_due(device->machine) && device->cls->audit)
        device->cls->audit(device, &device->machine->raster.mode);
    device->machine->hooks = hooks;
    memcpy(findings, device->findings, sizeof recorded);
    memcpy(device->findings, recorded, sizeof recorded);
}
