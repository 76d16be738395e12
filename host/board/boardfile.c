/* Parses a board file's INI syntax, and applies --set to its entries. */
#include "boardfile.h"

#include "formats/suggest.h"
#include "formats/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct parser {
    board_file *file;
    text_reader text;
} parser;

bool board_is_map(const char *section) {
    return dck_same_name(section, "map") || text_starts_with_any_case(section, "map.");
}

const char *board_map_bus(const char *section) {
    const char *dot = strchr(section, '.');
    return dot ? dot + 1 : NULL;
}

static entry *find(const board_file *file, const char *section, const char *key) {
    for (entry *e = file->entries; e < file->entries + file->count; e++)
        if (dck_same_name(e->section, section) &&
            (key ? e->key && dck_same_name(e->key, key) : !e->key))
            return e;
    return NULL;
}

const entry *board_file_find(const board_file *file, const char *section, const char *key) {
    return find(file, section, key);
}

static entry *append(board_file *file, const char *section, const char *key, uint64_t line) {
    entry *e = &file->entries[file->count++];
    *e = (entry){.section = must_copy(section), .key = key ? must_copy(key) : NULL, .line = line};
    return e;
}

static bool add(parser *p, const char *section, const char *key, const char *value) {
    const entry *earlier = find(p->file, section, key);
    if (earlier && !(key && board_is_map(section))) /* chips on different lanes share a range */
        return text_fail(&p->text, "'%s' was given on line %" PRIu64 " already: %s",
                         key ? key : section, earlier->line,
                         key ? "delete one of the two" : "join the two, or rename one");
    if (p->file->count == MAX_BOARD_ENTRIES)
        return text_fail(&p->text, "a board file has at most %d entries", MAX_BOARD_ENTRIES);
    append(p->file, section, key, p->text.number)->value = value ? must_copy(value) : NULL;
    return true;
}

/* Takes the quotes off a value, or else the comment that follows it. NULL if a quote stays open. */
static char *bare_value(char *value) {
    value = text_trim(value);
    if (*value == '"' || *value == '\'') {
        char *close = strchr(value + 1, *value);
        if (!close || !strchr("#;", *text_trim(close + 1)))
            return NULL;
        *close = '\0';
        return value + 1;
    }
    for (char *c = value; *c; c++) {
        if (strchr("#;", *c) && (c == value || c[-1] == ' ' || c[-1] == '\t')) {
            *c = '\0';
            break;
        }
    }
    return text_trim(value);
}

/* A line is empty, a comment, `[section]`, `KEY = VALUE` or `KEY: VALUE`. */
static bool read_line(parser *p, char *line) {
    if (!*line || strchr("#;", *line))
        return true;
    bool heading = *line == '[';
    char *mark = strpbrk(line, heading ? "]" : "=:");
    const char *value = mark ? bare_value(mark + 1) : NULL;
    if (mark)
        *mark = '\0';
    if (!mark || strstr(line, " ;") || strstr(line, "\t;")) /* the mark was in a comment */
        return text_fail(&p->text,
                         "this is no [section] and no KEY = VALUE; a comment starts with # or ;");
    if (!value)
        return text_fail(&p->text, "a quote is left open");
    if (heading)
        return *value ? text_fail(&p->text, "there is more after the heading")
                      : add(p, text_trim(line + 1), NULL, NULL);
    const char *key = text_trim(line);
    if (!*key)
        return text_fail(&p->text, "the key is missing");
    if (!p->file->count)
        return text_fail(&p->text, "'%s' comes before any [section]", key);
    return add(p, p->file->entries[p->file->count - 1].section, key, value);
}

bool board_file_read(board_file *file, const char *path, dck_error *error) {
    *file = (board_file){.entries = must_alloc(MAX_BOARD_ENTRIES, sizeof(entry))};
    path_format(file->path, "%s", path);
    parser p = {.file = file};
    if (!text_open(&p.text, file->path, error))
        return false;
    for (char *line; (line = text_line(&p.text));)
        read_line(&p, line);
    return text_close(&p.text);
}

void board_file_free(board_file *file) {
    for (size_t i = 0; i < file->count; i++) {
        free(file->entries[i].section);
        free(file->entries[i].key);
        free(file->entries[i].value);
        free(file->entries[i].replaced);
    }
    free(file->entries);
    file->entries = NULL;
    file->count = 0;
}

static bool override(board_file *file, char *tag, const char *option, dck_error *error) {
    char *value = text_cut(tag, '='), *key = value ? strrchr(tag, '.') : NULL;
    if (!key || !key[1])
        return dck_fail(error, "write it as TAG.KEY=VALUE");
    *key++ = '\0';
    if (!find(file, tag, NULL)) {
        suggestion close = suggest_for(tag);
        for (size_t i = 0; i < file->count; i++)
            suggest_offer(&close, file->entries[i].section);
        return dck_fail(error, "unknown tag '%s'%s", tag, close.text);
    }
    entry *e = find(file, tag, key);
    if (!e && file->count == MAX_BOARD_ENTRIES)
        return dck_fail(error, "a board has at most %d entries", MAX_BOARD_ENTRIES);
    e = e ? e : append(file, tag, key, 0);
    if (e->option)
        free(e->value);
    else
        e->replaced = e->value;
    e->value = must_copy(value);
    e->option = option;
    return true;
}

bool board_file_override(board_file *file, const char *option, dck_error *error) {
    char *copy = must_copy(option);
    bool ok =
        override(file, copy, option, error) || dck_fail(error, "--set %s: %s", option, error->text);
    free(copy);
    return ok;
}

bool board_file_blame(const board_file *file, const entry *at, dck_error *error) {
    if (at && at->option)
        return dck_fail(error, "--set %s: %s", at->option, error->text);
    return dck_fail(error, "%s:%" PRIu64 ": %s", file->path, at ? at->line : 1, error->text);
}
