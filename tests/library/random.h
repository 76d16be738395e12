/* Seeded random numbers (SplitMix64), the same on every host. */
#ifndef TESTS_RANDOM_H
#define TESTS_RANDOM_H

#include <stddef.h>
#include <stdint.h>

typedef struct rng {
    uint64_t state;
} rng;

static inline uint32_t random_bits(rng *r) {
    uint64_t z = r->state += UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ z >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ z >> 27) * UINT64_C(0x94d049bb133111eb);
    return (uint32_t)(z >> 32);
}

static inline uint32_t random_below(rng *r, uint32_t limit) {
    return (uint32_t)((uint64_t)random_bits(r) * limit >> 32);
}

static inline uint8_t random_byte(rng *r) {
    return (uint8_t)random_bits(r);
}

static inline void random_fill(rng *r, uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < count; i++)
        bytes[i] = random_byte(r);
}

#endif
