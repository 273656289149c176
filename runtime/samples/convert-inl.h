// Moves pixels between a caller's sample type and layout and the planes that pipelines work on.
// Vector and scalar paths give the same bits, so a view's strides never change a result.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>

#include "runtime/kernels.h"
#include "runtime/samples/triples-inl.h"

HWY_BEFORE_NAMESPACE();
namespace scalesieve::runtime {
namespace {

// Converts between samples S and working values T, in the wider of T and S.
template <class S, class T>
class Converter {
 public:
  using Wide = std::conditional_t<std::is_same_v<S, double>, double, T>;

  explicit Converter(const Mapping& mapping)
      : offset_(static_cast<Wide>(mapping.offset)),
        scale_(static_cast<Wide>(mapping.scale)),
        shift_(-offset_ * scale_),
        inverse_scale_(static_cast<Wide>(1 / mapping.scale)),
        lowest_(representable(mapping.lowest)),
        highest_(representable(mapping.highest)) {}

  template <class D>
  HWY_INLINE auto to_working(D d, hn::Vec<hn::Rebind<S, D>> samples) const {
    // Both products are exact, since a scale that comes with an offset is a power of two.
    return cast<T>(d, hn::MulAdd(cast<Wide>(d, samples), hn::Set(d, scale_), hn::Set(d, shift_)));
  }

  template <class D>
  HWY_INLINE auto to_samples(D d, hn::Vec<hn::Rebind<T, D>> values) const {
    const auto mapped =
        hn::MulAdd(cast<Wide>(d, values), hn::Set(d, inverse_scale_), hn::Set(d, offset_));
    return cast<S>(d, hn::Min(hn::Max(mapped, hn::Set(d, lowest_)), hn::Set(d, highest_)));
  }

 private:
  static Wide representable(double bound) {
    using Limits = std::numeric_limits<std::conditional_t<sizeof(S) <= sizeof(Wide), S, Wide>>;
    return static_cast<Wide>(std::clamp<double>(bound, Limits::lowest(), Limits::max()));
  }

  template <class To, class D, class V>
  static HWY_INLINE hn::Vec<hn::Rebind<To, D>> cast(D /*lanes*/, V value) {
    using From = hn::TFromV<V>;
    const hn::Rebind<To, D> to;
    const hn::Rebind<std::int32_t, D> whole;
    if constexpr (std::is_same_v<From, To>) {
      return value;
    } else if constexpr (std::is_integral_v<From> && std::is_same_v<To, float>) {
      return hn::ConvertTo(to, hn::PromoteTo(whole, value));
    } else if constexpr (std::is_integral_v<From>) {
      return hn::PromoteTo(to, hn::PromoteTo(whole, value));
    } else if constexpr (std::is_integral_v<To> && std::is_same_v<From, float>) {
      return hn::DemoteTo(to, hn::NearestInt(value));
    } else if constexpr (std::is_integral_v<To>) {
      return hn::DemoteTo(to, hn::DemoteTo(whole, hn::Round(value)));
    } else if constexpr (sizeof(From) < sizeof(To)) {
      return hn::PromoteTo(to, value);
    } else {
      return hn::DemoteTo(to, value);
    }
  }

