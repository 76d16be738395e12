/* A justified page with every attribute, a window that scrolls by scan lines, and room to type. */
#include "terminal.h"
#include "typeset.h"

#include <string.h>

enum { MARGIN = 40, MEASURE = 720, BOX_X = 452, BOX_W = 308, BOX_ROWS = 7, BORDER = 4 };
enum { TYPED_ROWS = 7, KEYS_AT_ONCE = 200 };

static column page, frame, ticker, typing;
static window *border, *box;
static char typed[TYPED_ROWS * MAX_CHARACTERS + KEYS_AT_ONCE + 1];
static uint16_t typed_length;

static void set_box(void) {
    border = typeset_take(sizeof(window));
    box = typeset_take(sizeof(window));
    /* Cells as narrow as the border, since the window over them hides only whole ones. */
    row *solid = add_row(&frame, 255, BOX_W / BORDER);
    for (solid->count = 0; solid->count < BOX_W / BORDER; solid->count++) {
        character *cell = CHARACTERS_OF(solid) + solid->count;
        cell->code = ' ';
        cell->spacing = BORDER;
        cell->attributes = REVERSED;
    }

    ticker.margin = 8;
    ticker.measure = BOX_W - 2 * BORDER - 16;
    add_paragraph(&ticker, FIXED HIGHLIGHT
                  "A window" HIGHLIGHT " lies over the page, and has a list of rows "
                  "of its own. This one's last row links back to its first.\n\n" HIGHLIGHT
                  "Smooth scrolling" HIGHLIGHT
                  " moves it up by one scan line in every second frame. The firmware only steps in "
                  "when a whole row has gone.\n\n");
    ticker.last->next = (uintptr_t)ticker.first;
    box->rows = (uintptr_t)ticker.first;
}

static void place_box(uint16_t y) {
    border->next = (uintptr_t)box;
    border->rows = (uintptr_t)frame.first;
    border->x = BOX_X;
    border->y = y;
    border->width = BOX_W;
    border->height = BOX_ROWS * typeset_line_height();
    box->x = BOX_X + BORDER;
    box->y = y + BORDER;
    box->width = BOX_W - 2 * BORDER;
    box->height = border->height - 2 * BORDER;
    box->scrolls = true;
}

static void set_beside_box(void) {
    uint16_t bottom = page.height + BOX_ROWS * typeset_line_height();
    place_box(page.height);
    page.measure = BOX_X - MARGIN - 24;
    add_paragraph(
        &page,
        "There is no frame buffer. The controller walks a linked list of rows as the beam "
        "comes down, and hands the Am8152 one cell at a time. Type " FIXED HIGHLIGHT
        "set vsc.ssel 0" FIXED HIGHLIGHT " in the console to see the dot walk that the chip would "
        "show if it did not resynchronise its clocks.");
    add_row(&page, page.height < bottom ? bottom - page.height + 14 : 14, 0);
}

