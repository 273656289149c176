#include "runtime/samples/measure.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "runtime/platform/cpu_target.h"
#include "runtime/samples/images.h"
#include "runtime/tiling.h"

namespace scalesieve::runtime {
namespace {

constexpr int run_length = 512;
constexpr int most_tasks = 128;

constexpr int run_size = max_channels * run_length;

template <class T>
struct Run {
  T* values;

  void read(const Pixels& pixels, const Mapping& mapping) const {
    kernels<T>().read(pixels, mapping, {values, 0, run_length});
  }
};

// Moves the run's visible pixels to its front, and returns their number.
template <class T>
int keep_visible(Run<T> run, Run<T> alphas, const Pixels& opacity, const Visible& visible,
                 int channels) {
  alphas.read(opacity, visible.mapping);
  const auto toe = static_cast<T>(visible.toe);
  int kept = 0;
  for (int x = 0; x < opacity.width; ++x) {
    if (!(alphas.values[x] > 0)) continue;
    for (T* plane = run.values; plane < run.values + channels * run_length; plane += run_length) {
      T value = visible.premultiplied ? plane[x] / alphas.values[x] : plane[x];
      if (toe > 0) value = value < toe ? std::max<T>(value, 0) / toe : 1 + std::log(value / toe);
      plane[kept] = value;
    }
    ++kept;
  }
  return kept;
}

Summary summary_of(const RunSummary& run, int count) {
  const double shift = run.sum / count;
  return {run.minimum,
          run.maximum,
          run.smallest_positive,
          static_cast<long double>(count),
          static_cast<long double>(run.pivot) + shift,
          run.sum_of_squares - run.sum * shift};
}

void merge(Summary& total, const Summary& part) {
  if (part.count == 0) return;
  total.minimum = std::min(total.minimum, part.minimum);
  total.maximum = std::max(total.maximum, part.maximum);
  total.smallest_positive = std::min(total.smallest_positive, part.smallest_positive);
  const long double shift = part.mean - total.mean;
  const long double share = part.count / (total.count + part.count);
  total.spread += part.spread + shift * shift * total.count * share;
  total.mean += shift * share;
  total.count += part.count;
}

void merge(Difference& total, const Difference& part) {
  total.sum += part.sum;
  total.maximum = std::max(total.maximum, part.maximum);
}

// Merges `measure(x, y, z, count, a, b)` over all runs of the image. `a` and `b` are room for runs.
template <class T, class Result, class Measure>
int reduce(const Call* call, const halide_buffer_t& image, Result& result, Measure measure) {
  const int width = image.dim[0].extent;
  const int height = image.dim[1].extent;
  const std::int64_t rows = std::int64_t{height} * image.dim[3].extent;
  const auto tasks = static_cast<int>(std::min<std::int64_t>(rows, most_tasks));
  std::array<Result, most_tasks> parts;
  const int status = parallel_for(call, tasks, [&](int task) -> int {
    const Scratch<T> room(call, 2 * run_size);
    if (room.data() == nullptr) return out_of_memory;
    Result part;
    for (std::int64_t row = rows * task / tasks; row < rows * (task + 1) / tasks; ++row) {
      for (int x = 0; x < width; x += run_length) {
        merge(part, measure(x, static_cast<int>(row % height), static_cast<int>(row / height),
                            std::min(run_length, width - x), Run<T>{room.data()},
                            Run<T>{room.data() + run_size}));
      }
    }
    parts[task] = part;
    return ok;
  });
  result = {};
  for (int task = 0; status == ok && task < tasks; ++task) merge(result, parts[task]);
  return status;
}

}  // namespace

template <class T>
int summarise(const Call* call, const halide_buffer_t& image, const Mapping& mapping,
              bool positives, const Visible* visible, Summary& result) {
  const Kernels<T>& simd = kernels<T>();
  const int channels = image.dim[2].extent;
  const bool is_plain = visible == nullptr && mapping.offset == 0 && mapping.scale == 1;
  return reduce<T>(
      call, image, result, [&](int x, int y, int z, int count, Run<T> run, Run<T> alphas) {
        const Pixels pixels = pixels_at(image, x, y, z, count, 1);
        if (y + 1 < image.dim[1].extent) announce(&image, pixels_at(image, x, y + 1, z, count, 1));
        const auto* samples = static_cast<const T*>(pixels.data);
        const bool in_place =
            is_plain && pixels.sample_bytes == sizeof(T) && count % simd.lanes == 0;
        if (in_place && pixels.x_stride == 1) {
          return summary_of(
              simd.summarise({samples, 0, pixels.channel_stride}, channels, count, positives),
              count);
        }
        if (in_place && !positives && channels == 3 && pixels.x_stride == 3 &&
            pixels.channel_stride == 1) {
          return summary_of(simd.summarise_rgb(samples, count), count);
        }
        run.read(pixels, mapping);
        if (visible != nullptr) {
          count = keep_visible(run, alphas, pixels_at(*visible->opacity, x, y, z, count, 1),
                               *visible, channels);
          if (count == 0) return Summary{};
        }
        const int padded = round_up(count, simd.lanes);
        for (T* plane = run.values; plane < run.values + channels * run_length;
             plane += run_length) {
          std::fill(plane + count, plane + padded, plane[0]);
        }
        return summary_of(simd.summarise({run.values, 0, run_length}, channels, padded, positives),
                          count);
      });
}

template <class T>
int compare(const Call* call, const halide_buffer_t& first, const Mapping& mapping,
            const halide_buffer_t& second, Difference& result) {
  return reduce<T>(call, first, result, [&](int x, int y, int z, int count, Run<T> a, Run<T> b) {
    a.read(pixels_at(first, x, y, z, count, 1), mapping);
    b.read(pixels_at(second, x, y, z, count, 1), {});
    Difference difference;
    for (int c = 0; c < first.dim[2].extent; ++c) {
      const RunDifference found =
          kernels<T>().compare(a.values + c * run_length, b.values + c * run_length, count);
      merge(difference, {found.sum, found.maximum});
    }
    return difference;
  });
}

template int summarise<float>(const Call*, const halide_buffer_t&, const Mapping&, bool,
                              const Visible*, Summary&);
template int summarise<double>(const Call*, const halide_buffer_t&, const Mapping&, bool,
                               const Visible*, Summary&);
template int compare<float>(const Call*, const halide_buffer_t&, const Mapping&,
                            const halide_buffer_t&, Difference&);
template int compare<double>(const Call*, const halide_buffer_t&, const Mapping&,
                             const halide_buffer_t&, Difference&);

}  // namespace scalesieve::runtime
