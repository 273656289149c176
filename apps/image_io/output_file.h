// Writes files whole or not at all.
#pragma once

#include <string>
#include <string_view>

namespace scalesieve::io {

/// Writes beside the target, and takes its place on `commit`. Pipes, devices and "-", which is
/// standard output, are written at once. Throws `FileError`. For one thread only.
class OutputFile {
 public:
  static constexpr int max_pending = 64;

  OutputFile(const std::string& path, std::string_view bytes);
  ~OutputFile() { discard(); }
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  void commit();

  /// Throws what writing would throw for a missing folder or right, before work is spent.
  static void check_writable(const std::string& path);
  /// Removes every file that is not committed. Safe in a signal handler.
  static void remove_pending() noexcept;

 private:
  void write_temporary(std::string_view bytes);
  void discard() noexcept;

  std::string target_;
  std::string temporary_;
  int slot_ = -1;
};

}  // namespace scalesieve::io
