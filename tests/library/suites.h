/* The suites that main.c runs beside those of rig.h. */
#ifndef TESTS_SUITES_H
#define TESTS_SUITES_H

#include "rig.h"

void cards_tests(TCase *tests);
void classes_tests(TCase *tests);
void colors_tests(TCase *tests);
void crtc_tests(TCase *tests);
void limits_tests(TCase *tests);
void memory_tests(TCase *tests);
void modes_tests(TCase *tests);
void state_format_tests(TCase *tests);
void strobes_tests(TCase *tests);

#endif
