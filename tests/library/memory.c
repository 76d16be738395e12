/* RAM, ROM, the frame buffer's layout, and the keyboard's queue. */
#include "suites.h"

#include <dotclock/am8052.h>

#include <string.h>

static dck_machine *machine;

static void tear_down(void) {
    dck_machine_free(machine);
}

static dck_device *alone(const char *type, const char *settings) {
    machine = dck_machine_new("rig");
    dck_device *device = rig_add(machine, type, "it", settings);
    rig_start(machine);
    return device;
}

/* A write through a pointer would pass the beam unseen, and any access would miss its wait. */
static const struct {
    const char *type, *settings;
    uint32_t size; /* 0 for no pointer */
    bool writable;
} pointers[] = {
    {"ram", "size=1K", 1024, true},          {"ram", "size=1K scanned=yes", 1024, false},
    {"rom", "size=2K", 2048, false},         {"font", "", 65536, false},
    {"framebuffer", "size=4K", 4096, false}, {"ram", "wait_ns=1", 0, false},
    {"framebuffer", "wait_ns=1", 0, false},
};

START_TEST(who_gets_a_direct_pointer) {
    dck_device *memory = alone(pointers[_i].type, pointers[_i].settings);
    dck_dmi dmi = {0};
    uint8_t data = 0x5a;
    rig_send(machine, "it", (dck_payload){DCK_WRITE, 9, &data, 1, .access = DCK_ACCESS_DEBUG});
    ck_assert_int_eq(dck_get_dmi(&memory->port[0], 9, &dmi), pointers[_i].size > 0);
    if (pointers[_i].size) {
        ck_assert(dmi.start == 0 && dmi.end == pointers[_i].size - 1 && dmi.data[9] == 0x5a);
        ck_assert_int_eq(dmi.writable, pointers[_i].writable);
    }
}
END_TEST

START_TEST(reset_clears_ram_and_keeps_rom) {
    static const char *const types[] = {"ram", "framebuffer", "rom", "font"};
    uint8_t data = 0x5a;
    alone(types[_i], "");
    rig_send(machine, "it", (dck_payload){DCK_WRITE, 9, &data, 1, .access = DCK_ACCESS_DEBUG});
    dck_machine_reset(machine);
    ck_assert_uint_eq(rig_read(machine, "it", 9), _i < 2 ? 0 : 0x5a);
}
END_TEST

/* As a processor does: it moves the time on, and leaves the beam behind. */
static void run_ahead_to(uint32_t x, uint32_t y) {
    dck_machine_advance(machine, (y * RIG_H_TOTAL + x) * RIG_DOT);
}

START_TEST(the_beam_catches_up_before_pixels_change) {
    uint8_t ones[RIG_WIDTH];
    memset(ones, 1, sizeof ones);
    machine = rig_palette("am8151a", "", 8, 0);
    rig_write(machine, "dac", 1, 0xff);
    run_ahead_to(13, 0);
    rig_send(machine, "vram",
             (dck_payload){DCK_WRITE, 0, ones, sizeof ones, .access = DCK_ACCESS_INSTANT});
    run_ahead_to(7, 2);
    rig_set(machine, "dac", "table", 0x40);
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert(rig_pixel(machine, 12, 0) == 0 && rig_pixel(machine, 13, 0) == 0xffffff);
    ck_assert(rig_pixel(machine, 6, 2) == 0 && rig_pixel(machine, 7, 2) == 0x404040);
}
END_TEST

START_TEST(the_beam_catches_up_before_a_font_changes) {
    uint8_t width = 5;
    machine = rig_text("clock=10MHz");
    run_ahead_to(13, 2);
    rig_send(machine, "font",
             (dck_payload){DCK_WRITE, 0x100, &width, 1, .access = DCK_ACCESS_DEBUG});
    ck_assert(machine->raster.x == 13 && machine->raster.y == 2);
}
END_TEST

/* Rows of 60 dots. A byte of 0x40 is written, and one dot alone must light up. */
static const struct {
    const char *settings;
    uint32_t size, pitch, offset, x, y;
} layouts[] = {
    {"size=2K bits=8", 2048, 60, 125, 5, 2},   {"size=2K bits=8 pitch=100", 2048, 100, 205, 5, 2},
    {"size=2K bits=4", 2048, 30, 61, 2, 2},    {"size=2K bits=2", 2048, 15, 31, 4, 2},
    {"size=2K bits=1", 2048, 8, 17, 9, 2}, /* a row is rounded up to whole bytes */
    {"size=4K bits=16", 4096, 120, 250, 5, 2},
};

START_TEST(where_a_pixel_lies) {
    machine = dck_machine_new("rig");
    rig_add(machine, "am8052", "crtc", "char_dots=4");
    dck_device *vram = rig_add(machine, "framebuffer", "vram", layouts[_i].settings);
    rig_add(machine, "am8151a", "dac", "");
    rig_add(machine, "screen", "screen", "");
    rig_start(machine);
    rig_crtc(machine, DCK_AM8052_H_TOTAL, 24);
    rig_crtc(machine, DCK_AM8052_H_DISPLAY, 15);
    rig_fill(machine, "dac", 0xff);
    rig_write(machine, "dac", 0, 0);
    rig_write(machine, "vram", layouts[_i].offset, 0x40);
    rig_run(machine, DCK_FRAMES, 1);
    for (uint32_t y = 0; y < RIG_HEIGHT; y++)
        for (uint32_t x = 0; x < 60; x++)
            assert_quietly(!rig_pixel(machine, x, y) != (x == layouts[_i].x && y == layouts[_i].y),
                           "%u,%u", x, y);
    dck_surface surface = vram->cls->surface(vram);
    ck_assert(surface.size == layouts[_i].size && surface.pitch == layouts[_i].pitch);
}
END_TEST

START_TEST(a_debugger_leaves_a_key_and_its_interrupt) {
    dck_device *keyboard = alone("keyboard", "");
    uint8_t key = 0;
    keyboard->cls->keys(keyboard, (const uint8_t *)"k", 1);
    rig_send(machine, "it", (dck_payload){DCK_READ, 0, &key, 1, .access = DCK_ACCESS_DEBUG});
    ck_assert(key == 'k' && keyboard->output_levels == 1);
    ck_assert(rig_read(machine, "it", 0) == 'k' && keyboard->output_levels == 0);
}
END_TEST

START_TEST(the_queue_holds_8192_keys_wherever_it_starts) {
    static uint8_t keys[8192];
    dck_device *keyboard = alone("keyboard", "");
    random_fill(&(rng){1}, keys, sizeof keys);
    for (size_t count = 100; count <= sizeof keys; count += sizeof keys - 100) {
        ck_assert(keyboard->cls->keys(keyboard, keys, count));
        for (size_t i = 0; i < count; i++)
            assert_quietly(rig_read(machine, "it", 0) == keys[i], "key %zu of %zu", i, count);
    }
}
END_TEST

void memory_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, NULL, tear_down);
    ADD_TABLE(tests, who_gets_a_direct_pointer, pointers);
    tcase_add_loop_test(tests, reset_clears_ram_and_keeps_rom, 0, 4);
    tcase_add_test(tests, the_beam_catches_up_before_pixels_change);
    tcase_add_test(tests, the_beam_catches_up_before_a_font_changes);
    ADD_TABLE(tests, where_a_pixel_lies, layouts);
    tcase_add_test(tests, a_debugger_leaves_a_key_and_its_interrupt);
    tcase_add_test(tests, the_queue_holds_8192_keys_wherever_it_starts);
}
