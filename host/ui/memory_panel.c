/* The memory panel: the bytes of a bus or a port, live, to look at and to type over. */
#include "ui.h"

#include "board/access.h"

#include <ctype.h>
#include <inttypes.h>

enum { ROW_BYTES = 8, HEX_X = 10 * GLYPH_W, CELL_W = 3 * GLYPH_W };
enum { TEXT_X = HEX_X + ROW_BYTES * CELL_W + 2 * GLYPH_W };
enum { UNREADABLE = 0x100 };

void memory_open(ui *u) {
    dck_machine *machine = u->board->machine;
    u->memory = (memory_view){.cursor = place_on_bus(machine, machine->buses, 0)};
}

static int64_t last_address(const place *where) {
    return where->device ? (int64_t)where->device->port_size[where->port->port] - 1 : UINT32_MAX;
}

static uint32_t within(const place *where, int64_t address) {
    return (uint32_t)SDL_max(SDL_min(address, last_address(where)), 0);
}

static void move_to(ui *u, int64_t address) {
    u->memory.cursor.address = within(&u->memory.cursor, address);
    u->memory.wants_view = true;
    u->memory.first_digit = '\0';
}

static void show_place(ui *u, place where) {
    u->memory = (memory_view){.cursor = where,
                              .top = within(&where, where.address) / ROW_BYTES * ROW_BYTES};
    move_to(u, where.address);
}

/* Each device with a port in turn, and then the main bus again. */
static void next_device(ui *u) {
    dck_machine *machine = u->board->machine;
    const dck_device *shown = u->memory.cursor.device;
    place where = place_on_bus(machine, machine->buses, 0);
    for (uint32_t i = shown ? shown->number + 1 : 0; i < machine->device_count && !where.device;
         i++) {
        if (machine->devices[i]->port_size[0]) {
            where.device = machine->devices[i];
            where.port = machine->devices[i]->port;
        }
    }
    show_place(u, where);
}

static void go_to_typed(ui *u) {
    place where;
    uint32_t size;
    dck_error error;
    if (debugger_parse_place(u->console->debugger, u->editor.text, &where, &size, &error))
        show_place(u, where);
    else
        ui_complain(u, "%s", error.text);
}

static void type_digit(ui *u, const char *address, char digit) {
    memory_view *m = &u->memory;
    char first = m->first_digit;
    m->first_digit = (char)(first ? '\0' : digit);
    if (first && ui_command(u, "write %s 0x%c%c", address, first, digit))
        move_to(u, (int64_t)m->cursor.address + 1);
}

void memory_key(ui *u, keystroke stroke) {
    const memory_view *m = &u->memory;
    char address[PLACE_TEXT_SIZE];
    if (!m->rows)
        view_draw(u); /* measures a page */
    int stride = key_direction(stroke, SDLK_LEFT, SDLK_RIGHT) +
                 ROW_BYTES * (key_direction(stroke, SDLK_UP, SDLK_DOWN) +
                              m->rows * key_direction(stroke, SDLK_PAGEUP, SDLK_PAGEDOWN));
    format_place(u->board->machine, &m->cursor, address);
    if (u->editor.active) {
        if (editor_key(&u->editor, stroke))
            go_to_typed(u);
    } else if (stride || stroke.key == SDLK_BACKSPACE) {
        move_to(u, (int64_t)m->cursor.address + stride);
    } else if (stroke.key == SDLK_TAB) {
        next_device(u);
    } else if (isxdigit((unsigned char)*stroke.text)) {
        type_digit(u, address, *stroke.text);
    } else if (*stroke.text == 'g') {
        editor_open(&u->editor);
    } else if (*stroke.text == 'w') {
        ui_command(u, "watch %s", address);
    }
}

void memory_wheel(ui *u, position at, int turns) {
    memory_view *m = &u->memory;
    (void)at;
    m->top = within(&m->cursor, (int64_t)m->top - (int64_t)WHEEL_ROWS * ROW_BYTES * turns) /
             ROW_BYTES * ROW_BYTES;
}

