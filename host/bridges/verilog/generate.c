/* Writes a Verilog module for each class that has pins: the template, with each line such as
 * @PORTS@ filled in. The build runs it as `dotclock-verilog TEMPLATE FOLDER`. */
#include "ports.h"

#include "formats/file.h"

#include <dotclock/machine.h>
#include <dotclock/timing.h>

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { NAME_SIZE = DCK_MAX_NAME + 8 };

/* Those of SystemVerilog that a setting or a pin is likely to be called. */
#define KEYWORDS                                                                                   \
    "and|bit|buf|byte|cell|config|default|disable|edge|event|force|input|logic|not|or|output|ref|" \
    "release|table|time|type|wait|wire"

typedef struct name {
    char text[NAME_SIZE];
} name;

static name escaped(const char *word) {
    name result;
    bool reserved = dck_list_find(KEYWORDS, word) >= 0;
    snprintf(result.text, sizeof result.text, "%s%s%s", reserved ? "\\" : "", word,
             reserved ? " " : "");
    return result;
}

/* ---- Settings ---- */

static bool is_parameter(const dck_setting *setting) {
    return setting->kind <= DCK_SETTING_CHOICE;
}

static void write_default(FILE *out, const dck_device *device, const dck_setting *setting) {
    double real;
    if (setting->kind == DCK_SETTING_REAL) {
        memcpy(&real, (const char *)device->state + setting->member.offset, sizeof real);
        fprintf(out, "%.15g", real);
        return;
    }
    uint64_t value = dck_member_get(device->state, setting->member);
    const char *choice;
    if (setting->kind == DCK_SETTING_CHOICE) {
        int length = (int)dck_list_item(setting->choices, value, &choice);
        fprintf(out, isdigit((unsigned char)*choice) ? "%.*s" : "\"%.*s\"", length, choice);
    } else {
        fprintf(out, "%" PRIu64, value);
    }
}

static void write_parameters(FILE *out, const dck_device *device) {
    for (const dck_setting *s = device->cls->settings; s && s->name; s++) {
        if (!is_parameter(s))
            continue;
        fprintf(out, "    parameter %s = ", escaped(s->name).text);
        write_default(out, device, s);
        fprintf(out, s->choices ? ",  // %s (%s)\n" : ",  // %s\n", s->help, s->choices);
    }
}

static void write_texts(FILE *out, const dck_device *device) {
    for (const dck_setting *s = device->cls->settings; s && s->name; s++)
        if (is_parameter(s))
            fprintf(out, "    localparam [255:0] %s_text = %s;\n", s->name, escaped(s->name).text);
}

static void write_settings(FILE *out, const dck_device *device) {
    fprintf(out, "            `DOTCLOCK(new)(chip, \"%s\", $sformatf(\"%%m\"));\n",
            device->cls->name);
    for (const dck_setting *s = device->cls->settings; s && s->name; s++) {
        name id = escaped(s->name);
        if (is_parameter(s))
            fprintf(
                out,
                "            `DOTCLOCK(set)(chip, \"%s\", 1.0 * %s, $sformatf(\"%%0h\", %s_text), "
                "$bits(%s));\n",
                s->name, id.text, s->name, id.text);
    }
}

/* ---- Pins ---- */

static const dck_pin *port_of(const dck_class *cls, const dck_pin *pin) {
    const dck_pin *bus = dck_pin_bus(cls, pin);
    return bus ? bus : pin;
}

static bool is_bus(const dck_class *cls, const dck_pin *in) {
    for (const dck_pin *pin = cls->pins; pin->name; pin++)
        if (dck_pin_bus(cls, pin) == in)
            return true;
    return false;
}

static void write_ports(FILE *out, const dck_device *device) {
    const dck_class *cls = device->cls;
    const dck_pin *pin;
    for (uint32_t n = 0; (pin = dck_timed_pin(cls, n)); n++) {
        if (port_of(cls, pin) != pin)
            continue;
        bool bus = is_bus(cls, pin);
        fprintf(out, "    %s %s ",
                bus                          ? "inout"
                : pin->kind == DCK_PIN_INPUT ? "input"
                                             : "output",
                pin->kind == DCK_PIN_ANALOG ? "real" : "wire");
        if (pin->bits > 1)
            fprintf(out, "[%d:0] ", pin->bits - 1);
        fprintf(out, "%s%s  // %s%s\n", escaped(pin->name).text,
                dck_timed_pin(cls, n + 1) ? "," : "", pin->help, bus ? ", and data read" : "");
    }
}

static uint32_t input_bits(const dck_class *cls) {
    uint32_t bits = 0;
    const dck_pin *pin;
    for (uint32_t n = 0; (pin = dck_timed_pin(cls, n)); n++)
        bits += pin->kind == DCK_PIN_INPUT ? pin->bits : 0;
    return bits;
}

