/* Windowing, as a scanner's console does it: the table stretches a narrow range of densities over
 * the whole grey scale. The left slice is stored as entries 0 to 127, which stay linear, and the
 * right one as 128 to 255, which are reloaded in every retrace. */
#include "draw.h"
#include "imaging.h"

#include <string.h>

enum { LEVELS = 128, WIDTH = 20, LEFT = 32, RIGHT = 528, PANEL = 464, TOP = 152, RAMP_Y = 648 };

typedef struct blob {
    int16_t x, y;
    uint8_t x_radius, y_radius, density, rise; /* the density rises by so much towards the middle */
} blob;

/* Most of it lies within a few steps of 60, and so looks flat until it is windowed. */
static const blob slice[] = {
    {0, 0, 182, 222, 44, 0},   {0, 0, 174, 214, 124, 0}, {0, 2, 160, 198, 54, 7},
    {-42, -12, 26, 78, 50, 0}, {44, -12, 22, 62, 49, 2}, {0, -122, 52, 44, 60, 4},
    {-98, 66, 26, 30, 58, 9},  {102, 52, 18, 18, 62, 4}, {0, 84, 14, 14, 65, 0},
    {-36, 148, 16, 9, 61, 0},  {0, 152, 8, 8, 63, 0},    {30, 146, 8, 15, 65, 0},
    {104, -70, 12, 22, 52, 0},
};

static uint8_t tables[3][LEVELS], row[PANEL];

static void draw_slice(uint16_t x, uint8_t base) {
    for (const blob *b = slice; b < slice + sizeof slice / sizeof *slice; b++) {
        for (uint8_t step = 0; step <= b->rise; step++) {
            uint8_t size = b->rise + 2 - step, whole = b->rise + 2;
            fill_ellipse(x + PANEL / 2 + b->x, TOP + PANEL / 2 + b->y,
                         (uint8_t)(b->x_radius * size / whole),
                         (uint8_t)(b->y_radius * size / whole), base + b->density + step);
        }
    }
    for (uint16_t i = 0; i < PANEL; i++)
        row[i] = (uint8_t)(base + i * 8 / (PANEL / 16));
    put_row(row, x, RAMP_Y, PANEL, 32);
}

static void draw_labels(void) {
    draw_in(OVERLAY, OVERLAY_PITCH, OVERLAY_BITS);
    draw_font(PROPORTIONAL_FONT, 3);
    draw_text(LEFT, 28, OVERLAY_WHITE, "3 x Am8151A");
    draw_font(PROPORTIONAL_FONT, 2);
    draw_text(RIGHT, 42, OVERLAY_YELLOW, "Windowing by table");
    draw_text(LEFT, 104, OVERLAY_CYAN, "As stored");
    draw_text(RIGHT, 104, OVERLAY_CYAN, "Through the window");
    draw_font(PROPORTIONAL_FONT, 1);
    draw_text(LEFT, 716, OVERLAY_WHITE, "Soft tissue spans a tenth of the grey scale.");
    draw_text(RIGHT, 716, OVERLAY_WHITE, "Blue lies below the window, and amber above it.");
}

static void compute_window(uint8_t low) {
    static const uint8_t below[] = {4, 10, 36}, above[] = {255, 214, 140};
    for (uint8_t gun = 0; gun < 3; gun++) {
        memset(tables[gun], below[gun], low);
        memset(tables[gun] + low, above[gun], LEVELS - low);
        for (uint8_t i = 0; i < WIDTH; i++)
            tables[gun][low + i] = 8 + i * 13;
        tables[gun][0] = 0;
    }
}

/* The chips are single-ported: outside retrace, these writes would show as snow. */
static void load_tables(uint8_t first) {
    wait_for_retrace();
    for (uint8_t gun = 0; gun < 3; gun++)
        memcpy(TABLE(gun) + first, tables[gun], LEVELS);
}

int main(void) {
    for (uint8_t i = 0; i < LEVELS; i++)
        tables[0][i] = tables[1][i] = tables[2][i] = 2 * i;
    load_tables(0);
    compute_window(48);
    load_tables(LEVELS);
    draw_labels();
    draw_in(VRAM, VRAM_PITCH, VRAM_BITS);
    draw_slice(LEFT, 0);
    draw_slice(RIGHT, LEVELS);

    draw_in(OVERLAY, OVERLAY_PITCH, OVERLAY_BITS);
    for (uint8_t frame = 64;; frame++) {
        uint8_t step = frame / 8, low = 40 + (step < 16 ? step : 32 - step);
        compute_window(low);
        load_tables(LEVELS);
        fill(RIGHT, RAMP_Y + 38, PANEL, 6, 0);
        fill(RIGHT + low * (PANEL / 16) / 8, RAMP_Y + 38, WIDTH * PANEL / LEVELS, 6,
             OVERLAY_YELLOW);
    }
}
