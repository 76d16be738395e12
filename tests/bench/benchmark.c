/* `make bench`: rates of the kernels and of whole boards, each the best of several rounds on one
 * thread. docs/performance.md has the method. With an argument, only rows that contain it run. */
#include "../../devices/render/planar.h"
#include "../library/random.h"
#include "../library/simd.h"
#include "rate.h"

#include "console/console.h"

#include <dotclock/lut.h>

#include <stdlib.h>
#include <string.h>

enum { WIDTH = 1152, HEIGHT = 900, DOTS = WIDTH * HEIGHT };

static const char *filter = "";

static void require(bool ok, const char *why) {
    if (!ok) {
        fprintf(stderr, "benchmark: %s\n", why);
        exit(1);
    }
}

/* ---- Kernels alone ---- */

typedef struct bare_kernel {
    uint8_t *in;
    uint32_t *out, table[256];
    dck_lut lut;
    dck_span span;
    dck_planar_kernel *planar;
} bare_kernel;

static void by_memset(void *user) {
    bare_kernel *k = user;
    memset(k->out, k->in[0], DOTS * sizeof(uint32_t));
}

static void by_plain_loop(void *user) {
    const bare_kernel *k = user;
    const uint8_t *restrict in = k->in;
    uint32_t *restrict out = k->out;
#pragma GCC unroll 8
    for (size_t i = 0; i < DOTS; i++)
        out[i] = k->table[in[i]];
}

static void by_kernel(void *user) {
    const bare_kernel *k = user;
    dck_lut_draw(&k->lut, &k->span, &(dck_canvas){k->out, WIDTH, 0});
}

static void by_planar_kernel(void *user) {
    const bare_kernel *k = user;
    for (size_t line = 0; line < HEIGHT; line++)
        k->planar((uint8_t *)k->out, k->in + line * WIDTH / 8, DOTS / 8, WIDTH / 8);
}

static void kernel_row(const char *name, void (*frame)(void *user), bare_kernel *k) {
    if (strstr(name, filter))
        printf("%-46s %9.0f\n", name, best_rate(frame, k) * DOTS / 1e6);
}

static void kernel_rows(const char *kernel, bare_kernel *k) {
    static const struct {
        uint32_t entries;
        uint8_t bits, overlay_bits;
    } formats[] = {{256, 8, 0}, {256, 8, 2}, {64, 8, 4}, {16, 4, 0}};
    char name[64];
    for (size_t i = 0; i < DCK_COUNT(formats); i++) {
        uint8_t bits = formats[i].bits, overlay_bits = formats[i].overlay_bits;
        dck_lut_init(&k->lut, formats[i].entries, 1U << overlay_bits);
        for (uint32_t index = 0; index < formats[i].entries; index++)
            dck_lut_set(&k->lut, index, k->table[index]);
        k->span =
            (dck_span){.dots = WIDTH, .lines = HEIGHT, .pixels = {k->in, WIDTH * bits / 8U, bits}};
        if (overlay_bits) {
            dck_lut_set_overlay(&k->lut, 1, true, 0x123456);
            k->span.overlay =
                (dck_plane){k->in + DOTS / 2, WIDTH * overlay_bits / 8U, overlay_bits};
        }
        snprintf(name, sizeof name, "kernel %s, %u entries%s", kernel, formats[i].entries,
                 overlay_bits ? " and overlay" : "");
        kernel_row(name, by_kernel, k);
    }
    k->planar = dck_planar_choose();
    snprintf(name, sizeof name, "kernel %s, eight planes to pixels", kernel);
    kernel_row(name, by_planar_kernel, k);
}

static void measure_kernels(void) {
    bare_kernel *k = must_alloc(1, sizeof *k);
    rng r = {1};
    k->in = aligned_alloc(64, DOTS);
    k->out = aligned_alloc(64, DOTS * sizeof(uint32_t));
    require(k->in && k->out, "out of memory");
    random_fill(&r, k->in, DOTS);
    for (size_t i = 0; i < 256; i++)
        k->table[i] = random_bits(&r) >> 8;
    kernel_row("memset", by_memset, k);
    kernel_row("plain table loop", by_plain_loop, k);
    for (size_t i = 0; i < DCK_COUNT(kernels); i++)
        if (use_kernel(i))
            kernel_rows(kernels[i], k);
    free(k->in);
    free(k->out);
    free(k);
}

/* ---- Whole boards ---- */

typedef struct bench {
    console console;
    dck_machine *machine;
    const dck_target *dac;
    rng random;
    uint64_t frames_run, frames_seen;
    uint32_t expected; /* colour of the last dot, or UINT32_MAX */
    const dck_device *vram;
} bench;

static void print_nothing(void *user, channel to, const char *line) {
    (void)user, (void)to, (void)line;
}

static void on_frame(void *user, const dck_frame *frame) {
    bench *b = user;
    b->frames_seen++;
    require(b->expected == UINT32_MAX ||
                frame->pixels[frame->width * frame->height - 1] == b->expected,
            "a frame was not drawn");
}

