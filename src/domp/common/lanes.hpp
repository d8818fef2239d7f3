// Vector instructions that are chosen when the program starts.
#pragma once

// A function so marked is compiled for AVX-512, for AVX2 with FMA, and for any processor. ThreadSanitizer is
// not ready yet when the loader chooses among the versions.
#if defined(__x86_64__) && defined(__linux__) && !defined(__clang__) && __GNUC__ >= 12 && \
    !defined(__SANITIZE_THREAD__)
#define DOMP_VECTORISED __attribute__((target_clones("arch=x86-64-v4", "arch=x86-64-v3", "default")))
#else
#define DOMP_VECTORISED
#endif
