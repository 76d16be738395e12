/* A module's parameters, as the chip's settings. */
#include "instance.h"

#include <ctype.h>
#include <string.h>

static bool is_word(const char *text) {
    size_t length = 0;
    while (isgraph((unsigned char)text[length]))
        length++;
    return length > 1 && !text[length];
}

/* To Verilog, "80" is the number 14384, and 80 is the text "P". */
static const char *choice_meant(const char *choices, const char *number, const char *text) {
    text += strspn(text, " "); /* a simulator may print leading zero bytes so */
    int32_t truth = dck_list_find("0|1", number);
    if (truth >= 0 && strcmp(choices, "no|yes") == 0)
        return truth ? "yes" : "no";
    return dck_list_find(choices, text) >= 0 || is_word(text) ? text : number;
}

void dotclock_hdl_set(instance *chip, const char *key, const char *number, const char *text) {
    if (chip->failed)
        return;
    const dck_setting *setting = dck_class_setting(chip->device->cls, key);
    bool is_choice = setting && setting->kind == DCK_SETTING_CHOICE;
    dck_error error;
    if (!dck_device_configure(chip->device, key,
                              is_choice ? choice_meant(setting->choices, number, text) : number,
                              &error))
        instance_fail(chip, &error);
}