static void command(bench *b, const char *line) {
    require(console_execute(&b->console, line) == STATUS_OK, b->console.error.text);
}

static void advance(bench *b, dck_unit unit) {
    require(dck_machine_step(b->machine, dck_goal_after(b->machine, unit, 1)) == DCK_REACHED,
            "the run failed");
}

static void quiet_frame(void *user) {
    bench *b = user;
    advance(b, DCK_FRAMES);
    b->frames_run++;
}

/* Two transactions on the chip's port: the address, then red, green and blue. */
static uint32_t write_entry(bench *b, uint8_t index) {
    uint32_t color = random_bits(&b->random) >> 8;
    uint8_t rgb[3];
    dck_pack(rgb, 3, true, color);
    dck_transport(b->dac, &(dck_payload){DCK_WRITE, 0, &index, 1, .access = DCK_ACCESS_INSTANT});
    dck_transport(b->dac, &(dck_payload){DCK_WRITE, 1, rgb, 3, .streaming_width = 1,
                                         .access = DCK_ACCESS_INSTANT});
    return color;
}

static void set_last_pixel(const bench *b, uint8_t value) {
    const dck_mode *mode = &b->machine->raster.mode;
    dck_surface memory = b->vram->cls->surface(b->vram);
    if (b->vram->cls->paint)
        b->vram->cls->paint(b->vram, mode->width - 1, mode->height - 1, 1, value);
    else
        memory.data[((size_t)mode->width * mode->height - 1) % memory.size] = value;
}

/* Changes a pixel and 16 entries, and has on_frame check that both show. */
static void changing_frame(void *user) {
    bench *b = user;
    for (int i = 0; i < 15; i++)
        write_entry(b, random_byte(&b->random));
    uint8_t pixel = random_byte(&b->random) & 0x7f;
    set_last_pixel(b, pixel);
    b->expected = write_entry(b, pixel);
    quiet_frame(b);
}

static void frame_with_line_writes(void *user) {
    bench *b = user;
    for (uint32_t line = 0; line < b->machine->raster.mode.v_total; line++) {
        write_entry(b, (uint8_t)line);
        advance(b, DCK_LINES);
    }
    b->frames_run++;
}

static void randomise(bench *b) {
    const dck_mode *mode = &b->machine->raster.mode;
    size_t dots = (size_t)mode->width * mode->height;
    for (uint32_t i = 0; i < b->machine->device_count; i++) {
        const dck_device *device = b->machine->devices[i];
        dck_surface memory = device->cls->surface ? device->cls->surface(device) : (dck_surface){0};
        random_fill(&b->random, memory.data, memory.size);
        if (memory.bits == 8)
            b->vram = device;
        else if (memory.bits == 2)
            memory.data[(dots - 1) / 4 % memory.size] =
                0; /* so that the last dot shows its pixel */
    }
    b->dac = &dck_machine_device(b->machine, "dac")->port[0];
    for (uint32_t index = 0; index < 256; index++)
        write_entry(b, (uint8_t)index);
    command(b, "set dac.read_mask 0xff");
    command(b, "set dac.blink_mask 0x80");
    command(b, "set dac.command 0x4b");
}

/* False for a row that is left out. */
static bool open_bench(bench *b, const catalog *cat, const char *name, board_options options) {
    dck_error error;
    if (!strstr(name, filter))
        return false;
    board *made = board_open(cat, &options, &error);
    if (!made) {
        printf("%-46s %s\n", name, error.text);
        return false;
    }
    *b = (bench){.machine = made->machine, .expected = UINT32_MAX};
    console_open(&b->console, made);
    b->console.print = print_nothing;
    require(console_run_demo(&b->console) == STATUS_OK, b->console.error.text);
    if (options.bare)
        randomise(b);
    else
        command(b, "run 180 frames"); /* past the firmware's start */
    made->screen->on_frame = on_frame;
    made->screen->user = b;
    return true;
}

static void close_bench(bench *b) {
    board *made = b->console.board;
    require(b->frames_seen == b->frames_run, "a frame did not reach the screen");
    console_close(&b->console);
    board_close(made);
}

/* Prints a rate in frames a second, and returns it in pixels. */
static double print_rate(const bench *b, const char *name, double rate) {
    const dck_mode *mode = &b->machine->raster.mode;
    double pixel_rate = rate * mode->width * mode->height;
    printf("%-46s %9.0f %9.0f %9.1f\n", name, pixel_rate / 1e6,
           rate * mode->h_total * mode->v_total / 1e6, rate / dck_mode_refresh_hz(mode));
    return pixel_rate;
}

/* Returns the pixels a second, or 0 for a row that is left out. */
static double board_row(const catalog *cat, const char *name, board_options options,
                        void (*frame)(void *user)) {
    bench b;
    if (!open_bench(&b, cat, name, options))
        return 0;
    double pixel_rate = print_rate(&b, name, best_rate(frame, &b));
    close_bench(&b);
    return pixel_rate;
}

