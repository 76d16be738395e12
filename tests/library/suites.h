/* The suites that main.c runs beside those of rig.h. */
#ifndef TESTS_SUITES_H
#define TESTS_SUITES_H

#include "rig.h"

void ac_rows_tests(TCase *tests);
void analog_tests(TCase *tests);
void callbacks_tests(TCase *tests);
void cards_tests(TCase *tests);
void chip_kernels_tests(TCase *tests);
void classes_tests(TCase *tests);
void colors_tests(TCase *tests);
void corners_tests(TCase *tests);
void crtc_tests(TCase *tests);
void cuts_tests(TCase *tests);
void dacs_tests(TCase *tests);
void limits_tests(TCase *tests);
void luna_tests(TCase *tests);
void memory_tests(TCase *tests);
void modes_tests(TCase *tests);
void plain_tests(TCase *tests);
void planar_tests(TCase *tests);
void saved_tests(TCase *tests);
void serial_tests(TCase *tests);
void state_format_tests(TCase *tests);
void strobes_tests(TCase *tests);
void timing_tests(TCase *tests);
void traces_tests(TCase *tests);
void edges_tests(TCase *tests);
void monitor_tests(TCase *tests);
void unknown_tests(TCase *tests);
void doubts_tests(TCase *tests);
/* In a build with HAVE_Z80. */
void z80_tests(TCase *tests);
void z80_oracle_tests(TCase *tests);

#endif
