// NumPy arrays as views. The Python layer has already put their axes in the order (z, y, x,
// channel).
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <scalesieve/view.h>

#include <vector>

namespace scalesieve::python {

namespace nb = nanobind;

using InputArray = nb::ndarray<nb::ro, nb::ndim<4>, nb::device::cpu>;
using OutputArray = nb::ndarray<nb::ndim<4>, nb::device::cpu>;

inline SampleType sample_type(const nb::dlpack::dtype& type) {
  if (type == nb::dtype<std::uint8_t>()) return SampleType::uint8;
  if (type == nb::dtype<std::uint16_t>()) return SampleType::uint16;
  if (type == nb::dtype<float>()) return SampleType::float32;
  if (type == nb::dtype<double>()) return SampleType::float64;
  throw nb::type_error("samples are uint8, uint16, float32 or float64");
}

template <class Array>
ViewOf<typename Array::Scalar> view_of(const Array& array) {
  const std::int64_t* shape = array.shape_ptr();
  return {array.data(), sample_type(array.dtype()), Shape{shape[2], shape[1], shape[3], shape[0]},
          Strides{array.stride(2), array.stride(1), array.stride(3), array.stride(0)}};
}

template <class Array>
auto views_of(const std::vector<Array>& arrays) {
  std::vector<ViewOf<typename Array::Scalar>> views;
  views.reserve(arrays.size());
  for (const Array& array : arrays) views.push_back(view_of(array));
  return views;
}

}  // namespace scalesieve::python
