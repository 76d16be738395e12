/* A circuit board with a bit plane for each layer. The Am8159's table mixes the layers, its blink
 * bit marks the selected one, and its overlay inputs draw a crosshair that disturbs no pixel. */
#include "cad.h"
#include "draw.h"

enum { SUBSTRATE = 1, SOLDER_SIDE = 2, PARTS_SIDE = 4, PADS = 8, LEGEND = 16, GRID = 32 };
enum { LEFT = 16, TOP = 56, WIDTH = 464, HEIGHT = 408, KEY_X = 496 };

static uint16_t table[TABLE_ENTRIES];

/* ORs a rectangle into a layer. */
static void lay(uint16_t x, uint16_t y, uint16_t width, uint16_t height, uint8_t layer) {
    for (uint32_t address = address_of(x, y); height; height--, address += VRAM_PITCH) {
        uint16_t page = (uint16_t)(address >> 14), offset = (uint16_t)address & 0x3fff;
        BANK = page;
        for (uint16_t n = width; n; n--) {
            WINDOW[offset] |= layer;
            if (++offset == 0x4000) {
                offset = 0;
                BANK = ++page;
            }
        }
    }
}

static void pad(uint16_t x, uint16_t y) {
    lay(x - 2, y - 4, 5, 3, PADS);
    lay(x - 2, y + 2, 5, 3, PADS);
    lay(x - 4, y - 2, 3, 5, PADS);
    lay(x + 2, y - 2, 3, 5, PADS);
    lay(x - 3, y - 3, 7, 1, PADS);
    lay(x - 3, y + 3, 7, 1, PADS);
}

/* Down, at 45 degrees, and down again. */
static void track(uint16_t x, uint16_t y, uint16_t to_x, uint16_t to_y, uint8_t lead,
                  uint8_t layer) {
    lay(x - 1, y + 3, 3, lead - 3, layer);
    for (y += lead; x != to_x; y++, x += x < to_x ? 1 : -1)
        lay(x - 2, y, 5, 1, layer);
    lay(x - 1, y, 3, to_y - y - 2, layer);
}

static void package(uint16_t x, uint16_t y, uint8_t pins, const char *name) {
    uint16_t length = pins * 16;
    draw_text(x + 8, y + 17, LEGEND | SUBSTRATE, name);
    lay(x - 8, y + 8, length, 1, LEGEND);
    lay(x - 8, y + 40, length + 1, 1, LEGEND);
    lay(x - 8, y + 8, 1, 32, LEGEND);
    lay(x - 8 + length, y + 8, 1, 32, LEGEND);
    lay(x - 8, y + 20, 5, 9, LEGEND);
    for (uint8_t pin = 0; pin < pins; pin++) {
        pad(x + 16 * pin, y);
        pad(x + 16 * pin, y + 48);
    }
}

static void draw_board(void) {
    draw_in(VRAM, VRAM_PITCH, VRAM_BITS);
    draw_font(FIXED_FONT, 1);
    fill(LEFT, TOP, WIDTH, HEIGHT, SUBSTRATE);
    package(48, 88, 10, "U1 Z80");
    package(272, 88, 12, "U2 Am8052");
    package(80, 232, 12, "U3 Am8159");
    package(320, 232, 8, "U4 RAM");
    for (uint8_t i = 0; i < 10; i++) {
        track(48 + 16 * i, 136, 80 + 16 * i, 232, 56 - 5 * i, PARTS_SIDE);
        track(96 + 16 * i, 280, 48 + 16 * i, 424, 16 + 5 * i, SOLDER_SIDE);
    }
    for (uint8_t i = 0; i < 8; i++) {
        track(336 + 16 * i, 136, 320 + 16 * i, 232, 16 + 5 * i, SOLDER_SIDE);
        track(320 + 16 * i, 280, 272 + 16 * i, 424, 16 + 5 * i, PARTS_SIDE);
    }
    for (uint8_t i = 0; i < 4; i++) {
        lay(36, 159 + 14 * i, 264 - 16 * i, 3, SOLDER_SIDE);
        pad(32, 160 + 14 * i);
        pad(304 - 16 * i, 160 + 14 * i);
        lay(228 + 8 * i, 359 + 12 * i, 224 - 16 * i, 3, SOLDER_SIDE);
        pad(224 + 8 * i, 360 + 12 * i);
        pad(456 - 8 * i, 360 + 12 * i);
    }
    for (uint16_t x = 32; x < LEFT + WIDTH; x += 16) {
        for (uint16_t y = 72; y < TOP + HEIGHT; y += 16)
            lay(x, y, 1, 1, GRID);
        lay(x - 5, 422, 11, 34, PADS);
    }
}

