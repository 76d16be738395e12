/* The CRTC's registers, as docs/crtc.md gives them. */
#include "suites.h"

#include <dotclock/am8052.h>

static dck_machine *machine;

static void set_up(void) {
    machine = rig_palette("am8159", "", 8, 0);
}

static void tear_down(void) {
    dck_machine_free(machine);
}

static uint32_t read_register(uint8_t pointer) {
    rig_write(machine, "crtc", DCK_AM8052_POINTER, pointer);
    return rig_read(machine, "crtc", DCK_AM8052_DATA_LOW) |
           (uint32_t)rig_read(machine, "crtc", DCK_AM8052_DATA_HIGH) << 8;
}

static uint32_t pending(void) {
    return rig_read(machine, "crtc", DCK_AM8052_STATUS) & 7U;
}

/* A pointer, and the bits that its register has. */
static const uint16_t widths[][2] = {{0x02, 0xffff}, {0x10, 0xffff}, {0x11, 0x0fff}, {0x12, 0x0fff},
                                     {0x13, 0x0fff}, {0x14, 0xffff}, {0x16, 0x01ff}, {0x17, 0x03ff},
                                     {0x18, 0x03ff}, {0x19, 0x0fff}};

START_TEST(registers_keep_only_their_bits) {
    rig_crtc(machine, (uint8_t)(0xe0 | widths[_i][0]), 0xffff);
    ck_assert_uint_eq(rig_read(machine, "crtc", DCK_AM8052_POINTER), widths[_i][0]);
    ck_assert_uint_eq(read_register((uint8_t)widths[_i][0]), widths[_i][1]);
}
END_TEST

START_TEST(the_longest_vertical_delay) {
    rig_crtc(machine, DCK_AM8052_V_TOTAL, 100);
    rig_crtc(machine, DCK_AM8052_VSYNC, 63 << 6 | 40);
    ck_assert(machine->raster.mode.vsync_start == 37 && machine->raster.mode.vsync_width == 40);
}
END_TEST

START_TEST(mode_2_clears_pending_bits_and_never_sets_them) {
    rig_run(machine, DCK_FRAMES, 1);
    rig_crtc(machine, DCK_AM8052_MODE2, 0);
    ck_assert_uint_eq(pending(), DCK_AM8052_ON_RETRACE | DCK_AM8052_ON_LINE);
    rig_crtc(machine, DCK_AM8052_MODE2, (DCK_AM8052_ON_RETRACE | DCK_AM8052_ON_SCROLL) << 4);
    ck_assert_uint_eq(pending(), DCK_AM8052_ON_LINE);
}
END_TEST

START_TEST(a_retrace_interrupt_delayed_past_the_frame_comes_on_its_last_line) {
    rig_crtc(machine, DCK_AM8052_HSYNC, 200 << 8 | 2);
    rig_run_to(machine, RIG_WIDTH - 1, RIG_V_TOTAL - 1);
    ck_assert(!(pending() & DCK_AM8052_ON_RETRACE));
    rig_run(machine, DCK_DOTS, 1);
    ck_assert(pending() & DCK_AM8052_ON_RETRACE);
}
END_TEST

START_TEST(the_blink_line_changes_every_32_frames) {
    for (uint32_t frames = 1; frames < 70; frames++) {
        rig_run(machine, DCK_FRAMES, 1);
        assert_quietly(machine->raster.owner->output_levels >> 1 == frames / 32 % 2, "frame %u",
                       frames);
    }
}
END_TEST

START_TEST(a_scroll_runs_backwards_too_and_then_takes_the_soft_address) {
    uint8_t soft = _i ? DCK_AM8052_WINDOW_SOFT : DCK_AM8052_PAGE_SOFT;
    uint8_t hard = _i ? DCK_AM8052_WINDOW_HARD : DCK_AM8052_PAGE_HARD;
    static const uint32_t offsets[] = {7, 4, 0};
    rig_crtc(machine, soft, 0x12);
    rig_crtc(machine, soft + 1, 0x3456);
    rig_crtc(machine, DCK_AM8052_SCROLL, 10);
    rig_crtc(machine, DCK_AM8052_SCROLL_TARGET, 2);
    rig_crtc(machine, DCK_AM8052_SCROLL_CONTROL, 3);
    for (size_t frame = 0; frame < DCK_COUNT(offsets); frame++) {
        rig_run(machine, DCK_FRAMES, 1);
        ck_assert_uint_eq(read_register(DCK_AM8052_SCROLL), offsets[frame]);
    }
    ck_assert(read_register(hard) == 0x12 && read_register(hard + 1) == 0x3456);
    ck_assert(read_register(soft) == 0 && read_register(soft + 1) == 0);
}
END_TEST

void crtc_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    ADD_TABLE(tests, registers_keep_only_their_bits, widths);
    tcase_add_test(tests, the_longest_vertical_delay);
    tcase_add_test(tests, mode_2_clears_pending_bits_and_never_sets_them);
    tcase_add_test(tests, a_retrace_interrupt_delayed_past_the_frame_comes_on_its_last_line);
    tcase_add_test(tests, the_blink_line_changes_every_32_frames);
    tcase_add_loop_test(tests, a_scroll_runs_backwards_too_and_then_takes_the_soft_address, 0, 2);
}
