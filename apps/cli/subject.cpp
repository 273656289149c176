#include "cli/subject.h"

#include <scalesieve/filters.h>

#include <algorithm>
#include <cmath>

#include "cli/errors.h"
#include "cli/memory.h"
#include "cli/spelling.h"
#include "image_io/alpha.h"
#include "image_io/text.h"

namespace scalesieve::cli {
namespace {

Words alpha_names() { return {"none", "straight", "premultiplied"}; }

/// For the input, its companions and the hungriest of the models.
double input_bytes(const Arguments& arguments, const std::vector<Model>& models, const Shape& shape,
                   SampleType type, std::ptrdiff_t part_depth) {
  const std::string precision = arguments.text("precision").value_or("automatic");
  const bool float64 =
      precision == "automatic" ? type == SampleType::float64 : precision == "float64";
  double scratch = 0;
  for (const Model& model : models) {
    scratch = std::max(
        scratch,
        scratch_bytes(model, {shape.width, shape.height, shape.channels, part_depth}, float64));
  }
  const int images = 1 + (arguments.has("guide") ? 1 : 0) + (arguments.has("initial") ? 1 : 0);
  return scratch +
         static_cast<double>(images * size_of(type)) * static_cast<double>(shape.samples());
}

bool differ(double a, double b) { return std::abs(a / b - 1) > 0.01; }

}  // namespace

Subject::Subject(Job& job, const Arguments& arguments, const std::vector<Model>& models,
                 const ResultBytes& result_bytes)
    : job_(job) {
  image_ = job.read(
      job.input(), [&](const Shape& shape, io::SampleFormat format, const io::Metadata& metadata) {
        const double results =
            result_bytes(shape, format, metadata) * static_cast<double>(shape.samples());
        // Checked first on its own: a false header could claim more parts than memory holds.
        io::check_bytes(results, job.settings().read);
        parts_ = parts_of(metadata.stack, shape.depth, job.settings().page_mode,
                          [&](const std::string& message) { job.warn(message); });
        io::check_bytes(results + input_bytes(arguments, models, shape, io::traits(format).held_as,
                                              parts_[0].depth),
                        job.settings().read);
      });
  if (arguments.has("log") && io::traits(image_.format()).offset != 0) {
    throw io::FileError("--log needs unsigned or floating-point samples, and these are " +
                        std::string(io::traits(image_.format()).name));
  }
  settle_alpha(arguments);
  settle_spacing(arguments, models.front().takes("spacing"));
  if (const auto path = arguments.text("guide")) guide_ = read_guide(*path);
  if (const auto path = arguments.text("initial")) initial_ = read_initial(*path);
}

void Subject::settle_alpha(const Arguments& arguments) {
  const auto given = arguments.choice("alpha", alpha_names());
  alpha_ = given ? static_cast<Alpha>(*given) : image_.metadata.alpha;
  if (alpha_ != Alpha::none && image_.shape().channels == (image_.metadata.rgb ? 3 : 1)) {
    throw io::FileError("it has no channel that could be alpha; leave out --alpha");
  }
  settings_.emplace_back("alpha", alpha_names()[static_cast<std::size_t>(alpha_)]);
}

void Subject::settle_spacing(const Arguments& arguments, bool used) {
  const auto& voxel = image_.metadata.stack.voxel;
  const bool volume = parts_[0].depth > 1;
  if (arguments.text("spacing") == "file") {
    if (!voxel) throw io::FileError("it gives no voxel size; give --spacing as X,Y,Z");
    settings_.emplace_back("spacing", voxel->spacing);
  } else if (arguments.has("spacing")) {
    if (volume && arguments.numbers("spacing").value().size() < 3) {
      throw io::FileError("it is a volume, so --spacing needs X,Y,Z");
    }
  } else if (used && voxel) {
    const Spacing& size = voxel->spacing;
    if (differ(size.y, size.x) || (volume && differ(size.z, size.x))) {
      job_.warn("its voxels are " + io::voxel_text(*voxel) +
                " but are taken as cubes; with --spacing file, sigma is in " + voxel->unit);
    }
  }
}

void Subject::check_companion(const io::Image& companion, const std::string& role,
                              const std::string& path) const {
  const Shape& own = image_.shape();
  const Shape& other = companion.shape();
  const auto page = job_.settings().read.page;
  const bool pages_fit =
      other.depth == own.depth || other.depth == parts_[0].depth || (page && *page < other.depth);
  if (other.width == own.width && other.height == own.height && pages_fit) return;
  throw io::FileError("it is " + io::size_text(own) + ", but the " + role + " " +
                      Job::input_name(path) + " is " + io::size_text(other));
}

io::Image Subject::read_guide(const std::string& path) const {
  io::Image guide = io::visible_color(job_.read_companion(path));
  check_companion(guide, "guide", path);
  return guide;
}

io::Image Subject::read_initial(const std::string& path) const {
  io::Image initial = job_.read_companion(path);
  // The library takes it like the input's colour channels.
  if (alpha_ != Alpha::none) io::associate_alpha(initial, alpha_);
  if (alpha_ != Alpha::none || image_.metadata.alpha == Alpha::none)
    initial = io::without_alpha(std::move(initial));
  check_companion(initial, "initial image", path);
  const double gain =
      io::traits(image_.format()).full_scale / io::traits(initial.format()).full_scale;
  if (gain == 1) return initial;
  const bool wide = initial.type() == SampleType::float64 || image_.type() == SampleType::float64;
  io::Image scaled(initial.shape(), wide ? io::SampleFormat::float64 : io::SampleFormat::float32);
  concerning(Job::input_name(path), [&] { convert(initial.view(), scaled.view(), gain); });
  return scaled;
}

ConstView Subject::beside(const io::Image& companion, const Part& part) const {
  const ConstView all = companion.view();
  if (all.shape().depth == part.depth) return all;
  const auto page = job_.settings().read.page;
  return page ? all.slices(*page, 1) : part.of(all);
}

std::string Subject::name_of(const Part& part) const {
  if (parts_.size() == 1) return {};
  return (part.depth > 1 ? "the volume from page " : "page ") + std::to_string(part.first + 1);
}

void Subject::filter(const Model& model, const Call& call, const Settings& more, std::size_t round,
                     std::size_t rounds) const {
  std::size_t index = round * parts_.size();
  for (const Part& part : parts_) {
    Settings settings = settings_;
    settings.insert(settings.end(), more.begin(), more.end());
    if (guide_) settings.emplace_back("guide", beside(*guide_, part));
    if (initial_) settings.emplace_back("initial", beside(*initial_, part));
    job_.filter(index++, rounds * parts_.size(), [&](Execution& execution) {
      try {
        call(model.recipe(settings), part, execution);
      } catch (const InvalidArgument& error) {
        const std::string cause = error.what();
        const bool flat_only = part.depth > 1 && cause.find("volume") != std::string::npos;
        throw io::FileError((parts_.size() > 1 ? name_of(part) + ": " : "") + dashed(cause) +
                            (flat_only ? "; use --slices" : ""));
      }
    });
  }
}

}  // namespace scalesieve::cli
