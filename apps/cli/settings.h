// The options that are about files and running, not about a model.
#pragma once

#include <optional>

#include "cli/arguments.h"
#include "cli/parts.h"
#include "image_io/image_io.h"

namespace scalesieve::cli {

enum class Transfer { automatic, srgb, none };

struct FileSettings {
  explicit FileSettings(const Arguments& arguments);

  io::ReadOptions read;
  io::WriteOptions write;
  PageMode page_mode = PageMode::as_described;
  std::optional<std::string> output_dir;
  /// The suffix that --format gives.
  std::optional<std::string> suffix;
  std::optional<io::SampleFormat> type;
  Transfer transfer = Transfer::automatic;
  /// In stops; measured if `auto_exposure`.
  std::optional<double> exposure;
  bool auto_exposure = false;
  /// The samples are light, whatever the file's format says.
  bool hdr = false;
  bool maps_tones = false;
  int threads = 0;
  bool time = false;
  bool quiet = false;
};

/// The groups "Input", "Output" and "Running", without the options that a command has no use for.
std::vector<OptionGroup> file_option_groups(const Words& left_out = {});

Words known_suffixes();

}  // namespace scalesieve::cli
