/* The inspector: a tree of every device, register and bit field, made from the classes' tables. */
#include "ui.h"

#include <ctype.h>
#include <inttypes.h>

#define GLOW_SECONDS 1.0

enum { DETAIL_H = 5 * LINE_H + PAD, NAME_COLUMNS = 19, VALUE_COLUMNS = 11 };
enum { PAGE_ROWS = 16, ROWS_AT_ONCE = 256, INK_INNER = 0xb4bccc };
enum { MOST_BITS_SHOWN = 32 }; /* as many as fit across the panel */
enum { MOST_CYCLED = 8 };      /* a bit field with more values is typed, not clicked through */

typedef enum row_kind { ROW_DEVICE, ROW_FIELD, ROW_TABLE, ROW_ENTRY } row_kind;

typedef struct inspector_row {
    row_kind kind;
    field_ref ref;
    size_t parent, end; /* `end` is the row after its last descendant */
    bool open, known;
    uint64_t value;
    double changed_at;
} row;

static size_t add_row(inspector *in, row_kind kind, field_ref ref, size_t parent) {
    if (in->count % ROWS_AT_ONCE == 0)
        in->rows = must_resize(in->rows, in->count + ROWS_AT_ONCE, sizeof(row));
    in->rows[in->count] = (row){kind, ref, parent, in->count + 1, .open = kind == ROW_DEVICE};
    return in->count++;
}

static void add_device(inspector *in, dck_device *device) {
    size_t top = add_row(in, ROW_DEVICE, (field_ref){.device = device}, in->count);
    for (const dck_field *field = device->cls->fields; field && field->name; field++) {
        if (field->kind == DCK_FIELD_INTERNAL)
            continue;
        size_t at = add_row(in, field->count > 1 ? ROW_TABLE : ROW_FIELD,
                            (field_ref){device, field, 0, false}, top);
        for (size_t i = 0; field->count > 1 && i < field->count; i++)
            add_row(in, ROW_ENTRY, (field_ref){device, field, i, true}, at);
        in->rows[at].end = in->count;
    }
    in->rows[top].end = in->count;
}

void inspector_open(ui *u) {
    const dck_machine *machine = u->board->machine;
    for (int with_pins = 1; with_pins >= 0; with_pins--) /* the video chips first */
        for (uint32_t i = 0; i < machine->device_count; i++)
            if ((machine->devices[i]->cls->pins != NULL) == with_pins)
                add_device(&u->inspector, machine->devices[i]);
}

/* ---- Moving ---- */

static size_t row_below(const inspector *in, size_t at) {
    return in->rows[at].open ? at + 1 : in->rows[at].end;
}

static size_t row_above(const inspector *in, size_t at) {
    size_t found = at ? at - 1 : 0;
    for (size_t up = found; in->rows[up].kind != ROW_DEVICE;) {
        up = in->rows[up].parent;
        found = in->rows[up].open ? found : up;
    }
    return found;
}

static void select_row(inspector *in, size_t at) {
    in->selected = at;
    in->bit = 0;
}

static void move(inspector *in, int rows) {
    for (; rows < 0; rows++)
        select_row(in, row_above(in, in->selected));
    for (; rows > 0 && row_below(in, in->selected) < in->count; rows--)
        select_row(in, row_below(in, in->selected));
}

static void next_device(inspector *in, bool backwards) {
    size_t at = in->selected;
    do
        at = (at + (backwards ? in->count - 1 : 1)) % in->count;
    while (in->rows[at].kind != ROW_DEVICE);
    select_row(in, at);
    in->top = at;
}

/* ---- Changing ---- */

static bool has_value(const row *r) {
    return r->kind == ROW_FIELD || r->kind == ROW_ENTRY;
}

static bool is_settable(const row *r) {
    return has_value(r) && r->ref.field->kind != DCK_FIELD_STATUS;
}

static int bits_shown(const dck_field *field) {
    return clamp(field_bits(field), 1, MOST_BITS_SHOWN);
}

