/* One chip in an emulator's own loop, with no bus and no host.
 *
 *     cc embed.c $(pkg-config --cflags --libs dotclock) && ./a.out
 */
#include <dotclock/am81c458.h>

#include <stdio.h>

enum { WIDTH = 640, HEIGHT = 480, H_BLANK = 160, V_BLANK = 45 };

static dck_am81c458 dac; /* a plain struct: nothing to free */
static uint8_t vram[HEIGHT][WIDTH];
static uint32_t frame[HEIGHT][WIDTH];

/* What the emulated processor does on the chip's ports. */
static void put(uint32_t port, uint8_t address, const uint8_t *bytes, int count) {
    dck_am81c458_write(&dac, DCK_AM81C458_ADDRESS, address);
    for (int i = 0; i < count; i++)
        dck_am81c458_write(&dac, port, bytes[i]);
}

int main(void) {
    dck_am81c458_init(&dac, NULL);
    put(DCK_AM81C458_CONTROL, DCK_AM81C458_READ_MASK, (uint8_t[]){0xff}, 1);
    put(DCK_AM81C458_CONTROL, DCK_AM81C458_COMMAND, (uint8_t[]){0x40}, 1);

    for (int y = 0; y < HEIGHT; y++) {
        put(DCK_AM81C458_PALETTE, 0, (uint8_t[]){(uint8_t)(y / 2), 0x80, 0xff}, 3);
        dck_span line = {.dots = WIDTH, .gap = H_BLANK, .pixels = {vram[y], WIDTH, 8}};
        dck_am81c458_render(&dac, &line, &(dck_canvas){.pixels = frame[y]});
    }
    /* The chip times its blinking by the vertical retrace. */
    dck_span retrace = {.dots = V_BLANK * (WIDTH + H_BLANK), .blank = true};
    dck_am81c458_render(&dac, &retrace, &(dck_canvas){0});

    printf("top %06x, bottom %06x\n", frame[0][0], frame[HEIGHT - 1][0]);
    return 0;
}