static void draw_key(void) {
    static const char *const names[] = {"Solder side", "Parts side", "Pads", "Legend"};
    for (uint8_t i = 0; i < 4; i++)
        fill(KEY_X, 88 + 28 * i, 20, 18, SOLDER_SIDE << i);
    draw_in(OVERLAY, OVERLAY_PITCH, OVERLAY_BITS);
    for (uint8_t i = 0; i < 4; i++)
        draw_text(KEY_X + 30, 90 + 28 * i, OVERLAY_WHITE, names[i]);
    draw_text(KEY_X, 216, OVERLAY_CYAN, "The chosen layer");
    draw_text(KEY_X, 232, OVERLAY_CYAN, "has its blink");
    draw_text(KEY_X, 248, OVERLAY_CYAN, "bit set.");
    draw_text(KEY_X, 280, OVERLAY_CYAN, "Crosshair and");
    draw_text(KEY_X, 296, OVERLAY_CYAN, "lettering are");
    draw_text(KEY_X, 312, OVERLAY_CYAN, "overlays.");
    draw_font(PROPORTIONAL_FONT, 1);
    draw_text(KEY_X, TOP, OVERLAY_YELLOW, "Layers");
    draw_text(184, 25, OVERLAY_YELLOW, "64 colours out of 4096, with a blink bit");
    draw_font(PROPORTIONAL_FONT, 2);
    draw_text(LEFT, 12, OVERLAY_WHITE, "Am8159");
}

/* Colours are 0xBGR, as on CD11-CD0. */
static void mix_layers(uint8_t selected) {
    static const uint16_t copper[] = {0x120, 0xd62, 0x33d, 0xb5c};
    for (uint8_t i = 1; i < TABLE_ENTRIES; i++) {
        uint16_t color = i & PADS                  ? 0x3be
                         : i & LEGEND              ? 0xddd
                         : i == (GRID | SUBSTRATE) ? 0x674
                                                   : copper[i >> 1 & 3];
        table[i] = color | (i & selected ? ENTRY_BLINKS : 0);
    }
    table[0] = 0x211;
    wait_for_retrace(); /* the table is single-ported */
    for (uint8_t i = 0; i < TABLE_ENTRIES; i++) {
        TABLE[2 * i] = (uint8_t)table[i]; /* the low byte must come first */
        TABLE[2 * i + 1] = (uint8_t)(table[i] >> 8);
    }
}

static void crosshair(uint16_t x, uint16_t y, uint8_t color) {
    fill(LEFT, y, WIDTH, 1, color);
    fill(x, TOP, 2, HEIGHT, color);
}

int main(void) {
    uint16_t x = LEFT, y = TOP;
    mix_layers(0);
    draw_board();
    draw_key();
    for (uint16_t frame = 0;; frame++) {
        if (frame % 128 == 0)
            mix_layers(SOLDER_SIDE << (frame / 128 % 4));
        else
            wait_for_retrace();
        crosshair(x, y, 0);
        x = (LEFT + WIDTH / 2 + sine((uint8_t)(frame / 2)) * 3 / 2) & ~1;
        y = TOP + HEIGHT / 2 + sine((uint8_t)(frame * 3 / 4));
        crosshair(x, y, OVERLAY_WHITE);
    }
}