static void name_of(const row *r, char name[FIELD_NAME_SIZE]) {
    snprintf(name, FIELD_NAME_SIZE, r->kind == ROW_ENTRY ? "%s[%zu]" : "%s", r->ref.field->name,
             r->ref.index);
}

static void set_text(ui *u, const row *r, const char *value) {
    char name[FIELD_NAME_SIZE];
    name_of(r, name);
    ui_command(u, "set %s.%s %s", r->ref.device->tag, name, value);
}

static void set_value(ui *u, const row *r, uint64_t value) {
    char text[FIELD_TEXT_SIZE];
    format_field_value(r->ref.field, value, text);
    set_text(u, r, text);
}

static uint64_t present_value(const row *r) {
    dck_device_capture(r->ref.device);
    return dck_field_get(r->ref.device, r->ref.field, r->ref.index);
}

/* Adds or takes 1, and wraps round. */
static void count(ui *u, const row *r, bool up) {
    uint64_t value = present_value(r), max = r->ref.field->max;
    set_value(u, r, up ? (value < max ? value + 1 : 0) : (value ? value - 1 : max));
}

static void flip_bit(ui *u, int64_t bit) {
    const row *r = &u->inspector.rows[u->inspector.selected];
    u->inspector.bit = (int)bit;
    set_value(u, r, present_value(r) ^ UINT64_C(1) << bit);
}

static void value_key(ui *u, const row *r, keystroke stroke) {
    inspector *in = &u->inspector;
    const dck_field *field = r->ref.field;
    if (stroke.key == SDLK_LEFT || stroke.key == SDLK_RIGHT)
        in->bit = clamp(in->bit + (stroke.key == SDLK_LEFT ? 1 : -1), 0, bits_shown(field) - 1);
    else if (*stroke.text == ' ' && !field->meanings)
        flip_bit(u, in->bit);
    else if (*stroke.text == ' ' || sign_direction(stroke))
        count(u, r, *stroke.text != '-');
    else if (stroke.key == SDLK_RETURN || isdigit((unsigned char)*stroke.text) ||
             *stroke.text == '$')
        editor_key(&u->editor, stroke);
}

void inspector_key(ui *u, keystroke stroke) {
    inspector *in = &u->inspector;
    row *r = &in->rows[in->selected];
    in->wheeled = false;
    if (u->editor.active) {
        if (editor_key(&u->editor, stroke))
            set_text(u, r, u->editor.text);
        return;
    }
    switch (stroke.key) {
    case SDLK_UP: move(in, -1); break;
    case SDLK_DOWN: move(in, 1); break;
    case SDLK_PAGEUP: move(in, -PAGE_ROWS); break;
    case SDLK_PAGEDOWN: move(in, PAGE_ROWS); break;
    case SDLK_HOME: select_row(in, 0); break;
    case SDLK_END: move(in, (int)in->count); break;
    case SDLK_TAB: next_device(in, stroke.shift); break;
    default:
        if (has_value(r))
            value_key(u, r, stroke);
        else if (stroke.key == SDLK_LEFT || stroke.key == SDLK_RIGHT)
            r->open = stroke.key == SDLK_RIGHT;
        else if (stroke.key == SDLK_RETURN || *stroke.text == ' ')
            r->open = !r->open;
    }
}

/* ---- The mouse ---- */

static void click_row(ui *u, int64_t at) {
    row *r = &u->inspector.rows[at];
    select_row(&u->inspector, (size_t)at);
    r->open = !has_value(r) && !r->open;
}

static void click_value(ui *u, int64_t at) {
    const row *r = &u->inspector.rows[at];
    const dck_field *field = r->ref.field;
    select_row(&u->inspector, (size_t)at);
    if (field->meanings || field->max == 1 ||
        (field->kind == DCK_FIELD_BITS && field->max < MOST_CYCLED))
        count(u, r, true);
    else
        editor_open(&u->editor);
}

static void click_choice(ui *u, int64_t value) {
    set_value(u, &u->inspector.rows[u->inspector.selected], (uint64_t)value);
}

