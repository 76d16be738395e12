/* The choice of vector instructions, at run time. */
#include "simd.h"

#include <stdlib.h>

const char *dck_simd_name(uint32_t simd) {
    static const char *const names[DCK_SIMD_COUNT] = {
        "scalar",
#ifdef DCK_X86_KERNELS
        "avx2",
        "vbmi",
#endif
#ifdef DCK_NEON_KERNELS
        "neon",
#endif
    };
    return names[simd];
}

static dck_simd fastest(void) {
#if defined(DCK_X86_KERNELS)
    if (!__builtin_cpu_supports("avx2"))
        return DCK_SIMD_SCALAR;
    return __builtin_cpu_supports("avx512vbmi") && __builtin_cpu_supports("avx512bw")
               ? DCK_SIMD_VBMI
               : DCK_SIMD_AVX2;
#elif defined(DCK_NEON_KERNELS)
    return DCK_SIMD_NEON; /* every AArch64 processor has it */
#else
    return DCK_SIMD_SCALAR;
#endif
}

dck_simd dck_simd_choose(void) {
    const char *cap = getenv("DOTCLOCK_SIMD");
    dck_simd best = fastest();
    for (uint32_t simd = 0; cap && simd != (uint32_t)best; simd++)
        if (dck_same_name(cap, dck_simd_name(simd)))
            return (dck_simd)simd;
    return best;
}
