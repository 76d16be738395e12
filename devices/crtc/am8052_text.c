/* The CRTC's text: from the list in memory to one scan line's cells. docs/crtc.md gives the format.
 * Every row uses up at least one scan line, so a list that links in a circle cannot hang it. */
#include "am8052_state.h"

#include <dotclock/glue.h>

/* The list's three kinds of entry, as byte offsets. */
enum {
    ROW_NEXT = 0,
    ROW_CHARS = 4,
    ROW_COUNT = 8,
    ROW_HEIGHT = 10,
    ROW_TOP = 11,
    ROW_UNDERLINE = 12,
    ROW_STRIKE = 13,
    ROW_SHIFT = 14,
    ROW_BYTES = 16
};

enum { CHAR_CODE = 0, CHAR_SPACING = 1, CHAR_ATTRIBUTES = 2 };
enum { SPACING_WIDTH = 0x1f, SPACING_TRAILING = 0xc0 };

enum {
    WINDOW_NEXT = 0,
    WINDOW_FIRST_ROW = 4,
    WINDOW_X = 8,
    WINDOW_Y = 10,
    WINDOW_WIDTH = 12,
    WINDOW_HEIGHT = 14,
    WINDOW_FLAGS = 16,
    WINDOW_BYTES = 18
};
enum { WINDOW_SCROLLS = 0x01 }; /* in its flags */
enum { WINDOW_GRID = 0xfffc };  /* rounds its x and its width down to a multiple of 4 */

/* In dots: the narrowest and the usual cell of background, and the most that a serializer shows of
 * a character with its trailing blanks. */
enum { NARROWEST_FILL = 4, FILL = 16, LONGEST_CELL = 19 };

enum { GLYPH_BYTES = 4 * DCK_FONT_ROWS };

static uint16_t word_at(const uint8_t *entry, uint32_t offset) {
    return (uint16_t)(entry[offset] | entry[offset + 1] << 8);
}

static uint32_t long_at(const uint8_t *entry, uint32_t offset) {
    return word_at(entry, offset) | (uint32_t)word_at(entry, offset + 2) << 16;
}

static uint32_t address_in(const crtc *self, uint32_t high) {
    return (uint32_t)self->reg[high] << 16 | self->reg[high + 1];
}

static void report_bad_list(dck_device *device) {
    if (((const crtc *)device->state)->fetches != DCK_ACCESS_DEBUG)
        dck_device_report(device, CRTC_BAD_LIST);
}

static bool fetch(dck_device *device, uint32_t address, uint8_t *data, uint32_t length) {
    const crtc *self = device->state;
    dck_target bus = dck_bus_target(self->bus);
    dck_payload payload = {
        DCK_READ, address, NULL, length, .access = self->fetches, .initiator = device->tag};
    payload.data = data;
    if (!length || dck_transport(&bus, &payload) == DCK_OK)
        return true;
    report_bad_list(device);
    return false;
}

static size_t chars_at(uint32_t layer) {
    return (size_t)layer * CRTC_ROW_CHARS * CRTC_CHAR_BYTES;
}

/* ---- Walking the list ---- */

void dck_am8052_start_frame(dck_device *device) {
    crtc *self = device->state;
    uint16_t scroll = self->reg[DCK_AM8052_SCROLL] & CRTC_V_COUNT;
    self->layer[0] =
        (crtc_layer){.width = UINT16_MAX,
                     .height = UINT16_MAX,
                     .next = address_in(self, DCK_AM8052_PAGE_HARD),
                     .line = self->reg[DCK_AM8052_SCROLL_CONTROL] & CRTC_SCROLL_PAGE ? scroll : 0};
    self->layers = 1;

    uint8_t window[WINDOW_BYTES];
    for (uint32_t address = address_in(self, DCK_AM8052_WINDOW_HARD);
         address && self->layers < CRTC_LAYERS && fetch(device, address, window, sizeof window);
         address = long_at(window, WINDOW_NEXT))
        self->layer[self->layers++] =
            (crtc_layer){.next = long_at(window, WINDOW_FIRST_ROW),
                         .x = word_at(window, WINDOW_X) & WINDOW_GRID,
                         .y = word_at(window, WINDOW_Y),
                         .width = word_at(window, WINDOW_WIDTH) & WINDOW_GRID,
                         .height = word_at(window, WINDOW_HEIGHT),
                         .line = window[WINDOW_FLAGS] & WINDOW_SCROLLS ? scroll : 0};
}