static size_t rows_up(const inspector *in, size_t at, int rows) {
    for (; rows > 0; rows--)
        at = row_above(in, at);
    return at;
}

void inspector_wheel(ui *u, position at, int turns) {
    inspector *in = &u->inspector;
    size_t last_top = rows_up(in, in->count, in->list.h / LINE_H);
    (void)at;
    in->wheeled = true;
    in->top = rows_up(in, in->top, WHEEL_ROWS * turns);
    for (int i = WHEEL_ROWS * turns; i < 0 && in->top < last_top; i++)
        in->top = row_below(in, in->top);
}

/* ---- Drawing ---- */

static void refresh(const ui *u, row *r) {
    uint64_t value = dck_field_get(r->ref.device, r->ref.field, r->ref.index);
    if (r->known && value != r->value)
        r->changed_at = u->inspector.clock;
    r->value = value;
    r->known = true;
}

static void draw_value(const ui *u, const painter *pen, int x, int y, const row *r) {
    const dck_field *field = r->ref.field;
    char text[FIELD_TEXT_SIZE];
    const char *meaning;
    int length = (int)dck_list_item(field->meanings, r->value, &meaning);
    bool lit = r->changed_at > 0 && u->inspector.clock - r->changed_at < GLOW_SECONDS;
    format_field_value(field, r->value, text);
    if (lit)
        paint_fill(pen, (box){x - 2, y, (int)strlen(text) * GLYPH_W + 4, LINE_H - 1}, INK_WARM);
    paint_text(pen, x, y + 1,
               lit                               ? INK_BACK
               : field->kind == DCK_FIELD_STATUS ? INK_FAINT
                                                 : INK_TEXT,
               "%s", text);
    x += VALUE_COLUMNS * GLYPH_W;
    if (length)
        paint_text(pen, x, y + 1, INK_GOOD, "%.*s", length, meaning);
    else if (!field_is_decimal(field))
        paint_text(pen, x, y + 1, INK_FAINT, "%" PRIu64, r->value);
}

static void draw_row(const ui *u, const painter *pen, box line, const row *r, bool selected) {
    char name[FIELD_NAME_SIZE];
    int x = line.x + NAME_COLUMNS * GLYPH_W, y = line.y + 1;
    if (selected || r->kind == ROW_DEVICE)
        paint_fill(pen, line, selected ? INK_SELECTED : INK_RAISED);
    if (r->kind == ROW_DEVICE) {
        bool leaf = r->end == r->parent + 1;
        paint_text(pen, line.x, y, INK_ACCENT, "%c %s",
                   leaf      ? ' '
                   : r->open ? '-'
                             : '+',
                   r->ref.device->tag);
        paint_text(pen, x, y, INK_FAINT, "%s", r->ref.device->cls->name);
        return;
    }
    name_of(r, name);
    bool inner = r->kind == ROW_ENTRY || r->ref.field->kind == DCK_FIELD_BITS;
    paint_text(pen, line.x, y, inner ? INK_INNER : INK_TEXT, "%c %s%.*s",
               r->kind != ROW_TABLE ? ' '
               : r->open            ? '-'
                                    : '+',
               inner ? "  " : "", inner ? 14 : 16, name);
    if (r->kind == ROW_TABLE)
        paint_text(pen, x, y, INK_FAINT, "%zu entries", r->ref.field->count);
    else if (selected && u->editor.active && u->focus == FOCUS_INSPECTOR)
        paint_text(pen, x, y, INK_WARM, "%s_", u->editor.text);
    else
        draw_value(u, pen, x, line.y, r);
}