static void set_page(void) {
    uint8_t line = typeset_line_height();
    page.margin = MARGIN;
    page.measure = MEASURE;
    add_row(&page, 20, 0);
    add_paragraph(&page, DOUBLE HIGHLIGHT "Am8152 Video System Controller" DOUBLE HIGHLIGHT);
    add_row(&page, 6, 0);
    add_bar(&page, 2);
    add_row(&page, 10, 0);
    page.justified = true;
    add_paragraph(
        &page,
        "Most terminals gave every letter the same width. Here the character clock itself "
        "stretches and shrinks, so that an i takes four dots and a W takes sixteen. Up to three "
        "trailing blanks may follow any cell, and with those the firmware makes every full "
        "line end on the same dot.");
    add_row(&page, 10, 0);
    add_paragraph(&page,
                  "Each character has attributes of its own. It can be " UNDERLINE
                  "underlined" UNDERLINE ", " STRIKE "struck out" STRIKE ", " BLINK "blinking" BLINK
                  ", " REVERSE "reversed" REVERSE ", " HIGHLIGHT "highlighted" HIGHLIGHT
                  " or " DOUBLE "wide" DOUBLE ". It can rise as in E = mc" SUPER "2" SUPER
                  ", sink as in H" SUB "2" SUB "O, or come from a " FIXED "second font" FIXED ".");
    add_row(&page, 14, 0);

    if (page.height + (BOX_ROWS + 5) * line <
        SCREEN_HEIGHT) /* a large font leaves no room for it */
        set_beside_box();
    page.measure = MEASURE;
    add_bar(&page, 2);
    add_row(&page, 6, 0);
    add_paragraph(&page, HIGHLIGHT "Type here" HIGHLIGHT);
    page.last->next = (uintptr_t)typing.first;

    row *last = typing.first; /* of those that fit on the screen */
    for (uint16_t y = page.height + 2 * line; y <= SCREEN_HEIGHT && last->next; y += line)
        last = ROW_AT(last->next);
    last->next = 0;
}

static void read_keys(void) {
    for (uint8_t n = 0; n < KEYS_AT_ONCE && KEYBOARD[KEYBOARD_WAITING]; n++) {
        uint8_t key = KEYBOARD[KEYBOARD_KEY];
        if (key == '\b' || key == 0x7f)
            typed_length -= typed_length > 0;
        else if (key == '\r' || key == '\n')
            typed[typed_length++] = '\n';
        else if (key >= ' ' || key == '\t')
            typed[typed_length++] = (char)(key == '\t' ? ' ' : key);
    }
    typed[typed_length] = '\0';
}

/* Wraps the typed text into its rows. Returns 0, or how much must scroll away for the rest to fit.
 */
static uint16_t wrap_typed(void) {
    const char *text = typed;
    uint16_t first_row = 0;
    bool ended = false;
    for (row *line = typing.first; line; line = ROW_AT(line->next)) {
        if (ended) {
            line->count = 0;
            continue;
        }
        const char *start = text;
        text = set_line(&typing, line, start);
        first_row = first_row ? first_row : text - typed;
        ended = !*text && (text == start || text[-1] != '\n');
        if (ended) {
            character *cursor = CHARACTERS_OF(line) + line->count++;
            cursor->code = ' ';
            cursor->spacing = 8;
            cursor->attributes = AT_CURSOR;
        }
    }
    return ended ? 0 : first_row;
}

static void show_typed(void) {
    for (uint16_t gone; (gone = wrap_typed());) {
        typed_length -= gone;
        memmove(typed, typed + gone, typed_length + 1);
    }
}

static void scroll_a_row(void) {
    CRTC[CRTC_STATUS] = ON_SCROLL;
    crtc_write(SCROLL, 0);
    crtc_write(SCROLL_TARGET, ROW_AT(box->rows)->height);
}

int main(void) {
    typeset_begin(LIST, LIST_SIZE);
    typing.margin = MARGIN;
    typing.measure = MEASURE;
    for (uint8_t i = 0; i < TYPED_ROWS; i++)
        add_row(&typing, typeset_line_height(), MAX_CHARACTERS);
    set_box();
    set_page();
    show_typed();

    wait_for_retrace();
    show_page(&page);
    crtc_write(WINDOWS, (uintptr_t)border);
    crtc_write(CURSOR_STYLE, 0x4000 | (typeset_line_height() - 2) << 6 | 2); /* a blinking block */
    crtc_write(SCROLL_CONTROL, 0x11); /* a line, then a frame's pause */
    scroll_a_row();
    for (;;) {
        wait_for_retrace();
        if (CRTC[CRTC_STATUS] & ON_SCROLL) {
            box->rows = ROW_AT(box->rows)->next;
            scroll_a_row();
        }
        if (KEYBOARD[KEYBOARD_WAITING]) {
            read_keys();
            show_typed();
        }
    }
}
