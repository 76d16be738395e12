/* Settings, from the text that users write to members of a device's state. */
#include "core.h"

#include <stdio.h>
#include <string.h>

typedef struct unit {
    const char *suffix;
    double factor;
} unit;

static const unit no_units[] = {{"", 1}, {0}};
static const unit frequency_units[] = {{"", 1}, {"Hz", 1}, {"kHz", 1e3}, {"MHz", 1e6}, {0}};
static const unit size_units[] = {
    {"K", 1024},      {"KB", 1024}, {"KiB", 1024}, {"M", 1048576}, {"MB", 1048576},
    {"MiB", 1048576}, {0}};

/* Not strtod: in an embedder's locale that may want a decimal comma. */
static bool parse_quantity(const char *text, const unit *units, double *value) {
    double digits = 0, divisor = 1;
    bool point = false, any = false;
    for (; (*text >= '0' && *text <= '9') || (*text == '.' && !point); text++) {
        if (*text == '.') {
            point = true;
        } else {
            digits = digits * 10 + (*text - '0');
            divisor *= point ? 10 : 1;
            any = true;
        }
    }
    text += strspn(text, " \t");
    for (; any && units->suffix; units++) {
        if (dck_same_name(text, units->suffix)) {
            *value = digits * units->factor / divisor;
            return true;
        }
    }
    return false;
}

static bool store_quantity(void *state, const dck_setting *setting, const char *text,
                           dck_error *error) {
    bool whole = setting->kind == DCK_SETTING_NUMBER, real = setting->kind == DCK_SETTING_REAL;
    bool negative = real && setting->min < 0 && *text == '-';
    const char *digits = text + negative;
    uint64_t number;
    double value;
    if (dck_parse_number(digits, &number))
        value = (double)number;
    else if (!parse_quantity(digits,
                             whole  ? size_units
                             : real ? no_units
                                    : frequency_units,
                             &value))
        return dck_fail(error, "%s: '%s' is not a %s", setting->name, text,
                        whole  ? "whole number, such as 512, 0x200 or 16K"
                        : real ? "number: write it in full, without a unit"
                               : "frequency, such as 25.175MHz");
    if (negative)
        value = 0 - value; /* never -0, whose bits a state file would take for another value */
    if (!(value >= setting->min && value <= setting->max))
        return dck_fail(error, "%s: %s is outside %.10g to %.10g%s", setting->name, text,
                        setting->min, setting->max,
                        whole || real ? "" : " Hz; a frequency may end in kHz or MHz");
    if (whole && value != (double)(uint64_t)value)
        return dck_fail(error, "%s: '%s' is not a whole number", setting->name, text);
    if (real)
        memcpy((char *)state + setting->member.offset, &value, sizeof value);
    else
        dck_member_set(state, setting->member, (uint64_t)(value * 2 + 1) / 2);
    return true;
}

static bool store(dck_device *device, const dck_setting *setting, const char *text,
                  dck_error *error) {
    void *member = (char *)device->state + setting->member.offset;
    switch (setting->kind) {
    case DCK_SETTING_CHOICE: {
        int32_t index = dck_list_find(setting->choices, text);
        if (index < 0)
            return dck_fail(error, "%s: '%s' is not one of %s", setting->name, text,
                            setting->choices);
        dck_member_set(device->state, setting->member, (uint64_t)index);
        return true;
    }
    case DCK_SETTING_DEVICE:
        *(dck_device **)member = dck_machine_device(device->machine, text);
        return *(dck_device **)member ||
               dck_fail(error, "%s: no device has the tag '%s'", setting->name, text);
    case DCK_SETTING_BUS:
        *(dck_bus **)member = dck_machine_bus(device->machine, text);
        return *(dck_bus **)member ||
               dck_fail(error, "%s: no bus is named '%s'", setting->name, text);
    case DCK_SETTING_FIRMWARE:
    case DCK_SETTING_FONT: return dck_fail(error, "%s: only a host can load a file", setting->name);
    default: return store_quantity(device->state, setting, text, error);
    }
}

bool dck_device_configure(dck_device *device, const char *key, const char *value,
                          dck_error *error) {
    const dck_setting *setting = dck_class_setting(device->cls, key);
    if (!setting)
        return dck_fail(error, "%s has no setting '%s'", device->cls->name, key);
    return store(device, setting, value, error);
}

uint64_t dck_setting_get(const dck_device *device, const dck_setting *setting) {
    uint64_t bits;
    if (setting->kind != DCK_SETTING_REAL)
        return dck_member_get(device->state, setting->member);
    memcpy(&bits, (const char *)device->state + setting->member.offset, sizeof bits);
    return bits;
}

void dck_setting_put(dck_device *device, const dck_setting *setting, uint64_t bits) {
    if (setting->kind == DCK_SETTING_REAL)
        memcpy((char *)device->state + setting->member.offset, &bits, sizeof bits);
    else
        dck_member_set(device->state, setting->member, bits);
}

bool dck_setting_allows(const dck_setting *setting, uint64_t bits) {
    const char *choice;
    double value = (double)bits;
    if (setting->kind == DCK_SETTING_CHOICE)
        return bits <= UINT16_MAX && dck_list_item(setting->choices, bits, &choice);
    if (setting->kind == DCK_SETTING_REAL)
        memcpy(&value, &bits, sizeof value);
    return (!bits && !setting->preset) || (value >= setting->min && value <= setting->max);
}

bool dck_setting_restorable(const dck_class *cls, const dck_setting *setting) {
    return cls->restorable ? dck_list_find(cls->restorable, setting->name) >= 0 : !cls->start;
}
