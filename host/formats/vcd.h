/* Value change dumps of every pin on a machine, with analog levels as real values. */
#ifndef HOST_VCD_H
#define HOST_VCD_H

#include <dotclock/machine.h>

typedef struct vcd vcd;

vcd *vcd_open(const char *path, const dck_machine *machine, dck_error *error);
/* Records the pins that changed. False once writing has failed. */
bool vcd_sample(vcd *trace, const dck_device *device, dck_time time);
/* Ends the dump at `time`, gives the file its name, and frees `trace`. */
bool vcd_close(vcd *trace, dck_time time, dck_error *error);
void vcd_abandon(vcd *trace);

#endif
