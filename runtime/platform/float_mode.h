#pragma once

#include <xmmintrin.h>

namespace scalesieve::runtime {

// Sets this thread's floating-point mode, and puts the old one back on leaving the scope.
class FloatMode {
 public:
  // Round to nearest, no traps, and denormals flushed: decaying tails on a black ground would
  // otherwise run many times slower.
  static constexpr unsigned flushing = 0x9FC0;

  explicit FloatMode(unsigned mode = flushing) : previous_(_mm_getcsr()) { _mm_setcsr(mode); }
  ~FloatMode() { _mm_setcsr(previous_); }
  FloatMode(const FloatMode&) = delete;
  FloatMode& operator=(const FloatMode&) = delete;

  [[nodiscard]] unsigned previous() const { return previous_; }

 private:
  unsigned previous_;
};

}  // namespace scalesieve::runtime
