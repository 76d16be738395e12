/* dotclock list: the bundled boards and the device types, a line for each. */
#include "program.h"

#include "complain.h"

static void list_board(void *user, const char *name) {
    char description[MAX_PATH];
    catalog_describe_board(user, name, description, sizeof description);
    printf("  %-12s %s\n", name, description);
}

status program_list(const catalog *cat, int argc, char **argv) {
    dck_error error;
    if (argc) {
        dck_fail(&error, "list takes no argument; did you mean 'info %s'?", argv[0]);
        return complain(STATUS_BAD, &error);
    }
    puts("Boards:");
    catalog_each_board(cat, list_board, (void *)cat);
    puts("\nDevices:");
    for (uint32_t i = 0; i < cat->registry.count; i++)
        printf("  %-12s %s\n", cat->registry.classes[i]->name, cat->registry.classes[i]->summary);
    return STATUS_OK;
}
