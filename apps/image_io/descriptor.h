// An open file that closes itself.
#pragma once

#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <string>
#include <utility>

#include "image_io/image.h"

namespace scalesieve::io {

[[noreturn]] inline void throw_system_error(const char* action) {
  const char* cause = std::strerror(errno);
  throw FileError(std::string("cannot ") + action + ": " + cause);
}

class Descriptor {
 public:
  /// Takes the result of `open` or `dup`, and throws if that failed.
  Descriptor(int number, const char* action) : number_(number) {
    if (number < 0) throw_system_error(action);
  }
  ~Descriptor() {
    if (number_ >= 0) ::close(number_);
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;

  [[nodiscard]] int get() const { return number_; }

  /// Network file systems report a full disk only here.
  void close_after_writing() {
    if (::close(std::exchange(number_, -1)) != 0) throw_system_error("write");
  }

 private:
  int number_;
};

}  // namespace scalesieve::io
