#include "cli/output_encoding.h"

#include <scalesieve/filters.h>

#include <cmath>
#include <utility>

#include "cli/display.h"
#include "image_io/alpha.h"
#include "image_io/text.h"

namespace scalesieve::cli {
namespace {

using io::SampleFormat;
using io::traits;
using Opacity = io::FileTraits::Opacity;

std::string name_of(SampleFormat format) { return std::string(traits(format).name); }

io::Image fit_alpha(io::Image image, const io::FileTraits& file, const io::Warn& warn) {
  if (file.holds(image.metadata.alpha)) return image;
  if (file.opacity != Opacity::none) {
    io::associate_alpha(image,
                        file.opacity == Opacity::straight ? Alpha::straight : Alpha::premultiplied);
    return image;
  }
  if (!io::is_opaque(image)) warn(file.name + " cannot hold alpha; the picture is laid over white");
  return io::over_white(std::move(image));
}

}  // namespace

void check_type_fits(SampleFormat type, io::FileFormat file) {
  if (traits(file).holds(type)) return;
  Words names;
  for (const SampleFormat format : traits(file).samples) names.push_back(name_of(format));
  throw io::FileError(traits(file).name + " cannot hold " + name_of(type) + " samples, only " +
                      io::join(names, " or "));
}

OutputEncoding::OutputEncoding(io::FileFormat file, SampleFormat input,
                               const io::Metadata& metadata, std::optional<SampleFormat> type,
                               const FileSettings& settings)
    : settings_(settings),
      file_(file),
      input_(input),
      output_(type.value_or(traits(file).holds(input) ? input : traits(file).samples.front())),
      type_was_given_(type.has_value()) {
  check_type_fits(output_, file);
  const bool linear = metadata.color.scene_linear || (settings.hdr && traits(input).is_float());
  to_srgb_ = settings.transfer == Transfer::automatic ? linear && !traits(output_).is_float()
                                                      : settings.transfer == Transfer::srgb;
  tone_map_ = to_srgb_ && settings.maps_tones;
  direct_ = output_ == input && !to_srgb_ && !settings.exposure && !settings.auto_exposure &&
            traits(file).holds(metadata.alpha);
  const bool wide = traits(input).held_as == SampleType::float64 ||
                    traits(output_).held_as == SampleType::float64;
  working_ = direct_ ? input : wide ? SampleFormat::float64 : SampleFormat::float32;
}

double OutputEncoding::bytes_per_sample() const {
  const auto held = [](SampleFormat format) {
    return static_cast<double>(size_of(traits(format).held_as));
  };
  return (working_ == output_ ? 0 : held(working_)) + held(output_) + traits(output_).bits / 8.0;
}

void OutputEncoding::warn_of_depth(const io::Warn& warn) const {
  const io::SampleTraits& from = traits(input_);
  const io::SampleTraits& to = traits(output_);
  const bool exact = from.offset == 0 && to.bits > from.bits && (to.is_float() || !from.is_float());
  if (type_was_given_ || tone_map_ || output_ == input_ || exact) return;
  warn(traits(file_).name + " cannot hold " + name_of(input_) + " samples; they are written as " +
       name_of(output_) + (to_srgb_ ? ", encoded as sRGB" : "") +
       (from.offset != 0 ? ", with the lowest value at 0" : ""));
}

void OutputEncoding::warn_of_clipping(const io::Image& image, const io::Warn& warn) const {
  const bool half = output_ == SampleFormat::half;
  // Integers saturate in any filter, and a tone map lets the brightest spots go on purpose.
  if (!half && (traits(output_).is_float() || !traits(input_).is_float() || tone_map_)) return;
  const double margin = half ? 0 : 0.5 / std::min(traits(output_).full_scale, 65535.0);
  const double low = half ? -io::largest_half : 0;
  const double high = half ? io::largest_half : 1;
  std::int64_t count = 0;
  io::visit_samples(image, [&](const auto* samples) {
    count = std::count_if(samples, samples + image.shape().samples(), [&](double value) {
      return value < low - margin || value > high + margin;
    });
  });
  if (count == 0) return;
  warn("clipped to " + io::number_text(low) + ".." + io::number_text(high) + ": " +
       io::counted(count, "sample") + " of " + std::to_string(image.shape().samples()) +
       (to_srgb_ ? "; lower --exposure, or map tones as in 'scalesieve enhance --help'"
                 : "; a float32 TIFF keeps them"));
}

io::Image OutputEncoding::finish(io::Image result, const io::Warn& warn) const {
  warn_of_depth(warn);
  if (direct_) {
    warn_of_clipping(result, warn);
    return result;
  }
  Execution execution;
  execution.threads = settings_.threads;
  if (const double white = traits(input_).full_scale; white != 1) {
    io::visit_samples(result, [&](auto* samples) {
      std::for_each(samples, samples + result.shape().samples(),
                    [&](auto& value) { io::store(value, value / white); });
    });
  }
  const bool measured = settings_.auto_exposure || (tone_map_ && !settings_.exposure);
  expose(result, measured ? automatic_gain(result) : std::exp2(settings_.exposure.value_or(0)));
  if (to_srgb_) {
    io::associate_alpha(result, Alpha::straight);
    encode_srgb(result);
  }
  result = fit_alpha(std::move(result), traits(file_), warn);
  warn_of_clipping(result, warn);
  if (result.format() == output_) return result;
  io::Image output(result.shape(), output_, result.metadata);
  convert(result.view(), output.view(), traits(output_).full_scale, execution);
  return output;
}

}  // namespace scalesieve::cli
