/* The shared description of palette chips: on the real families, and on a chip of the test's own
 * that gives only what is required. */
#include "named_pin.h"
#include "suites.h"

#include <dotclock/dac.h>
#include <dotclock/state.h>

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
    struct {
        dck_cycle cycle;
    } chip;
    uint8_t clocks; /* counts its pin driver's calls */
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

#define REQUIRED .tables = tables, .levels = levels, .get = get, .set = set, .render = render

static const dck_dac family = {REQUIRED, .state = DCK_MEMBER(dac)};
static const dck_class tiny_class = {DCK_PALETTE_CLASS(family), .name = "tiny", .summary = ""};

static dck_path path;

/* The steps that the device "dac" adds for the first dot, as "label=text;". With a span, that dot
 * is being drawn. */
static const char *probe(const dck_span *span) {
    static char text[512];
    size_t length = 0;
    if (span)
        dck_machine_explain_span(machine, span, &path);
    else
        dck_machine_explain(machine, 0, 0, &path);
    for (uint32_t i = 0; i < path.count; i++)
        if (strcmp(path.steps[i].tag, "dac") == 0)
            length += (size_t)snprintf(text + length, sizeof text - length, "%s=%s;",
                                       path.steps[i].label, path.steps[i].text);
    return length ? text : "";
}

static dck_device *board_with(const dck_class *cls, dck_engine engine) {
    machine = dck_machine_new("rig");
    rig_add(machine, "am8052", "crtc", "clock=10MHz");
    dck_device *dac = dck_machine_add(machine, cls, "dac", NULL);
    rig_add(machine, "screen", "screen", "");
    rig_start(machine);
    machine->engine = engine;
    return dac;
}

START_TEST(the_least_description_is_a_whole_palette) {
    dck_device *dac = board_with(&tiny_class, (dck_engine)_i);

    /* In sevenths of 255, 0x13 is nearest to 1 and 0x12 to 0. Three sevenths are 0x6d. */
    dck_palette palette = tiny_class.palette(dac);
    palette.set(dac, 8, 0x1312ff);
    ck_assert_uint_eq(get(dac, 0), 0x010007);
    palette.set(dac, 0, 0x7000ff);
    rig_run(machine, DCK_FRAMES, 2);
    ck_assert_uint_eq(rig_pixel(machine, 5, 5), 0x6d00ff);
    ck_assert_str_eq(probe(NULL), "entry=0;colour=6d00ff;millivolts=R 400  G 100  B 800;");
    ck_assert(!dck_dac_take_table(dac, DCK_ACCESS_TIMED, DCK_WRITE, 0));
}
END_TEST

static const dck_rule rules[] = {{"snow", ""}, {0}}, stray[] = {{"", ""}, {0}};
static const dck_setting settings[] = {DCK_DAC_CYCLE_SETTING, {0}};
static const dck_pin backwards[] = {
    DCK_ANALOG("b", mv[2], ""), DCK_ANALOG("g", mv[1], ""), DCK_ANALOG("r", mv[0], ""), {0}};

static const struct {
    dck_dac dac;
    uint32_t part;
    const dck_pin *pins;
    const dck_setting *settings;
    const char *words;
} mistakes[] = {
    {{REQUIRED}, .words = "`state`"},
    {{REQUIRED, .state = {sizeof(tiny), sizeof(dck_dac_state)}}, .words = "`state`"},
    {{REQUIRED, .state = DCK_MEMBER(dac), .cycle = DCK_MEMBER(codes)}, .words = "`cycle`"},
    {{REQUIRED, .state = DCK_MEMBER(dac), .snow = stray}, .words = "`rules`"},
    {{REQUIRED, .state = DCK_MEMBER(dac), .sync_in_picture = stray}, .words = "`rules`"},
    {{REQUIRED, .state = DCK_MEMBER(dac), .snow = rules}, .words = "needs `cycle`"},
    {{REQUIRED, .state = DCK_MEMBER(dac), .cycle = DCK_MEMBER(chip.cycle)},
     .words = "CYCLE_SETTING"},
    {{REQUIRED, .state = DCK_MEMBER(dac), .cycle = DCK_MEMBER(chip.cycle)},
     .settings = settings,
     .words = "CYCLE_FIELDS"},
    {{.state = DCK_MEMBER(dac)}, .words = "`levels`"},
    {{.state = DCK_MEMBER(dac), .levels = levels}, .words = "`tables`"},
    {{tables, DCK_MEMBER(dac), .levels = levels}, .words = "`get`"},
    {{tables, DCK_MEMBER(dac), .levels = levels, .get = get, .render = render}, .words = "`set`"},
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
    dck_class cls = {DCK_PALETTE_CLASS(mistakes[_i].dac),
                     .name = "faulty",
                     .summary = "",
                     .part = mistakes[_i].part,
                     .pins = mistakes[_i].pins,
                     .settings = mistakes[_i].settings,
                     .rules = rules};
    ck_assert(dck_registry_add(&registry, &tiny_class, &error));
    ck_assert(!dck_registry_add(&registry, &cls, &error));
    ck_assert_msg(strstr(error.text, mistakes[_i].words), "%s", error.text);
}
END_TEST

static void wipe(dck_device *device) {
    memset(device->state, 0, sizeof(tiny));
}

