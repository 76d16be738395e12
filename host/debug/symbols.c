/* The table of symbols and lines, and look-ups in it. */
#include "symbols.h"

#include "formats/suggest.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { FURTHEST_LABEL = 0x400 }; /* an address further on is taken to be something else's */
enum { LONGEST_LAST_LINE = 4 };  /* bytes given to a line of unknown size that nothing follows */

void symbols_free(symbols *table) {
    for (size_t i = 0; i < table->name_count; i++)
        free(table->names[i].name);
    for (size_t i = 0; i < table->line_count; i++) {
        free(table->lines[i].file);
        free(table->lines[i].text);
    }
    free(table->names);
    free(table->lines);
    *table = (symbols){0};
}

void symbols_add_name(symbols *table, stretch at, const char *name) {
    table->names = must_grow(table->names, table->name_count, sizeof(symbol));
    table->names[table->name_count++] = (symbol){at, must_copy(name)};
}

void symbols_add_line(symbols *table, stretch at, const char *file, uint32_t number,
                      const char *text) {
    table->lines = must_grow(table->lines, table->line_count, sizeof(source_line));
    table->lines[table->line_count++] =
        (source_line){at, number, must_copy(path_base(file)), must_copy(text)};
}

static int order(uint32_t a, uint32_t b) {
    return (a > b) - (a < b);
}

/* At one address, the one that tells the most comes last, which is where a search ends. */
static int compare_names(const void *left, const void *right) {
    const symbol *a = left, *b = right;
    return a->at.address != b->at.address ? order(a->at.address, b->at.address)
           : a->at.size != b->at.size     ? order(a->at.size, b->at.size)
                                          : strcmp(b->name, a->name);
}

static int compare_lines(const void *left, const void *right) {
    const source_line *a = left, *b = right;
    return a->at.address != b->at.address ? order(a->at.address, b->at.address)
                                          : order(a->number, b->number);
}

/* How many of a sorted list's entries start at or before the address. Each begins with a stretch.
 */
static size_t count_up_to(const void *list, size_t count, size_t size, uint32_t address) {
    size_t low = 0;
    while (low < count) {
        size_t middle = low + (count - low) / 2;
        if (((const stretch *)((const char *)list + middle * size))->address <= address)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

static size_t names_up_to(const symbols *table, uint32_t address) {
    return count_up_to(table->names, table->name_count, sizeof(symbol), address);
}

static size_t lines_up_to(const symbols *table, uint32_t address) {
    return count_up_to(table->lines, table->line_count, sizeof(source_line), address);
}

static void drop_repeats(symbols *table) {
    size_t kept = 0;
    for (size_t i = 0; i < table->name_count; i++) {
        const symbol *s = &table->names[i], *next = s + 1;
        if (i + 1 < table->name_count && next->at.address == s->at.address &&
            strcmp(next->name, s->name) == 0)
            free(s->name);
        else
            table->names[kept++] = *s;
    }
    table->name_count = kept;
}

void symbols_finish(symbols *table) {
    if (table->name_count)
        qsort(table->names, table->name_count, sizeof(symbol), compare_names);
    if (table->line_count)
        qsort(table->lines, table->line_count, sizeof(source_line), compare_lines);
    drop_repeats(table);
    for (size_t i = 0; i < table->line_count; i++) {
        stretch *at = &table->lines[i].at;
        size_t line = lines_up_to(table, at->address), name = names_up_to(table, at->address);
        uint32_t room = dck_min(
            line < table->line_count ? table->lines[line].at.address - at->address : UINT32_MAX,
            name < table->name_count ? table->names[name].at.address - at->address : UINT32_MAX);
        if (!at->size)
            at->size = room <= FURTHEST_LABEL ? room : LONGEST_LAST_LINE;
    }
}

static const symbol *find_exactly(const symbols *table, const char *name, const symbol **other) {
    const symbol *found = NULL;
    for (size_t i = 0; i < table->name_count; i++) {
        const symbol *s = &table->names[i];
        if (strcmp(s->name, name) != 0)
            continue;
        if (found && found->at.address != s->at.address)
            *other = found;
        found = s;
    }
    return found;
}

const symbol *symbols_find(const symbols *table, const char *name, dck_error *error) {
    char decorated[MAX_PATH];
    const symbol *other = NULL, *found = find_exactly(table, name, &other);
    path_format(decorated, "_%s", name);
    if (!found)
        found = find_exactly(table, *name == '_' ? name + 1 : decorated, &other);
    if (found && !other)
        return found;
    if (found) {
        dck_fail(error, "'%s' names both 0x%04" PRIx32 " and 0x%04" PRIx32 ": give the address",
                 name, other->at.address, found->at.address);
        return NULL;
    }
    suggestion close = suggest_for(name);
    for (size_t i = 0; i < table->name_count; i++)
        suggest_offer(&close, table->names[i].name);
    bool hexadecimal = !name[strspn(name, "0123456789abcdefABCDEF")];
    dck_fail(error, "'%.80s' is not a number or a symbol%s%s", name,
             hexadecimal ? ": write hexadecimal as 0x2a" : "",
             *close.text         ? close.text
             : table->name_count ? "; `symbols` lists them, and automatic variables have none"
                                 : "; no symbols are loaded");
    return NULL;
}

const symbol *symbols_around(const symbols *table, uint32_t address) {
    size_t before = names_up_to(table, address);
    const symbol *nearest = before ? &table->names[before - 1] : NULL;
    if (!nearest)
        return NULL;
    uint32_t reach = nearest->at.size ? nearest->at.size : FURTHEST_LABEL;
    return address - nearest->at.address < reach ? nearest : NULL;
}

const source_line *symbols_line_at(const symbols *table, uint32_t address) {
    size_t before = lines_up_to(table, address);
    const source_line *nearest = before ? &table->lines[before - 1] : NULL;
    return nearest && address - nearest->at.address < nearest->at.size ? nearest : NULL;
}

const source_line *symbols_find_line(const symbols *table, const char *file, uint32_t number,
                                     dck_error *error) {
    const source_line *best = NULL;
    uint32_t last = 0;
    suggestion close = suggest_for(path_base(file));
    for (size_t i = 0; i < table->line_count; i++) {
        const source_line *line = &table->lines[i];
        if (strcmp(line->file, path_base(file)) != 0) {
            suggest_offer(&close, line->file);
            continue;
        }
        last = line->number > last ? line->number : last;
        if (line->number >= number && (!best || line->number < best->number))
            best = line;
    }
    if (!best && last)
        dck_fail(error, "%s has no code after line %" PRIu32, file, last);
    else if (!best && table->line_count)
        dck_fail(error, "no code comes from a file '%.80s'%s", file, close.text);
    else if (!best)
        dck_fail(error, "no source lines are loaded: build with dotclock-cc, and keep its .sym "
                        "file beside the firmware");
    return best;
}
