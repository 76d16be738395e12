/* The calls that a module makes, in the types of SystemVerilog's DPI. Verilator calls them
 * directly, and vpi.c offers them to Icarus as system tasks. module.v.in shows their order. Times
 * are in picoseconds. */
#ifndef HOST_HDL_H
#define HOST_HDL_H

#include "ports.h"

#include <stdint.h>

typedef struct instance instance;

/* 32 bits of a four-state vector: 0 is 00, 1 is 10, z is 01 and x is 11. */
typedef struct hdl_word {
    uint32_t aval, bval;
} hdl_word;

/* An error in any call is printed, and makes the status say `stop`. */
void dotclock_hdl_new(instance **chip, const char *type, const char *name);
/* Verilog does not tell text from a number, so a parameter comes as both, with its width. Text is
 * in hexadecimal, since it may be padded with zero bytes. */
void dotclock_hdl_set(instance *chip, const char *key, double number, const char *hex,
                      int32_t bits);
void dotclock_hdl_start(instance *chip, int32_t fatal, double check_from_ns,
                        const char *frames_hex);

/* Gives the inputs as they are now. `news` gets a bit for each output that has changed. The next
 * call is due when an input changes, and after `delay` if that is not 0. */
void dotclock_hdl_step(instance *chip, uint64_t now, const hdl_word inputs[INPUT_WORDS],
                       uint64_t *news, uint64_t *delay);
/* Negative while a bus floats. */
void dotclock_hdl_digital(const instance *chip, int32_t pin, int32_t *level);
void dotclock_hdl_analog(const instance *chip, int32_t pin, double *level);
void dotclock_hdl_status(const instance *chip, int32_t *findings, int32_t *stop);

/* Ends the simulation for this chip, which then takes no more steps. It may be called again. */
void dotclock_hdl_finish(instance *chip, uint64_t now);
void dotclock_hdl_free(instance *chip);

/* Sends the chip's lines elsewhere than to standard output. No module calls this. */
void hdl_print_by(instance *chip, void (*print)(const char *line));

#endif
