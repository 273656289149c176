// DSSum on unevenly spaced samples, one block of a band at a time, with a pole at every sample:
//   forward   a_j = h_j + w_(j-1) a_(j-1)
//   backward  f_j = (1 - w_j^2) a_j + w_j f_(j+1)
// where w_j weighs the step from sample j to j + 1. Between the two row scans a block's sums are
// held transposed, as its row weights always are.
#pragma once

#include "runtime/kernels/kernels.h"
#include "runtime/kernels/vectors-inl.h"
#include "runtime/tiling.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

inline constexpr int max_planes = max_channels + 1;

template <class T>
class BlockScans {
 public:
  static constexpr int n = lanes<T>;

  explicit BlockScans(const BandLayout& layout)
      : rows_(layout.rows),
        planes_(layout.planes),
        plane_(layout.plane_size()),
        ahead_(lookahead()) {}

  [[nodiscard]] HWY_INLINE T* weights(T* block, int axis) const {
    return block + (planes_ + axis) * plane_;
  }

  // Forward along the rows, from `values` into the block. `previous` is the block to its left.
  HWY_INLINE void rightward(const Planes<const T> values, T* previous, T* block) const {
    in_groups(planes_, [&](int first, auto size) HWY_ATTR {
      constexpr int group = decltype(size)::value;
      for (int y = 0; y < rows_; y += n) {
        const T* in = values.data + first * values.plane_stride + y * values.row_stride;
        const T* weight = weights(block, 0) + y * n;
        T* out = block + first * plane_ + y * n;
        const std::ptrdiff_t last_column = (y + n - 1) * n;
        Vector<T> w = previous ? load(weights(previous, 0) + last_column) : splat<T>(0);
        Vector<T> sum[group];
        SCALESIEVE_UNROLLED
        for (int p = 0; p < group; ++p) {
          sum[p] = previous ? load(previous + (first + p) * plane_ + last_column) : splat<T>(0);
        }
        for (int x = 0; x < n; x += quad<T>) {
          Columns<T> step;
          SCALESIEVE_UNROLLED
          for (int j = 0; j < quad<T>; ++j) {
            step.at[j] = w;
            w = load(weight + (x + j) * n);
          }
          ahead_.fetch<lines_in<T>(group * quad<T> / 2)>();
          const T* from = opaque(in + x);
          T* to = opaque(out + x * n);
          SCALESIEVE_UNROLLED
          for (int p = 0; p < group; ++p, from += values.plane_stride, to = opaque(to + plane_)) {
            Columns<T> columns;
            columns.load(from, values.row_stride);
            columns.transpose();
            SCALESIEVE_UNROLLED
            for (int j = 0; j < quad<T>; ++j) {
              sum[p] = hn::MulAdd(step.at[j], sum[p], columns.at[j]);
              store(sum[p], to + j * n);
            }
          }
        }
      }
    });
  }

  // Backward along the rows, from the block into `to`. `carried` holds the column to its right.
  // Only the 128-bit parts are transposed back; `downward` gathers them, since loads cost less
  // than stores.
  HWY_INLINE void leftward(T* block, T* carried, T* to) const {
    in_groups(planes_, [&](int first, auto size) HWY_ATTR {
      constexpr int group = decltype(size)::value;
      for (int y = 0; y < rows_; y += n) {
        const T* weight = weights(block, 0) + y * n;
        const std::ptrdiff_t start = first * plane_ + y * n;
        Vector<T> sum[group];
        SCALESIEVE_UNROLLED
        for (int p = 0; p < group; ++p) sum[p] = load(carried + (first + p) * rows_ + y);
        for (int x = n - quad<T>; x >= 0; x -= quad<T>) {
          Columns<T> step;
          Columns<T> rest;
          SCALESIEVE_UNROLLED
          for (int j = 0; j < quad<T>; ++j) {
            step.at[j] = load(weight + (x + j) * n);
            rest.at[j] = one_minus_square(step.at[j]);
          }
          ahead_.fetch<lines_in<T>(group * quad<T> / 2)>();
          const T* in = opaque(block + start + x * n);
          T* out = opaque(to + start + x * n);
          SCALESIEVE_UNROLLED
          for (int p = 0; p < group; ++p, in = opaque(in + plane_), out = opaque(out + plane_)) {
            Columns<T> columns;
            SCALESIEVE_UNROLLED for (int j = quad<T> - 1; j >= 0; --j) {
              const Vector<T> forward = load(in + j * n);
              columns.at[j] = sum[p] = hn::MulAdd(step.at[j], sum[p], rest.at[j] * forward);
            }
            columns.transpose();
            SCALESIEVE_UNROLLED
            for (int j = 0; j < quad<T>; ++j) store(columns.at[j], out + j * n);
          }
        }
        SCALESIEVE_UNROLLED
        for (int p = 0; p < group; ++p) store(sum[p], carried + (first + p) * rows_ + y);
      }
    });
  }

