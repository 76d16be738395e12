/* The kinds of kernel that a processor of this architecture may have, for tests that try each. */
#ifndef TESTS_SIMD_H
#define TESTS_SIMD_H

#include <dotclock/lut.h>

#include <stdlib.h>
#include <string.h>

static const char *const kernels[] = {
    "scalar",
#if defined(__x86_64__) || defined(__i386__)
    "avx2",
    "vbmi",
#elif defined(__AARCH64EL__)
    "neon",
#endif
};

/* Chips that are initialised from now on use the nth. False if they get a slower one. */
static inline bool use_kernel(size_t n) {
    static dck_lut lut;
    setenv("DOTCLOCK_SIMD", kernels[n], 1);
    dck_lut_init(&lut, 256, 1);
    return strcmp(dck_lut_kernel_name(&lut), kernels[n]) == 0;
}

static inline void use_best_kernel(void) {
    unsetenv("DOTCLOCK_SIMD");
}

#endif
