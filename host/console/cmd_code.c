/* Commands that list code, memory and symbols: disasm, memory and symbols. */
#include "command.h"

#include "board/access.h"

#include <inttypes.h>
#include <string.h>

enum { USUAL_INSTRUCTIONS = 10, MOST_INSTRUCTIONS = 1 << 16 };
enum { USUAL_BYTES = 64, MOST_BYTES = 16 << 20, ROW_BYTES = 16 };

static bool do_disasm(console *c, const call *with) {
    const debugger *d = c->debugger;
    uint64_t count = USUAL_INSTRUCTIONS;
    if (!debugger_has_processor(d, false, &c->error))
        return false;
    uint32_t address = debugger_position(d).instruction;
    if ((with->count && !debugger_parse_code(d, with->args[0], &address, &c->error)) ||
        (with->count > 1 &&
         !parse_value(with->args[1], MOST_INSTRUCTIONS, "the count", &count, &c->error)))
        return false;
    for (uint64_t n = 0; n < count; n++) {
        char text[DESCRIPTION_SIZE];
        listing code = debugger_decode(d, address);
        describe_listing(d, &code, !n, text);
        console_print(c, CHANNEL_RESULT, "%s", text);
        address = code.next;
    }
    return true;
}

static void print_row(console *c, const place *where, uint32_t offset, uint32_t count, int digits) {
    char hex[3 * ROW_BYTES + 2] = "", letters[ROW_BYTES + 1] = "";
    for (uint32_t i = 0; i < count; i++) {
        uint8_t byte = 0;
        bool readable = place_peek(where, offset + i, &byte, NULL);
        size_t length = strlen(hex);
        snprintf(hex + length, sizeof hex - length, readable ? "%s%02x " : "%s-- ",
                 i == ROW_BYTES / 2 ? " " : "", byte);
        letters[i] = (char)(readable && byte >= ' ' && byte <= '~' ? byte : '.');
    }
    console_print(c, CHANNEL_RESULT, "%0*" PRIx32 "  %-*s %s", digits, where->address + offset,
                  (int)sizeof hex - 1, hex, letters);
}

static bool do_memory(console *c, const call *with) {
    place where;
    uint32_t size;
    uint8_t first;
    if (!debugger_parse_place(c->debugger, with->args[0], &where, &size, &c->error) ||
        !place_peek(&where, 0, &first, &c->error))
        return false;
    uint64_t length = size && size <= MOST_BYTES ? size : USUAL_BYTES;
    if (with->count > 1 &&
        !parse_value(with->args[1], MOST_BYTES, "the length", &length, &c->error))
        return false;
    if (!length)
        return dck_fail(&c->error, "the length is at least 1");
    uint32_t last = where.device ? where.device->port_size[where.port->port] - 1 : UINT32_MAX;
    uint32_t count = dck_min((uint32_t)length - 1, last - where.address) + 1;
    int digits = snprintf(NULL, 0, "%04" PRIx32, where.address + count - 1);
    for (uint32_t done = 0; done < count; done += ROW_BYTES)
        print_row(c, &where, done, dck_min(count - done, ROW_BYTES), digits);
    return true;
}

static bool load_symbols(console *c, const char *name) {
    char path[MAX_PATH];
    console_input_path(c, name, path);
    return (path_has_extension(path, "ihx|hex|bin|rom") &&
            debugger_load_symbols_beside(c->debugger, path)) ||
           debugger_load_symbols(c->debugger, path, &c->error);
}

static bool do_symbols(console *c, const call *with) {
    const symbols *table = &c->debugger->symbols;
    if (with->count)
        return load_symbols(c, with->args[0]);
    for (size_t i = 0; i < table->name_count; i++) {
        const symbol *s = &table->names[i];
        if (s->at.size)
            console_print(c, CHANNEL_RESULT, "%04" PRIx32 "  %-24s %" PRIu32 " byte%s",
                          s->at.address, s->name, s->at.size, s->at.size == 1 ? "" : "s");
        else
            console_print(c, CHANNEL_RESULT, "%04" PRIx32 "  %s", s->at.address, s->name);
    }
    if (!table->name_count)
        console_print(c, CHANNEL_NOTE, "symbols: none are loaded; `symbols FILE` loads them");
    return true;
}

const command code_commands[] = {
    {"disasm", "[ADDR [N]]", "List N instructions", 0, 2, TAKES_CODE, do_disasm,
     .details = "ADDR may be a symbol, or FILE:LINE. By default, ten from the present one.\n"
                "Example: disasm main 20"},
    {"memory", "ADDR [LENGTH]", "Show bytes in hexadecimal and as text", 1, 2, 0, do_memory,
     .details = "It has no side effect. A byte that cannot be read shows as --.\n"
                "A symbol gives its own length. Example: memory ram:0 128"},
    {"symbols", "[FILE]", "List the symbols, or load others", 0, 1, 0, do_symbols,
     .details = "Those beside the firmware's file are loaded with it.\n"
                "Files: dotclock-cc's .sym, SDCC's .cdb, .noi and .map, or a list of labels."},
    {0},
};
