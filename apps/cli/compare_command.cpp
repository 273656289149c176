// scalesieve compare INPUT OUTPUT
#include <scalesieve/filters.h>

#include <algorithm>
#include <cmath>

#include "cli/batch.h"
#include "cli/commands.h"
#include "cli/contact_sheet.h"
#include "cli/loaded_input.h"
#include "cli/preview.h"
#include "cli/spelling.h"
#include "image_io/text.h"

namespace scalesieve::cli {
namespace {

std::vector<double> default_sigmas() { return {2, 4, 8}; }

std::vector<ChosenModel> models_named(const std::optional<std::string>& names,
                                      const std::optional<std::string>& filter) {
  std::vector<ChosenModel> chosen;
  for (const std::string& name : names ? io::split(*names, ',') : model_names(true)) {
    const ChosenModel& model = chosen.emplace_back(std::string(io::trimmed(name)), filter);
    if (!model.takes("sigma")) throw UsageError(model.title() + " has no sigma to compare");
  }
  return chosen;
}

/// Every option of the models but sigma. Where they disagree on one, their own help has to tell.
std::vector<Option> options_of(const std::vector<ChosenModel>& chosen) {
  std::vector<Option> options;
  for (const ChosenModel& model : chosen) {
    for (const Option& option : model.options()) {
      const auto seen = std::find_if(options.begin(), options.end(), [&](const Option& other) {
        return other.name == option.name;
      });
      if (seen == options.end()) {
        if (option.name != "sigma") options.push_back(option);
      } else if (seen->default_text != option.default_text) {
        *seen = {option.name, option.value,
                 "its meaning and default depend on the model; see 'scalesieve MODEL --help'"};
      }
    }
  }
  return options;
}

Syntax compare_syntax(const Command& command, const Words& words) {
  const auto names = peek(words, "models");
  std::vector<Option> own = {
      {"models", "NAME,...", "one row each; any model that has a sigma", "all that smooth"},
      {"sigmas", "X,X,...", "one column each, in pixels or the unit of spacing",
       list_text(default_sigmas())},
      {"crop", "X,Y,W,H",
       "show only this rectangle, in pixels from the top left; the whole image is still filtered"},
      {"gradient", "", "show the gradient's magnitude, which reveals halos and false edges"},
      {"tile-size", "N",
       "longest side of a tile, in pixels; a small crop is enlarged by a whole factor",
       std::to_string(PreviewOptions{}.tile_size)}};
  for (const Option& option : options_of(models_named(names, peek(words, "filter"))))
    own.push_back(option);
  return {
      "compare" + (names ? " --models " + *names : ""),
      {"compare INPUT OUTPUT [options]", "compare INPUT... --output-dir DIR [options]"},
      command.summary +
          ". An option of a model applies to every model that has it. Of a stack, the middle page "
          "is shown.",
      with_file_options({"Options of compare", own}, {"type", "transfer", "exposure", "bigtiff"}),
      {"compare photo.jpg sheet.png",
       "compare photo.jpg sheet.png --models rg,ag --sigmas 3,6 --crop 20,10,40,30"}};
}

PreviewOptions preview_options(const Arguments& arguments) {
  PreviewOptions options;
  options.tile_size = arguments.integer("tile-size", 16, 8192).value_or(options.tile_size);
  options.gradient = arguments.has("gradient");
  options.hdr = arguments.has("log");
  if (const auto box = arguments.numbers("crop")) {
    const auto is_count = [](double value) {
      return value >= 0 && value < 1e9 && value == std::floor(value);
    };
    if (box->size() != 4 || !std::all_of(box->begin(), box->end(), is_count) ||
        (*box)[2] * (*box)[3] == 0) {
      arguments.refuse("crop", "X,Y,WIDTH,HEIGHT in whole pixels");
    }
    options.crop = {std::lround((*box)[0]), std::lround((*box)[1]), std::lround((*box)[2]),
                    std::lround((*box)[3])};
  }
  return options;
}

void compare_file(FileJob& job, const Arguments& arguments, const std::vector<ChosenModel>& chosen,
                  const std::vector<double>& sigmas, const PreviewOptions& options) {
  const std::size_t rounds = chosen.size() * sigmas.size();
  // A tile is held twice, and then encoded.
  io::check_bytes(9 * std::pow(options.tile_size, 2) * static_cast<double>(rounds + chosen.size()),
                  job.settings().read);
  const LoadedInput loaded(
      job, arguments, chosen,
      [](const Shape&, io::SampleFormat, const io::Metadata&) { return 3.0 * sizeof(float); });
  const io::Image& input = loaded.image();
  const Preview preview(input, options);
  io::Image result(input.shape(), input.type() == SampleType::float64 ? io::SampleFormat::float64
                                                                      : io::SampleFormat::float32);
  const auto run = [&](const Recipe& recipe, const PageGroup& group, Execution& execution) {
    if (group.holds(preview.page()))
      recipe.run(group.of(input.view()), group.of(result.view()), execution);
  };

  const io::Image original = preview.tile(input.view());
  std::vector<Tile> tiles;
  std::size_t round = 0;
  for (const ChosenModel& model : chosen) {
    tiles.push_back({"input", original.clone()});
    for (const double sigma : sigmas) {
      loaded.filter(model, run, {{"sigma", sigma}}, round++, rounds);
      tiles.push_back({dashed(model.info().name) + " σ " + io::number_text(sigma),
                       preview.tile(result.view())});
    }
  }
  io::Image sheet = contact_sheet(tiles, sigmas.size() + 1);
  const OutputEncoding encoding =
      job.output_encoding(sheet.shape(), sheet.format(), sheet.metadata, std::nullopt);
  io::Image working(sheet.shape(), encoding.working_format(), sheet.metadata);
  convert(sheet.view(), working.view());
  job.write(encoding, std::move(working));
}

ExitCode run_compare(const Arguments& arguments) {
  std::vector<ChosenModel> chosen =
      models_named(arguments.text("models"), arguments.text("filter"));
  const std::vector<double> sigmas = arguments.numbers("sigmas").value_or(default_sigmas());
  for (ChosenModel& model : chosen) {
    model.configure(arguments);
    for (const double sigma : sigmas) static_cast<void>(model.recipe({{"sigma", sigma}}));
  }
  const PreviewOptions options = preview_options(arguments);
  return run_jobs(arguments,
                  [&](FileJob& job) { compare_file(job, arguments, chosen, sigmas, options); });
}

}  // namespace

Command compare_command() {
  return {"compare", "", "Write one labelled sheet of models and scales, to choose by eye",
          compare_syntax, run_compare};
}

}  // namespace scalesieve::cli
