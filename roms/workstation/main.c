/* Shows what the Am81C458 adds to plain pixels: palette cycling, an overlay, a blinking plane, and
 * tables that may be written at any time. Once drawn, the picture moves without a write to vram. */
#include "draw.h"
#include "workstation.h"

/* Palette entries. Those from 128 are the blinking plane's, and alternate with the ones below. */
enum { BACK, BARS, CARD, LAMP, LAMP_TEXT, RULE, GREYS = 16, CYCLE = 32, CYCLE_LENGTH = 96 };
#define BLINKS 128U
enum { BLACK = 1, WHITE, AMBER }; /* overlay colours */

enum { PLASMA_X = 48, PLASMA_Y = 208, PLASMA_W = 768, PLASMA_H = 536, SIDE_X = 864, SIDE_W = 368 };
enum { BARS_Y = 820, BAR_STEPS = 80, BAR_HEIGHT = 16 };
enum { CURSOR_W = 192, CURSOR_H = 72, CURSOR_STORE = 1024 }; /* four copies, below the picture */

typedef struct color {
    uint8_t red, green, blue;
} color;

static color wheel[2 * CYCLE_LENGTH], bars[BAR_STEPS], shades[4][BAR_HEIGHT];
static uint8_t across[PLASMA_W + 128], slant[PLASMA_W + 288];

/* Shared with plasma.s. */
#define ENTRY_FOR ((uint8_t *)0x7c00)
uint8_t row[PLASMA_W], offset;
const uint8_t *waves[2];
void plasma_row(void);

static void put_color(uint8_t port, uint8_t entry, uint32_t rgb) {
    DAC[DAC_ADDRESS] = entry;
    DAC[port] = (uint8_t)(rgb >> 16);
    DAC[port] = (uint8_t)(rgb >> 8);
    DAC[port] = (uint8_t)rgb;
}

static void put_control(uint8_t address, uint8_t value) {
    DAC[DAC_ADDRESS] = address;
    DAC[DAC_CONTROL] = value;
}

static void cycle(uint8_t phase) {
    const uint8_t *byte = &wheel[phase].red;
    DAC[DAC_ADDRESS] = CYCLE;
    for (uint8_t i = 0; i < CYCLE_LENGTH; i++) {
        DAC[DAC_PALETTE] = *byte++;
        DAC[DAC_PALETTE] = *byte++;
        DAC[DAC_PALETTE] = *byte++;
    }
}

static uint8_t blend(uint8_t from, uint8_t to, uint8_t sixteenths) {
    return (uint8_t)((from * (16 - sixteenths) + to * sixteenths) >> 4);
}

static void mix_colors(void) {
    static const color stops[] = {{16, 12, 64},   {120, 24, 140}, {240, 64, 96}, {255, 200, 80},
                                  {64, 210, 190}, {24, 96, 200},  {16, 12, 64}};
    static const color tints[] = {{255, 64, 96}, {255, 192, 48}, {48, 224, 176}, {72, 128, 255}};
    for (uint8_t i = 0; i < CYCLE_LENGTH; i++) {
        const color *stop = &stops[i / 16];
        wheel[i].red = blend(stop[0].red, stop[1].red, i % 16);
        wheel[i].green = blend(stop[0].green, stop[1].green, i % 16);
        wheel[i].blue = blend(stop[0].blue, stop[1].blue, i % 16);
        wheel[i + CYCLE_LENGTH] = wheel[i];
    }
    for (uint8_t i = 0; i < 4 * BAR_HEIGHT; i++) {
        color *shade = &shades[i / BAR_HEIGHT][i % BAR_HEIGHT];
        uint8_t light = (uint8_t)(sine(i % BAR_HEIGHT * 8 + 4) + 4) / 8;
        shade->red = blend(0, tints[i / BAR_HEIGHT].red, light);
        shade->green = blend(0, tints[i / BAR_HEIGHT].green, light);
        shade->blue = blend(0, tints[i / BAR_HEIGHT].blue, light);
    }
}

static void set_up_dac(void) {
    static const uint32_t plain[] = {0x0c1020, 0x04060c, 0x1a2138, 0x3a2a1c, 0x6a5238, 0x46527a};
    for (uint8_t i = 0; i < GREYS; i++) {
        put_color(DAC_PALETTE, i, i <= RULE ? plain[i] : 0x102030 + (i - RULE) * 0x081014UL);
        put_color(DAC_PALETTE, GREYS + i, i * 0x111111UL);
    }
    for (uint8_t i = 0; i < 128; i++)
        put_color(DAC_PALETTE, BLINKS + i,
                  (uint32_t)(i % 16 * 17) << 16 | (uint16_t)(i / 16 * 36) << 8 |
                      (255 - i % 16 * 12));
    put_color(DAC_PALETTE, BLINKS + LAMP, 0xffb020);
    put_color(DAC_PALETTE, BLINKS + LAMP_TEXT, 0x201000);
    put_color(DAC_OVERLAY, BLACK, 0x000000);
    put_color(DAC_OVERLAY, WHITE, 0xf4f6ff);
    put_color(DAC_OVERLAY, AMBER, 0xffc850);
    cycle(0);
    put_control(DAC_READ_MASK, 0xff);
    put_control(DAC_BLINK_MASK, BLINKS);
    put_control(DAC_COMMAND, COMMAND_PALETTE | BLINK_32_32 | SHOW_OVL0 | SHOW_OVL1);
}

