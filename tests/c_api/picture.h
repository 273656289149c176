#pragma once

#include <scalesieve/scalesieve.h>
#include <scalesieve/scalesieve_c.h>

#include <random>
#include <vector>

namespace scalesieve::testing {

/// Seeded noise, with a view for each API.
struct Picture {
  static constexpr int width = 23;
  static constexpr int height = 17;

  std::vector<float> samples;
  View view;
  scalesieve_view c;

  explicit Picture(unsigned seed = 0, int channels = 3)
      : samples(width * height * channels),
        view(interleaved(samples.data(), {width, height, channels})),
        c(scalesieve_interleaved(samples.data(), SCALESIEVE_FLOAT32, width, height, channels, 1)) {
    std::mt19937 random(seed);
    for (float& sample : samples) sample = static_cast<float>(random() % 1000) / 1000;
  }
  Picture(const Picture&) = delete;
  Picture& operator=(const Picture&) = delete;

  bool operator==(const Picture& other) const { return samples == other.samples; }
};

}  // namespace scalesieve::testing
