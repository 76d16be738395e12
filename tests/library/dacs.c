/* The shared description of palette chips: on the real families, and on a chip of the test's own
 * that gives only what is required. */
#include "named_pin.h"
#include "suites.h"

#include <dotclock/dac.h>

#include <stdio.h>
#include <string.h>

static dck_machine *machine;

static void tear_down(void) {
    dck_machine_free(machine);
    machine = NULL;
}

/* ---- Eight entries of three bits a gun, from 100 to 800 mV ---- */

typedef struct tiny {
    uint32_t codes[8];
    dck_dac_state dac; /* need not come first */
    double mv[3];
} tiny;

#define DCK_SELF tiny

static dck_levels levels(const dck_device *device, uint32_t output) {
    (void)device, (void)output;
    return (dck_levels){0, 0, 100, 800};
}

static uint32_t get(const dck_device *device, uint32_t index) {
    return ((const tiny *)device->state)->codes[index];
}

static void set(dck_device *device, uint32_t index, uint32_t codes) {
    ((tiny *)device->state)->codes[index] = codes;
}

static void render(dck_device *device, const dck_span *span, const dck_canvas *canvas) {
    dck_canvas_fill(canvas, span, device->cls->palette(device).get(device, 0));
}

static const dck_dac_table tables[] = {{.entries = 8, .gun_bits = 3},
                                       {.entries = 12, .gun_bits = 3},
                                       {.entries = 8, .gun_bits = 9},
                                       {.entries = 8},
                                       {.gun_bits = 3}};

#define REQUIRED .tables = tables, .levels = levels, .get = get, .render = render

static const dck_dac family = {REQUIRED, .state = DCK_MEMBER(dac), .set = set};
static const dck_class tiny_class = {DCK_PALETTE_CLASS(family), .name = "tiny", .summary = ""};

/* The steps that the device "dac" adds for the first dot, as "label=text;". */
static const char *probe(void) {
    static char text[512];
    dck_path path;
    size_t length = 0;
    dck_machine_explain(machine, 0, 0, &path);
    for (uint32_t i = 0; i < path.count; i++)
        if (strcmp(path.steps[i].tag, "dac") == 0)
            length += (size_t)snprintf(text + length, sizeof text - length, "%s=%s;",
                                       path.steps[i].label, path.steps[i].text);
    return length ? text : "";
}

START_TEST(the_least_description_is_a_whole_palette) {
    machine = dck_machine_new("rig");
    rig_add(machine, "am8052", "crtc", "clock=10MHz");
    dck_device *dac = dck_machine_add(machine, &tiny_class, "dac", NULL);
    rig_add(machine, "screen", "screen", "");
    rig_start(machine);
    machine->engine = (dck_engine)_i;

    /* In sevenths of 255, 0x13 is nearest to 1 and 0x12 to 0. Three sevenths are 0x6d. */
    dck_palette palette = tiny_class.palette(dac);
    palette.set(dac, 8, 0x1312ff);
    ck_assert_uint_eq(get(dac, 0), 0x010007);
    palette.set(dac, 0, 0x7000ff);
    rig_run(machine, DCK_FRAMES, 2);
    ck_assert_uint_eq(rig_pixel(machine, 5, 5), 0x6d00ff);
    ck_assert_str_eq(probe(), "entry=0;colour=6d00ff;millivolts=R 400  G 100  B 800;");
    ck_assert(!dck_dac_take_table(dac, DCK_ACCESS_TIMED, DCK_WRITE, 0));
}
END_TEST

static const dck_rule stray[] = {{"", ""}, {0}};
static const dck_pin backwards[] = {
    DCK_ANALOG("b", mv[2], ""), DCK_ANALOG("g", mv[1], ""), DCK_ANALOG("r", mv[0], ""), {0}};

