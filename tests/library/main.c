/* Runs every suite, or with CHIPS_ONLY those that try the chips. CK_RUN_SUITE=NAME picks one. */
#include "suites.h"

#include <stdio.h>

int main(void) {
    static const struct {
        const char *name;
        void (*add)(TCase *tests);
    } suites[] = {
        {"am8151a", am8151a_tests}, {"am8152", am8152_tests},
        {"am8159", am8159_tests},   {"am81c458", am81c458_tests},
        {"ne5150", ne5150_tests},   {"colors", colors_tests},
        {"faces", faces_tests},     {"kernels", kernels_tests},
        {"limits", limits_tests},   {"plain", plain_tests},
        {"saved", saved_tests},     {"strobes", strobes_tests},
        {"text", text_tests},       {"chip_kernels", chip_kernels_tests},
#ifndef CHIPS_ONLY
        {"analog", analog_tests},   {"corners", corners_tests},
        {"bus", bus_tests},         {"callbacks", callbacks_tests},
        {"cards", cards_tests},     {"classes", classes_tests},
        {"core", core_tests},       {"crtc", crtc_tests},
        {"cuts", cuts_tests},       {"dacs", dacs_tests},
        {"glue", glue_tests},       {"memory", memory_tests},
        {"modes", modes_tests},     {"raster", raster_tests},
        {"state", state_tests},     {"state_format", state_format_tests},
        {"threads", threads_tests}, {"timing", timing_tests},
        {"ac_rows", ac_rows_tests}, {"traces", traces_tests},
        {"edges", edges_tests},     {"monitor", monitor_tests},
        {"unknown", unknown_tests}, {"doubts", doubts_tests},
        {"luna", luna_tests},       {"planar", planar_tests},
        {"serial", serial_tests},
#ifdef HAVE_Z80
        {"z80", z80_tests},         {"z80_oracle", z80_oracle_tests},
#endif
#endif
    };
#if !defined(CHIPS_ONLY) && !defined(HAVE_Z80)
    puts("skipped: the Z80's suite, and Z80s on random boards; this build has no Z80");
#endif
    SRunner *runner = srunner_create(NULL);
    for (size_t i = 0; i < DCK_COUNT(suites); i++) {
        Suite *suite = suite_create(suites[i].name);
        TCase *tests = tcase_create(suites[i].name);
        tcase_set_timeout(tests, 300); /* only to end a hang */
        suites[i].add(tests);
        suite_add_tcase(suite, tests);
        srunner_add_suite(runner, suite);
    }
    srunner_run_all(runner, CK_ENV);
    bool passed = srunner_ntests_run(runner) && !srunner_ntests_failed(runner);
    srunner_free(runner);
    return !passed;
}
