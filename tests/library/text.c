/* The CRTC's character half, seen through an Am8152. */
#include "rig.h"

#include <dotclock/am8052.h>
#include <dotclock/glue.h>

#include <string.h>

enum {
    ROW = RIG_LIST,
    ROW_2 = ROW + 0x100,
    ROW_3 = ROW + 0x200,
    WINDOW = ROW + 0x800,
    WINDOW_2 = WINDOW + 0x20
};

enum { WIDE = 256 }; /* the widest picture here */

static dck_machine *machine;

static void set_up(void) {
    machine = rig_text("clock=50MHz");
    rig_crtc(machine, DCK_AM8052_PAGE_HARD + 1, ROW);
}

static void tear_down(void) {
    dck_machine_free(machine);
}

static void put(uint32_t address, uint32_t size, uint32_t value) {
    assert_quietly(dck_bus_write(&machine->buses[0], address, size, value) == DCK_OK, "%x",
                   address);
}

static uint32_t character(uint32_t code, uint32_t width, uint32_t trailing, uint32_t attributes) {
    return code | width << 8 | trailing << 14 | attributes << 16;
}

/* Glyphs start on line 1; underline is line 5 and strike line 2; scripts move by one. */
static void put_row(uint32_t at, uint32_t next, uint32_t height, uint32_t count,
                    const uint32_t *characters) {
    put(at, 4, next);
    put(at + 4, 4, at + 16);
    put(at + 8, 4, count | height << 16 | 1 << 24);
    put(at + 12, 4, 5 | 2 << 8 | 1 << 16);
    for (uint32_t i = 0; i < count; i++)
        put(at + 16 + 4 * i, 4, characters[i]);
}

static void put_window(uint32_t at, uint32_t next, uint32_t rows, uint32_t x, uint32_t y,
                       uint32_t width, uint32_t height) {
    put(at, 4, next);
    put(at + 4, 4, rows);
    put(at + 8, 4, x | y << 16);
    put(at + 12, 4, width | height << 16);
}

/* The start of a line: . for black, g for grey and W for white. */
static const char *line(uint32_t y, uint32_t dots) {
    static char text[WIDE + 1];
    memset(text, 0, sizeof text);
    for (uint32_t x = 0; x < dots; x++) {
        uint32_t xrgb = rig_pixel(machine, x, y);
        text[x] = (char)(xrgb == 0 ? '.' : xrgb == 0x757575 ? 'g' : xrgb == 0xffffff ? 'W' : '?');
    }
    return text;
}

/* Character 1, whose rows are 1, 2, 3 and 4, with one trailing blank: lines 0 to 5. */
static const struct {
    uint32_t attributes;
    const char *lines[6];
} looks[] = {
    {0, {".....", "g....", ".g...", "gg...", "..g..", "....."}},
    {DCK_AM8052_UNDERLINE, {".....", "g....", ".g...", "gg...", "..g..", "ggggg"}},
    {DCK_AM8052_STRIKE, {".....", "g....", "ggggg", "gg...", "..g..", "....."}},
    {DCK_AM8052_REVERSE, {"ggggg", ".gggg", "g.ggg", "..ggg", "gg.gg", "ggggg"}},
    {DCK_AM8052_HIGHLIGHT, {".....", "W....", ".W...", "WW...", "..W..", "....."}},
    {DCK_AM8052_SUPERSCRIPT, {"g....", ".g...", "gg...", "..g..", ".....", "....."}},
    {DCK_AM8052_SUBSCRIPT, {".....", ".....", "g....", ".g...", "gg...", "..g.."}},
    {DCK_AM8052_DOUBLE, {".....", "gg...", "..gg.", "gggg.", "....g", "....."}},
    {DCK_AM8052_AT_CURSOR, {".....", "g....", ".g...", "gg...", "gg.gg", "ggggg"}},
};

