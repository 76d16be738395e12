/* Buses: their address maps, and taking a payload through those to its targets. */
#include <dotclock/bus.h>

#include <inttypes.h>

static bool contains(const dck_mapping *map, uint32_t address) {
    return (address & ~map->mirror) - map->start <= map->end - map->start;
}

static bool wired(const dck_mapping *map, uint32_t address) {
    uint32_t lane = ((address & ~map->mirror) - map->start) & (map->stride - 1U);
    return map->stride <= 1 || !map->lanes || map->lanes >> lane & 1;
}

/* Of the ranges that share an address, the one that is wired to its byte lane, or else any. */
static const dck_mapping *decode(const dck_bus *bus, uint32_t address) {
    const dck_mapping *unwired = NULL;
    for (const dck_mapping *map = bus->mappings; map < bus->mappings + bus->count; map++) {
        if (!contains(map, address))
            continue;
        if (wired(map, address))
            return map;
        unwired = map;
    }
    return unwired;
}

/* Bit n: the range answers at addresses whose lowest two bits are n. */
static uint32_t lanes_of(const dck_mapping *map) {
    uint32_t lanes = 0;
    for (uint32_t n = 0; n < 4; n++)
        lanes |= (uint32_t)wired(map, n) << n;
    return lanes;
}

/* Two ranges overlap exactly when one holds the start of the other, or of one of its mirrors. */
static bool starts_within(const dck_mapping *a, const dck_mapping *b) {
    uint32_t alias = 0;
    do {
        if (contains(b, a->start | alias))
            return true;
        alias = (alias - a->mirror) & a->mirror;
    } while (alias);
    return false;
}

static bool is_word_size(uint8_t size) {
    return size <= 2 || size == 4;
}

static const char *mapping_fault(const dck_mapping *map) {
    uint32_t varying = map->start ^ map->end, mirror_bits = 0;
    for (uint32_t shift = 1; shift < 32; shift *= 2)
        varying |= varying >> shift;
    for (uint32_t bits = map->mirror; bits; bits &= bits - 1)
        mirror_bits++;

    if (map->end < map->start)
        return "the range ends before it starts";
    if (map->end - map->start > UINT32_MAX - map->offset)
        return "the offset is too large for the range";
    if (map->mirror & (map->start | varying))
        return "the mirror has address bits that the range itself uses";
    if (mirror_bits > 16)
        return "a mirror has at most 16 bits";
    if (!is_word_size(map->stride) || !is_word_size(map->swap))
        return "stride and swap are 1, 2 or 4";
    if (map->lanes >> (map->stride ? map->stride : 1))
        return "the lanes lie outside the stride";
    if (map->swap > 1 && (map->stride > 1 || (map->end - map->start + 1) % map->swap))
        return "swap needs whole words and no stride";
    return NULL;
}

bool dck_bus_map(dck_bus *bus, const dck_mapping *mapping, dck_error *error) {
    const char *fault = mapping_fault(mapping);
    if (fault)
        return dck_fail(error, "%s", fault);
    if (bus->count == DCK_MAX_MAPPINGS)
        return dck_fail(error, "a bus has at most %d ranges", DCK_MAX_MAPPINGS);
    for (uint32_t i = 0; i < bus->count; i++) {
        const dck_mapping *other = &bus->mappings[i];
        if (lanes_of(mapping) & lanes_of(other) &&
            (starts_within(mapping, other) || starts_within(other, mapping)))
            return dck_fail(error, "the range overlaps 0x%" PRIx32 "-0x%" PRIx32, other->start,
                            other->end);
    }
    bus->mappings[bus->count++] = *mapping;
    return true;
}

/* One cycle of a narrow target. */
static uint32_t send_by_lane(const dck_mapping *map, dck_payload *payload, dck_burst burst) {
    if (wired(map, map->start + burst.offset))
        return map->target->transport(
            map->target, payload,
            (dck_burst){map->offset + (burst.offset >> map->stride / 2U), 1, burst.data});
    if (payload->command == DCK_READ && !payload->dry_run)
        *burst.data = 0xff; /* nothing drives this lane */
    return 1;
}

/* The bytes of one word reach a target of the other byte order as one access. */
static uint32_t send_swapped(const dck_mapping *map, dck_payload *payload, dck_burst burst) {
    uint8_t word[4];
    uint32_t flip = map->swap - 1U,
             length = dck_min(burst.length, map->swap - (burst.offset & flip));
    dck_pack(word, length, true, dck_unpack(burst.data, length, false));
    dck_burst turned = {map->offset + ((burst.offset + length - 1) ^ flip), length, word};
    if (map->target->transport(map->target, payload, turned) < length)
        return 0;
    if (payload->command == DCK_READ)
        dck_pack(burst.data, length, true, dck_unpack(word, length, false));
    return length;
}