static const struct {
    dck_dac dac;
    uint32_t part;
    const dck_pin *pins;
    const char *words;
} mistakes[] = {
    {{REQUIRED}, .words = "`state`"},
    {{REQUIRED, .state = {sizeof(tiny), sizeof(dck_dac_state)}}, .words = "`state`"},
    {{REQUIRED, .state = DCK_MEMBER(dac), .cycle = DCK_MEMBER(codes)}, .words = "`cycle`"},
    {{REQUIRED, .state = DCK_MEMBER(dac), .snow = stray}, .words = "`rules`"},
    {{REQUIRED, .state = DCK_MEMBER(dac), .sync_in_picture = stray}, .words = "`rules`"},
    {{.state = DCK_MEMBER(dac)}, .words = "`levels`"},
    {{REQUIRED, .state = DCK_MEMBER(dac)}, .pins = backwards, .words = "`tick`"},
    {{.state = DCK_MEMBER(dac), .levels = levels, .tables = tables, .get = get},
     .words = "`render`"},
    {{REQUIRED, .state = DCK_MEMBER(dac)}, 1, .words = "power of two"},
    {{REQUIRED, .state = DCK_MEMBER(dac)}, 2, .words = "`gun_bits`"},
    {{REQUIRED, .state = DCK_MEMBER(dac)}, 3, .words = "`gun_bits`"},
    {{REQUIRED, .state = DCK_MEMBER(dac)}, 4, .words = "power of two"},
};

START_TEST(a_faulty_description_is_refused) {
    dck_registry registry = {0};
    dck_error error;
    dck_class cls = {DCK_PALETTE_CLASS(mistakes[_i].dac), .name = "faulty", .summary = "",
                     .part = mistakes[_i].part, .pins = mistakes[_i].pins};
    ck_assert(dck_registry_add(&registry, &tiny_class, &error));
    ck_assert(!dck_registry_add(&registry, &cls, &error));
    ck_assert_msg(strstr(error.text, mistakes[_i].words), "%s", error.text);
}
END_TEST

/* ---- The real families ---- */

/* The levels are the datasheets', in millivolts or milliamperes. */
static const struct {
    const char *type, *settings, *pin;
    uint32_t guns;
    dck_levels levels;
} outputs[] = {
    {"am81c458", "", "r_mv", 0xff0000, {0, 0, 54, 714}},
    {"am81c458", "", "g_mv", 0x00ff00, {0, 286, 340, 1000}},
    {"am81c451", "sync_on_green=no", "g_mv", 0x00ff00, {0, 0, 54, 714}},
    {"am8159", "", "g_mv", 0x00ff00, {-1071, -785, -714, -71}},
    {"am8159", "", "b_mv", 0x0000ff, {-785, -785, -714, -71}},
    {"ne5150", "", "r_mv", 0xff0000, {-746, -746, -674, -71}},
    {"ne5151", "", "g_mv", 0x00ff00, {-1031, -746, -674, -71}},
    {"am8151a", "", "video_mv", 0xffffff, {-1067, -784, -714, -71}},
    {"am8151a", "gun=blue", "video_mv", 0x0000ff, {-1067, -784, -714, -71}},
    {"am8152a", "", "vidout_ma", 0xffffff, {0, 0, 1.16, 13.3}},
    {"am8152b", "", "vidout_n_ma", 0xffffff, {13.3, 13.3, 12.14, 0}},
};

START_TEST(each_output_knows_its_gun_and_levels) {
    machine = dck_machine_new("rig");
    dck_device *dac = rig_add(machine, outputs[_i].type, "u1", outputs[_i].settings);
    ck_assert_ptr_null(dck_machine_start(machine, NULL));
    const dck_pin *pin = named_pin(dac, outputs[_i].pin);
    dck_levels got = dac->cls->levels(dac, pin), want = outputs[_i].levels;
    double margin = strstr(pin->name, "_mv") ? 0.6 : 0.01;
    ck_assert_uint_eq(dck_pin_guns(dac, pin), outputs[_i].guns);
    ck_assert_double_eq_tol(got.sync, want.sync, margin);
    ck_assert_double_eq_tol(got.blank, want.blank, margin);
    ck_assert_double_eq_tol(got.black, want.black, margin);
    ck_assert_double_eq_tol(got.white, want.white, margin);
}
END_TEST