START_TEST(attributes) {
    rig_crtc(machine, DCK_AM8052_CURSOR_STYLE, 5 << 6 | 4);
    put_row(ROW, 0, 6, 1, (uint32_t[]){character(1, 0, 1, looks[_i].attributes)});
    rig_run(machine, DCK_FRAMES, 1);
    for (uint32_t y = 0; y < 6; y++)
        ck_assert_str_eq(line(y, 5), looks[_i].lines[y]);
    rig_crtc(machine, DCK_AM8052_ATTRIBUTE_ENABLE, 0);
    rig_crtc(machine, DCK_AM8052_ATTRIBUTE_REDEFINE, DCK_AM8052_HIGHLIGHT);
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert_str_eq(line(3, 5), "WW...");
}
END_TEST

START_TEST(blink_and_the_blinking_cursor) {
    put_row(ROW, ROW_2, 2, 1, (uint32_t[]){character(15, 0, 0, DCK_AM8052_BLINK)});
    put_row(ROW_2, 0, 1, 2, (uint32_t[]){0, 0});
    rig_crtc(machine, DCK_AM8052_CURSOR, 0x0101);
    rig_crtc(machine, DCK_AM8052_CURSOR_STYLE, 0xc000);
    for (uint32_t frame = 0; frame < 70; frame++) {
        rig_run(machine, DCK_FRAMES, 1);
        ck_assert_str_eq(line(1, 4), frame / 32 % 2 ? "...." : "gggg");
        ck_assert_str_eq(line(2, 9), frame / 16 % 2 ? "........." : "....gggg.");
    }
}
END_TEST

START_TEST(cells_have_their_own_widths_and_rows_their_heights) {
    put_row(ROW, ROW_2, 2, 4,
            (uint32_t[]){character(1, 0, 0, 0), character(15, 3, 2, 0), character(1, 9, 3, 0), 1});
    put_row(ROW_2, 0, 3, 1, (uint32_t[]){7});
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert_str_eq(line(1, 23), "g...ggg..g...........g.");
    ck_assert_str_eq(line(3, 4), "ggg.");
    ck_assert_str_eq(line(4, 4), "...g");
    ck_assert_str_eq(line(5, 4), "....");
}
END_TEST

START_TEST(with_ssel_low_the_dots_walk) {
    put_row(ROW, ROW, 1, 1, (uint32_t[]){character(0, 5, 0, DCK_AM8052_REVERSE)});
    rig_set(machine, "vsc", "ssel", (uint64_t)_i);
    rig_run(machine, DCK_FRAMES, 1);
    for (uint32_t y = 0; y < 6; y++) /* each line adds five dots to an eight-dot rhythm */
        ck_assert_uint_eq(strcspn(line(y, 16), "g"), _i ? 0 : 5 * y % 8);
}
END_TEST

START_TEST(later_windows_lie_on_top) {
    uint32_t page[16], bright[16];
    for (size_t i = 0; i < 16; i++) {
        page[i] = character(0, 6, 0, DCK_AM8052_REVERSE);
        bright[i] = character(0, 4, 0, DCK_AM8052_REVERSE | DCK_AM8052_HIGHLIGHT);
    }
    put_row(ROW, ROW, 1, 16, page);
    put_row(ROW_2, ROW_2, 1, 16, bright);
    put_window(WINDOW, WINDOW_2, ROW_2, 12, 2, 24, 3);
    put_window(WINDOW_2, 0, 0, 20, 3, 8, 3);
    rig_crtc(machine, DCK_AM8052_WINDOW_HARD + 1, WINDOW);
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert_str_eq(line(1, 44), "gggggggggggggggggggggggggggggggggggggggggggg");
    ck_assert_str_eq(line(2, 44), "ggggggggggggWWWWWWWWWWWWWWWWWWWWWWWWgggggggg");
    ck_assert_str_eq(line(3, 44), "ggggggggggggWWWWWWWW........WWWWWWWWgggggggg");
    ck_assert_str_eq(line(5, 44), "gggggggggggg........................gggggggg");
}
END_TEST