static void write_wiring(FILE *out, const dck_device *device) {
    const dck_class *cls = device->cls;
    const dck_pin *pin;
    uint32_t count = 0;
    for (; (pin = dck_timed_pin(cls, count)); count++) {
        name port = escaped(port_of(cls, pin)->name);
        if (pin->kind == DCK_PIN_ANALOG)
            fprintf(out, "    real %s_level = 0;\n    assign %s = %s_level;\n", pin->name,
                    port.text, pin->name);
        else if (pin->kind == DCK_PIN_OUTPUT)
            fprintf(out, "    int %s_level = 0;\n    assign %s = %s_level[%d:0];\n", pin->name,
                    port.text, pin->name, pin->bits - 1);
        else if (pin->kind == DCK_PIN_THREE_STATE)
            fprintf(
                out,
                "    int %s_level = -1;\n    assign %s = %s_level < 0 ? %d'bz : %s_level[%d:0];\n",
                pin->name, port.text, pin->name, pin->bits, pin->name, pin->bits - 1);
    }
    fprintf(out, "    wire [%d:0] inputs = {\n        %u'b0", INPUT_BITS - 1,
            INPUT_BITS - input_bits(cls));
    while (count--)
        if ((pin = dck_timed_pin(cls, count))->kind == DCK_PIN_INPUT)
            fprintf(out, ", %s", escaped(pin->name).text);
    fputs("\n    };\n", out);
}

static void write_outputs(FILE *out, const dck_device *device) {
    const dck_pin *pin;
    for (uint32_t n = 0; (pin = dck_timed_pin(device->cls, n)); n++)
        if (pin->kind != DCK_PIN_INPUT)
            fprintf(out, "            if (news[%u]) `DOTCLOCK(%s)(chip, %u, %s_level);\n", n,
                    pin->kind == DCK_PIN_ANALOG ? "analog" : "digital", n, pin->name);
    fprintf(out, "            if (news[%d]) `DOTCLOCK(status)(chip, findings, stop);\n",
            STATUS_NEWS);
}

/* ---- The file ---- */

static void write_title(FILE *out, const dck_device *device) {
    fprintf(out, "// %s: %s.\n", device->cls->name, device->cls->summary);
}

static void write_module(FILE *out, const dck_device *device) {
    fprintf(out, "module %s #(\n", device->cls->name);
}

static const struct {
    const char *mark;
    void (*write)(FILE *out, const dck_device *device);
} parts[] = {{"@TITLE@\n", write_title},           {"@MODULE@\n", write_module},
             {"@PARAMETERS@\n", write_parameters}, {"@PORTS@\n", write_ports},
             {"@WIRING@\n", write_wiring},         {"@SETTINGS@\n", write_settings},
             {"@TEXTS@\n", write_texts},           {"@OUTPUTS@\n", write_outputs}};

static void fill_in(FILE *out, FILE *template, const dck_device *device) {
    rewind(template);
    for (char line[256]; fgets(line, sizeof line, template);) {
        size_t n = 0;
        while (n < DCK_COUNT(parts) && strcmp(line, parts[n].mark) != 0)
            n++;
        if (n < DCK_COUNT(parts))
            parts[n].write(out, device);
        else
            fputs(line, out);
    }
}

static bool generate(const dck_class *cls, FILE *template, const char *folder, dck_error *error) {
    if (input_bits(cls) >= INPUT_BITS || dck_timed_pin(cls, STATUS_NEWS))
        return dck_fail(error, "%s has more pins than a module can pass on", cls->name);
    char path[MAX_PATH];
    path_format(path, "%s/%s.v", folder, cls->name);
    dck_fail(error, "out of memory");
    dck_machine *machine = dck_machine_new(cls->name);
    const dck_device *device = machine ? dck_machine_add(machine, cls, "chip", error) : NULL;
    output out;
    bool ok = device && output_open(&out, path, error);
    if (ok)
        fill_in(out.stream, template, device);
    dck_machine_free(machine);
    return ok && output_commit(&out, error);
}

int main(int argc, char **argv) {
    dck_error error = {"usage: dotclock-verilog TEMPLATE FOLDER"};
    FILE *template = argc == 3 ? fopen(argv[1], "r") : NULL;
    bool ok = template || (argc == 3 && file_fail(argv[1], &error));
    for (const dck_class *const *cls = dck_builtin_classes; ok && *cls; cls++)
        ok = !(*cls)->pins || generate(*cls, template, argv[2], &error);
    if (template)
        fclose(template);
    if (!ok)
        fprintf(stderr, "%s\n", error.text);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