static void draw_cards(void) {
    draw_in(VRAM, VRAM_PITCH, VRAM_BITS);
    fill(PLASMA_X, 136, 1184, 2, RULE);
    for (uint16_t i = 0; i < 256; i++)
        fill(SIDE_X + i % 16 * 23, PLASMA_Y + i / 16 * 23, 21, 21, (uint8_t)i);
    fill(SIDE_X, 640, SIDE_W, 104, CARD);
    fill(SIDE_X + 16, 656, SIDE_W - 32, 72, BLINKS + LAMP);
    fill(PLASMA_X, BARS_Y, 1184, 2 * BAR_STEPS, BARS);
    draw_font(PROPORTIONAL_FONT, 2);
    draw_text(SIDE_X + 92, 676, BLINKS + LAMP_TEXT, "Pixel bit 7");
}

static void draw_labels(void) {
    draw_in(OVERLAY, OVERLAY_PITCH, OVERLAY_BITS);
    draw_font(PROPORTIONAL_FONT, 5);
    draw_text(PLASMA_X - 5, 44, WHITE, "Am81C458");
    draw_font(PROPORTIONAL_FONT, 2);
    draw_text(540, 48, AMBER, "256 colours out of 16.8 million");
    draw_text(540, 84, WHITE, "1280 x 1024 at 107 MHz");
    draw_text(PLASMA_X, 166, WHITE, "Palette cycling");
    draw_text(SIDE_X, 166, WHITE, "The look-up table");
    draw_text(SIDE_X, 598, WHITE, "A blinking plane");
    draw_text(PLASMA_X, 778, WHITE, "Raster bars: one entry, rewritten as the beam runs");
}

/* The engine moves whole bytes, so there is a copy for each pixel of a byte. A clear margin wipes
 * out the cursor's last position. */
static void draw_cursors(void) {
    draw_font(PROPORTIONAL_FONT, 1);
    for (uint8_t shift = 0; shift < 4; shift++) {
        uint16_t x = 8 + shift, y = CURSOR_STORE + shift * CURSOR_H + 8;
        fill(36, y + 28, 148, 26, BLACK);
        draw_text(x + 36, y + 32, AMBER, "Overlay cursor");
        for (uint8_t line = 0; line < 34; line++) {
            uint8_t width = line < 24 ? line + 1 : (34 - line) * 5 / 4;
            for (uint8_t dot = 0; dot < width; dot++)
                plot(x + dot, y + line,
                     dot < 2 || dot + 3 > width || (line / 2 == 11 && dot > 10) ? BLACK : WHITE);
        }
    }
}

/* A sine with 1024 steps to the turn, from -508 to 508. */
static int16_t fine_sine(uint16_t angle) {
    uint8_t coarse = (uint8_t)(angle >> 2), part = angle & 3;
    return (int16_t)(sine(coarse) * (4 - part) + sine(coarse + 1) * part);
}

/* The lower half is the upper one's mirror image, which saves the Z80 half of its time. */
static void draw_plasma(void) {
    for (uint16_t i = 0; i < 256; i++)
        ENTRY_FOR[i] = (uint8_t)(CYCLE + i * 3 / 8);
    for (uint16_t i = 0; i < sizeof slant; i++) {
        if (i < sizeof across)
            across[i] = (uint8_t)((fine_sine(i * 2) + 512) >> 2);
        slant[i] = (uint8_t)((fine_sine(i * 3 + 200) + 512) / 6);
    }
    draw_in(VRAM, VRAM_PITCH, VRAM_BITS);
    for (uint16_t y = 0; y < PLASMA_H / 2; y++) {
        waves[0] = across + ((uint16_t)(fine_sine(y * 2 + 256) + 512) >> 3);
        waves[1] = slant + (uint16_t)(y * (y / 2)) / 128;
        offset = (uint8_t)((fine_sine(y * 3 + 256) + 512) / 5);
        plasma_row();
        put_row(row, PLASMA_X, PLASMA_Y + PLASMA_H / 2 + y, PLASMA_W, 1);
        put_row(row, PLASMA_X, PLASMA_Y + PLASMA_H / 2 - 1 - y, PLASMA_W, 1);
    }
}

static void move_cursor(uint16_t frame) {
    uint16_t x = PLASMA_X + 288 + fine_sine(frame * 2) / 2,
             y = PLASMA_Y + 232 + fine_sine(frame * 3) / 3;
    copy(0, CURSOR_STORE + (x & 3) * CURSOR_H, x & ~3, y, CURSOR_W, CURSOR_H);
}

static void show_bars(uint8_t frame) {
    for (color *step = bars; step < bars + BAR_STEPS; step++) {
        step->red = 4;
        step->green = 6;
        step->blue = 12;
    }
    for (uint8_t bar = 0; bar < 4; bar++) {
        color *top = bars + (sine(frame + bar * 28) + 128) / 4;
        for (uint8_t i = 0; i < BAR_HEIGHT; i++)
            top[i] = shades[bar][i];
    }
    /* Red and green wait in the holding registers, so only blue has to be written in retrace. */
    for (uint8_t step = 0; step < BAR_STEPS; step++) {
        uint8_t blue = bars[step].blue;
        wake_after_line(BARS_Y - 1 + 2 * step);
        DAC[DAC_ADDRESS] = BARS;
        DAC[DAC_PALETTE] = bars[step].red;
        DAC[DAC_PALETTE] = bars[step].green;
        halt_until_interrupt();
        DAC[DAC_PALETTE] = blue;
    }
}

int main(void) {
    mix_colors();
    set_up_dac();
    draw_cards();
    draw_labels();
    draw_cursors();
    draw_plasma();
    draw_in(OVERLAY, OVERLAY_PITCH, OVERLAY_BITS);
    for (uint16_t frame = 0;; frame++) {
        wait_for_retrace();
        cycle((uint8_t)(frame / 2 % CYCLE_LENGTH));
        move_cursor(frame);
        show_bars((uint8_t)frame);
    }
}
