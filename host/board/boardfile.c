#include "boardfile.h"

#include "formats/text.h"
#include "suggest.h"

#include <ini.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct parser {
    board_file *file;
    text_reader text;
    const char *value; /* of the line that inih is looking at */
} parser;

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
    if (earlier)
        return text_fail(&p->text, "'%s' was given on line %" PRIu64 " already",
                         key ? key : section, earlier->line);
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

/* Feeds inih from the shared text reader. Values are held back, since inih has a short line buffer
 * and no quotes; and headings are noted here, since it does not report empty sections. */
static char *next_line(char *buffer, int size, void *user) {
    parser *p = user;
    char *line = text_line(&p->text);
    if (!line)
        return NULL;
    char *mark = strpbrk(line, *line == '[' ? "]" : "=:");
    if (!*line || strchr("#;", *line)) {
        *line = '\0';
    } else if (mark) {
        p->value = bare_value(mark + 1);
        if (!p->value || (*line == '[' && *p->value))
            text_fail(&p->text,
                      p->value ? "there is more after the heading" : "a quote is left open");
        *mark = '\0';
    }
    if (snprintf(buffer, (size_t)size, "%s%s", line,
                 !mark || !*line ? ""
                 : *line == '['  ? "]"
                                 : "=") >= size)
        text_fail(&p->text, "this is no [section] and no KEY = VALUE");
    if (mark && *line == '[')
        add(p, text_trim(line + 1), NULL, NULL);
    else if (*line == '\0' && mark == line && p->value)
        text_fail(&p->text, "the key is missing");
    p->value = *line ? p->value : NULL;
    return p->text.failed ? NULL : buffer;
}

static int on_pair(void *user, const char *section, const char *key, const char *value) {
    parser *p = user;
    (void)section, (void)value;
    if (!p->file->count)
        return text_fail(&p->text, "'%s' comes before any [section]", key);
    return add(p, p->file->entries[p->file->count - 1].section, key, p->value ? p->value : "");
}

bool board_file_read(board_file *file, const char *path, dck_error *error) {
    *file = (board_file){.entries = must_alloc(MAX_BOARD_ENTRIES, sizeof(entry))};
    path_format(file->path, "%s", path);
    parser p = {.file = file};
    if (!text_open(&p.text, file->path, error))
        return false;
    int bad_line = ini_parse_stream(next_line, &p, on_pair, &p);
    if (bad_line > 0 && (!p.text.failed || (uint64_t)bad_line < p.text.number)) {
        p.text.number = (uint64_t)bad_line;
        text_fail(&p.text, "this is no [section] and no KEY = VALUE");
    }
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
    char *value = strchr(tag, '='), *key = NULL;
    if (value) {
        *value++ = '\0';
        key = strrchr(tag, '.');
    }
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
