/* Small machines for the suites, built through the public interface alone. */
#ifndef TESTS_RIG_H
#define TESTS_RIG_H

#include "random.h"

#include <dotclock/screen.h>

#include <check.h>

/* The rig's mode. Its vertical blanking is long enough for an Am81C458 to count at 5:1. */
enum { RIG_WIDTH = 64, RIG_HEIGHT = 20, RIG_H_TOTAL = 96, RIG_V_TOTAL = 36 };
#define RIG_DOT (100 * DCK_NANOSECOND)

/* Whether this build has the Z80, whose type rig_add then knows too. */
bool rig_has_z80(void);

/* `settings` is "key=value key=value". */
dck_device *rig_add(dck_machine *machine, const char *type, const char *tag, const char *settings);
/* Chains the devices that have video in the order added, starts the machine and sets the mode. */
void rig_start(dck_machine *machine);

/* crtc -> vram [-> overlay] -> dac -> screen. */
dck_machine *rig_palette(const char *type, const char *settings, int pixel_bits, int overlay_bits);
/* crtc -> vsc -> screen, with "list" at RIG_LIST and a font of 4x4 dots in which row r of character
 * c is (c + r) & 15. */
enum { RIG_LIST = 0x1000, RIG_LIST_SIZE = 0x1000 };
dck_machine *rig_text(const char *vsc_settings);

void rig_map(dck_machine *machine, uint32_t start, const char *tag, uint32_t port);
void rig_set(dck_machine *machine, const char *tag, const char *field, uint64_t value);
uint64_t rig_get(dck_machine *machine, const char *tag, const char *field);

void rig_send(dck_machine *machine, const char *tag, dck_payload payload);
void rig_write(dck_machine *machine, const char *tag, uint32_t offset, uint8_t data);
uint8_t rig_read(dck_machine *machine, const char *tag, uint32_t offset);
void rig_fill(dck_machine *machine, const char *tag, uint8_t data);
/* Of the device "dac", if there is one. */
void rig_random_palette(dck_machine *machine, rng *r);
void rig_crtc(dck_machine *machine, uint8_t pointer, uint16_t value);

void rig_run(dck_machine *machine, dck_unit unit, uint64_t n);
void rig_run_to(dck_machine *machine, uint32_t x, uint32_t y);
uint32_t rig_pixel(const dck_machine *machine, uint32_t x, uint32_t y);
/* How often the rule whose text has these words was broken. */
uint64_t rig_findings(dck_machine *machine, const char *tag, const char *words);
/* The frames, every visible field, and every finding. */
void rig_assert_alike(dck_machine *a, dck_machine *b);

/* A failure reports as Check's own do, but success is free: Check logs each assertion it passes. */
#define assert_quietly(condition, ...)                                                             \
    do {                                                                                           \
        if (!(condition))                                                                          \
            ck_abort_msg(__VA_ARGS__);                                                             \
    } while (0)

#define ADD_TABLE(tcase, test, rows) tcase_add_loop_test(tcase, test, 0, (int)DCK_COUNT(rows))

void bus_tests(TCase *tests);
void core_tests(TCase *tests);
void am81c458_tests(TCase *tests);
void am8151a_tests(TCase *tests);
void am8159_tests(TCase *tests);
void ne5150_tests(TCase *tests);
void am8152_tests(TCase *tests);
void raster_tests(TCase *tests);
void text_tests(TCase *tests);
void glue_tests(TCase *tests);
void faces_tests(TCase *tests);
void kernels_tests(TCase *tests);
void state_tests(TCase *tests);
void threads_tests(TCase *tests);

#endif
