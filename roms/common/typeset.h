/* Setting text as rows of the CRTC's list (docs/crtc.md). */
#ifndef TYPESET_H
#define TYPESET_H

#include "board.h"

enum {
    ATTRIBUTE_ENABLE = 0x02,
    PAGE = 0x0a,
    WINDOWS = 0x0c,
    SCROLL = 0x1a,
    SCROLL_TARGET,
    SCROLL_CONTROL
};
enum { CURSOR_STYLE = 0x1e };

enum { REVERSED = 0x008, AT_CURSOR = 0x100, FIXED_PITCH = 0x200 };

/* Each of these turns an attribute on, or off again: the code is 0x10 plus the attribute's bit. */
#define UNDERLINE "\020"
#define STRIKE "\021"
#define BLINK "\022"
#define REVERSE "\023"
#define HIGHLIGHT "\024"
#define SUPER "\025"
#define SUB "\026"
#define DOUBLE "\027"
#define FIXED "\031"

typedef struct character {
    uint8_t code, spacing; /* bits 4-0: a width in place of the font's; 7-6: trailing blanks */
    uint16_t attributes;
} character;

typedef struct row {
    uint32_t next, characters;
    uint16_t count;
    uint8_t height, top, underline, strike, shift, unused;
} row;

typedef struct window {
    uint32_t next, rows;
    uint16_t x, y, width, height;
    uint8_t scrolls, unused;
} window;

/* A list of rows in the making. */
typedef struct column {
    row *first, *last;
    uint16_t margin, measure, height; /* in dots */
    uint16_t attributes;
    bool justified;
} column;

#define ROW_AT(address) ((row *)(uintptr_t)(address))
#define CHARACTERS_OF(line) ((character *)(uintptr_t)(line)->characters)

/* Lists are built in this memory. What does not fit is left out. */
void typeset_begin(uint16_t address, uint16_t size);
void *typeset_take(uint16_t size);
uint8_t typeset_line_height(void);

/* An empty row with room for so many characters; NULL when the memory is full. */
row *add_row(column *to, uint8_t height, uint8_t room);
void add_paragraph(column *to, const char *text);
/* A row of reversed blanks, after the margin. */
void add_bar(column *to, uint8_t height);

/* Sets as much of the text as fits in a row of MAX_CHARACTERS. Returns where the next row starts.
 */
enum { MAX_CHARACTERS = 160 };
const char *set_line(column *in, row *line, const char *text);

void show_page(const column *page);

#endif
