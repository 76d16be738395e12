/* Reading and writing a device's fields and pins through its class's tables. */
#include "core.h"

#include <string.h>

static dck_member element(const dck_field *field, size_t index) {
    return (dck_member){field->member.offset + index * field->stride, field->member.size};
}

void dck_device_capture(dck_device *device) {
    if (device->cls->capture)
        device->cls->capture(device);
}

void dck_device_changed(dck_device *device) {
    if (device->cls->changed)
        device->cls->changed(device);
}

uint64_t dck_field_get(const dck_device *device, const dck_field *field, size_t index) {
    uint64_t value = dck_member_get(device->state, element(field, index));
    return field->kind == DCK_FIELD_BITS ? value >> field->shift & field->max : value;
}

void dck_field_store(dck_device *device, const dck_field *field, size_t index, uint64_t value) {
    dck_member member = element(field, index);
    if (field->kind == DCK_FIELD_BITS)
        value = (dck_member_get(device->state, member) & ~(field->max << field->shift)) |
                value << field->shift;
    dck_member_set(device->state, member, value);
    if (device->tracks_unknown) {
        uint64_t bits = field->kind == DCK_FIELD_BITS ? field->max << field->shift : UINT64_MAX;
        dck_member_set(device->unknown, member, dck_member_get(device->unknown, member) & ~bits);
    }
}

void dck_device_forget(dck_device *device) {
    device->tracks_unknown = device->unknown;
    for (const dck_field *field = device->cls->fields; device->unknown && field && field->name;
         field++)
        for (size_t i = 0; field->kind == DCK_FIELD_REGISTER && i < field->count; i++)
            dck_member_set(device->unknown, element(field, i), field->max);
}

bool dck_device_all_known(const dck_device *device) {
    for (const dck_field *field = device->cls->fields; device->unknown && field && field->name;
         field++)
        for (size_t i = 0; field->kind == DCK_FIELD_REGISTER && i < field->count; i++)
            if (dck_member_get(device->unknown, element(field, i)))
                return false;
    return true;
}

void dck_device_know_all(dck_device *device) {
    if (device->unknown)
        memset(device->unknown, 0, device->cls->size);
}

void dck_field_set(dck_device *device, const dck_field *field, size_t index, uint64_t value) {
    dck_machine_settle(device->machine);
    dck_raster_sync(device->machine);
    dck_device_capture(device);
    dck_field_store(device, field, index, value);
    dck_device_changed(device);
}

double dck_pin_get(const dck_device *device, const dck_pin *pin) {
    const void *at = (const char *)device->state + pin->member.offset;
    switch (pin->kind) {
    case DCK_PIN_ANALOG: return *(const double *)at;
    case DCK_PIN_THREE_STATE: return *(const int32_t *)at;
    default: return (double)dck_member_get(device->state, pin->member);
    }
}

bool dck_pin_active_low(const dck_pin *pin) {
    size_t length = strlen(pin->name);
    return pin->kind == DCK_PIN_INPUT && length > 2 && strcmp(pin->name + length - 2, "_n") == 0;
}

uint32_t dck_pin_output_number(const dck_class *cls, const dck_pin *pin) {
    uint32_t before = 0;
    for (const dck_pin *other = cls->pins; other != pin && other->name; other++)
        before += other->kind == DCK_PIN_ANALOG;
    return before;
}

uint32_t dck_pin_guns(const dck_device *device, const dck_pin *pin) {
    const dck_class *cls = device->cls;
    if (cls->guns)
        return cls->guns(device, pin);
    if (dck_pin_output_number(cls, NULL) == 3)
        return 0xff0000U >> 8 * dck_pin_output_number(cls, pin);
    return cls->palette ? cls->palette(device).guns : 0xffffff;
}
