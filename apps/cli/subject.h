// An input that is ready to be filtered: read, divided into parts, with its guide and its start.
#pragma once

#include "cli/job.h"
#include "cli/model.h"

namespace scalesieve::cli {

class Subject {
 public:
  /// Is given the header of the input, and returns the bytes a sample that the results will take.
  /// It may throw to refuse the file.
  using ResultBytes = std::function<double(const Shape&, io::SampleFormat, const io::Metadata&)>;
  using Call = std::function<void(const Recipe&, const Part&, Execution&)>;

  /// Reads the job's input for `models`, unless they would pass the limit on memory.
  Subject(Job& job, const Arguments& arguments, const std::vector<Model>& models,
          const ResultBytes& result_bytes);

  [[nodiscard]] const io::Image& image() const { return image_; }
  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }

  /// Makes `call` for each part, as round `round` of `rounds` over the image.
  void filter(const Model& model, const Call& call, const Settings& more = {},
              std::size_t round = 0, std::size_t rounds = 1) const;

  /// "page 3", "the volume from page 2", or empty if the part is all there is.
  [[nodiscard]] std::string name_of(const Part& part) const;

 private:
  void settle_alpha(const Arguments& arguments);
  void settle_spacing(const Arguments& arguments, bool used);
  [[nodiscard]] io::Image read_guide(const std::string& path) const;
  [[nodiscard]] io::Image read_initial(const std::string& path) const;
  void check_companion(const io::Image& companion, const std::string& role,
                       const std::string& path) const;
  [[nodiscard]] ConstView beside(const io::Image& companion, const Part& part) const;

  Job& job_;
  io::Image image_;
  std::vector<Part> parts_;
  Alpha alpha_ = Alpha::none;
  std::optional<io::Image> guide_;
  std::optional<io::Image> initial_;
  /// What the file adds to the command line.
  Settings settings_;
};

}  // namespace scalesieve::cli
