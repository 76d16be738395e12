/* The device classes, modules and bundled files that the program can use. */
#ifndef HOST_CATALOG_H
#define HOST_CATALOG_H

#include "formats/file.h"

#include <dotclock/machine.h>

enum { MAX_ROOTS = 3, MAX_PLUGINS = 32 };

typedef struct catalog {
    dck_registry registry;
    char roots[MAX_ROOTS][MAX_PATH]; /* folders of boards, firmware and fonts */
    uint32_t root_count;
    char module_folder[MAX_PATH];
    void *plugins[MAX_PLUGINS];
    uint32_t plugin_count;
} catalog;

/* Finds the program's files, in a build tree or an installation, and loads the bundled modules. */
catalog *catalog_open(const char *argv0);
void catalog_close(catalog *cat);

bool catalog_add_plugin(catalog *cat, const char *path, dck_error *error);

/* Finds a bundled file, such as "fonts/fixed.font". False if there is none. */
bool catalog_find_file(const catalog *cat, const char *name, char path[MAX_PATH]);
bool catalog_find_board(const catalog *cat, const char *name, char path[MAX_PATH]);
/* The line that a bundled board's file describes it with, which may be empty. */
void catalog_describe_board(const catalog *cat, const char *name, char *text, size_t size);
/* Calls `visit` for each bundled board, in alphabetical order. */
void catalog_each_board(const catalog *cat, void (*visit)(void *user, const char *name),
                        void *user);

#endif
