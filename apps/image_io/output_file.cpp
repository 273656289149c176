#include "image_io/output_file.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <array>
#include <atomic>
#include <cstdio>
#include <filesystem>
#include <random>

#include "image_io/descriptor.h"

namespace scalesieve::io {
namespace {

namespace fs = std::filesystem;

std::array<std::atomic<const char*>, OutputFile::max_pending> pending{};

void write_all(const Descriptor& file, std::string_view bytes) {
  // A write to a disk is not interrupted by a signal, so each is kept short.
  constexpr std::size_t chunk = 1 << 22;
  while (!bytes.empty()) {
    const ssize_t count = ::write(file.get(), bytes.data(), std::min(bytes.size(), chunk));
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) throw_system_error("write");
    bytes.remove_prefix(count);
  }
}

bool is_stream(const std::string& path) {
  std::error_code ignored;
  return path == "-" || fs::is_other(path, ignored);
}

/// The file that a link leads to, whether it exists or not: that is replaced, and the link stays.
fs::path behind_links(fs::path path) {
  constexpr int max_links = 40;
  std::error_code ignored;
  for (int links = 0; fs::is_symlink(path, ignored); ++links) {
    if (links == max_links) throw FileError("cannot write: its symbolic links form a loop");
    path = path.parent_path() / fs::read_symlink(path, ignored);
  }
  return path;
}

}  // namespace

void OutputFile::check_writable(const std::string& path) {
  if (path == "-" && ::isatty(STDOUT_FILENO) != 0) {
    throw FileError("it is a terminal; pipe the image on, or name a file");
  }
  if (is_stream(path)) return;
  std::error_code ignored;
  const fs::path target = behind_links(path);
  if (fs::is_directory(target, ignored)) {
    throw FileError("it is a folder; name a file, or use --output-dir");
  }
  if (::access(target.c_str(), W_OK) != 0 && errno != ENOENT) throw_system_error("write");
  if (::access((target.parent_path() / ".").c_str(), W_OK) != 0) {
    throw_system_error("write to its folder");
  }
}

OutputFile::OutputFile(const std::string& path, std::string_view bytes) {
  check_writable(path);
  if (is_stream(path)) {
    Descriptor file(path == "-" ? ::dup(STDOUT_FILENO) : ::open(path.c_str(), O_WRONLY), "write");
    write_all(file, bytes);
    file.close_after_writing();
    return;
  }
  target_ = behind_links(path);
  try {
    write_temporary(bytes);
  } catch (...) {
    discard();
    throw;
  }
}

void OutputFile::write_temporary(std::string_view bytes) {
  std::random_device random;
  temporary_ = fs::path(target_).parent_path() /
               (".scalesieve-" + std::to_string(random()) + std::to_string(random()) + ".part");
  const auto* free_slot = std::find(pending.begin(), pending.end(), nullptr);
  if (free_slot == pending.end()) throw FileError("too many files are being written at once");
  slot_ = static_cast<int>(free_slot - pending.begin());
  // Listed before it exists, so that no signal finds it unlisted.
  pending[slot_] = temporary_.c_str();

  Descriptor file(::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL, 0666), "write");
  struct stat old {};
  const bool replaces = ::stat(target_.c_str(), &old) == 0;
  if (replaces) {
    // Only root can give a file away, and some file systems have no modes: neither is an error.
    [[maybe_unused]] const int owned = ::fchown(file.get(), old.st_uid, old.st_gid);
    ::fchmod(file.get(), old.st_mode & 0777);
  }
  write_all(file, bytes);
  // The old content is given up only once the new is on the disk.
  if (replaces && ::fsync(file.get()) != 0 && errno != EINVAL) throw_system_error("write");
  file.close_after_writing();
}

void OutputFile::commit() {
  if (slot_ < 0) return;
  if (std::rename(temporary_.c_str(), target_.c_str()) != 0) throw_system_error("write");
  pending[std::exchange(slot_, -1)] = nullptr;
}

void OutputFile::discard() noexcept {
  if (slot_ < 0) return;
  ::unlink(temporary_.c_str());
  pending[std::exchange(slot_, -1)] = nullptr;
}

void OutputFile::remove_pending() noexcept {
  for (const auto& slot : pending) {
    if (const char* path = slot.load()) ::unlink(path);
  }
}

}  // namespace scalesieve::io
