/* Finding code and data by what users type, and reading instructions. */
#include "parts.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

bool debugger_has_processor(const debugger *d, bool to_run, dck_error *error) {
    const dck_machine *machine = d->board->machine;
    for (uint32_t i = 0; !d->processor && i < machine->device_count; i++)
        if (machine->devices[i]->cls->execute)
            return dck_fail(error, "the class of %s does not describe it for a debugger",
                            machine->devices[i]->tag);
    if (!d->processor)
        return dck_fail(error, "%s has no processor", machine->name);
    return !to_run || !machine->held ||
           dck_fail(error, "%s is held in reset, as --bare leaves it", d->processor->tag);
}

dck_position debugger_position(const debugger *d) {
    dck_position at = d->processor->cls->processor->position(d->processor);
    if (d->culprit.valid && d->culprit.time == d->board->machine->now)
        return (dck_position){d->culprit.address, true, false, at.stack};
    return at;
}

static bool is_name(const char *text) {
    uint64_t number;
    return (isalpha((unsigned char)*text) || *text == '_') && !dck_parse_number(text, &number);
}

bool debugger_parse_address(const debugger *d, const char *text, stretch *at, dck_error *error) {
    uint64_t number = 0;
    if (!is_name(text)) {
        bool ok = parse_value(text, UINT32_MAX, "an address", &number, error);
        *at = (stretch){(uint32_t)number, 0};
        return ok;
    }
    field_ref ref;
    if (names_a_field(text) && parse_tagged_field(d->board->machine, text, &ref, NULL) &&
        ref.field) {
        *at = (stretch){(uint32_t)field_read(&ref), 0};
        return true;
    }
    char name[MAX_PATH];
    const char *sign = text + strcspn(text, "+-");
    path_format(name, "%.*s", (int)(sign - text), text);
    const symbol *found = symbols_find(&d->symbols, name, error);
    if (!found && d->processor && dck_class_field(d->processor->cls, name))
        return dck_fail(
            error, "'%s' is no symbol, and automatic variables have none; the register is '%s.%s'",
            name, d->processor->tag, name);
    if (!found ||
        (*sign &&
         !parse_value(sign + 1, *sign == '+' ? UINT32_MAX - found->at.address : found->at.address,
                      "the offset", &number, error)))
        return false;
    *at = found->at;
    if (*sign)
        *at = (stretch){at->address + (uint32_t)(*sign == '+' ? number : -number), 0};
    return true;
}

static bool parse_line(const debugger *d, const char *text, const char *colon, stretch *at,
                       dck_error *error) {
    char file[MAX_PATH];
    uint64_t number;
    path_format(file, "%.*s", (int)(colon - text), text);
    if (!parse_value(colon + 1, UINT32_MAX, "the line", &number, error))
        return false;
    const source_line *line = symbols_find_line(&d->symbols, file, (uint32_t)number, error);
    if (line)
        *at = line->at;
    return line;
}

bool debugger_parse_code(const debugger *d, const char *text, uint32_t *address, dck_error *error) {
    const char *colon = strrchr(text, ':');
    stretch at = {0};
    if (!debugger_has_processor(d, false, error) ||
        !(colon ? parse_line(d, text, colon, &at, error)
                : debugger_parse_address(d, text, &at, error)))
        return false;
    *address = at.address;
    return at.address <= address_mask(d->processor) ||
           dck_fail(error, "%s is beyond the last address of %s, 0x%" PRIx32, text,
                    d->processor->tag, address_mask(d->processor));
}

/* A tag with no offset is a mistake that parse_place explains, unless a symbol has that name. */
bool debugger_is_symbolic(const debugger *d, const char *text) {
    return !isdigit((unsigned char)*text) && !strchr(text, ':') && is_name(text) &&
           (d->symbols.name_count || names_a_field(text)) &&
           (!dck_machine_device(d->board->machine, text) || symbols_find(&d->symbols, text, NULL));
}

bool debugger_parse_place(const debugger *d, const char *text, place *where, uint32_t *size,
                          dck_error *error) {
    dck_machine *machine = d->board->machine;
    stretch at = {0};
    *size = 0;
    if (!debugger_is_symbolic(d, text))
        return parse_place(machine, text, where, error);
    if (!debugger_parse_address(d, text, &at, error))
        return false;
    dck_bus *bus = d->processor ? d->processor->cls->processor->bus(d->processor) : NULL;
    *where = place_on_bus(machine, bus ? bus : machine->buses, at.address);
    *size = at.size;
    return true;
}

/* A byte that cannot be read stays 0xff, as a floating bus does. */
listing debugger_decode(const debugger *d, uint32_t address) {
    const dck_processor *processor = d->processor->cls->processor;
    uint32_t mask = address_mask(d->processor);
    listing code = {.address = address};
    dck_target bus = dck_bus_target(processor->bus(d->processor));
    memset(code.bytes, 0xff, sizeof code.bytes);
    for (uint32_t done = 0; bus.user && done < sizeof code.bytes;) {
        uint32_t from = (address + done) & mask;
        dck_payload read = {DCK_READ, from, code.bytes + done,
                            dck_min((uint32_t)sizeof code.bytes - done - 1, mask - from) + 1,
                            .access = DCK_ACCESS_DEBUG};
        dck_response response = dck_transport(&bus, &read);
        done += read.done + (response != DCK_OK);
    }
    code.instruction = processor->decode(address, code.bytes);
    code.instruction.length = dck_min(code.instruction.length - 1, sizeof code.bytes - 1) + 1;
    code.next = (address + code.instruction.length) & mask;
    return code;
}
