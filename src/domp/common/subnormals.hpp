// A guard for loops whose numbers may underflow.
#pragma once

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace domp {

/// While it lives, this thread takes subnormal numbers as 0, since some processors are very slow on them.
class FlushSubnormals {
 public:
  FlushSubnormals(const FlushSubnormals&) = delete;
  FlushSubnormals& operator=(const FlushSubnormals&) = delete;
#if defined(__x86_64__)
  FlushSubnormals() { _mm_setcsr(saved_ | 0x8040U); }
  ~FlushSubnormals() { _mm_setcsr(saved_); }

 private:
  unsigned saved_ = _mm_getcsr();
#else
  FlushSubnormals() {}
#endif
};

}  // namespace domp
