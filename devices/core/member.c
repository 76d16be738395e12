/* A structure's members by offset and size. They are copied, and not read through a cast pointer,
 * because a member may be a double or an enum. */
#include <dotclock/base.h>

#include <string.h>

uint64_t dck_member_get(const void *state, dck_member member) {
    const char *at = (const char *)state + member.offset;
    uint16_t half;
    uint32_t word;
    uint64_t whole;
    switch (member.size) {
    case 1: return (uint8_t)*at;
    case 2: memcpy(&half, at, sizeof half); return half;
    case 4: memcpy(&word, at, sizeof word); return word;
    default: memcpy(&whole, at, sizeof whole); return whole;
    }
}

void dck_member_set(void *state, dck_member member, uint64_t value) {
    uint8_t *at = (uint8_t *)state + member.offset;
    uint16_t half = (uint16_t)value;
    uint32_t word = (uint32_t)value;
    switch (member.size) {
    case 1: *at = (uint8_t)value; break;
    case 2: memcpy(at, &half, sizeof half); break;
    case 4: memcpy(at, &word, sizeof word); break;
    default: memcpy(at, &value, sizeof value); break;
    }
}
