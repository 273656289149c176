// What C++17 has no words for. The rest of the library uses no compiler's extensions but these.
#pragma once

#include <cstdint>

#if defined(__GNUC__) || defined(__clang__)
#define SCALESIEVE_GNU 1
#define SCALESIEVE_ALWAYS_INLINE [[gnu::always_inline]] inline
#define SCALESIEVE_NEVER_INLINE [[gnu::noinline]]
#define SCALESIEVE_INLINE_LAMBDA __attribute__((always_inline))
#define SCALESIEVE_UNROLLED _Pragma("GCC unroll 16")
#define SCALESIEVE_RARELY(condition) __builtin_expect(condition, 0)
#else
#include <intrin.h>
#define SCALESIEVE_GNU 0
#define SCALESIEVE_ALWAYS_INLINE __forceinline
#define SCALESIEVE_NEVER_INLINE __declspec(noinline)
#define SCALESIEVE_INLINE_LAMBDA
#define SCALESIEVE_UNROLLED
#define SCALESIEVE_RARELY(condition) (condition)
#endif

#if defined(__x86_64__) || defined(_M_X64)
#define SCALESIEVE_X86 1
#elif defined(__aarch64__)
#define SCALESIEVE_X86 0
#else
#error "scalesieve runs on x86-64 and AArch64 only"
#endif

namespace scalesieve::runtime {

// `bits` must not be 0.
SCALESIEVE_ALWAYS_INLINE int lowest_set_bit(std::uint64_t bits) {
#if SCALESIEVE_GNU
  return __builtin_ctzll(bits);
#else
  unsigned long index = 0;
  _BitScanForward64(&index, bits);
  return static_cast<int>(index);
#endif
}

enum class Cache { l1, l2 };

template <Cache cache>
SCALESIEVE_ALWAYS_INLINE void prefetch(const void* address) {
#if SCALESIEVE_GNU
  __builtin_prefetch(address, 0, cache == Cache::l1 ? 3 : 2);
  // GCC would otherwise gather all of a loop's prefetches at its top.
  asm volatile("");
#else
  _mm_prefetch(static_cast<const char*>(address), cache == Cache::l1 ? _MM_HINT_T0 : _MM_HINT_T1);
#endif
}

// Hides how a pointer came about. Compilers would otherwise work out every address of an unrolled
// loop in advance, and keep dozens of them on the stack.
template <class Pointer>
SCALESIEVE_ALWAYS_INLINE Pointer opaque(Pointer pointer) {
#if SCALESIEVE_GNU
  asm("" : "+r"(pointer));
#endif
  return pointer;
}

}  // namespace scalesieve::runtime
