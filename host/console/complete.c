/* Completion of commands, tags, fields, symbols, keywords and file names. */
#include "command.h"

#include <dirent.h>
#include <string.h>

typedef struct completion {
    const char *typed;
    void (*offer)(void *user, const char *word);
    void *user;
} completion;

static void consider(const completion *to, const char *first, const char *second,
                     const char *third) {
    char word[MAX_PATH];
    path_format(word, "%s%s%s", first, second, third);
    if (*word && text_starts_with_any_case(word, to->typed))
        to->offer(to->user, word);
}

static void offer_fields(const completion *to, const dck_device *device) {
    char prefix[DCK_MAX_NAME + 1];
    snprintf(prefix, sizeof prefix, "%s.", device->tag);
    for (const dck_field *field = device->cls->fields; field && field->name; field++)
        if (field->kind != DCK_FIELD_INTERNAL)
            consider(to, prefix, field->name, field->count > 1 ? "[" : " ");
}

static void offer_tags(const completion *to, const dck_machine *machine, const char *usage) {
    for (uint32_t i = 0; i < machine->device_count; i++) {
        const dck_device *device = machine->devices[i];
        if (strstr(usage, "ADDR") && !(strstr(usage, "FIELD") && strchr(to->typed, '.'))) {
            if (device->cls->ports)
                consider(to, device->tag, ":", "");
        } else if (!strstr(usage, "FIELD")) {
            if (usage[strlen("TAG")] ? device->cls->surface != NULL
                                     : device->cls->processor != NULL)
                consider(to, device->tag, " ", "");
        } else if (strchr(to->typed, '.')) {
            offer_fields(to, device);
        } else if (usage[0] == '[' || device->cls->fields) {
            consider(to, device->tag, usage[0] == '[' ? "" : ".", "");
        }
    }
}

static void offer_symbols(const completion *to, const symbols *table) {
    for (size_t i = 0; *to->typed && i < table->name_count; i++)
        consider(to, table->names[i].name, " ", "");
}

static void offer_buses(const completion *to, const dck_machine *machine) {
    for (uint32_t i = 1; i < machine->bus_count; i++)
        consider(to, machine->bus_names[i], ":", "");
}

static void offer_board(void *to, const char *name) {
    consider(to, name, " ", "");
}

static void offer_files(const completion *to) {
    char folder[MAX_PATH], path[MAX_PATH];
    path_beside(folder, to->typed, "");
    DIR *entries = opendir(*folder ? folder : ".");
    for (const struct dirent *file; entries && (file = readdir(entries));) {
        path_format(path, "%s%s", folder, file->d_name);
        if (file->d_name[0] != '.' && !strchr(file->d_name, ' '))
            consider(to, path, file_exists(path) ? " " : "/", "");
    }
    if (entries)
        closedir(entries);
}

static void offer_keywords(const completion *to, const char *words) {
    const char *item;
    char word[DCK_MAX_NAME];
    for (size_t n = 0, length; (length = dck_list_item(words, n, &item)); n++) {
        snprintf(word, sizeof word, "%.*s", (int)length, item);
        consider(to, word, " ", "");
    }
}

size_t console_complete(const console *c, const char *line,
                        void (*offer)(void *user, const char *word), void *user) {
    const char *name = line + strspn(line, " "), *last = strrchr(name, ' ');
    completion to = {last ? last + 1 : name, offer, user};
    char first[DCK_MAX_NAME];
    size_t length = strcspn(name, " ");
    snprintf(first, sizeof first, "%.*s", (int)length, name);
    uint32_t width;
    const command *cmd = command_find(c, first, &width, NULL);
    bool is_first_argument = to.typed == name + length + strspn(name + length, " ");

    if (!last || dck_same_name(first, "help")) {
        for (size_t n = 0; command_at(c, n); n++)
            consider(&to, command_at(c, n)->name, " ", "");
    } else if (cmd && is_first_argument && cmd->flags & TAKES_CODE) {
        offer_symbols(&to, &c->debugger->symbols);
        offer_keywords(&to, cmd->words);
    } else if (cmd && is_first_argument &&
               (strstr(cmd->usage, "ADDR") || strstr(cmd->usage, "TAG"))) {
        offer_tags(&to, c->board->machine, cmd->usage);
        if (strstr(cmd->usage, "ADDR")) {
            offer_buses(&to, c->board->machine);
            offer_symbols(&to, &c->debugger->symbols);
        }
    } else if (cmd) {
        if (strstr(cmd->usage, "NAME"))
            catalog_each_board(c->board->cat, offer_board, &to);
        bool keyword_first = cmd->words && cmd->most > 1 && is_first_argument;
        if (is_first_argument || !strstr(cmd->usage, "FILE"))
            offer_keywords(&to, cmd->words);
        if (!keyword_first && strstr(cmd->usage, "FILE"))
            offer_files(&to);
    }
    return (size_t)(to.typed - line);
}
