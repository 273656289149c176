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

/// While it lives, all but the first `granted` requests for scratch memory fail: those that are
/// aligned or large. Small ones go on working, as they do when a real process is short of memory.
class Shortage {
 public:
  explicit Shortage(long granted);
  ~Shortage();
  Shortage(const Shortage&) = delete;
  Shortage& operator=(const Shortage&) = delete;
};

}  // namespace scalesieve::testing
