#include "typeset.h"

#include <stddef.h>
#include <string.h>

/* The first 512 bytes of each font ROM: its height, its ascent and, from 256, its widths. */
#define MAIN_FONT ((const uint8_t *)0xc400)
#define ALT_FONT ((const uint8_t *)0xc600)

enum { LEADING = 4, DOUBLED = 0x080, NARROWEST = 3, WIDEST = 17, LONGEST_CELL = 19 };

static uint8_t *pool;
static uint16_t pool_left;
static character scratch[MAX_CHARACTERS];

void typeset_begin(uint16_t address, uint16_t size) {
    pool = (uint8_t *)(uintptr_t)address;
    pool_left = size;
}

void *typeset_take(uint16_t size) {
    if (size > pool_left)
        return NULL;
    pool += size;
    pool_left -= size;
    return pool - size;
}

static uint8_t larger(uint8_t a, uint8_t b) {
    return a > b ? a : b;
}

static uint8_t baseline(void) {
    return larger(MAIN_FONT[1], ALT_FONT[1]) + LEADING - 1;
}

uint8_t typeset_line_height(void) {
    return baseline() + larger(MAIN_FONT[0] - MAIN_FONT[1], ALT_FONT[0] - ALT_FONT[1]) + 1;
}

row *add_row(column *to, uint8_t height, uint8_t room) {
    row *line = typeset_take(sizeof(row) + room * sizeof(character));
    if (!line)
        return NULL;
    uint8_t ascent = MAIN_FONT[1];
    line->characters = (uintptr_t)(line + 1);
    line->height = height;
    line->top = baseline() - ascent;
    line->underline = line->top + ascent + 1;
    line->strike = line->top + ascent - ascent / 3 - 1;
    line->shift = LEADING;
    if (to->last)
        to->last->next = (uintptr_t)line;
    else
        to->first = line;
    to->last = line;
    to->height += height;
    return line;
}

static uint8_t font_width(const character *c) {
    return c->attributes & FIXED_PITCH ? ALT_FONT[256 + c->code] : MAIN_FONT[256 + c->code];
}

static uint8_t width_of(const character *c) {
    return c->spacing & 31 ? c->spacing & 31 : font_width(c);
}

/* Blanks that add up to `dots`, which is 0 or at least 4. */
static character *put_blanks(character *at, uint16_t dots, uint16_t attributes) {
    for (; dots; at++) {
        at->code = ' ';
        at->spacing = dots >= 20 ? 16 : dots > 16 ? 8 : (uint8_t)dots;
        at->attributes = attributes;
        dots -= at->spacing;
    }
    return at;
}

/* A dot at a time: spaces widen as far as a cell allows, and then letters take trailing blanks. */
static void justify(character *first, const character *last, uint16_t slack) {
    for (uint8_t round = 0; slack && round < WIDEST + 3; round++) {
        for (character *c = first; slack && c < last; c++) {
            if ((c->code != ' ' && round < WIDEST) || c->attributes & DOUBLED)
                continue;
            uint8_t width = width_of(c), trailing = c->spacing >> 6;
            if (width + trailing == LONGEST_CELL)
                continue;
            if (trailing < 3)
                c->spacing += 0x40;
            else if (c->code == ' ')
                c->spacing = 0xc0 | (width + 1);
            else
                continue;
            slack--;
        }
    }
}

const char *set_line(column *in, row *line, const char *text) {
    character *start = CHARACTERS_OF(line), *first = put_blanks(start, in->margin, 0), *at = first;
    character *space = NULL;
    const char *after_space = NULL;
    uint16_t used = 0, used_at_space = 0;
    for (; *text && *text != '\n'; text++) {
        if ((uint8_t)*text < ' ') {
            in->attributes ^= 1 << (*text & 15);
            continue;
        }
        at->code = (uint8_t)*text;
        at->attributes = in->attributes;
        if (!font_width(at) && *text != ' ')
            at->code = '?';
        at->spacing =
            font_width(at) < NARROWEST ? NARROWEST : 0; /* or the clock would be too fast */
        if (*text == ' ') {
            space = at;
            after_space = text + 1;
            used_at_space = used;
        }
        used += in->attributes & DOUBLED ? 2 * width_of(at) : width_of(at);
        if (used > in->measure || at == start + MAX_CHARACTERS - 2) {
            if (space) {
                at = space;
                text = after_space;
                in->attributes = space->attributes;
            }
            if (space && in->justified)
                justify(first, at - 1, in->measure - used_at_space);
            line->count = at - start;
            return text;
        }
        at++;
    }
    line->count = at - start;
    return text + (*text == '\n');
}

static void add_scratch(column *to, uint8_t height, uint8_t count) {
    row *line = add_row(to, height, count);
    if (line) {
        memcpy(CHARACTERS_OF(line), scratch, count * sizeof(character));
        line->count = count;
    }
}

void add_paragraph(column *to, const char *text) {
    row draft;
    draft.characters = (uintptr_t)scratch;
    while (*text) {
        text = set_line(to, &draft, text);
        add_scratch(to, typeset_line_height(), (uint8_t)draft.count);
    }
}

void add_bar(column *to, uint8_t height) {
    const character *end = put_blanks(put_blanks(scratch, to->margin, 0), to->measure, REVERSED);
    add_scratch(to, height, (uint8_t)(end - scratch));
}

void show_page(const column *page) {
    crtc_write(ATTRIBUTE_ENABLE, 0xffff);
    crtc_write(PAGE, (uintptr_t)page->first);
    crtc_write(MODE1, 7); /* raster, picture and text */
}