static uint32_t first_lit_line(void) {
    uint32_t y = 0;
    while (y < RIG_HEIGHT && *line(y, 1) == '.')
        y++;
    return y;
}

START_TEST(a_smooth_scroll_moves_by_whole_lines_as_programmed) {
    static const uint32_t expected[] = {15, 15, 15, 13, 13, 13, 11, 11, 11, 10, 10, 10, 10};
    put_row(ROW, ROW_2, 5, 0, NULL);
    put_row(ROW_2, ROW_3, 10, 0, NULL);
    put_row(ROW_3, 0, 1, 1, (uint32_t[]){character(0, 0, 0, DCK_AM8052_REVERSE)});
    rig_crtc(machine, DCK_AM8052_MODE2, DCK_AM8052_ON_SCROLL);
    rig_crtc(machine, DCK_AM8052_PAGE_SOFT + 1, ROW_2);
    rig_crtc(machine, DCK_AM8052_SCROLL_TARGET, 5);
    rig_crtc(machine, DCK_AM8052_SCROLL_CONTROL, 0x122); /* the page, two lines every third frame */
    for (uint32_t frame = 0; frame < DCK_COUNT(expected); frame++) {
        rig_run(machine, DCK_FRAMES, 1);
        ck_assert_uint_eq(first_lit_line(), expected[frame]);
        ck_assert_uint_eq(machine->raster.owner->output_levels & 1, frame >= 8);
    }
    ck_assert(rig_get(machine, "crtc", "page_low") == ROW_2 &&
              rig_get(machine, "crtc", "scroll") == 0);
}
END_TEST

START_TEST(only_windows_that_ask_for_it_scroll) {
    put_row(ROW_2, ROW_3, 9, 0, NULL);
    put_row(ROW_3, 0, 1, 1, (uint32_t[]){character(0, 0, 0, DCK_AM8052_REVERSE)});
    put_row(ROW, 0, 1, 0, NULL);
    put_window(WINDOW, 0, ROW_2, 0, 2, 16, 12);
    put(WINDOW + 16, 1, (uint32_t)_i);
    rig_crtc(machine, DCK_AM8052_WINDOW_HARD + 1, WINDOW);
    rig_crtc(machine, DCK_AM8052_SCROLL, 3);
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert_uint_eq(first_lit_line(), _i ? 8 : 11);
}
END_TEST

START_TEST(a_bad_list_spoils_only_its_frame) {
    uint32_t solid = character(0, 0, 0, DCK_AM8052_REVERSE);
    put_row(ROW, _i == 0 ? 0x7000 : ROW_2, 1, 1, &solid);
    put_row(ROW_2, ROW_2, _i == 1 ? 0 : 1, 1, &solid);
    if (_i == 2)
        put(ROW_2 + 4, 4, 0xfffffffe);
    put_window(WINDOW, WINDOW, 0, 32, 0, 8, 8); /* it links to itself */
    rig_crtc(machine, DCK_AM8052_WINDOW_HARD + 1, WINDOW);
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert(*line(0, 1) == 'g' && *line(1, 1) == '.');
    ck_assert_uint_gt(rig_findings(machine, "crtc", "list"), 0);
    put(ROW, 4, ROW);
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert(*line(RIG_HEIGHT - 1, 1) == 'g');
}
END_TEST

START_TEST(cells_against_the_rules) {
    put_row(ROW, 0, 2, 3,
            (uint32_t[]){character(0, _i ? 3 : 4, 0, 0), character(0, 17, _i ? 3 : 2, 0),
                         character(0, 4, 0, 0)});
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert_uint_eq(rig_findings(machine, "vsc", "20-dot"), _i ? 2 : 0);
    ck_assert_uint_eq(rig_findings(machine, "vsc", "first cell"), _i ? 2 : 0);
    ck_assert_uint_eq(rig_findings(machine, "vsc", "character clock"),
                      _i ? 2 : 0); /* 60 ns, or 80 */
}
END_TEST

