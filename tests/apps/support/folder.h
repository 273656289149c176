// A temporary folder that removes itself.
#pragma once

#include <string>
#include <vector>

#include "image_io/image_io.h"

namespace scalesieve::testing {

class Folder {
 public:
  Folder();
  ~Folder();
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;

  [[nodiscard]] std::string path(const std::string& name) const { return root_ + "/" + name; }
  void put(const std::string& name, const std::string& bytes) const;
  void put(const std::string& name, const io::Image& image) const;
  [[nodiscard]] std::string bytes(const std::string& name) const;
  [[nodiscard]] io::Image image(const std::string& name) const {
    return io::read_image(path(name));
  }
  /// Of all files below it, hidden ones too: sorted, with blanks between them.
  [[nodiscard]] std::string listing() const;

 private:
  std::string root_;
};

}  // namespace scalesieve::testing
