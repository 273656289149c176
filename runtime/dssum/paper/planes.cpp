#include "runtime/dssum/paper/planes.h"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "runtime/dssum/paper/poles.h"

namespace scalesieve::runtime {
namespace {

constexpr int lines_per_task = 64;
// Stands for a weight of zero: exp(-750) is zero in double.
constexpr double longest_step = 750;

template <class T, class Copy>
void for_each_row(const PaperPlanes<T>& stored, const Box& box, int plane, Copy copy) {
  T* const first =
      stored.data + plane * stored.plane_stride + stored.axes[0].offset(box.x / stored.segments);
  for (int z = box.z; z < box.z + box.depth; ++z) {
    for (int y = box.y; y < box.y + box.height; ++y) {
      copy(first + stored.axes[1].offset(y) + stored.axes[2].offset(z), y, z);
    }
  }
}

template <class T, class Visit>
void along_line(T* start, const StoredAxis& axis, Visit visit) {
  for (int first = 0; first < axis.extent; first += axis.period, start += axis.between) {
    const int count = std::min(axis.period, axis.extent - first);
    for (int j = 0; j < count; ++j) visit(first + j, start[j * axis.within]);
  }
}

}  // namespace

template <class T>
void PaperPlanes<T>::store(const Box& box, const Buffer* tile, int tile_plane, int plane) const {
  for_each_row(*this, box, plane, [&](T* row, int y, int z) {
    if (tile == nullptr) return std::fill_n(row, box.width, T{1});
    return std::copy_n(element<T>(tile, box.x, y, tile_plane, z), box.width, row);
  });
}

template <class T>
void PaperPlanes<T>::load(const Box& box, const Buffer* tile, int plane) const {
  for_each_row(*this, box, plane, [&](const T* row, int y, int z) {
    std::copy_n(row, box.width, element<T>(tile, box.x, y, plane, z));
  });
}

template <class T>
int PaperPlanes<T>::transform(const Call* call, int axis, int planes, double sigma,
                              bool weighted) const {
  const StoredAxis along = axes[axis];
  const StoredAxis& inner = axes[axis == 0 ? 1 : 0];
  const StoredAxis& outer = axes[axis == 2 ? 1 : 2];
  const auto count = static_cast<std::size_t>(along.extent);
  if (count == 1) return ok;
  const int lines = inner.extent * outer.extent;
  return parallel_for(call, divide_up(lines, lines_per_task), [&](int task) -> int {
    const Scratch<double> scratch(call, 2 * count + paper::DSInit::scratch_size(count));
    if (scratch.data() == nullptr) return out_of_memory;
    double* const t = scratch.data();
    double* const values = t + count;
    std::iota(t, t + count, 0.0);
    std::optional<paper::DSInit> poles;
    const int first = task * lines_per_task;
    for (int line = first; line < std::min(first + lines_per_task, lines); ++line) {
      if (const int status = poll(call); status != ok) return status;
      T* const start = data + inner.offset(line % inner.extent) + outer.offset(line / inner.extent);
      if (weighted) {
        along_line(start + (planes + axis) * plane_stride, along, [&](int j, T weight) {
          if (j == 0) return;
          t[j] = t[j - 1] + (weight > 0 ? -std::log(double{std::min(weight, T{1})}) : longest_step);
        });
      }
      if (weighted || !poles) poles.emplace(t, count, sigma, values + count);
      for (int plane = 0; plane < planes; ++plane) {
        T* const samples = start + plane * plane_stride;
        along_line(samples, along, [&](int j, T sample) { values[j] = sample; });
        paper::DSSum(*poles, values);
        along_line(samples, along, [&](int j, T& sample) { sample = static_cast<T>(values[j]); });
      }
    }
    return ok;
  });
}

template struct PaperPlanes<float>;
template struct PaperPlanes<double>;

}  // namespace scalesieve::runtime
