// The bytes of a file or a pipe.
#pragma once

#include <string>
#include <string_view>

#include "image_io/image_io.h"

namespace scalesieve::io {

class InputFile {
 public:
  /// "-" is standard input. Throws `FileError`.
  InputFile(const std::string& path, const ReadOptions& options);
  ~InputFile();
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;

  [[nodiscard]] std::string_view bytes() const {
    return mapping_ != nullptr ? std::string_view(static_cast<char*>(mapping_), size_) : streamed_;
  }

 private:
  void* mapping_ = nullptr;
  std::size_t size_ = 0;
  std::string streamed_;
};

}  // namespace scalesieve::io