static void draw_choices(ui *u, const painter *pen, box area, const row *r) {
    const char *meaning;
    int x = area.x;
    for (size_t n = 0, length; (length = dck_list_item(r->ref.field->meanings, n, &meaning)); n++) {
        if (x + (int)(length + 3) * GLYPH_W > area.x + area.w) {
            x = area.x;
            area.y += LINE_H;
        }
        int end = paint_text(pen, x, area.y, n == r->value ? INK_GOOD : INK_FAINT, "%zu: %.*s", n,
                             (int)length, meaning);
        if (is_settable(r))
            mouse_spot(u, pen, (box){x, area.y - 1, end - x, LINE_H}, click_choice, (int64_t)n);
        x = end + 2 * GLYPH_W;
    }
    int bits = r->ref.field->meanings ? 0 : bits_shown(r->ref.field);
    for (int bit = bits - 1; bit >= 0; bit--, x += GLYPH_W + (bit % 4 == 3 ? PAD : 2)) {
        if (bit == u->inspector.bit)
            paint_fill(pen, (box){x - 1, area.y - 1, GLYPH_W + 1, LINE_H}, INK_SELECTED);
        paint_text(pen, x, area.y, r->value >> bit & 1 ? INK_WHITE : INK_FAINT, "%d",
                   (int)(r->value >> bit & 1));
        if (is_settable(r))
            mouse_spot(u, pen, (box){x - 1, area.y - 1, GLYPH_W + 2, LINE_H}, flip_bit, bit);
    }
    if (bits)
        paint_text(pen, area.x, area.y + LINE_H, INK_FAINT, "bit %d", u->inspector.bit);
}

static void draw_detail(ui *u, box area, const row *r) {
    painter pen = paint_within(&u->chrome, area);
    const dck_device *device = r->ref.device;
    const char *help = r->kind == ROW_DEVICE ? device->cls->summary : r->ref.field->help;
    char name[FIELD_NAME_SIZE] = "";
    if (r->kind != ROW_DEVICE)
        name_of(r, name);
    paint_fill(&pen, (box){area.x, area.y + 2, area.w, 1}, INK_RAISED);
    area.y += PAD;
    paint_text(&pen, area.x, area.y, INK_ACCENT, "%s%s%s", device->tag, *name ? "." : "", name);
    area.y += LINE_H;
    area.y = paint_wrapped(&pen, area, INK_TEXT, help ? help : "");
    if (has_value(r))
        draw_choices(u, &pen, area, r);
}

static void keep_in_view(inspector *in, int rows) {
    size_t highest = rows_up(in, in->selected, rows - 1);
    in->top = in->top > in->selected ? in->selected : SDL_max(in->top, highest);
}

void inspector_draw(ui *u, box area) {
    inspector *in = &u->inspector;
    const dck_machine *machine = u->board->machine;
    area = panel_frame(u, area, "Inspector (F2 closes)",
                       "Click a value or a bit. Space flips, + and - count, digits type a value, "
                       "Tab: next device");
    in->list = (box){area.x, area.y, area.w, (area.h - DETAIL_H) / LINE_H * LINE_H};
    if (!in->wheeled)
        keep_in_view(in, in->list.h / LINE_H);

    if (!u->paused)
        in->clock += wall_seconds() - in->drawn_at;
    else if (in->commands_seen != u->commands)
        in->clock += 2 * GLOW_SECONDS;
    in->drawn_at = wall_seconds();
    in->commands_seen = u->commands;
    for (uint32_t i = 0; i < machine->device_count; i++)
        dck_device_capture(machine->devices[i]);
    for (row *r = in->rows; r < in->rows + in->count; r++)
        if (has_value(r))
            refresh(u, r);

    painter pen = paint_within(&u->chrome, in->list);
    box line = {area.x, area.y, area.w, LINE_H};
    for (size_t at = in->top; at < in->count && line.y < area.y + in->list.h;
         at = row_below(in, at), line.y += LINE_H) {
        draw_row(u, &pen, line, &in->rows[at], at == in->selected);
        mouse_spot(u, &pen, line, click_row, (int64_t)at);
        if (is_settable(&in->rows[at]))
            mouse_spot(u, &pen, (box){line.x + NAME_COLUMNS * GLYPH_W - 2, line.y, line.w, line.h},
                       click_value, (int64_t)at);
    }
    draw_detail(u, (box){area.x, area.y + area.h - DETAIL_H, area.w, DETAIL_H},
                &in->rows[in->selected]);
}
