/* Am81C451/458: which registers and colours are known, as the processor's accesses go by. */
#include "state.h"

enum { ENTRIES = DCK_AM81C458_ENTRIES, OVERLAYS = DCK_AM81C458_OVERLAYS, ALL = 0xff };

static const dck_am81c458 *chip_of(const dck_device *device) {
    return &((const palette_device *)device->state)->chip;
}

static uint32_t *color_marks(dck_am81c458 *marks, uint32_t ac, uint8_t address) {
    return ac == DCK_AM81C458_PALETTE ? &marks->palette[address]
           : address < OVERLAYS       ? &marks->overlay[address]
                                      : NULL;
}

static uint8_t *control_marks(dck_am81c458 *marks, uint8_t address) {
    switch (address) {
    case DCK_AM81C458_READ_MASK: return &marks->read_mask;
    case DCK_AM81C458_BLINK_MASK: return &marks->blink_mask;
    case DCK_AM81C458_COMMAND: return &marks->command;
    case DCK_AM81C458_TEST: return &marks->test;
    default: return NULL;
    }
}

bool dck_am81c458_uses_unknown(const dck_device *device, uint32_t ac, bool write) {
    dck_am81c458 *marks = marks_of(device);
    uint8_t address = chip_of(device)->address;
    if (ac == DCK_AM81C458_ADDRESS)
        return !write && marks->address;
    if (marks->address || (is_color(ac) && marks->modulo))
        return true;
    const uint32_t *color = is_color(ac) ? color_marks(marks, ac, address) : NULL;
    const uint8_t *control = is_color(ac) ? NULL : control_marks(marks, address);
    return !write && ((color && *color) || (control && *control));
}

/* Table 4. A write that goes to an unknown place may have changed any. */
static void write_color(const dck_am81c458 *chip, dck_am81c458 *marks, uint32_t ac) {
    uint32_t *color = color_marks(marks, ac, chip->address);
    if (marks->modulo) {
        marks->red = marks->green = ALL;
    } else if (chip->modulo != DCK_AM81C458_BLUE) {
        *(chip->modulo == DCK_AM81C458_RED ? &marks->red : &marks->green) = 0;
        return;
    }
    if (marks->modulo || marks->address) {
        for (uint32_t entry = 0; entry < ENTRIES; entry++)
            if ((color = color_marks(marks, ac, (uint8_t)entry)))
                *color = dck_dac_codes(ALL, ALL, ALL);
    } else if (color) {
        *color = dck_dac_codes(marks->red, marks->green, 0);
    }
}

static void write_control(const dck_am81c458 *chip, dck_am81c458 *marks) {
    uint8_t *control = control_marks(marks, chip->address);
    if (marks->address) {
        marks->read_mask = marks->blink_mask = marks->command = ALL;
        marks->test = 1;
    } else if (control) {
        *control = 0;
    }
}

void dck_am81c458_learn(dck_device *device, uint32_t ac, bool write) {
    dck_am81c458 *marks = marks_of(device);
    if (write && is_color(ac))
        write_color(chip_of(device), marks, ac);
    else if (write && ac == DCK_AM81C458_CONTROL)
        write_control(chip_of(device), marks);
    else if (write)
        marks->address = 0;
    if (!is_color(ac))
        marks->modulo = 0;
    else if (marks->modulo)
        marks->address = ALL; /* this may have been a blue */
}

bool dck_am81c458_dot_unknown(const dck_device *device, uint32_t pixel, uint32_t overlay) {
    const dck_am81c458 *marks = marks_of(device);
    uint32_t selected = dck_am81c458_select(chip_of(device), pixel, overlay);
    return marks->read_mask || marks->blink_mask || marks->command ||
           (selected < ENTRIES ? marks->palette[selected] : marks->overlay[selected - ENTRIES]);
}
