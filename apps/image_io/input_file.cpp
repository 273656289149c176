#include "image_io/input_file.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <array>

#include "image_io/descriptor.h"

namespace scalesieve::io {
namespace {

std::string read_stream(int descriptor, const ReadOptions& options) {
  std::string bytes;
  std::array<char, 1 << 16> chunk{};
  while (true) {
    const ssize_t count = ::read(descriptor, chunk.data(), chunk.size());
    if (count == 0) return bytes;
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) throw_system_error("read");
    bytes.append(chunk.data(), count);
    // A stream may be endless: stop as soon as it is known to be no image, or too large.
    if (bytes.size() >= 4) format_of_content(bytes);
    check_bytes(static_cast<double>(bytes.size()), options);
  }
}

}  // namespace

InputFile::InputFile(const std::string& path, const ReadOptions& options) {
  const bool piped = path == "-";
  const Descriptor file(piped ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY), "open");
  struct stat status {};
  if (::fstat(file.get(), &status) != 0) throw_system_error("read");
  if (S_ISDIR(status.st_mode)) throw FileError("it is a folder, not an image");
  if (::isatty(file.get()) != 0)
    throw FileError("it is a terminal; pipe an image in, or name a file");
  if (!piped && S_ISREG(status.st_mode)) {
    // Mapped, so that a huge file is refused by its header without being read.
    size_ = status.st_size;
    mapping_ = ::mmap(nullptr, size_, PROT_READ, MAP_PRIVATE, file.get(), 0);
    if (mapping_ == MAP_FAILED) mapping_ = nullptr;
  }
  if (mapping_ == nullptr) streamed_ = read_stream(file.get(), options);
}

InputFile::~InputFile() {
  if (mapping_ != nullptr) ::munmap(mapping_, size_);
}

}  // namespace scalesieve::io
