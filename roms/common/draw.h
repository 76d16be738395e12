/* Drawing in frame buffers, mostly through the fill-and-copy engine. */
#ifndef DRAW_H
#define DRAW_H

#include "board.h"

typedef struct blitter {
    uint32_t source, destination, width, height, source_pitch, destination_pitch, value;
    uint8_t control;
} blitter;

#define BLITTER ((volatile blitter *)0xc020)
enum { BLIT_FILL = 1, BLIT_COPY = 3 };

/* Starts the engine and waits for it. */
void blit(uint8_t control);

/* Chooses the frame buffer that the functions below draw in. */
void draw_in(uint32_t base, uint16_t pitch, uint8_t bits);
uint32_t address_of(uint16_t x, uint16_t y);

/* In these three, x and the width cover whole bytes. */
void fill(uint16_t x, uint16_t y, uint16_t width, uint16_t height, uint8_t value);
void copy(uint16_t from_x, uint16_t from_y, uint16_t x, uint16_t y, uint16_t width,
          uint16_t height);
/* Repeats a row of pixels from the Z80's RAM. */
void put_row(const void *row, uint16_t x, uint16_t y, uint16_t width, uint16_t height);

/* Radii are at most 255. */
void fill_ellipse(uint16_t x, uint16_t y, uint8_t x_radius, uint8_t y_radius, uint8_t value);
void plot(uint16_t x, uint16_t y, uint8_t value);

/* Magnified text takes its background from the first of each group of lines. */
void draw_font(uint32_t font, uint8_t scale);
void draw_text(uint16_t x, uint16_t y, uint16_t value, const char *text);

#endif