void dck_am8052_find_row(dck_device *device, uint32_t index) {
    crtc *self = device->state;
    crtc_layer *layer = &self->layer[index];
    while (layer->line >= layer->row_height) {
        uint8_t row[ROW_BYTES];
        uint32_t address = layer->next;
        layer->line = (uint16_t)(layer->line - layer->row_height);
        layer->next = layer->count = layer->row_height = 0;
        if (!address || !fetch(device, address, row, sizeof row))
            return;
        if (!row[ROW_HEIGHT]) {
            report_bad_list(device);
            return;
        }
        layer->number++;
        layer->next = long_at(row, ROW_NEXT);
        layer->row_height = row[ROW_HEIGHT];
        layer->top = row[ROW_TOP];
        layer->underline = row[ROW_UNDERLINE];
        layer->strike = row[ROW_STRIKE];
        layer->shift = row[ROW_SHIFT];
        uint32_t count = dck_min(word_at(row, ROW_COUNT), CRTC_ROW_CHARS);
        if (layer->line < layer->row_height &&
            fetch(device, long_at(row, ROW_CHARS), self->chars + chars_at(index),
                  count * CRTC_CHAR_BYTES))
            layer->count = (uint16_t)count;
    }
}

/* ---- From characters to cells ---- */

/* What holds for every character on one scan line of a row. */
typedef struct scan {
    uint32_t enable, invert;
    uint32_t glyph_row, shift;
    uint32_t fore, hidden, cursor; /* the attributes that draw a line, hide, or reverse it here */
    uint32_t cursor_at;            /* the character under the page's cursor, or UINT32_MAX */
} scan;

static scan scan_of(const crtc *self, uint32_t index) {
    const crtc_layer *layer = &self->layer[index];
    uint32_t frame = self->reg[DCK_AM8052_FRAME], style = self->reg[DCK_AM8052_CURSOR_STYLE];
    uint32_t cursor = self->reg[DCK_AM8052_CURSOR], line = layer->line;
    bool cursor_lit = line >= crtc_part(style, CRTC_CURSOR_FIRST) &&
                      line <= crtc_part(style, CRTC_CURSOR_LAST) &&
                      !(style & CRTC_CURSOR_BLINKS && frame & CRTC_CURSOR_PHASE);
    bool cursor_here = index == 0 && style & CRTC_CURSOR_SHOWN &&
                       crtc_part(cursor, CRTC_CURSOR_ROW) + 1 == layer->number;
    return (scan){.enable = self->reg[DCK_AM8052_ATTRIBUTE_ENABLE],
                  .invert = self->reg[DCK_AM8052_ATTRIBUTE_REDEFINE],
                  .glyph_row = line - layer->top,
                  .shift = layer->shift,
                  .fore = (line == layer->underline ? DCK_AM8052_UNDERLINE : 0U) |
                          (line == layer->strike ? DCK_AM8052_STRIKE : 0U),
                  .hidden = frame & CRTC_BLINK_PHASE ? DCK_AM8052_BLINK : 0,
                  .cursor = cursor_lit ? DCK_AM8052_AT_CURSOR : 0,
                  .cursor_at = cursor_here ? crtc_part(cursor, CRTC_CURSOR_CHAR) : UINT32_MAX};
}

/* What a character's attribute word makes of it on that scan line. Neighbours mostly share one. */
typedef struct look {
    const uint8_t *widths;
    const uint8_t *rows; /* of character 0; the others follow as in the font */
    uint32_t shown;      /* all ones, or none if the scan line misses the glyph */
    uint8_t flags;
} look;