START_TEST(a_dot_is_explained_as_it_is_drawn) {
    put_row(ROW, ROW, 6, 3,
            (uint32_t[]){character(5, 0, 1, 0), character(9, 0, 0, DCK_AM8052_DOUBLE),
                         character(3, 0, 2, 0x18)});
    rig_run(machine, DCK_FRAMES, 1);
    for (uint32_t y = 0; y < 12; y++) {
        for (uint32_t x = 0; x < 24; x++) {
            dck_path path;
            dck_machine_explain(machine, x, y, &path);
            char drawn = line(y, x + 1)[x];
            assert_quietly(strstr(path.steps[path.count - 1].text, drawn == '.'   ? "black"
                                                                   : drawn == 'g' ? "grey"
                                                                                  : "white"),
                           "%u,%u", x, y);
        }
    }
}
END_TEST

/* Black, grey and white cells. Grey is 50.5% or 58.75% of white, and black 8.75%. As overlay values
 * they are by default none, all three guns, and red with green. */
static const struct {
    const char *settings;
    uint8_t latch;
    uint32_t shown[3];
} shadings[] = {
    {"", 0x0b, {0, 0x757575, 0xffffff}},
    {"", 0x2b, {0, 0x8c8c8c, 0xffffff}},
    {"", 0x1b, {0xffffff, 0, 0x757575}},
    {"feeds=overlay", 0x0b, {0, 0xffffff, 0xffff00}},
};

START_TEST(the_latch_shades_the_cells_in_either_engine) {
    dck_machine_free(machine);
    machine = rig_text(shadings[_i / 2].settings);
    machine->engine = (dck_engine)(_i % 2);
    rig_write(machine, "vsc", 0, shadings[_i / 2].latch);
    rig_crtc(machine, DCK_AM8052_PAGE_HARD + 1, ROW);
    put_row(ROW, 0, 2, 3, (uint32_t[]){0, 15, character(15, 0, 0, DCK_AM8052_HIGHLIGHT)});
    rig_run(machine, DCK_FRAMES, 1);
    for (uint32_t cell = 0; cell < 3; cell++)
        ck_assert_uint_eq(rig_pixel(machine, 4 * cell, 1), shadings[_i / 2].shown[cell]);
}
END_TEST

/* The second font's character 0 has one row, 0b0110, and its baseline is a row lower. */
START_TEST(the_second_font_stands_on_the_first_ones_baseline) {
    dck_machine_free(machine);
    machine = dck_machine_new("rig");
    rig_add(machine, "am8152a", "vsc", "");
    rig_add(machine, "font", "font", "");
    rig_add(machine, "font", "alt", "");
    rig_add(machine, "ram", "list", "size=4K");
    rig_add(machine, "am8052", "crtc", "clock_from=vsc font=font alt_font=alt");
    rig_add(machine, "screen", "screen", "");
    rig_start(machine);
    rig_map(machine, 0x30000, "list", 0);
    rig_send(
        machine, "alt",
        (dck_payload){DCK_WRITE, DCK_FONT_ASCENT, (uint8_t[]){1}, 1, .access = DCK_ACCESS_DEBUG});
    rig_send(machine, "alt",
             (dck_payload){DCK_WRITE, dck_font_offset(0, 2), (uint8_t[]){6}, 1,
                           .access = DCK_ACCESS_DEBUG});
    put_row(0x30000, 0, 5, 2,
            (uint32_t[]){character(0, 4, 0, DCK_AM8052_ALT_FONT), character(0, 4, 0, 0)});
    rig_crtc(machine, DCK_AM8052_PAGE_HARD, 3);
    rig_run(machine, DCK_FRAMES, 1);
    for (uint32_t y = 0; y < 5; y++)
        ck_assert_str_eq(line(y, 8), y == 2 ? ".gg....." : "........");
}
END_TEST

