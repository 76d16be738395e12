#include "draw.h"

static uint32_t origin;
static uint16_t row_bytes;
static uint8_t depth;
static uint16_t font_page;
static uint8_t font_scale;
static uint8_t row_buffer[1280];

void blit(uint8_t control) {
    BLITTER->control = control;
    while (BLITTER->control & 1)
        continue;
}

void draw_in(uint32_t base, uint16_t pitch, uint8_t bits) {
    origin = base;
    row_bytes = pitch;
    depth = bits;
}

static uint16_t bytes_in(uint16_t pixels) {
    return depth == 8 ? pixels : depth == 4 ? pixels >> 1 : depth == 2 ? pixels >> 2 : pixels << 1;
}

uint32_t address_of(uint16_t x, uint16_t y) {
    uint32_t address = origin + bytes_in(x), step = row_bytes;
    for (; y; y >>= 1, step <<= 1) /* quicker than SDCC's 32-bit multiplication */
        if (y & 1)
            address += step;
    return address;
}

static void aim(uint16_t x, uint16_t y, uint16_t width, uint16_t height) {
    BLITTER->destination = address_of(x, y);
    BLITTER->destination_pitch = row_bytes;
    BLITTER->width = bytes_in(width);
    BLITTER->height = height;
}

/* A byte with the value in each of its pixels. */
static uint8_t repeated(uint8_t value) {
    for (uint8_t bits = depth; bits < 8; bits *= 2)
        value |= value << bits;
    return value;
}

void fill(uint16_t x, uint16_t y, uint16_t width, uint16_t height, uint8_t value) {
    aim(x, y, width, height);
    BLITTER->value = repeated(value);
    blit(BLIT_FILL);
}

void copy(uint16_t from_x, uint16_t from_y, uint16_t x, uint16_t y, uint16_t width,
          uint16_t height) {
    aim(x, y, width, height);
    BLITTER->source = address_of(from_x, from_y);
    BLITTER->source_pitch = row_bytes;
    blit(BLIT_COPY);
}

void put_row(const void *row, uint16_t x, uint16_t y, uint16_t width, uint16_t height) {
    aim(x, y, width, height);
    BLITTER->source = (uintptr_t)row;
    BLITTER->source_pitch = 0;
    blit(BLIT_COPY);
}

void fill_ellipse(uint16_t x, uint16_t y, uint8_t x_radius, uint8_t y_radius, uint8_t value) {
    for (uint8_t row = 0; row < y_radius; row++) {
        uint16_t height = ((uint16_t)row * 256U + 128U) / y_radius;
        uint16_t half = (square_root(0xffffU - height * height) * x_radius + 128U) >> 8;
        fill(x - half, y + row, 2 * half, 1, value);
        fill(x - half, y - row - 1, 2 * half, 1, value);
    }
}

/* The pen is static because SDCC reaches statics much faster than its stack. */
static uint8_t *pen, pen_mask, ink, ink_high;

static void put_pen(uint8_t *at, uint8_t x) {
    static const uint8_t quarters[] = {0xc0, 0x30, 0x0c, 0x03}, halves[] = {0xf0, 0x0f};
    pen = at;
    pen_mask = depth == 2 ? quarters[x & 3] : depth == 4 ? halves[x & 1] : 0xff;
}

/* Moves the pen a pixel to the right, drawing or not. */
static void stroke(uint8_t down) {
    if (down)
        *pen ^= (*pen ^ ink) & pen_mask;
    if (depth == 2) {
        pen_mask = (uint8_t)(pen_mask >> 2 | pen_mask << 6);
    } else if (depth == 4) {
        pen_mask = (uint8_t)~pen_mask;
    } else if (depth == 16) {
        pen++;
        if (down)
            *pen = ink_high;
    }
    if (pen_mask & 0x80)
        pen++;
}

void plot(uint16_t x, uint16_t y, uint8_t value) {
    uint32_t address = address_of(x, y);
    BANK = (uint16_t)(address >> 8) >> 6;
    ink = repeated(value);
    put_pen(WINDOW + ((uint16_t)address & 0x3fff), (uint8_t)x);
    stroke(1);
}

void draw_font(uint32_t font, uint8_t scale) {
    font_page = (uint16_t)(font >> 14);
    font_scale = scale;
}

/* The font ROM has its widths in its first 16 KiB, and the glyphs of ASCII in its third. */
static uint8_t width_of(char c) {
    BANK = font_page;
    return WINDOW[0x100 + (uint8_t)c];
}

static void render_row(uint16_t x, uint8_t row, const char *text) {
    static uint16_t dots;
    for (; *text; text++) {
        BANK = font_page + 2;
        dots = *(const uint16_t *)(WINDOW + *text * 128 + row * 4);
        if (dots)
            put_pen(row_buffer + bytes_in(x), (uint8_t)x);
        for (; dots; dots >>= 1)
            for (uint8_t i = font_scale; i; i--)
                stroke(dots & 1);
        for (uint8_t width = width_of(*text), i = font_scale; i; i--)
            x += width;
    }
}

void draw_text(uint16_t x, uint16_t y, uint16_t value, const char *text) {
    uint16_t width = (x & 3) + 3;
    for (const char *c = text; *c; c++)
        width += width_of(*c) * font_scale;
    uint8_t rows = WINDOW[0];
    ink = repeated((uint8_t)value);
    ink_high = (uint8_t)(value >> 8);
    for (uint8_t row = 0; row < rows; row++, y += font_scale) {
        aim(x & ~3, y, width, 1);
        BLITTER->source = BLITTER->destination;
        BLITTER->destination = (uintptr_t)row_buffer;
        blit(BLIT_COPY);
        render_row(x & 3, row, text);
        put_row(row_buffer, x & ~3, y, width, font_scale);
    }
}
