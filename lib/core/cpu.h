/* Which vector instructions may be used. Every use has a portable path with the same results. */
#ifndef CORE_CPU_H
#define CORE_CPU_H

#include <stdbool.h>
#include <stdlib.h>

#if defined(__x86_64__)

#define WITH_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt,fma")))

static inline bool cpu_has_avx2(void)
{
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
           __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt") &&
           __builtin_cpu_supports("fma");
}

#else

#define WITH_AVX2

static inline bool cpu_has_avx2(void)
{
    return false;
}

#endif

static inline bool cpu_is_kept_portable(void)
{
    return getenv("PANELSIM_PORTABLE") != NULL;
}

static inline bool cpu_may_use_avx2(void)
{
    return cpu_has_avx2() && !cpu_is_kept_portable();
}

#endif