/* The window asks for dots 14 to 24, and gets 12 to 19. The page's cells end at 5, 10, 15... */
START_TEST(a_window_is_rounded_and_leaves_no_gap_under_four_dots) {
    uint32_t page[8], bright[4];
    for (size_t i = 0; i < 8; i++) {
        page[i] = character(0, 5, 0, DCK_AM8052_REVERSE);
        bright[i / 2] = character(0, 4, 0, DCK_AM8052_REVERSE | DCK_AM8052_HIGHLIGHT);
    }
    put_row(ROW, 0, 1, 8, page);
    put_row(ROW_2, 0, 1, 4, bright);
    put_window(WINDOW, 0, ROW_2, 14, 0, 11, 1);
    rig_crtc(machine, DCK_AM8052_WINDOW_HARD + 1, WINDOW);
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert_str_eq(line(0, 30), "ggggg.......WWWWWWWWgggggggggg");
}
END_TEST

START_TEST(the_cursor_reverses_again_and_only_on_the_page) {
    uint32_t solid[] = {character(0, 4, 0, DCK_AM8052_REVERSE),
                        character(0, 4, 0, DCK_AM8052_REVERSE)};
    put_row(ROW, 0, 1, 2, solid);
    put_window(WINDOW, 0, ROW, 16, 0, 8, 1);
    rig_crtc(machine, DCK_AM8052_WINDOW_HARD + 1, WINDOW);
    rig_crtc(machine, DCK_AM8052_CURSOR, 1);
    rig_crtc(machine, DCK_AM8052_CURSOR_STYLE, 0x8000);
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert_str_eq(line(0, 24), "gggg............gggggggg");
}
END_TEST

START_TEST(a_cell_is_at_least_two_dots_and_needs_the_text_bit) {
    put_row(ROW, 0, 1, 2, (uint32_t[]){0, character(0, 1, 0, DCK_AM8052_REVERSE)});
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert_str_eq(line(0, 8), "....gg..");
    rig_set(machine, "crtc", "text", 0);
    rig_run(machine, DCK_FRAMES, 1);
    ck_assert_str_eq(line(0, 8), "........");
}
END_TEST

/* ---- Random lists, against the rules of docs/crtc.md worked out dot by dot ---- */

enum { LAYERS = 4, CHARACTERS = 60, ROW_SPACE = 0x100 };

typedef struct model {
    uint8_t font[DCK_FONT_SIZE];
    uint32_t characters[LAYERS][CHARACTERS], count[LAYERS], left[LAYERS], width[LAYERS];
    uint32_t cursor, enable, invert;
} model;

static uint32_t layer_at(const model *m, uint32_t x) {
    uint32_t layer = LAYERS - 1;
    while (layer && x - m->left[layer] >= m->width[layer])
        layer--;
    return layer;
}

/* Writes that line of a character as `line` would show it, and returns its length. */
static uint32_t spell(const model *m, uint32_t layer, uint32_t n, uint32_t y, char *text) {
    uint32_t c = m->characters[layer][n], a = (c >> 16 & m->enable) ^ m->invert;
    uint32_t width = c >> 8 & 31 ? c >> 8 & 31 : m->font[DCK_FONT_WIDTHS + (c & 255)];
    width = width < 2 ? 2 : dck_min(width, 17);
    uint32_t row = y - 1 + !!(a & DCK_AM8052_SUPERSCRIPT) - !!(a & DCK_AM8052_SUBSCRIPT);
    uint32_t scale = a & DCK_AM8052_DOUBLE ? 2 : 1,
             dots = scale * dck_min(width + (c >> 14 & 3), 19);
    bool cursor = a & DCK_AM8052_AT_CURSOR || (!layer && n == m->cursor);
    for (uint32_t i = 0; i < dots; i++) {
        bool lit = (y == 5 && a & DCK_AM8052_UNDERLINE) || (y == 2 && a & DCK_AM8052_STRIKE) ||
                   (row < 32 && i / scale < width &&
                    dck_font_row(m->font, (uint8_t)c, row) >> i / scale & 1);
        lit = lit != (cursor != !!(a & DCK_AM8052_REVERSE));
        text[i] = (char)(!lit ? '.' : a & DCK_AM8052_HIGHLIGHT ? 'W' : 'g');
    }
    return dots;
}

