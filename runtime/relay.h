// Carries the joint filter's sums from one step of an iteration to the next. The last sweep of a
// step and the first of the next then become one, and the iterate between them is never stored.
#pragma once

#include <cstddef>

#include "runtime/call.h"

namespace scalesieve::runtime {

// All steps must have the same image size, precision and number of passes.
class Relay {
 public:
  explicit Relay(const Call* call) : call_(call) {}
  ~Relay() { release(call_, memory_); }
  Relay(const Relay&) = delete;
  Relay& operator=(const Relay&) = delete;

  // Before each step. Without `deliver`, its pipeline writes nothing and returns `held_back`.
  void start_step(bool deliver) {
    resumes_ = memory_ != nullptr;
    was_delivered_ = delivers_;
    delivers_ = deliver;
    starts_upward_ = ends_upward_;
  }

  // The step takes its iterate from here, and ignores the image that it is given.
  [[nodiscard]] bool resumes() const { return resumes_; }
  [[nodiscard]] bool delivers() const { return delivers_; }
  [[nodiscard]] bool was_delivered() const { return was_delivered_; }
  [[nodiscard]] bool starts_upward() const { return starts_upward_; }
  void set_last_sweep(bool upward) { ends_upward_ = upward; }

  // False if memory runs out.
  bool reserve(std::size_t bytes) {
    if (memory_ == nullptr) memory_ = allocate(call_, bytes);
    return memory_ != nullptr;
  }
  [[nodiscard]] void* memory() const { return memory_; }

 private:
  const Call* call_;
  void* memory_ = nullptr;
  bool resumes_ = false;
  bool delivers_ = false;
  bool was_delivered_ = false;
  bool starts_upward_ = false;
  bool ends_upward_ = false;
};

}  // namespace scalesieve::runtime
