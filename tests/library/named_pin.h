/* A device's pins by name, as a host finds them. */
#ifndef TESTS_NAMED_PIN_H
#define TESTS_NAMED_PIN_H

#include "rig.h"

#include <string.h>

static inline const dck_pin *named_pin(const dck_device *device, const char *name) {
    const dck_pin *pin = device->cls->pins;
    while (pin->name && strcmp(pin->name, name) != 0)
        pin++;
    assert_quietly(pin->name, "%s has no pin %s", device->cls->name, name);
    return pin;
}

static inline int32_t pin_level(const dck_device *device, const char *name) {
    return (int32_t)dck_pin_get(device, named_pin(device, name));
}

#endif