static inline uint32_t attributes_of(const scan *on, uint32_t word) {
    return (word & on->enable) ^ on->invert;
}

static inline const uint8_t *font_for(const crtc *self, uint32_t attributes) {
    return self->glyphs[attributes & DCK_AM8052_ALT_FONT ? 1 : 0];
}

static inline look look_of(const crtc *self, const scan *on, uint32_t word, bool at_cursor) {
    uint32_t attributes = attributes_of(on, word) | (at_cursor ? DCK_AM8052_AT_CURSOR : 0);
    const uint8_t *font = font_for(self, attributes);
    /* The second font stands on the first one's baseline. */
    uint32_t row = on->glyph_row + font[DCK_FONT_ASCENT] - self->glyphs[0][DCK_FONT_ASCENT] +
                   (attributes & DCK_AM8052_SUPERSCRIPT ? on->shift : 0) -
                   (attributes & DCK_AM8052_SUBSCRIPT ? on->shift : 0);
    bool reverse = !(attributes & DCK_AM8052_REVERSE) != !(attributes & on->cursor);
    return (look){font + DCK_FONT_WIDTHS, font + dck_font_offset(0, row % DCK_FONT_ROWS),
                  row < DCK_FONT_ROWS ? UINT32_MAX : 0,
                  (uint8_t)((attributes & DCK_AM8052_DOUBLE ? DCK_CELL_DOUBLE : 0) |
                            (attributes & on->fore ? DCK_CELL_FORE : 0) |
                            (attributes & on->hidden ? DCK_CELL_BLANK : 0) |
                            (reverse ? DCK_CELL_REVERSE : 0) |
                            (attributes & DCK_AM8052_HIGHLIGHT ? DCK_CELL_HIGHLIGHT : 0))};
}

/* The character's own width, or else the font's, as the list and the font give them. */
static inline uint32_t given_width(const uint8_t *widths, const uint8_t *character) {
    uint32_t width = crtc_part(character[CHAR_SPACING], SPACING_WIDTH);
    uint32_t in_font = widths[character[CHAR_CODE]];
    return width ? width : in_font;
}

static inline uint32_t width_of(const uint8_t *widths, const uint8_t *character) {
    uint32_t width = given_width(widths, character);
    return width < CRTC_NARROWEST_CELL ? CRTC_NARROWEST_CELL : dck_min(width, DCK_FONT_DOTS);
}

static inline uint8_t trailing_of(const uint8_t *character) {
    return (uint8_t)crtc_part(character[CHAR_SPACING], SPACING_TRAILING);
}

/* The serializer shifts out whatever it was given, so the trailing dots must be zero. */
static inline dck_cell cell_of(const look *as, const uint8_t *character, uint32_t width) {
    uint32_t dots = long_at(as->rows + (size_t)character[CHAR_CODE] * GLYPH_BYTES, 0);
    return (dck_cell){dots & as->shown & ~(UINT32_MAX << width), (uint8_t)width,
                      trailing_of(character), as->flags};
}

static uint32_t dots_in(const dck_cell *cell) {
    return dck_min(cell->width + cell->trailing, LONGEST_CELL) << (cell->flags & DCK_CELL_DOUBLE);
}

static inline uint32_t dots_of(const crtc *self, const scan *on, const uint8_t *character) {
    uint32_t attributes = attributes_of(on, word_at(character, CHAR_ATTRIBUTES));
    return dots_in(&(dck_cell){
        .width = (uint8_t)width_of(font_for(self, attributes) + DCK_FONT_WIDTHS, character),
        .trailing = trailing_of(character),
        .flags = attributes & DCK_AM8052_DOUBLE ? DCK_CELL_DOUBLE : 0});
}

