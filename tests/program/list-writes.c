/* Prints the bytes that a board's masters write to one chip during one frame, as OFFSET VALUE. It
 * listens at the chip's port in the span engine, so it owes nothing to the pins.
 *
 * usage: dotclock-list-writes BOARD TAG FRAME */
#include "board/board.h"

#include <stdlib.h>

static void print_write(void *user, const dck_target *port, const dck_payload *payload,
                        dck_burst burst) {
    (void)user, (void)port, (void)payload;
    for (uint32_t i = 0; i < burst.length; i++)
        printf("%u 0x%02x\n", burst.offset + i, burst.data[i]);
}

int main(int argc, char **argv) {
    dck_error error = {"usage: dotclock-list-writes BOARD TAG FRAME"};
    catalog *cat = catalog_open(argv[0]);
    board *b = argc == 4 ? board_open(cat, &(board_options){.name = argv[1]}, &error) : NULL;
    dck_device *chip = b ? find_device(b->machine, argv[2], &error) : NULL;
    if (chip) {
        dck_machine *machine = b->machine;
        dck_machine_step(machine, dck_goal_after(machine, DCK_FRAMES, strtoull(argv[3], NULL, 10)));
        chip->watched = true;
        machine->hooks.write = print_write;
        dck_machine_step(machine, dck_goal_after(machine, DCK_FRAMES, 1));
    } else {
        fprintf(stderr, "%s\n", error.text);
    }
    board_close(b);
    catalog_close(cat);
    return !chip;
}
