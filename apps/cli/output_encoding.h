// Fits a result to the file that it goes to, and tells of whatever is lost on the way.
#pragma once

#include "cli/settings.h"

namespace scalesieve::cli {

class OutputEncoding {
 public:
  /// For the results of an input with this sample format and metadata. `type` is the sample
  /// format that was asked for. Throws `io::FileError` if `file` cannot hold it.
  OutputEncoding(io::FileFormat file, io::SampleFormat input, const io::Metadata& metadata,
                 std::optional<io::SampleFormat> type, const FileSettings& settings);

  [[nodiscard]] io::FileFormat file() const { return file_; }

  /// What to filter into: the output's own format if nothing is left to do, else floats in the
  /// input's units, so that the result is rounded once.
  [[nodiscard]] io::SampleFormat working_format() const { return working_; }

  /// Bytes a sample of one result, from filtering to its encoded form.
  [[nodiscard]] double bytes_per_sample() const;

  /// `result` is in `working_format`.
  [[nodiscard]] io::Image finish(io::Image result, const io::Warn& warn) const;

 private:
  void warn_of_depth(const io::Warn& warn) const;
  void warn_of_clipping(const io::Image& image, const io::Warn& warn) const;

  const FileSettings& settings_;
  io::FileFormat file_;
  io::SampleFormat input_;
  io::SampleFormat output_;
  io::SampleFormat working_;
  bool type_was_given_;
  bool to_srgb_;
  bool tone_map_;
  bool direct_;
};

/// Throws `io::FileError` that lists what `file` can hold.
void check_type_fits(io::SampleFormat type, io::FileFormat file);

}  // namespace scalesieve::cli