uint32_t dck_am8052_character(const crtc *self, uint32_t index, uint32_t n, uint8_t *code) {
    const uint8_t *character = self->chars + chars_at(index) + (size_t)n * CRTC_CHAR_BYTES;
    scan on = scan_of(self, index);
    *code = character[CHAR_CODE];
    return dots_of(self, &on, character);
}

static void append(crtc *self, dck_cell cell) {
    if (self->cell_count < CRTC_LINE_CELLS)
        self->cells[self->cell_count++] = cell;
}

/* Background, in cells no narrower than the gap itself or NARROWEST_FILL. */
static void fill(crtc *self, uint32_t gap) {
    while (gap) {
        uint32_t width = gap >= FILL + NARROWEST_FILL ? FILL : gap > FILL ? FILL / 2 : gap;
        append(self, (dck_cell){.width = (uint8_t)width});
        gap -= width;
    }
}

static bool fillable(uint32_t gap) {
    return gap == 0 || gap >= NARROWEST_FILL;
}

/* How far a scan line has come through a layer's row. */
typedef struct reader {
    scan on;
    const uint8_t *chars;
    uint32_t count;
    uint32_t n, x; /* the next character, and its first dot */
} reader;

static const uint8_t *next_character(const reader *row) {
    return row->chars + (size_t)row->n * CRTC_CHAR_BYTES;
}

static look next_look(const crtc *self, const reader *row) {
    return look_of(self, &row->on, word_at(next_character(row), CHAR_ATTRIBUTES),
                   row->n == row->on.cursor_at);
}

/* The fast way through a row. Appends characters for as long as they have the first one's attribute
 * word, need no limit on their width, and fit into so many dots. */
static void append_alike(crtc *self, reader *row, const look *as, uint32_t dots) {
    enum { WIDEST = LONGEST_CELL - 3 };
    const uint8_t *character = next_character(row);
    uint32_t word = word_at(character, CHAR_ATTRIBUTES), cursor = row->on.cursor_at;
    uint32_t most = dck_min(row->count - row->n, CRTC_LINE_CELLS - self->cell_count);
    if (row->n <= cursor)
        most = dck_min(most, row->n == cursor ? 1 : cursor - row->n);
    uint32_t doubled = as->flags & DCK_CELL_DOUBLE, room = dots >> doubled;
    dck_cell *first = self->cells + self->cell_count, *next = first;
    for (; next < first + most && word_at(character, CHAR_ATTRIBUTES) == word;
         character += CRTC_CHAR_BYTES) {
        uint32_t width = given_width(as->widths, character),
                 period = width + trailing_of(character);
        if (width < CRTC_NARROWEST_CELL || width > WIDEST || period > room)
            break;
        room -= period;
        *next++ = cell_of(as, character, width);
    }
    self->cell_count = (uint16_t)(next - self->cells);
    row->n += (uint32_t)(next - first);
    row->x += ((dots >> doubled) - room) << doubled;
}

/* Passes over the characters that start before that dot. */
static void skip_to(const crtc *self, reader *row, uint32_t from) {
    for (; row->n < row->count && row->x < from; row->n++)
        row->x += dots_of(self, &row->on, next_character(row));
}

/* A layer's cells for the dots `from` to `to`. A cell cannot be cut, so a character that crosses a
 * window's edge gives way to background, as does one that would leave too small a gap to fill. */
static void show_layer(crtc *self, reader *row, uint32_t from, uint32_t to, bool last) {
    uint32_t done = from;
    skip_to(self, row, from);
    while (row->n < row->count && row->x < to) {
        uint32_t start = row->x;
        look as = next_look(self, row);
        if (start == done && to - start > NARROWEST_FILL)
            append_alike(self, row, &as, to - start - NARROWEST_FILL); /* clear of both edges */
        if (row->x == start) {
            const uint8_t *character = next_character(row);
            dck_cell cell = cell_of(&as, character, width_of(as.widths, character));
            row->n++;
            row->x += dots_in(&cell);
            if (!fillable(start - done) || (!last && (row->x > to || !fillable(to - row->x))))
                continue;
            fill(self, start - done);
            append(self, cell);
        }
        done = row->x;
    }
    if (!last)
        fill(self, to - done);
}