static void expect_line(const model *m, uint32_t y, char *text) {
    memset(text, '.', WIDE);
    for (uint32_t from = 0, to = 0; from < WIDE; from = to) {
        uint32_t layer = layer_at(m, from), x = m->left[layer], drawn = from;
        while (to < WIDE && layer_at(m, to) == layer)
            to++;
        for (uint32_t n = 0; n < m->count[layer] && x < to; n++) {
            char dots[38];
            uint32_t end = x + spell(m, layer, n, y, dots);
            if ((x == drawn || x >= drawn + 4) && (to == WIDE || end == to || end + 4 <= to)) {
                memcpy(text + x, dots, dck_min(end, WIDE) - x);
                drawn = end;
            }
            x = end;
        }
    }
}

/* Of 16, each set one time in four. */
static uint32_t few_bits(rng *r) {
    uint32_t bits = random_bits(r);
    return bits & bits >> 16;
}

/* Rows start with four dots or more, since the serializer would lengthen a narrower first cell. */
static void make_list(model *m, rng *r) {
    m->cursor = random_below(r, 30);
    m->enable = random_below(r, 2) ? 0xffff : random_bits(r) & 0xffff;
    m->invert = few_bits(r) & random_below(r, 0x400);
    for (uint32_t layer = 0; layer < LAYERS; layer++) {
        uint32_t attributes = 0, at = WINDOW + 0x20 * layer;
        m->count[layer] = random_below(r, CHARACTERS + 1);
        m->left[layer] = layer ? 4 * random_below(r, WIDE / 4) : 0;
        m->width[layer] = 4 * random_below(r, 24);
        for (uint32_t n = 0; n < CHARACTERS; n++) {
            uint32_t width = random_below(r, 2) * random_below(r, random_below(r, 2) ? 5 : 32);
            if (random_below(r, 6) == 0)
                attributes = few_bits(r);
            m->characters[layer][n] =
                character(random_byte(r), n ? width : 4 + width % 8,
                          random_below(r, 2) * random_below(r, 4), attributes);
        }
        put_row(ROW + ROW_SPACE * layer, 0, 6, m->count[layer], m->characters[layer]);
        put_window(at, layer + 1 < LAYERS ? at + 0x20 : 0, ROW + ROW_SPACE * layer, m->left[layer],
                   0, m->width[layer], RIG_HEIGHT);
    }
    rig_crtc(machine, DCK_AM8052_CURSOR, (uint16_t)m->cursor);
    rig_crtc(machine, DCK_AM8052_ATTRIBUTE_ENABLE, (uint16_t)m->enable);
    rig_crtc(machine, DCK_AM8052_ATTRIBUTE_REDEFINE, (uint16_t)m->invert);
}

START_TEST(random_lists_follow_the_manual) {
    static model m;
    rng r = {(uint64_t)_i};
    random_fill(&r, m.font, sizeof m.font);
    for (uint32_t code = 0; code < 256; code++)
        m.font[DCK_FONT_WIDTHS + code] >>= code % 8 ? 4 : 0;
    rig_send(machine, "font",
             (dck_payload){DCK_WRITE, 0, m.font, sizeof m.font, .access = DCK_ACCESS_DEBUG});
    rig_crtc(machine, DCK_AM8052_H_DISPLAY, WIDE / 8);
    rig_crtc(machine, DCK_AM8052_H_TOTAL, WIDE / 8 + 8);
    rig_crtc(machine, DCK_AM8052_WINDOW_HARD + 1, WINDOW_2);
    rig_crtc(machine, DCK_AM8052_CURSOR_STYLE, 0x8fc0);
    for (int list = 0; list < 100; list++) {
        make_list(&m, &r);
        rig_crtc(machine, DCK_AM8052_FRAME, 0); /* blinking characters show */
        rig_run(machine, DCK_FRAMES, 1);
        for (uint32_t y = 0; y < 6; y++) {
            char expected[WIDE + 1] = "";
            expect_line(&m, y, expected);
            assert_quietly(strcmp(line(y, WIDE), expected) == 0, "list %d, line %u:\n%s, not\n%s",
                           list, y, line(y, WIDE), expected);
        }
    }
}
END_TEST