static uint32_t count_clock(dck_device *device, const dck_span *span, uint32_t x) {
    (void)span, (void)x;
    return ++((tiny *)device->state)->clocks;
}

START_TEST(a_careless_family_keeps_its_setting_and_its_pipeline) {
    static const dck_dac careless = {REQUIRED, .state = DCK_MEMBER(dac), .reset = wipe,
                                     .driver = {count_clock, .latency = 2}};
    static const dck_class cls = {DCK_PALETTE_CLASS(careless), .name = "careless", .summary = "",
                                  .settings = settings};
    dck_device *dac = board_with(&cls, DCK_ENGINE_PIN);
    const tiny *state = dac->state;
    ck_assert_uint_eq(state->dac.cycle_dots, 4);
    rig_run(machine, DCK_DOTS, 10);
    ck_assert_uint_eq(state->clocks, 10);
}
END_TEST

/* ---- The real families ---- */

static const struct {
    const char *type, *settings, *pin;
    uint32_t guns;
} outputs[] = {
    {"am81c458", "", "r_mv", 0xff0000},
    {"ne5151", "", "g_mv", 0x00ff00},
    {"am8159", "", "b_mv", 0x0000ff},
    {"am8151a", "", "video_mv", 0xffffff},
    {"am8151a", "gun=blue", "video_mv", 0x0000ff},
    {"am8152a", "", "vidout_ma", 0xffffff},
};

START_TEST(each_output_knows_its_gun) {
    machine = dck_machine_new("rig");
    dck_device *dac = rig_add(machine, outputs[_i].type, "u1", outputs[_i].settings);
    ck_assert_ptr_null(dck_machine_start(machine, NULL));
    ck_assert_uint_eq(dck_pin_guns(dac, named_pin(dac, outputs[_i].pin)), outputs[_i].guns);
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
    ck_assert_str_eq(probe(NULL), dots[_i].steps);
}
END_TEST

/* The processor writes entry 5, under a dot of entry 9 that has BRIGHT or an overlay. */
static const struct {
    const char *type;
    uint32_t offset;
    uint8_t data;
    int32_t entry_afterwards;
    const char *steps;
} snowy_dots[] = {
    {"am8159", 2 * 5, 0x0f, -1,
     "entry=map[5] = 0x000f;colour=ff0000;millivolts=R -71  G -714  B -714;"},
    {"ne5150", 5, 0x0f, 9, "entry=5;colour=ff0000, BRIGHT;millivolts=R 0  G -603  B -603;"},
};

START_TEST(the_probe_sees_snow_only_in_a_dot_being_drawn) {
    char steps[256];
    machine = rig_palette(snowy_dots[_i].type, "", 8, 8);
    rig_write(machine, "vram", 0, 16 + 9);
    rig_write(machine, "overlay", 0, 8);
    uint8_t data = snowy_dots[_i].data;
    rig_send(machine, "dac",
             (dck_payload){DCK_WRITE, snowy_dots[_i].offset, &data, 1, .access = DCK_ACCESS_TIMED});
    snprintf(steps, sizeof steps, "snow=a bus master is at entry 5;%s", snowy_dots[_i].steps);
    ck_assert_str_eq(probe(&(dck_span){.dots = 1, .lines = 1, .mode = &machine->raster.mode}),
                     steps);
    ck_assert_int_eq(path.entry, 5);
    ck_assert_ptr_null(strstr(probe(NULL), "snow"));
    ck_assert_int_eq(path.entry, snowy_dots[_i].entry_afterwards);
}
END_TEST

START_TEST(the_probe_tells_of_the_am8159s_blink) {
    machine = rig_palette("am8159", "", 8, 0);
    rig_set(machine, "dac", "map", 0x100f);
    rig_set(machine, "dac", "blink", 1);
    ck_assert_str_eq(probe(NULL), "entry=map[0] = 0x100f;colour=00ffff, inverted by BLINK;"
                                  "millivolts=R -714  G -71  B -71;");
}
END_TEST

START_TEST(a_reset_forgets_the_last_cycle) {
    static uint8_t fresh[1 << 14], after[sizeof fresh];
    machine = rig_palette("am8151a", "", 8, 0);
    dck_machine_reset(machine);
    size_t size = dck_state_save(machine, fresh, sizeof fresh);
    ck_assert_uint_le(size, sizeof fresh);
    rig_send(machine, "dac",
             (dck_payload){DCK_WRITE, 0, &(uint8_t){1}, 1, .access = DCK_ACCESS_TIMED});
    dck_machine_reset(machine);
    ck_assert_uint_eq(dck_state_save(machine, after, sizeof after), size);
    ck_assert(memcmp(fresh, after, size) == 0);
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
    tcase_add_test(tests, a_careless_family_keeps_its_setting_and_its_pipeline);
    ADD_TABLE(tests, each_output_knows_its_gun, outputs);
    tcase_add_test(tests, a_class_may_order_its_guns_as_it_likes);
    ADD_TABLE(tests, the_probe_follows_a_dot, dots);
    ADD_TABLE(tests, the_probe_sees_snow_only_in_a_dot_being_drawn, snowy_dots);
    tcase_add_test(tests, the_probe_tells_of_the_am8159s_blink);
    tcase_add_test(tests, a_reset_forgets_the_last_cycle);
    tcase_add_test(tests, overlay_colours_follow_the_entries);
}