/* The two kinds of frame take many short turns, so that both meet the machine at its quietest. */
static void line_write_rows(const catalog *cat, const char *kernel) {
    char name[64];
    snprintf(name, sizeof name, "cgthree --bare, writes on every line, %s", kernel);
    bench b;
    double quiet = 0, busy = 0;
    if (!open_bench(&b, cat, name, (board_options){"cgthree", .bare = true}))
        return;
    for (int turn = 0; turn < 1000; turn++) {
        quiet = higher(quiet, rate_over(0.001, quiet_frame, &b));
        busy = higher(busy, rate_over(0.001, frame_with_line_writes, &b));
    }
    print_rate(&b, name, busy);
    printf("%-46s %9.2f\n", "  its time over a quiet frame's", quiet / busy);
    close_bench(&b);
}

static void firmware_row(void *cat, const char *name) {
    board_row(cat, name, (board_options){.name = name}, quiet_frame);
}

static void size_row(const catalog *cat, uint32_t side) {
    char text[5][40];
    snprintf(text[0], sizeof text[0], "crtc.h_display=%u", side / 8);
    snprintf(text[1], sizeof text[0], "crtc.h_total=%u", side / 8 + 50);
    snprintf(text[2], sizeof text[0], "crtc.v_active=%u", side);
    snprintf(text[3], sizeof text[0], "crtc.v_total=%u", side + 41);
    snprintf(text[4], sizeof text[0], "workstation --bare, %ux%u", side, side);
    const char *overrides[] = {text[0], text[1],        text[2],
                               text[3], "vram.size=4M", "overlay.size=1M"};
    board_row(cat, text[4],
              (board_options){"workstation", NULL, overrides, DCK_COUNT(overrides), .bare = true},
              changing_frame);
}

/* The LUNA must reach a third of the cgthree's rate, with each kernel. */
static void planar_rows(const catalog *cat, const char *kernel) {
    const char *const boards[] = {"cgthree", "luna"};
    double rates[DCK_COUNT(boards)];
    char name[64];
    for (size_t i = 0; i < DCK_COUNT(boards); i++) {
        snprintf(name, sizeof name, "%s --bare, ratio with %s", boards[i], kernel);
        rates[i] = board_row(cat, name, (board_options){boards[i], .bare = true}, changing_frame);
    }
    if (rates[0] > 0 && rates[1] > 0)
        printf("%-46s %9.2f\n", "  luna over cgthree", rates[1] / rates[0]);
}

/* How fast the vt's firmware takes lines of that length, when the serial line sets no limit. */
static void terminal_row(const catalog *cat, size_t length) {
    static uint8_t text[100000];
    const char *overrides[] = {"serial.baud=4000000"};
    char name[64];
    snprintf(name, sizeof name, "vt, scrolling lines of %zu characters", length);
    board *b =
        strstr(name, filter)
            ? board_open(cat, &(board_options){"vt", NULL, overrides, .override_count = 1}, NULL)
            : NULL;
    if (!b)
        return;
    for (size_t i = 0; i < sizeof text; i++) {
        size_t column = i % (length + 2);
        text[i] = column < length ? 'a' + column % 26 : column == length ? '\r' : '\n';
    }
    dck_device *port = board_serial(b);
    port->cls->serial->queue(port, text, sizeof text);
    dck_machine_run(b->machine, DCK_SECOND);
    size_t waiting = port->cls->serial->backlog(port).waiting;
    dck_machine_run(b->machine, 2 * DCK_SECOND);
    printf("%-46s %9zu bytes in an emulated second\n", name,
           waiting - port->cls->serial->backlog(port).waiting);
    board_close(b);
}

int main(int argc, char **argv) {
    catalog *cat = catalog_open(argv[0]);
    filter = argc > 1 ? argv[1] : "";
    setvbuf(stdout, NULL, _IOLBF, 0);
    printf("%-46s %9s %9s %9s\n", "", "Mpixel/s", "Mdot/s", "real time");
    const char *cap = getenv("DOTCLOCK_SIMD");
    char *users_cap = cap ? must_copy(cap) : NULL;
    measure_kernels();
    for (size_t i = 0; i < DCK_COUNT(kernels); i++) {
        if (use_kernel(i)) {
            planar_rows(cat, kernels[i]);
            line_write_rows(cat, kernels[i]);
        }
    }
    users_cap ? setenv("DOTCLOCK_SIMD", users_cap, 1) : unsetenv("DOTCLOCK_SIMD");
    free(users_cap);
    board_options sun = {.name = "cgthree", .bare = true}, pins = sun;
    pins.engine = DCK_ENGINE_PIN;
    board_row(cat, "cgthree --bare, changing every frame", sun, changing_frame);
    board_row(cat, "cgthree --bare, pin engine", pins, changing_frame);
    board_row(cat, "workstation --bare, random overlays",
              (board_options){"workstation", .bare = true}, changing_frame);
    for (uint32_t side = 512; side <= 2048; side *= 2)
        size_row(cat, side);
    catalog_each_board(cat, firmware_row, cat);
    terminal_row(cat, 79);
    terminal_row(cat, 40);
    terminal_row(cat, 0);
    catalog_close(cat);
    return 0;
}
