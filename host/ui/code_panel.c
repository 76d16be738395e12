/* The code panel: the processor's registers, and its instructions among their source lines. */
#include "ui.h"

#include <inttypes.h>

enum { REGISTER_W = 12 * GLYPH_W, GUTTER_W = 2 * GLYPH_W, PAGE_ROWS = 8 };
enum { CONTEXT = 3 }; /* instructions shown before the present one, after a jump */

/* ---- Moving through the code ---- */

/* Code cannot be read backwards, so this reads forwards: from the source line's start, or else from
 * the furthest byte that leads exactly here. */
static uint32_t before(const debugger *d, uint32_t address) {
    const source_line *line = address ? symbols_line_at(&d->symbols, address - 1) : NULL;
    uint32_t most = line ? address - line->at.address : DCK_LONGEST_INSTRUCTION;
    for (uint32_t distance = dck_min(most, address); distance; distance--) {
        listing code = debugger_decode(d, address - distance);
        while (code.next > code.address && code.next < address)
            code = debugger_decode(d, code.next);
        if (code.next == address)
            return code.address;
    }
    return address - (address > 0);
}

static uint32_t moved(const debugger *d, uint32_t address, int instructions) {
    for (; instructions < 0; instructions++)
        address = before(d, address);
    for (; instructions > 0; instructions--)
        address = debugger_decode(d, address).next;
    return address;
}

static void select_address(ui *u, uint32_t address) {
    u->code.selected = address;
    u->code.wants_view = true;
}

/* ---- Keys and the mouse ---- */

static void toggle_breakpoint(ui *u, int64_t address) {
    const breakpoint *b = debugger_breakpoint_at(u->console->debugger, (uint32_t)address);
    u->code.selected = (uint32_t)address;
    /* By its line or its name where it has one, so that it follows the code after a rebuild. */
    const symbols *table = &u->console->debugger->symbols;
    const source_line *line = symbols_line_at(table, (uint32_t)address);
    const symbol *label = symbols_around(table, (uint32_t)address);
    if (b)
        ui_command(u, "break off %" PRIu32, b->number);
    else if (line && line->at.address == address && !strpbrk(line->file, " '\"#") &&
             symbols_find_line(table, line->file, line->number, NULL) == line)
        ui_command(u, "break %s:%" PRIu32, line->file, line->number);
    else if (label && symbols_find(table, label->name, NULL) == label)
        ui_command(u, "break %s+0x%" PRIx32, label->name, (uint32_t)address - label->at.address);
    else
        ui_command(u, "break 0x%04" PRIx32, (uint32_t)address);
}

static void click_instruction(ui *u, int64_t address) {
    u->code.selected = (uint32_t)address;
}

static void click_register(ui *u, int64_t index) {
    u->code.edited = &u->console->debugger->processor->cls->fields[index];
    editor_open(&u->editor);
}

static const struct button {
    char letter;
    const char *text, *command;
} buttons[] = {{'s', "step", "step"},
               {'n', "next", "next"},
               {'f', "finish", "finish"},
               {'b', "back", "back 1 instructions"},
               {'x', "findings", NULL}};

static void press_button(ui *u, int64_t n) {
    if (buttons[n].command)
        ui_command(u, "%s", buttons[n].command);
    else
        ui_command(u, "break %sfinding", u->console->debugger->breaks_at_findings ? "off " : "");
}

static void take_typed(ui *u) {
    const debugger *d = u->console->debugger;
    uint32_t address;
    dck_error error;
    if (u->code.edited)
        ui_command(u, "set %s.%s %s", d->processor->tag, u->code.edited->name, u->editor.text);
    else if (debugger_parse_code(d, u->editor.text, &address, &error))
        select_address(u, address);
    else
        ui_complain(u, "%s", error.text);
}

