// scalesieve recombine LAYER... OUTPUT
#include <scalesieve/filters.h>

#include <algorithm>
#include <filesystem>

#include "cli/batch.h"
#include "cli/commands.h"
#include "image_io/text.h"

namespace scalesieve::cli {
namespace {

Syntax recombine_syntax(const Command& command, const Words& /*words*/) {
  const Option gains = {"gains", "X,X,...", "one factor a layer, in their order; 0 removes a layer",
                        "all 1"};
  return {command.name,
          {"recombine LAYER... OUTPUT [options]"},
          command.summary +
              ". Name the finest layer first and the base last; the base gives the result "
              "its alpha and metadata.",
          with_file_options({"Options of recombine", {gains}}, {"slices", "volume", "output-dir"}),
          {"recombine layer-*.tif out.png --gains 0,2,1,1 --type uint8"}};
}

/// Layers may differ in precision, but in nothing else.
std::string kind_text(const io::Image& image) {
  const io::SampleFormat format =
      io::traits(image.format()).is_float() ? io::SampleFormat::float32 : image.format();
  return io::size_text(image.shape()) + ", " +
         io::samples_text(image.shape().channels, format, image.metadata.alpha);
}

void recombine_files(FileJob& job, const Words& paths, const std::vector<double>& gains) {
  std::optional<OutputEncoding> encoding;
  const io::Image base = job.read(paths.back(), [&](const Shape& shape, io::SampleFormat format,
                                                    const io::Metadata& metadata) {
    encoding.emplace(job.output_encoding(shape, format, metadata, job.settings().type));
    const auto held = static_cast<double>(paths.size() * size_of(io::traits(format).held_as));
    io::check_bytes((held + encoding->bytes_per_sample()) * static_cast<double>(shape.samples()),
                    job.settings().read);
  });
  std::vector<io::Image> details;
  std::vector<ConstView> views;
  for (auto path = paths.begin(); path + 1 != paths.end(); ++path) {
    const io::Image& detail = details.emplace_back(job.read(*path, {}));
    if (kind_text(detail) != kind_text(base)) {
      throw FileFailure(FileJob::input_name(*path),
                        "it is " + kind_text(detail) + ", but the base is " + kind_text(base));
    }
    views.push_back(detail.view());
  }
  views.push_back(base.view());
  io::Image result(base.shape(), encoding->working_format(), base.metadata);
  job.filter(0, 1, [&](Execution& execution) {
    recombine(views, result.view(), {gains, base.metadata.alpha}, execution);
  });
  job.write(*encoding, std::move(result));
}

ExitCode run_recombine(const Arguments& arguments) {
  const FileSettings settings(arguments);
  if (arguments.paths.size() < 3)
    throw UsageError("recombine takes at least two layers and then OUTPUT");
  const Words layers(arguments.paths.begin(), arguments.paths.end() - 1);
  const std::string& output = arguments.paths.back();
  // With "recombine layer-*.tif" alone, the base would be overwritten by the sum of the details.
  if (const std::string name = std::filesystem::path(output).filename();
      name.find("-base.") != std::string::npos) {
    throw UsageError("the last path is the output, but '" + output +
                     "' is named like a base layer; add OUTPUT");
  }
  const std::vector<double> gains = arguments.numbers("gains").value_or(std::vector<double>{});
  if (!gains.empty() && gains.size() != layers.size()) {
    arguments.refuse("gains",
                     "one number for each of the " + std::to_string(layers.size()) + " layers");
  }
  check_output_usage(output, settings);
  check_writable(output);
  Console console(settings.quiet);
  FileJob job(settings, console, layers.back(), output);
  with_file_name(job.name(), [&] { recombine_files(job, layers, gains); });
  return exit_success;
}

}  // namespace

Command recombine_command() {
  return {"recombine", "", "Sum the files that layers wrote, each times a gain", recombine_syntax,
          run_recombine};
}

}  // namespace scalesieve::cli
