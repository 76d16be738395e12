/* All 4096 of the NE5151's colours at once, under a spotlight whose pixels have BRIGHT set. The
 * memory holds the chart twice more, plain and bright, to copy from. */
#include "draw.h"
#include "truecolor.h"

enum { LEFT = 20, TOP = 64, CELL_W = 9, CELL_H = 6, TILE_W = 152, TILE_H = 102, CHART_W = 600 };
enum { PLAIN_COPY = 480, BRIGHT_COPY = 960, RADIUS = 60 };

static uint16_t row[CHART_W];
static uint8_t half_width[2 * RADIUS];

static void draw_chart(uint16_t top, uint16_t flags) {
    for (uint8_t band = 0; band < 64; band++) {
        for (uint8_t tile = 0; tile < 4; tile++) {
            uint16_t *dot = row + tile * TILE_W,
                     color = flags | (band % 16) << 4 | band / 16 * 4 | tile;
            for (uint8_t red = 0; red < 16; red++, color += 0x100)
                for (uint8_t i = 0; i < CELL_W; i++)
                    *dot++ = color;
        }
        put_row(row, LEFT, top + TOP + band / 16 * TILE_H + band % 16 * CELL_H, CHART_W, CELL_H);
    }
}

static void spotlight(uint16_t x, uint16_t y) {
    uint32_t middle = address_of(x + RADIUS, y);
    BLITTER->height = 1;
    for (uint8_t line = 0; line < 2 * RADIUS; line++, middle += VRAM_PITCH) {
        uint32_t start = middle - 2 * half_width[line];
        BLITTER->destination = start;
        BLITTER->source = start + (uint32_t)BRIGHT_COPY * VRAM_PITCH;
        BLITTER->width = 4 * half_width[line];
        blit(BLIT_COPY);
    }
}

int main(void) {
    uint16_t x = LEFT, y = TOP;
    for (uint8_t line = 0; line < 2 * RADIUS; line++) {
        int height = 2 * (line - RADIUS) + 1;
        half_width[line] = (uint8_t)((square_root(4 * RADIUS * RADIUS - height * height) + 1) / 2);
    }
    draw_in(VRAM, VRAM_PITCH, VRAM_BITS);
    draw_font(PROPORTIONAL_FONT, 2);
    draw_text(LEFT, 16, PIXEL_WHITE, "NE5151");
    draw_font(PROPORTIONAL_FONT, 1);
    draw_text(180, 29, 0xfc5, "All 4096 colours, and a spotlight from BRIGHT");
    draw_chart(0, 0);
    copy(0, 0, 0, PLAIN_COPY, SCREEN_WIDTH, SCREEN_HEIGHT);
    for (uint16_t i = 0; i < CHART_W; i++)
        row[i] = PIXEL_BRIGHT | 0x555;
    put_row(row, LEFT, BRIGHT_COPY + TOP, CHART_W, 4 * TILE_H);
    draw_chart(BRIGHT_COPY, PIXEL_BRIGHT);

    for (uint16_t frame = 0;; frame++) {
        wait_for_retrace();
        copy(x, PLAIN_COPY + y, x, y, 2 * RADIUS, 2 * RADIUS);
        x = 320 - RADIUS + sine((uint8_t)(frame / 2)) * 15 / 8;
        y = 266 - RADIUS + sine((uint8_t)(frame * 3 / 4));
        spotlight(x, y);
    }
}
