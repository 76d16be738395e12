/* Reads symbols from dotclock-cc's .sym, from SDCC's .cdb, .noi and .map, and from assemblers'
 * lists of labels. Each line tells its own format, and one that is no record is passed over. */
#include "symbols.h"

#include "formats/text.h"

#include <dotclock/device.h>

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define SPACE " \t"

enum { MOST_RECORDS = 1 << 20, FEWEST_DIGITS = 4, MOST_DIGITS = 8 };

/* Returns what follows the digits, or NULL if there are too few or too many. */
static const char *take_hex(const char *text, size_t fewest, uint32_t *value) {
    size_t digits = strspn(text, HEX_DIGITS);
    char copy[MOST_DIGITS + 1];
    if (digits < fewest || digits > MOST_DIGITS)
        return NULL;
    snprintf(copy, sizeof copy, "%.*s", (int)digits, text);
    *value = (uint32_t)strtoul(copy, NULL, 16);
    return text + digits;
}

/* Leaves out the linker's own names: of areas, their lengths, and lines, as in start.8. */
static void add_name(symbols *table, stretch at, const char *name) {
    const char *dot = strrchr(name, '.');
    if ((isalpha((unsigned char)*name) || *name == '_') && !strpbrk(name, "$:[]()*") &&
        !(dot && isdigit((unsigned char)dot[1])) && !text_starts_with(name, "s__") &&
        !text_starts_with(name, "l__"))
        symbols_add_name(table, at, name);
}

/* SDCC puts an underscore before each C name. */
static const char *undecorated(const char *name) {
    return name + (name[0] == '_' && isalpha((unsigned char)name[1]));
}

/* FILE:LINE TEXT. The file's name may hold spaces. */
static bool read_source_line(symbols *table, stretch at, char *rest) {
    char *colon = strchr(rest, ':'), *text;
    unsigned long number =
        colon && isdigit((unsigned char)colon[1]) ? strtoul(colon + 1, &text, 10) : 0;
    if (!number || number > UINT32_MAX || !strchr(SPACE, *text))
        return false;
    *colon = '\0';
    symbols_add_line(table, at, rest, (uint32_t)number, text_trim(text));
    return true;
}

/* ADDRESS[-LAST] NAME, or ADDRESS[-LAST] FILE:LINE TEXT. A .map has a module after the name. */
static bool read_address_first(symbols *table, char *line) {
    stretch at = {0};
    uint32_t last;
    const char *end = take_hex(line, FEWEST_DIGITS, &at.address);
    if (end && *end == '-' && (end = take_hex(end + 1, FEWEST_DIGITS, &last)))
        at.size = last >= at.address ? last - at.address + 1 : 0;
    if (!end || !*end || !strchr(SPACE, *end))
        return false;
    char *rest = text_trim(line + (end - line));
    if (*rest == '=' || text_starts_with_any_case(rest, "equ ") ||
        text_starts_with_any_case(rest, "equ\t"))
        return false; /* a name such as `face` */
    const char *name = read_source_line(table, at, rest) ? NULL : text_word(&rest);
    if (name)
        add_name(table, at, undecorated(name));
    return true;
}

/* L:SCOPE$NAME$LEVEL$BLOCK:ADDRESS, or L:C$FILE$LINE$LEVEL$BLOCK:ADDRESS. */
static void read_cdb_address(symbols *table, char *scope) {
    stretch at = {0};
    const char *colon = strrchr(scope, ':');
    char *name = text_cut(scope, '$'), *rest = name ? text_cut(name, '$') : NULL;
    if (!rest || !colon || !take_hex(colon + 1, 1, &at.address))
        return;
    if (strcmp(scope, "C") == 0)
        symbols_add_line(table, at, name, (uint32_t)strtoul(rest, NULL, 10), "");
    else if (*scope && strchr("GFL", *scope))
        add_name(table, at, name);
}

/* DEF NAME VALUE, NAME = VALUE or NAME: EQU VALUE. */
static void read_definition(symbols *table, char *line) {
    text_cut(line, ';');
    char *after_sign = text_cut(line, '='), *name = text_word(&line), *second = text_word(&line);
    const char *text = text_word(after_sign ? &after_sign : &line);
    uint64_t value;
    if (!name || !text || !dck_parse_number(text, &value) || value > UINT32_MAX)
        return;
    stretch at = {(uint32_t)value, 0};
    text_cut(name, ':');
    if (after_sign ? !second : second && dck_list_find("equ|.equ", second) >= 0)
        add_name(table, at, name);
    else if (second && strcmp(name, "DEF") == 0)
        add_name(table, at, undecorated(second));
}

static bool read_records(symbols *table, const char *path, dck_error *error) {
    text_reader text;
    if (!text_open(&text, path, error))
        return false;
    for (char *line; (line = text_line(&text));) {
        if (text_starts_with(line, "ASxxxx Assembler"))
            text_fail(&text, "these addresses are from before linking: give the linker's .map");
        else if (table->name_count + table->line_count == MOST_RECORDS)
            text_fail(&text, "there are more than %d symbols and lines", MOST_RECORDS);
        else if (text_starts_with(line, "L:"))
            read_cdb_address(table, line + 2);
        else if (!read_address_first(table, line))
            read_definition(table, line);
    }
    return text_close(&text);
}

static bool is_empty(const symbols *table) {
    return !table->name_count && !table->line_count;
}

bool symbols_read(symbols *table, const char *path, dck_error *error) {
    if (path_has_extension(path, "c|h"))
        return dck_fail(error, "%s: is C source; its symbols are in the .sym beside the firmware",
                        path);
    bool ok = read_records(table, path, error) &&
              (!is_empty(table) ||
               dck_fail(error, "%s: has no symbols, in lines such as `0100 main` or `main = $100`",
                        path));
    if (ok)
        symbols_finish(table);
    else
        symbols_free(table);
    return ok;
}

static bool add_from_beside(symbols *table, const char *firmware, const char *extension) {
    char path[MAX_PATH];
    dck_error ignored;
    const char *dot = strrchr(path_base(firmware), '.');
    size_t stem = dot ? (size_t)(dot - firmware) : strlen(firmware);
    path_format(path, "%.*s.%s", (int)stem, firmware, extension);
    if (!file_is_regular(path))
        return false;
    if (!read_records(table, path, &ignored))
        symbols_free(table);
    return !is_empty(table);
}

/* A .cdb has the lines and the statics, but not the routines of the library. */
bool symbols_read_beside(symbols *table, const char *firmware) {
    if (!add_from_beside(table, firmware, "sym")) {
        add_from_beside(table, firmware, "cdb");
        if (!add_from_beside(table, firmware, "noi"))
            add_from_beside(table, firmware, "map");
    }
    symbols_finish(table);
    return !is_empty(table);
}