void code_key(ui *u, keystroke stroke) {
    const debugger *d = u->console->debugger;
    int rows = key_direction(stroke, SDLK_UP, SDLK_DOWN) +
               PAGE_ROWS * key_direction(stroke, SDLK_PAGEUP, SDLK_PAGEDOWN);
    if (!d->processor)
        return;
    if (u->editor.active) {
        if (editor_key(&u->editor, stroke))
            take_typed(u);
        return;
    }
    view_draw(u); /* moves the selection to where the keys just before have stopped */
    if (rows) {
        select_address(u, moved(d, u->code.selected, rows));
    } else if (stroke.key == SDLK_HOME) {
        select_address(u, debugger_position(d).instruction);
    } else if (*stroke.text == ' ' && !stroke.repeat) {
        toggle_breakpoint(u, u->code.selected);
    } else if (*stroke.text == 'g') {
        u->code.edited = NULL;
        editor_open(&u->editor);
    }
    for (size_t n = 0; n < DCK_COUNT(buttons); n++)
        if (*stroke.text == buttons[n].letter && (buttons[n].command || !stroke.repeat))
            press_button(u, (int64_t)n);
}

void code_wheel(ui *u, position at, int turns) {
    (void)at;
    if (u->console->debugger->processor)
        u->code.top = moved(u->console->debugger, u->code.top, -WHEEL_ROWS * turns);
}

/* ---- Drawing. Each returns the y below its part ---- */

static int draw_buttons(ui *u, const painter *pen, box area) {
    int x = area.x;
    for (size_t n = 0; n < DCK_COUNT(buttons); n++) {
        bool on = !buttons[n].command && u->console->debugger->breaks_at_findings;
        box face = {x, area.y, ((int)strlen(buttons[n].text) + 3) * GLYPH_W, BAR_H};
        paint_fill(pen, face, on ? INK_ERROR : INK_RAISED);
        x = paint_text(pen, x + PAD / 2, area.y + BAR_TEXT_Y, on ? INK_BACK : INK_ACCENT, "%c ",
                       buttons[n].letter);
        paint_text(pen, x, area.y + BAR_TEXT_Y, on ? INK_BACK : INK_TEXT, "%s", buttons[n].text);
        mouse_spot(u, pen, face, press_button, (int64_t)n);
        x = face.x + face.w + PAD;
    }
    return area.y + BAR_H + PAD / 2;
}

static void draw_register(ui *u, const painter *pen, box cell, const dck_field *field, size_t n) {
    dck_device *processor = u->console->debugger->processor;
    uint64_t value = dck_field_get(processor, field, 0);
    bool lit = has_changed(&u->code.registers[n], value, u->commands) && u->paused;
    int x = paint_text(pen, cell.x, cell.y, INK_FAINT, "%-5.5s ", field->name);
    if (u->editor.active && u->focus == FOCUS_CODE && u->code.edited == field)
        paint_text(pen, x, cell.y, INK_WARM, "%s_", u->editor.text);
    else
        paint_text(pen, x, cell.y, lit ? INK_WARM : INK_TEXT, "%0*" PRIx64,
                   (field_bits(field) + 3) / 4, value);
    mouse_spot(u, pen, cell, click_register, field - processor->cls->fields);
}

static int draw_registers(ui *u, const painter *pen, box area) {
    dck_device *processor = u->console->debugger->processor;
    size_t n = 0, across = (size_t)(area.w / REGISTER_W);
    dck_device_capture(processor);
    for (const dck_field *field = processor->cls->fields; field && field->name; field++) {
        if (field->kind != DCK_FIELD_REGISTER || field->count > 1 || n == MOST_REGISTERS)
            continue;
        box cell = {area.x + (int)(n % across) * REGISTER_W, area.y + (int)(n / across) * LINE_H,
                    REGISTER_W, LINE_H};
        draw_register(u, pen, cell, field, n++);
    }
    return area.y + (int)((n + across - 1) / across) * LINE_H + PAD / 2;
}

/* The label and the source line that begin there. The first row shows the line that it is part of.
 */
static int draw_source(const debugger *d, const painter *pen, box area, uint32_t address,
                       bool first) {
    const symbol *label = symbols_around(&d->symbols, address);
    const source_line *line = symbols_line_at(&d->symbols, address);
    if (label && label->at.address == address) {
        paint_text(pen, area.x, area.y + 1, INK_ACCENT, "%s:", label->name);
        area.y += LINE_H;
    }
    if (line && (first || line->at.address == address)) {
        int x = paint_text(pen, area.x, area.y + 1, INK_FAINT, "%s:%" PRIu32 " ", line->file,
                           line->number);
        box rest = {x, area.y + 1, area.x + area.w - x, 2 * LINE_H}; /* a longer line is cut */
        painter two_rows = paint_within(pen, rest);
        int rows = (paint_wrapped(&two_rows, rest, INK_GOOD, line->text) - rest.y) / LINE_H;
        area.y += clamp(rows, 1, 2) * LINE_H;
    }
    return area.y;
}

