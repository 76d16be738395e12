/* Addresses, instructions and stops as text. */
#include "parts.h"

#include <inttypes.h>
#include <string.h>

enum { INSTRUCTION_COLUMNS = 30, BYTES_COLUMNS = 12 };
enum { LEAST_NAMED = 0x100 }; /* a smaller operand is more often a count than an address */

void describe_address(const debugger *d, uint32_t address, char text[LABEL_SIZE]) {
    const symbol *near = symbols_around(&d->symbols, address);
    if (near && near->at.address != address)
        snprintf(text, LABEL_SIZE, "%.64s+0x%" PRIx32, near->name, address - near->at.address);
    else
        snprintf(text, LABEL_SIZE, "%.64s", near ? near->name : "");
}

void describe_instruction(const debugger *d, const listing *code, char text[LABEL_SIZE]) {
    const dck_instruction *in = &code->instruction;
    const symbol *near = in->has_operand ? symbols_around(&d->symbols, in->operand) : NULL;
    char name[LABEL_SIZE] = "";
    if (near && (near->at.size || near->at.address == in->operand) &&
        (in->operand >= LEAST_NAMED || in->flow == DCK_FLOW_CALL))
        describe_address(d, in->operand, name);
    snprintf(text, LABEL_SIZE, *name ? "%.47s <%.44s>" : "%.47s%.44s", in->text, name);
}

void describe_listing(const debugger *d, const listing *code, bool always,
                      char text[DESCRIPTION_SIZE]) {
    char instruction[LABEL_SIZE], bytes[3 * DCK_LONGEST_INSTRUCTION + 1] = "";
    char name[LABEL_SIZE] = "", source[LABEL_SIZE + 48] = "";
    const symbol *near = symbols_around(&d->symbols, code->address);
    const source_line *line = symbols_line_at(&d->symbols, code->address);
    describe_instruction(d, code, instruction);
    for (size_t i = 0; i < code->instruction.length; i++)
        snprintf(bytes + 3 * i, sizeof bytes - 3 * i, "%02x ", code->bytes[i]);
    if (near && (near->at.address == code->address || (always && !line)))
        describe_address(d, code->address, name);
    if (line && (always || line->at.address == code->address))
        snprintf(source, sizeof source, "%.48s:%" PRIu32 "  %.80s", line->file, line->number,
                 line->text);
    snprintf(text, DESCRIPTION_SIZE, "%04" PRIx32 "  %-*s %-*s %s%s%s", code->address,
             INSTRUCTION_COLUMNS, instruction, BYTES_COLUMNS, bytes, name, *name ? ": " : "",
             source);
    for (size_t length = strlen(text); text[length - 1] == ' ';)
        text[--length] = '\0';
}

void describe_cause(const debugger *d, const dck_finding *found, char text[DESCRIPTION_SIZE]) {
    const dck_machine *machine = d->board->machine;
    const symbol *near =
        found->has_instruction ? symbols_around(&d->symbols, found->instruction) : NULL;
    const source_line *line =
        found->has_instruction ? symbols_line_at(&d->symbols, found->instruction) : NULL;
    int length = 0;
    text[0] = '\0';
    if (found->master && found->master <= machine->device_count)
        length = sprintf(text, " by %s", machine->devices[found->master - 1]->tag);
    if (found->has_instruction)
        length += sprintf(text + length, " at %04" PRIx32, found->instruction);
    if (near)
        length += sprintf(text + length, " in %.64s", near->name);
    if (line)
        length += sprintf(text + length, ", %.64s:%" PRIu32, line->file, line->number);
    if (found->has_address)
        sprintf(text + length, ", address 0x%04" PRIx32, found->address);
}

void debugger_say_beam(const debugger *d, const char *why) {
    dck_machine *machine = d->board->machine;
    const dck_raster *raster = &machine->raster;
    char processor[2 * LABEL_SIZE] = "the beam is", name[LABEL_SIZE];
    dck_raster_sync(machine);
    if (debugger_has_processor(d, true, NULL)) {
        dck_position at = debugger_position(d);
        describe_address(d, at.instruction, name);
        if (!*name)
            snprintf(name, sizeof name, "0x%04" PRIx32, at.instruction);
        snprintf(processor, sizeof processor, "%s is %sat %s", d->processor->tag,
                 at.halted ? "halted " : "", name);
    }
    bool outside = raster->x >= raster->mode.width || raster->y >= raster->mode.height;
    board_note(d->results, "%s: %s in frame %" PRIu64 " at %u,%u%s", why, processor, raster->frames,
               raster->x, raster->y,
               !raster->running ? ", with the raster stopped"
               : outside        ? ", in blanking"
                                : "");
}

void debugger_say_instruction(const debugger *d) {
    char text[DESCRIPTION_SIZE];
    if (!debugger_has_processor(d, true, NULL))
        return;
    listing code = debugger_decode(d, debugger_position(d).instruction);
    describe_listing(d, &code, true, text);
    board_note(d->results, "%s", text);
}

void debugger_say_where(const debugger *d, const char *why) {
    debugger_say_beam(d, why);
    debugger_say_instruction(d);
}
