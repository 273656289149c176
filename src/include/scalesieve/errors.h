// What the library throws. An exception from a caller's own callback passes through unchanged.
#pragma once

#include <stdexcept>

namespace scalesieve {

class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A bad option, view or sample. The message names it, and no output has been written.
class InvalidArgument : public Error {
 public:
  using Error::Error;
};

/// Scratch memory could not be had. Later calls are unaffected.
class OutOfMemory : public Error {
 public:
  using Error::Error;
};

/// The progress callback returned false.
class Cancelled : public Error {
 public:
  Cancelled() : Error("cancelled") {}
};

}  // namespace scalesieve
