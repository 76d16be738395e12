/* `make bench`: what the debugger costs on each bundled board. docs/performance.md has the method.
 */

#include "console/console.h"
#include "formats/wall_clock.h"

#include <stdlib.h>

enum { PAIRS = 3, FRAMES = 1500 };

static void print_nothing(void *user, channel to, const char *line) {
    (void)user, (void)to, (void)line;
}

/* Its seconds. */
static double timed(console *c, const char *line) {
    double start = wall_seconds();
    if (console_execute(c, line) != STATUS_OK) {
        fprintf(stderr, "benchmark: %s\n", c->error.text);
        exit(1);
    }
    return wall_seconds() - start;
}

static void start(console *c, board *b) {
    console_open(c, b);
    c->print = print_nothing;
    console_run_demo(c);
}

/* Both boards run the same frames, in turns of a second, so that the host's moods hit them alike.
 */
static double cost_of_history(console *with, dck_machine *without) {
    enum { TURN = 60 };
    double seconds[2] = {0, 0};
    for (int frames = 0; frames < FRAMES; frames += TURN) {
        double begun = wall_seconds();
        dck_machine_step(without, dck_goal_after(without, DCK_FRAMES, TURN));
        double between = wall_seconds();
        console_run_frames(with, TURN);
        seconds[0] += between - begun;
        seconds[1] += wall_seconds() - between;
    }
    return seconds[1] / seconds[0] - 1;
}

static int ascending(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static void board_row(void *cat, const char *name) {
    dck_error error;
    console consoles[2], *c = consoles;
    double costs[PAIRS];
    board *boards[2];
    for (int i = 0; i < 2; i++) {
        boards[i] = board_open(cat, &(board_options){.name = name}, &error);
        if (!boards[i]) {
            printf("%-12s %s\n", name, error.text);
            return;
        }
        start(&consoles[i], boards[i]);
    }
    /* The two change places each time, since where a board's memory lies moves its speed too. */
    for (int n = 0; n < PAIRS; n++) {
        double both = 0;
        for (int i = 0; i < 2; i++) {
            timed(&consoles[0], "reset");
            timed(&consoles[1], "reset");
            c = &consoles[i];
            both += cost_of_history(c, boards[!i]->machine);
        }
        costs[n] = both / 2;
    }
    qsort(costs, PAIRS, sizeof costs[0], ascending);
    const history *h = &c->debugger->history;
    printf("%-12s %9.1f %9.1f", name, 100 * costs[PAIRS / 2],
           (double)(h->log_size + 2 * h->latest.size) / (1 << 20));
    printf(" %9.0f", 1e3 * timed(c, "back 600 frames"));
    if (c->debugger->processor) {
        double plain = timed(c, "run 600 frames");
        printf(" %9.0f", 1e3 * timed(c, "back 1 instructions"));
        timed(c, "back 600 frames");
        timed(c, "break 0xffff");
        printf(" %9.1f", timed(c, "run 600 frames") / plain);
    }
    printf("\n");
    for (int i = 0; i < 2; i++) {
        console_close(&consoles[i]);
        board_close(boards[i]);
    }
}

int main(int argc, char **argv) {
    catalog *cat = catalog_open(argv[0]);
    setvbuf(stdout, NULL, _IOLBF, 0);
    printf("%-12s %9s %9s %9s %9s %9s\n", "", "history", "history", "600 back", "1 back", "with a");
    printf("%-12s %9s %9s %9s %9s %9s\n", "", "cost, %", "MiB", "ms", "ms", "break, x");
    if (argc > 1)
        board_row(cat, argv[1]);
    else
        catalog_each_board(cat, board_row, cat);
    catalog_close(cat);
    return 0;
}