static uint32_t route(const dck_target *self, dck_payload *payload, dck_burst burst) {
    if (payload->hops == DCK_MAX_HOPS) {
        payload->response = DCK_LOOP_ERROR;
        return 0;
    }
    payload->hops++;
    uint32_t done = 0;
    while (done < burst.length && payload->response == DCK_OK) {
        const dck_mapping *map = decode(self->user, burst.offset + done);
        if (!map) {
            payload->response = DCK_ADDRESS_ERROR;
            break;
        }
        uint32_t address = (burst.offset + done) & ~map->mirror;
        dck_burst part = {address - map->start,
                          dck_min(burst.length - done - 1, map->end - address) + 1,
                          burst.data + done};
        if (map->swap > 1) {
            done += send_swapped(map, payload, part);
        } else if (map->stride > 1) {
            done += send_by_lane(map, payload, part);
        } else {
            part.offset += map->offset;
            done += map->target->transport(map->target, payload, part);
        }
    }
    payload->hops--;
    return done;
}

bool dck_forward_dmi(const dck_target *target, const dck_mapping *window, uint32_t address,
                     dck_dmi *dmi) {
    uint32_t inner = window->offset + (address - window->start);
    if (!dck_get_dmi(target, inner, dmi))
        return false;
    uint32_t before = dck_min(inner - dmi->start, address - window->start);
    uint32_t after = dck_min(dmi->end - inner, window->end - address);
    dmi->data += inner - dmi->start - before;
    dmi->start = address - before;
    dmi->end = address + after;
    return true;
}

static bool route_dmi(const dck_target *self, uint32_t address, dck_dmi *dmi) {
    const dck_mapping *map = decode(self->user, address);
    if (!map || map->stride > 1 || map->swap > 1 || dmi->hops++ == DCK_MAX_HOPS)
        return false;
    dck_mapping alias = *map;
    alias.start |= address & map->mirror;
    alias.end |= address & map->mirror;
    return dck_forward_dmi(map->target, &alias, address, dmi);
}

dck_target dck_bus_target(dck_bus *bus) {
    return (dck_target){.transport = route, .get_dmi = route_dmi, .user = bus};
}

bool dck_get_dmi(const dck_target *target, uint32_t address, dck_dmi *dmi) {
    return target->get_dmi && target->get_dmi(target, address, dmi);
}

static bool enabled(const dck_payload *payload, uint32_t byte) {
    return !payload->byte_enable || payload->byte_enable[byte % payload->byte_enable_length];
}

/* Handles streaming and byte enables. Enabled bytes that are neighbours stay one access, as they
 * are on a real bus. */
DCK_RARE static uint32_t send_beats(const dck_target *target, dck_payload *payload,
                                    uint32_t width) {
    uint32_t done = 0;
    if (payload->byte_enable && !payload->byte_enable_length)
        payload->response = DCK_BYTE_ENABLE_ERROR;
    while (done < payload->length && payload->response == DCK_OK) {
        uint32_t beat = done % width, most = dck_min(width - beat, payload->length - done);
        dck_burst run = {payload->address + beat, 0, payload->data + done};
        while (run.length < most && enabled(payload, done + run.length))
            run.length++;
        done += run.length ? target->transport(target, payload, run) : 1;
    }
    return done;
}

dck_response dck_transport(const dck_target *target, dck_payload *payload) {
    dck_burst all = {payload->address, payload->length, payload->data};
    uint32_t width =
        payload->streaming_width ? dck_min(payload->streaming_width, all.length) : all.length;
    payload->response = DCK_OK;
    if (!all.data || !width || width - 1 > UINT32_MAX - all.offset) {
        payload->done = 0;
        payload->response = DCK_BURST_ERROR;
    } else if (width == 1 && target->stream && !payload->byte_enable) {
        payload->done = target->stream(target, payload, all);
    } else if (width == all.length && !payload->byte_enable) {
        payload->done = target->transport(target, payload, all);
    } else {
        payload->done = send_beats(target, payload, width);
    }
    return payload->response;
}

static dck_response access_word(dck_bus *bus, dck_command command, uint32_t address, uint32_t size,
                                uint32_t *value) {
    uint8_t bytes[4];
    if (size > sizeof bytes)
        return DCK_BURST_ERROR;
    dck_pack(bytes, size, bus->big_endian, *value);
    dck_target target = dck_bus_target(bus);
    dck_payload payload = {.command = command, .address = address, .data = bytes, .length = size};
    dck_transport(&target, &payload);
    *value = (uint32_t)dck_unpack(bytes, size, bus->big_endian);
    return payload.response;
}

dck_response dck_bus_read(dck_bus *bus, uint32_t address, uint32_t size, uint32_t *value) {
    *value = UINT32_MAX;
    return access_word(bus, DCK_READ, address, size, value);
}

dck_response dck_bus_write(dck_bus *bus, uint32_t address, uint32_t size, uint32_t value) {
    return access_word(bus, DCK_WRITE, address, size, &value);
}