  // Forward down the columns as if nothing lay above the band, and the band's A_k and B_k.
  HWY_INLINE void downward(const T* from, T* block, T* ends) const {
    const T* weight = weights(block, 1);
    in_groups(planes_, [&](int first, auto size) HWY_ATTR {
      constexpr int group = decltype(size)::value;
      Vector<T> w = splat<T>(0);
      Vector<T> reach = splat<T>(1);  // the weight between the first row and this one
      Vector<T> sum[group];
      Vector<T> at_top[group];
      SCALESIEVE_UNROLLED
      for (int p = 0; p < group; ++p) sum[p] = at_top[p] = splat<T>(0);
      for (unsigned y = 0; y < static_cast<unsigned>(rows_); ++y) {
        const std::ptrdiff_t i = y * n;
        const T* parts =
            from + first * plane_ + (y / n * n + y % quad<T>)*n + y % n / quad<T> * quad<T>;
        T* out = opaque(block + first * plane_ + i);
        SCALESIEVE_UNROLLED
        for (int p = 0; p < group;
             ++p, parts = opaque(parts + plane_), out = opaque(out + plane_)) {
          const Vector<T> value = load_parts(Tag<T>(), parts, quad<T> * n);
          at_top[p] = hn::MulAdd(reach, value, at_top[p]);
          sum[p] = hn::MulAdd(w, sum[p], value);
          store(sum[p], out);
        }
        ahead_.fetch<lines_in<T>(group / 2)>();
        w = load(weight + i);
        reach *= w;
      }
      SCALESIEVE_UNROLLED
      for (int p = 0; p < group; ++p) {
        store(w * sum[p], ends + (first + p) * n);
        store(at_top[p], ends + (planes_ + first + p) * n);
      }
      store(reach, ends + 2 * planes_ * n);
    });
  }

  // Backward up the columns, adding what the chain brought from the other bands.
  HWY_INLINE void upward(T* block, const T* ends, const Planes<T> to) const {
    const T* weight = weights(block, 1);
    HWY_ALIGN T reaches[max_band_rows * n];
    Vector<T> product = splat<T>(1);
    for (std::ptrdiff_t i = 0; i < plane_; i += n) {
      store(product, reaches + i);
      product *= load(weight + i);
    }
    in_groups(planes_, [&](int first, auto size) HWY_ATTR {
      constexpr int group = decltype(size)::value;
      const T* in = block + first * plane_;
      Vector<T> above[group];
      Vector<T> sum[group];
      SCALESIEVE_UNROLLED
      for (int p = 0; p < group; ++p) {
        above[p] = load(ends + (first + p) * n);
        sum[p] = hn::MulAdd(load(weight + plane_ - n), load(in + (p + 1) * plane_ - n),
                            load(ends + (planes_ + first + p) * n));
      }
      for (int y = rows_ - 1; y >= 0; --y) {
        const Vector<T> w = load(weight + y * n);
        const Vector<T> rest = one_minus_square(w);
        ahead_.fetch<lines_in<T>(group)>();
        const Vector<T> reach = load(reaches + y * n);
        T* out = to.data + first * to.plane_stride + y * to.row_stride;
        const T* from = opaque(in + y * n);
        SCALESIEVE_UNROLLED
        for (int p = 0; p < group;
             ++p, from = opaque(from + plane_), out = opaque(out + to.plane_stride)) {
          sum[p] = hn::MulAdd(w, sum[p], rest * load(from));
          store(hn::MulAdd(reach, above[p], sum[p]), out);
        }
      }
    });
  }

  // Forward along z: `nearer` is the same block of the slice before.
  HWY_INLINE void inward(T* nearer, T* block) const {
    for (std::ptrdiff_t i = 0; i < plane_; i += n) {
      ahead_.fetch<lines_in<T>(3)>();
      const Vector<T> w = load(weights(nearer, 2) + i);
      for (std::ptrdiff_t at = i; at < planes_ * plane_; at += plane_) {
        store(hn::MulAdd(w, load(nearer + at), load(block + at)), block + at);
      }
    }
  }

  // Backward along z, which also halves sigma on that axis.
  HWY_INLINE void outward(T* block, const T* farther) const {
    for (std::ptrdiff_t i = 0; i < plane_; i += n) {
      ahead_.fetch<lines_in<T>(5)>();
      const Vector<T> w = load(weights(block, 2) + i);
      const Vector<T> rest = one_minus_square(w);
      store(w * w, weights(block, 2) + i);
      for (std::ptrdiff_t at = i; at < planes_ * plane_; at += plane_) {
        store(hn::MulAdd(w, load(farther + at), rest * load(block + at)), block + at);
      }
    }
  }

  // Sigma halves from pass to pass (Eq. 8), so the next x and y weights are these, squared.
  HWY_INLINE void halve_sigma(T* block) const {
    for (T* at = weights(block, 0); at < weights(block, 2); at += n) store(load(at) * load(at), at);
  }

 private:
  static HWY_INLINE Vector<T> one_minus_square(Vector<T> w) {
    return hn::NegMulAdd(w, w, splat<T>(1));
  }

  int rows_;
  int planes_;
  std::ptrdiff_t plane_;
  Lookahead& ahead_;
};

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