static void add_row(void *user, const uint8_t *codes, size_t count) {
    char *end = strchr(user, '\0');
    memcpy(end, codes, count);
    end[count] = '|';
}

static void assert_reads(const char *rows) {
    char text[256] = "";
    dck_device *crtc = dck_machine_device(machine, "crtc");
    ck_assert(crtc->cls->text(crtc, add_row, text));
    ck_assert_str_eq(text, rows);
}

/* The page's two rows link in a ring, and the picture is 20 lines high. */
START_TEST(the_rows_in_view_are_read_back) {
    put_row(ROW, ROW_2, 6, 3, (uint32_t[]){'a', 'b', 'c'});
    put_row(ROW_2, ROW, 6, 1, (uint32_t[]){'d'});
    put_row(ROW_3, 0, 6, 1, (uint32_t[]){'w'});
    assert_reads("abc|d|abc|");
    rig_set(machine, "crtc", "scroll_page", 1);
    rig_crtc(machine, DCK_AM8052_SCROLL, 4);
    assert_reads("d|abc|d|");
    rig_crtc(machine, DCK_AM8052_SCROLL, 0);

    put_window(WINDOW, 0, ROW_3, 4, 0, 4, 6);
    rig_crtc(machine, DCK_AM8052_WINDOW_HARD + 1, WINDOW);
    assert_reads("a c|d|abc|w|");
    put_window(WINDOW, 0, ROW_3, 0, 6, RIG_WIDTH, 6);
    assert_reads("abc|w|abc|");

    put_row(ROW_2, 0xfff000, 6, 0, NULL);
    assert_reads("abc|w|");
    ck_assert_uint_eq(rig_findings(machine, "crtc", "list"), 0);
    rig_set(machine, "crtc", "text", 0);
    assert_reads("");
}
END_TEST

void text_tests(TCase *tests) {
    tcase_add_checked_fixture(tests, set_up, tear_down);
    ADD_TABLE(tests, attributes, looks);
    tcase_add_test(tests, blink_and_the_blinking_cursor);
    tcase_add_test(tests, cells_have_their_own_widths_and_rows_their_heights);
    tcase_add_loop_test(tests, with_ssel_low_the_dots_walk, 0, 2);
    tcase_add_test(tests, later_windows_lie_on_top);
    tcase_add_test(tests, a_dot_is_explained_as_it_is_drawn);
    tcase_add_test(tests, a_smooth_scroll_moves_by_whole_lines_as_programmed);
    tcase_add_loop_test(tests, only_windows_that_ask_for_it_scroll, 0, 2);
    tcase_add_loop_test(tests, a_bad_list_spoils_only_its_frame, 0, 3);
    tcase_add_loop_test(tests, cells_against_the_rules, 0, 2);
    tcase_add_loop_test(tests, the_latch_shades_the_cells_in_either_engine, 0,
                        2 * DCK_COUNT(shadings));
    tcase_add_test(tests, the_second_font_stands_on_the_first_ones_baseline);
    tcase_add_test(tests, a_window_is_rounded_and_leaves_no_gap_under_four_dots);
    tcase_add_test(tests, the_cursor_reverses_again_and_only_on_the_page);
    tcase_add_test(tests, a_cell_is_at_least_two_dots_and_needs_the_text_bit);
    tcase_add_loop_test(tests, random_lists_follow_the_manual, 0, 4);
    tcase_add_test(tests, the_rows_in_view_are_read_back);
}
