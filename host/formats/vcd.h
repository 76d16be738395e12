/* Writing a value change dump, with times in picoseconds and analog levels as real values. */
#ifndef HOST_VCD_H
#define HOST_VCD_H

#include <dotclock/bench.h>

typedef struct vcd vcd;

vcd *vcd_open(const char *path, dck_error *error);

/* The declarations come first. Variables are numbered from 0, in their order. */
void vcd_enter_scope(vcd *dump, const char *name);
void vcd_leave_scope(vcd *dump);
/* Each returns the number of its first variable. With 0 bits, a variable is real. */
uint32_t vcd_declare(vcd *dump, const char *name, uint32_t bits);
/* A scope with the device's pins: those of dck_timed_pin if `timed`, else the class's own. */
uint32_t vcd_declare_pins(vcd *dump, const dck_device *device, bool timed);

/* Records a level if it is new. A time before the latest counts as the latest. False once writing
 * has failed. */
bool vcd_put(vcd *dump, dck_time time, uint32_t number, dck_level level);

/* Ends the dump at `time`, gives the file its name, and frees `dump`. */
bool vcd_close(vcd *dump, dck_time time, dck_error *error);
void vcd_abandon(vcd *dump);

#endif
