/* A module's parameters, as the chip's settings. */
#include "instance.h"

#include "formats/file.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

char *parameter_text(const char *hex) {
    size_t digits = strlen(hex), length = 0;
    char *text = must_alloc(digits / 2 + 2, 1);
    for (size_t at = 0, take = 2 - digits % 2; at < digits; at += take, take = 2) {
        char pair[3] = {0};
        memcpy(pair, hex + at, take);
        text[length] = (char)strtoul(pair, NULL, 16);
        length += text[length] != '\0';
    }
    return text;
}

/* To Verilog, "75" is the number 14133. But it is as wide as its characters, and four of those
 * would make a number that no setting takes. Nor is any choice a number of two bytes. One character
 * cannot be told from 8'd50, and is taken as a number. */
static bool is_text(const char *text, int32_t bits, bool is_choice) {
    size_t length = strlen(text);
    for (size_t i = 0; i < length; i++)
        if (!isprint((unsigned char)text[i]))
            return false;
    return length >= (is_choice ? 2 : 4) || (length > 1 && (size_t)bits == 8 * length);
}

void dotclock_hdl_set(instance *chip, const char *key, double number, const char *hex,
                      int32_t bits) {
    if (chip->failed)
        return;
    const dck_setting *setting = dck_class_setting(chip->device->cls, key);
    const char *choices = setting ? setting->choices : NULL;
    char *text = parameter_text(hex), digits[32];
    snprintf(digits, sizeof digits, "%.15g", number);
    const char *value = is_text(text, bits, choices) ? text : digits;
    if (choices && strcmp(choices, "no|yes") == 0 && dck_list_find("0|1", value) >= 0)
        value = *value == '1' ? "yes" : "no";
    dck_error error;
    if (!dck_device_configure(chip->device, key, value, &error))
        instance_fail(chip, &error);
    free(text);
}
