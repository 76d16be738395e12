/* Uses the library's exported data, a machine, a state, and the pixel kernel at every depth. After
 * the kernel's name, what it prints is the same on every little-endian system. */
#include <dotclock/am81c458.h>
#include <dotclock/glue.h>
#include <dotclock/screen.h>
#include <dotclock/state.h>

#include <stdio.h>
#include <stdlib.h>

enum { DOTS = 1024 };

static dck_error error;

static void must(bool done) {
    if (!done) {
        fprintf(stderr, "failed: %s\n", error.text);
        exit(1);
    }
}

static uint32_t noise(void) {
    static uint32_t seed = 1;
    seed = seed * 1664525 + 1013904223;
    return seed >> 8;
}

static unsigned crc_of(const uint32_t *pixels, size_t count) {
    return dck_crc32((const uint8_t *)pixels, count * sizeof *pixels);
}

/* Each depth of the stack leaves the kernel's vectors at another alignment. */
static void draw_deeper(const dck_lut *lut, const dck_span *span, size_t depth) {
    static uint32_t out[DOTS];
    volatile uint8_t padding[16 * depth];
    padding[0] = 0;
    dck_lut_draw(lut, span, &(dck_canvas){.pixels = out});
    printf(" %08x", crc_of(out, DOTS) + padding[0]);
}

static void draw_every_depth(uint32_t entries) {
    static dck_lut lut;
    static uint8_t pixels[DOTS], overlay[DOTS];
    for (size_t i = 0; i < DOTS; i++) {
        pixels[i] = (uint8_t)noise();
        overlay[i] = (uint8_t)noise();
    }
    dck_lut_init(&lut, entries, 4);
    for (uint32_t i = 0; i < entries; i++)
        dck_lut_set(&lut, i, noise());
    for (uint8_t overlay_bits = 0; overlay_bits <= 8;
         overlay_bits = overlay_bits ? (uint8_t)(2 * overlay_bits) : 1) {
        dck_lut_set_overlay(&lut, 1, overlay_bits != 0, noise());
        for (uint8_t bits = 1; bits <= 8; bits = (uint8_t)(2 * bits)) {
            dck_span span = {.dots = DOTS, .pixels = {pixels, DOTS, bits}};
            if (overlay_bits)
                span.overlay = (dck_plane){overlay, DOTS, overlay_bits};
            printf("%u entries, %d and %d bits:", (unsigned)entries, bits, overlay_bits);
            for (size_t depth = 1; depth <= 4; depth++)
                draw_deeper(&lut, &span, depth);
            printf("\n");
        }
    }
}

static void poke(dck_device *device, uint32_t offset, uint32_t value) {
    uint8_t byte = (uint8_t)value;
    dck_payload payload = {.command = DCK_WRITE,
                           .address = offset,
                           .data = &byte,
                           .length = 1,
                           .access = DCK_ACCESS_INSTANT};
    must(dck_transport(&device->port[0], &payload) == DCK_OK);
}

static void run_cgthree(void) {
    /* Addresses in a table, which a program for Windows must patch as it starts. */
    static const struct {
        const char *tag;
        const dck_class *cls;
    } parts[] = {{"card", &dck_cgthree_class},
                 {"vram", &dck_framebuffer_class},
                 {"dac", &dck_am81c458_class},
                 {"screen", &dck_screen_class}};
    static const uint8_t timing[] = {0xbb, 0x2b, 0x04, 0x14, 0xae, 0x03,
                                     0xa8, 0x24, 0x01, 0x05, 0xff, 0x01};
    dck_machine *machine = dck_machine_new("cgthree");
    must(machine != NULL);
    dck_device *chain[DCK_COUNT(parts)];
    for (size_t i = 0; i < DCK_COUNT(parts); i++) {
        chain[i] = dck_machine_add(machine, parts[i].cls, parts[i].tag, &error);
        must(chain[i] && (i == 0 || dck_device_chain(chain[i - 1], chain[i], &error)));
    }
    dck_device *card = chain[0], *vram = chain[1], *dac = chain[2];
    must(dck_device_configure(vram, "size", "64K", &error));
    must(!dck_machine_start(machine, &error));

    for (uint32_t i = 0; i < sizeof timing; i++)
        poke(card, 4 + i, timing[i]);
    poke(card, 0, 0x60);
    for (uint32_t i = 0; i < 0x10000; i++)
        poke(vram, i, noise());
    poke(dac, DCK_AM81C458_ADDRESS, DCK_AM81C458_READ_MASK);
    poke(dac, DCK_AM81C458_CONTROL, 0xff);
    poke(dac, DCK_AM81C458_ADDRESS, DCK_AM81C458_COMMAND);
    poke(dac, DCK_AM81C458_CONTROL, 0x40);
    poke(dac, DCK_AM81C458_ADDRESS, 0);
    for (int i = 0; i < 3 * 256; i++)
        poke(dac, DCK_AM81C458_PALETTE, noise());

    must(dck_machine_step(machine, dck_goal_after(machine, DCK_FRAMES, 2)) == DCK_REACHED);
    const dck_frame *frame = &dck_machine_screen(machine)->shown;
    must(frame->width && frame->pixels[0] != frame->pixels[1]);
    printf("frame: %u by %u, %08x\n", (unsigned)frame->width, (unsigned)frame->height,
           crc_of(frame->pixels, (size_t)frame->width * frame->height));

    size_t size = dck_state_save(machine, NULL, 0);
    uint8_t *state = malloc(size);
    must(state && dck_state_save(machine, state, size) == size);
    must(dck_state_restore(machine, state, size, &error));
    printf("state: %08x\n", (unsigned)dck_crc32(state, size - 4)); /* all but its own CRC */
    free(state);

    must(!dck_machine_add(machine, &dck_ram_class, "dac", &error));
    printf("refusal: %s\n", error.text);
    dck_machine_free(machine);
}

int main(void) {
    static dck_lut lut;
    dck_lut_init(&lut, 256, 4);
    printf("kernel: %s\n", dck_lut_kernel_name(&lut));

    for (const dck_class *const *cls = dck_builtin_classes; *cls; cls++)
        printf("class: %s%s\n", (*cls)->name, *cls == &dck_am81c458_class ? ", as imported" : "");
    for (uint32_t entries = 16; entries <= 256; entries *= 4)
        draw_every_depth(entries);
    run_cgthree();
    return 0;
}