static uint32_t guns_backwards(const dck_device *device, const dck_pin *pin) {
    return 0xffU << 8 * (pin - device->cls->pins);
}

START_TEST(a_class_may_order_its_guns_as_it_likes) {
    const dck_class cls = {.name = "bgr", .pins = backwards, .guns = guns_backwards};
    const dck_device device = {.cls = &cls};
    ck_assert_uint_eq(dck_pin_guns(&device, named_pin(&device, "r")), 0xff0000);
}
END_TEST

/* Entry 9 is ff8800, or as near as the chip comes. The millivolts are the datasheets' black, plus
 * the code's share of the way to white. */
static const struct {
    const char *type;
    uint8_t pixel, overlay;
    const char *steps;
} dots[] = {
    {"am81c458", 9, 0,
     "mask=read ff, blink 00 (shown);entry=palette[9];colour=ff8800;"
     "millivolts=R 714  G 692  B 54;"},
    {"am8159", 64 + 9, 0, "entry=map[9] = 0x008f;colour=ff8800;millivolts=R -71  G -371  B -714;"},
    {"am8159", 9, 8 + 4, "overlay=RON 1, GON 0, BON 0;millivolts=R 0  G -714  B -714;"},
    {"am8151a", 9, 0, "entry=table[9] = 0x9c;millivolts=-320;"},
    {"am8151a", 9, 8 + 1, "overlay=peak white;millivolts=0;"},
    {"ne5150", 9, 0, "entry=9;colour=ff8800;millivolts=R -71  G -353  B -674;"},
    {"ne5150", 16 + 9, 0, "entry=9;colour=ff8800, BRIGHT;millivolts=R 0  G -281  B -603;"},
    {"ne5150", 32 + 9, 0, "entry=9;colour=ff8800, WHITE;millivolts=R -71  G -71  B -71;"},
    {"ne5151", 0x8f, 0, "colour=0088ff;millivolts=R -674  G -353  B -71;"},
};

START_TEST(the_probe_follows_a_dot) {
    machine = rig_palette(dots[_i].type, "", 8, 8);
    dck_device *dac = dck_machine_device(machine, "dac");
    dck_palette palette = dac->cls->palette(dac);
    if (palette.reveal)
        palette.reveal(dac);
    ck_assert((palette.set == NULL) == (strcmp(dots[_i].type, "ne5151") == 0));
    if (palette.set)
        palette.set(dac, 9, 0xff8800);
    rig_write(machine, "vram", 0, dots[_i].pixel);
    rig_write(machine, "overlay", 0, dots[_i].overlay);
    ck_assert_str_eq(probe(), dots[_i].steps);
}
END_TEST

START_TEST(overlay_colours_follow_the_entries) {
    machine = rig_palette("am81c458", "", 8, 0);
    dck_device *dac = dck_machine_device(machine, "dac");
    dck_palette palette = dac->cls->palette(dac);
    palette.set(dac, 256 + 4, 0x123456); /* wraps round to overlay colour 0 */
    ck_assert_uint_eq(rig_get(machine, "dac", "overlay"), 0x123456);
    ck_assert_uint_eq(palette.get(dac, 256), 0x123456);
    ck_assert_uint_eq(palette.get(dac, 0), 0);
}
END_TEST

void dacs_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_loop_test(tests, the_least_description_is_a_whole_palette, 0, 2);
    ADD_TABLE(tests, a_faulty_description_is_refused, mistakes);
    ADD_TABLE(tests, each_output_knows_its_gun_and_levels, outputs);
    tcase_add_test(tests, a_class_may_order_its_guns_as_it_likes);
    ADD_TABLE(tests, the_probe_follows_a_dot, dots);
    tcase_add_test(tests, overlay_colours_follow_the_entries);
}