static bool on_line(const crtc_layer *layer, uint32_t y) {
    return y >= layer->y && y - layer->y < layer->height;
}

uint32_t dck_am8052_top_layer(const crtc *self, uint32_t x, uint32_t y, uint32_t *until) {
    for (uint32_t index = self->layers - 1U; index > 0; index--) {
        const crtc_layer *layer = &self->layer[index];
        if (!on_line(layer, y) || !layer->width || x >= (uint32_t)layer->x + layer->width)
            continue;
        *until = dck_min(*until, x < layer->x ? layer->x : (uint32_t)layer->x + layer->width);
        if (x >= layer->x)
            return index;
    }
    return 0;
}

void dck_am8052_compose(dck_device *device, const dck_mode *mode, uint32_t y) {
    crtc *self = device->state;
    self->cell_count = 0;
    if (!(self->reg[DCK_AM8052_MODE1] & DCK_AM8052_TEXT))
        self->layers = 0;
    else if (y == 0)
        dck_am8052_start_frame(device);
    if (!self->layers)
        return;

    for (uint32_t index = 0; index < self->layers; index++)
        if (on_line(&self->layer[index], y))
            dck_am8052_find_row(device, index);
    reader rows[CRTC_LAYERS];
    bool begun[CRTC_LAYERS] = {false};
    for (uint32_t x = 0; x < mode->width;) {
        uint32_t until = mode->width, index = dck_am8052_top_layer(self, x, y, &until);
        const crtc_layer *layer = &self->layer[index];
        if (!begun[index])
            rows[index] = (reader){scan_of(self, index), self->chars + chars_at(index),
                                   layer->count, 0, layer->x};
        begun[index] = true;
        show_layer(self, &rows[index], x, until, until == mode->width);
        x = until;
    }
    for (uint32_t index = 0; index < self->layers; index++)
        if (on_line(&self->layer[index], y))
            self->layer[index].line++;
}

uint32_t dck_am8052_next_fetch(const crtc *self, uint32_t y) {
    uint32_t first = y ? DCK_NO_MARK : 0;
    for (const crtc_layer *layer = self->layer; layer < self->layer + self->layers; layer++) {
        uint32_t line = y > layer->y ? y : layer->y;
        line += layer->row_height - dck_min(layer->line, layer->row_height);
        if (layer->next && on_line(layer, line))
            first = dck_min(first, line);
    }
    return first;
}

/* Unless the dot's line is being drawn, a copy of the CRTC walks the list down to it. */
void dck_am8052_explain(const dck_device *device, dck_path *path) {
    crtc copy = *(const crtc *)device->state;
    dck_device stand_in = *device;
    if (!copy.glyphs[0])
        return;
    copy.fetches = DCK_ACCESS_DEBUG;
    stand_in.state = &copy;
    for (uint32_t y = 0; !path->span && y <= path->y; y++)
        dck_am8052_compose(&stand_in, &device->machine->raster.mode, y);
    uint32_t n = 0, dot = path->x, until = UINT32_MAX;
    for (; n < copy.cell_count && dot >= dots_in(&copy.cells[n]); n++)
        dot -= dots_in(&copy.cells[n]);
    if (n == copy.cell_count) {
        dck_path_add(path, device, "cell", "none");
        return;
    }
    uint32_t index = dck_am8052_top_layer(&copy, path->x, path->y, &until);
    path->cell = copy.cells[n];
    path->cell_dot = dot;
    dck_path_add(path, device, "row", "%d of the %s, line %d", copy.layer[index].number - 1,
                 index ? "window" : "page", copy.layer[index].line - 1);
    dck_path_add(path, device, "cell", "dots 0x%05x, %u of %u", (unsigned)path->cell.dots,
                 (unsigned)dot, (unsigned)dots_in(&path->cell));
}
