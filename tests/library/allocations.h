// This program replaces operator new, to watch the library's memory and to make it run out.
#pragma once

#include <cstddef>

namespace scalesieve::testing {

/// Counts from its construction. One at a time.
class AllocationWatch {
 public:
  AllocationWatch();
  [[nodiscard]] long count() const;
  [[nodiscard]] long peak_bytes() const;
  [[nodiscard]] long live_bytes() const;

 private:
  long first_count_;
  long first_bytes_;
};

/// While it lives, so many requests for memory are granted, and then so many are refused.
class Shortage {
 public:
  Shortage(long granted, long refused);
  /// Whether the latest shortage has refused anything.
  static bool was_felt();
  ~Shortage();
  Shortage(const Shortage&) = delete;
  Shortage& operator=(const Shortage&) = delete;
};

}  // namespace scalesieve::testing
