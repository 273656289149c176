// Scenes as views of the C++ API.
#pragma once

#include <scalesieve/scalesieve.h>

#include <string>
#include <vector>

#include "support.h"

inline scalesieve::ConstView view_of(const scene* from) {
  using scalesieve::SampleType;
  const SampleType type = from->sample_bytes == 1   ? SampleType::uint8
                          : from->sample_bytes == 2 ? SampleType::uint16
                          : from->sample_bytes == 4 ? SampleType::float32
                                                    : SampleType::float64;
  const scalesieve::Shape shape = {from->width, from->height, from->channels, from->depth};
  return {from->data, type, shape, scalesieve::interleaved_strides(shape)};
}

inline scalesieve::ConstView view_of(const std::string& name) {
  return view_of(scene_named(name.c_str()));
}

/// Room for a result of the shape of `like`.
template <class Sample = double>
struct Output {
  explicit Output(const scalesieve::ConstView& like)
      : samples(like.shape().samples()),
        view(scalesieve::interleaved(samples.data(), like.shape())) {}

  void print(const std::string& name, double bound) const {
    const std::vector<double> values(samples.begin(), samples.end());
    print_image(name.c_str(), bound, values.data(), values.size());
  }

  std::vector<Sample> samples;
  scalesieve::View view;
};

template <class Exception, class Call>
bool throws(const Call& call) {
  try {
    call();
  } catch (const Exception&) {
    return true;
  }
  return false;
}

/// `call` takes an `Execution`, and must heed it.
template <class Call>
void print_cancelling(const std::string& function, const Call& call) {
  scalesieve::Execution execution;
  execution.progress = [](double) { return false; };
  print_fact(joined(function.c_str(), "can be cancelled"),
             throws<scalesieve::Cancelled>([&] { call(execution); }));
}

void run_models();
void run_other_functions();
void run_views_and_execution();