static void draw_instruction(ui *u, const painter *pen, box row, const listing *code) {
    const debugger *d = u->console->debugger;
    bool present = code->address == u->code.present;
    char text[LABEL_SIZE];
    describe_instruction(d, code, text);
    if (present)
        paint_fill(pen, row, INK_SELECTED);
    if (code->address == u->code.selected && u->focus == FOCUS_CODE)
        paint_outline(pen, row, INK_ACCENT);
    if (debugger_breakpoint_at(d, code->address)) {
        paint_fill(pen, (box){row.x + 4, row.y + 3, 6, 10}, INK_ERROR);
        paint_fill(pen, (box){row.x + 2, row.y + 5, 10, 6}, INK_ERROR);
    }
    int x = paint_text(pen, row.x + GUTTER_W, row.y + 1, present ? INK_WARM : INK_FAINT,
                       "%04" PRIx32 "%c ", code->address, present ? '>' : ' ');
    paint_text(pen, x, row.y + 1, present ? INK_WHITE : INK_TEXT, "%s", text);
    mouse_spot(u, pen, row, click_instruction, code->address);
    mouse_spot(u, pen, (box){row.x, row.y, x - row.x - GLYPH_W, row.h}, toggle_breakpoint,
               code->address);
}

/* Returns whether the selected instruction is in view. With a blind pen it only finds that out. */
static bool draw_code(ui *u, const painter *pen, box area) {
    const debugger *d = u->console->debugger;
    bool seen = false;
    box row = {area.x, area.y, area.w, LINE_H};
    for (uint32_t address = u->code.top; row.y < area.y + area.h; row.y += LINE_H) {
        listing code = debugger_decode(d, address);
        row.y = draw_source(d, pen, row, address, row.y == area.y);
        seen |= address == u->code.selected && row.y + LINE_H <= area.y + area.h;
        draw_instruction(u, pen, row, &code);
        address = code.next;
    }
    return seen;
}

static void bring_into_view(ui *u, box area) {
    painter blind = paint_within(&u->chrome, (box){0});
    for (int context = CONTEXT; context >= 0 && !draw_code(u, &blind, area); context--)
        u->code.top = moved(u->console->debugger, u->code.selected, -context);
    u->code.wants_view = false;
}

void code_draw(ui *u, box area) {
    const debugger *d = u->console->debugger;
    dck_error why;
    bool asking = u->editor.active && u->focus == FOCUS_CODE && !u->code.edited;
    char hint[2 * LABEL_SIZE] =
        "Space or a click on an address sets a breakpoint. g goes to a place, and Home back";
    if (asking)
        snprintf(hint, sizeof hint, "Go to an address, a symbol or FILE:LINE, and press Enter: %s_",
                 u->editor.text);
    area = panel_frame(u, area, "Code (F10 closes)", d->processor ? hint : "");
    painter pen = paint_within(&u->chrome, area);
    if (!debugger_has_processor(d, false, &why)) {
        paint_wrapped(&pen, area, INK_FAINT, why.text);
        return;
    }
    uint32_t present = debugger_position(d).instruction;
    if (present != u->code.present || d->stops != u->code.stops || !u->code.drawn)
        select_address(u, present);
    u->code.present = present;
    u->code.stops = d->stops;
    u->code.drawn = true;

    int bottom = area.y + area.h;
    area.y = draw_buttons(u, &pen, area);
    area.y = draw_registers(u, &pen, area);
    area.h = (bottom - area.y - PAD / 2) / LINE_H * LINE_H;
    paint_fill(&pen, (box){area.x, area.y, area.w, area.h + PAD / 2}, INK_BACK);
    area.y += PAD / 4;
    if (u->code.wants_view)
        bring_into_view(u, area);
    pen = paint_within(&pen, area);
    draw_code(u, &pen, area);
}