static void click_row(ui *u, int64_t address) {
    int x = u->mouse.held.x - u->side.x - PAD;
    int column = x >= TEXT_X ? (x - TEXT_X) / GLYPH_W : (x - HEX_X + GLYPH_W / 2) / CELL_W;
    move_to(u, address + clamp(column, 0, ROW_BYTES - 1));
}

static void draw_byte(ui *u, const painter *pen, box row, uint32_t address) {
    memory_view *m = &u->memory;
    place where = m->cursor;
    uint8_t byte = 0;
    where.address = address;
    bool readable = place_peek(&where, 0, &byte, NULL);
    /* With its address, a byte that has only scrolled into view does not count as changed. */
    tracked *seen = &m->bytes[address % MOST_BYTES_SHOWN];
    uint64_t value = (uint64_t)address << 16 | (readable ? byte : UNREADABLE);
    seen->known &= seen->value >> 16 == address;
    bool lit = has_changed(seen, value, u->paused ? u->commands : (uint64_t)wall_seconds());

    int column = (int)(address % ROW_BYTES), x = row.x + HEX_X + column * CELL_W;
    bool at_cursor = address == m->cursor.address;
    uint32_t ink = lit ? INK_WARM : at_cursor ? INK_WHITE : readable && byte ? INK_TEXT : INK_FAINT;
    if (at_cursor) {
        paint_fill(pen, (box){x - 3, row.y, 2 * GLYPH_W + 5, LINE_H}, INK_SELECTED);
        paint_fill(pen, (box){row.x + TEXT_X + column * GLYPH_W, row.y, GLYPH_W, LINE_H},
                   INK_SELECTED);
    }
    if (at_cursor && m->first_digit)
        paint_text(pen, x, row.y + 1, INK_WARM, "%c_", m->first_digit);
    else
        paint_text(pen, x, row.y + 1, ink, readable ? "%02x" : "--", byte);
    paint_text(pen, row.x + TEXT_X + column * GLYPH_W, row.y + 1, ink, "%c",
               readable && byte >= ' ' && byte <= '~' ? byte : '.');
}

static void draw_cursor_line(const ui *u, const painter *pen, box area) {
    const place *cursor = &u->memory.cursor;
    char address[PLACE_TEXT_SIZE], name[LABEL_SIZE] = "";
    format_place(u->board->machine, cursor, address);
    if (!cursor->device && !cursor->bus_number)
        describe_address(u->console->debugger, cursor->address, name);
    if (u->editor.active && u->focus == FOCUS_MEMORY)
        paint_text(pen, area.x, area.y, INK_WARM, "Go to: %s_", u->editor.text);
    else
        paint_text(pen, paint_text(pen, area.x, area.y, INK_ACCENT, "%s  ", address), area.y,
                   INK_GOOD, "%s", name);
}

void memory_draw(ui *u, box area) {
    memory_view *m = &u->memory;
    area = panel_frame(u, area, "Memory (Shift+F2 closes)",
                       "Hex digits write. g: go to an address, a symbol or TAG:0. w: watch. Tab: "
                       "next device");
    painter pen = paint_within(&u->chrome, area);
    draw_cursor_line(u, &pen, area);
    box row = {area.x, area.y + LINE_H + PAD / 2, area.w, LINE_H};
    m->rows = clamp((area.y + area.h - row.y) / LINE_H, 1, MOST_BYTES_SHOWN / ROW_BYTES);
    int64_t cursor_row = m->cursor.address - m->cursor.address % ROW_BYTES;
    if (m->wants_view)
        m->top = (uint32_t)SDL_min(SDL_max(m->top, cursor_row - (int64_t)(m->rows - 1) * ROW_BYTES),
                                   cursor_row);
    m->wants_view = false;

    int64_t end = SDL_min(m->top + (int64_t)m->rows * ROW_BYTES, last_address(&m->cursor) + 1);
    for (int64_t first = m->top; first < end; first += ROW_BYTES, row.y += LINE_H) {
        paint_text(&pen, row.x, row.y + 1, INK_FAINT, "%8.4" PRIx32, (uint32_t)first);
        for (int64_t address = first; address < first + ROW_BYTES && address < end; address++)
            draw_byte(u, &pen, row, (uint32_t)address);
        mouse_spot(u, &pen, row, click_row, first);
    }
}
