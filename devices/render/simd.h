/* Which vector instructions the kernels may use. Each kind of kernel has a table in this order. */
#ifndef DOTCLOCK_SIMD_H
#define DOTCLOCK_SIMD_H

#include <dotclock/base.h>

DCK_BEGIN_DECLS

/* Those in this build, slowest first. A processor that has one has all before it. */
typedef enum dck_simd {
    DCK_SIMD_SCALAR,
#ifdef DCK_X86_KERNELS
    DCK_SIMD_AVX2,
    DCK_SIMD_VBMI,
#endif
#ifdef DCK_NEON_KERNELS
    DCK_SIMD_NEON,
#endif
    DCK_SIMD_COUNT
} dck_simd;

/* For loops written once, which the compiler copies for each constant argument. */
#ifdef __GNUC__
#define DCK_SPECIALISED static inline __attribute__((always_inline))
#else
#define DCK_SPECIALISED static inline
#endif

/* These let one function use the instructions, whatever the compiler's flags. */
#ifdef DCK_X86_KERNELS
#define DCK_AVX2 __attribute__((target("avx2")))
#define DCK_VBMI __attribute__((target("avx512vbmi,avx512bw")))
#endif

#pragma GCC visibility push(hidden)
/* The fastest that the build, the processor and DOTCLOCK_SIMD allow. */
dck_simd dck_simd_choose(void);
const char *dck_simd_name(uint32_t simd);
#pragma GCC visibility pop

DCK_END_DECLS
#endif