  Wide offset_;
  Wide scale_;
  Wide shift_;
  Wide inverse_scale_;
  Wide lowest_;
  Wide highest_;
};

// One step of a read or a write: the first `channels` samples of a vector of pixels, which have
// `stride` interleaved samples each. Only reading can skip any.
template <int channels, int stride, class D, class S, class T>
HWY_INLINE void move_vector(D d, const Converter<S, T>& converter, const S* from, T* to,
                            std::ptrdiff_t plane_stride, std::true_type /*reading*/) {
  const hn::Rebind<S, D> samples;
  const hn::Rebind<T, D> working;
  hn::Vec<decltype(samples)> raw[stride];
  hn::Vec<decltype(working)> v[channels];
  if constexpr (stride == 4) hn::LoadInterleaved4(samples, from, raw[0], raw[1], raw[2], raw[3]);
  SCALESIEVE_UNROLLED
  for (int i = 0; i < channels; ++i) {
    if constexpr (stride != 4) raw[i] = hn::LoadU(samples, from + i * hn::Lanes(d));
    v[i] = converter.to_working(d, raw[i]);
  }
  if constexpr (stride == 3) Triples<hn::Rebind<T, D>>::part(v);
  SCALESIEVE_UNROLLED
  for (int c = 0; c < channels; ++c) hn::StoreU(v[c], working, to + c * plane_stride);
}

template <int channels, int stride, class D, class S, class T>
HWY_INLINE void move_vector(D d, const Converter<S, T>& converter, S* to, const T* from,
                            std::ptrdiff_t plane_stride, std::false_type /*reading*/) {
  const hn::Rebind<S, D> samples;
  const hn::Rebind<T, D> working;
  hn::Vec<decltype(working)> v[channels];
  hn::Vec<decltype(samples)> raw[channels];
  SCALESIEVE_UNROLLED
  for (int c = 0; c < channels; ++c) v[c] = hn::LoadU(working, from + c * plane_stride);
  if constexpr (channels == 3) Triples<hn::Rebind<T, D>>::join(v);
  SCALESIEVE_UNROLLED
  for (int i = 0; i < channels; ++i) {
    raw[i] = converter.to_samples(d, v[i]);
    if constexpr (channels != 4) hn::StoreU(raw[i], samples, to + i * hn::Lanes(d));
  }
  if constexpr (channels == 4) hn::StoreInterleaved4(raw[0], raw[1], raw[2], raw[3], samples, to);
}

// Moves `group` channels at a time, `count` pixels a step. The last step overlaps the one before.
template <int group, int count, class S, int stride = group, class P>
void move_rows(const Pixels& image, const Mapping& mapping, const Planes<P>& work) {
  using T = std::remove_const_t<P>;
  using Reading = std::bool_constant<!std::is_const_v<P>>;
  const Converter<S, T> converter(mapping);
  const hn::CappedTag<typename Converter<S, T>::Wide, count> d;
  // Copies, since byte stores could otherwise alias them.
  const Pixels pixels = image;
  const Planes<P> planes = work;
  const std::ptrdiff_t x_stride = count == 1 ? pixels.x_stride : stride;
  const int last = pixels.width - count;

  for (int y = 0; y < pixels.height; ++y) {
    for (int c = 0; c < pixels.channels; c += group) {
      S* samples = static_cast<S*>(pixels.data) + y * pixels.y_stride + c * pixels.channel_stride;
      P* values = planes.data + y * planes.row_stride + c * planes.plane_stride;
      // The CPU's own prefetcher stops at each page, and starts anew with each row.
      const std::ptrdiff_t to_next_row = pixels.y_stride * static_cast<std::ptrdiff_t>(sizeof(S));
      for (std::ptrdiff_t x = 0; x < last; x += count) {
        if constexpr (count > 1) {
          const auto below = reinterpret_cast<std::uintptr_t>(samples + x * x_stride) + to_next_row;
          for (int at = 0; at < count * stride * int{sizeof(S)}; at += 64) {
            // NOLINTNEXTLINE(performance-no-int-to-ptr): it may lie outside the image
            prefetch<Cache::l2>(reinterpret_cast<const void*>(below + at));
          }
        }
        move_vector<group, stride>(d, converter, samples + x * x_stride, values + x,
                                   planes.plane_stride, Reading());
      }
      move_vector<group, stride>(d, converter, samples + last * x_stride, values + last,
                                 planes.plane_stride, Reading());
    }
  }
}

template <class S, class P>
void move_samples(const Pixels& pixels, const Mapping& mapping, const Planes<P>& planes) {
  constexpr int full = lanes<typename Converter<S, std::remove_const_t<P>>::Wide>;
  const bool interleaved = pixels.x_stride == pixels.channels && pixels.channel_stride == 1;
  if constexpr (!std::is_const_v<P>) {
    // Colour without its opacity. The last pixel's other samples may lie outside the image.
    if (pixels.width > full && pixels.x_stride == 4 && !interleaved) {
      Pixels part = pixels;
      const int last = --part.width;
      move_rows<1, full, S, 4>(part, mapping, planes);
      part.data = static_cast<S*>(part.data) + std::ptrdiff_t{last} * 4;
      part.width = 1;
      return move_rows<1, 1, S>(
          part, mapping, Planes<P>{planes.data + last, planes.row_stride, planes.plane_stride});
    }
  }
  if (pixels.width >= full && pixels.x_stride == 1) {
    move_rows<1, full, S>(pixels, mapping, planes);
  } else if (pixels.width >= full && interleaved && pixels.channels == 3) {
    move_rows<3, full, S>(pixels, mapping, planes);
  } else if (pixels.width >= full && interleaved && pixels.channels == 4) {
    move_rows<4, full, S>(pixels, mapping, planes);
  } else {
    move_rows<1, 1, S>(pixels, mapping, planes);
  }
}

template <class P>
void move_pixels(const Pixels& pixels, const Mapping& mapping, const Planes<P>& planes) {
  switch (pixels.sample_bytes) {
    case 1:
      return move_samples<std::uint8_t>(pixels, mapping, planes);
    case 2:
      return move_samples<std::uint16_t>(pixels, mapping, planes);
    case 4:
      return move_samples<float>(pixels, mapping, planes);
    default:
      return move_samples<double>(pixels, mapping, planes);
  }
}

template <class T>
void read_pixels(const Pixels& from, const Mapping& mapping, const Planes<T>& to) {
  move_pixels(from, mapping, to);
}

template <class T>
void write_pixels(const Planes<const T>& from, const Mapping& mapping, const Pixels& to) {
  move_pixels(to, mapping, from);
}

}  // namespace
}  // namespace scalesieve::runtime
HWY_AFTER_NAMESPACE();
