// The two ways in which the command fails.
#pragma once

#include <new>
#include <stdexcept>
#include <string>

namespace scalesieve::cli {

enum ExitCode { exit_success = 0, exit_failure = 1, exit_usage = 2 };

/// The command line is wrong, whatever the files hold.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// One file could not be read, filtered or written. The message starts with its name.
class FileFailure : public std::runtime_error {
 public:
  FileFailure(const std::string& name, const std::string& cause)
      : std::runtime_error(name + ": " + cause) {}
};

/// Runs `action`, and turns any exception into a `FileFailure` of the file `name`.
template <class Action>
auto with_file_name(const std::string& name, const Action& action) {
  try {
    return action();
  } catch (const FileFailure&) {
    throw;
  } catch (const std::bad_alloc&) {
    throw FileFailure(name, "out of memory");
  } catch (const std::exception& error) {
    throw FileFailure(name, error.what());
  }
}

}  // namespace scalesieve::cli
