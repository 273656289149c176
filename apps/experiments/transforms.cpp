// The Gauss transforms on a million points: their error, and their time beside a sort.
#include <scalesieve/gauss_transform.h>

#include <cmath>

#include "apps/experiments/experiments.h"
#include "tests/reference/blocks.h"
#include "tests/reference/pictures.h"

namespace scalesieve::experiments {

void transforms(const Image& /*photo*/) {
  const Image values = reference::noise({1000, 1000});
  const Index count = values.shape.pixels();
  const double sorting = best_seconds([&] {
    std::vector<double> copy = values.samples;
    std::sort(copy.begin(), copy.end());
  });
  Table table("transforms",
              {"points", "error at σ 1", "error at σ 1000", "seconds", "time over a sort's"});
  Image sums(values.shape);
  const auto measure = [&](const char* name, const Image& points, const auto& transform) {
    Row row = {name};
    for (const double sigma : {1, 1000}) {
      transform(sigma);
      double worst = 0;
      for (Index target = 0; target < count; target += count / 30) {
        const double expected = reference::gauss_sums(points, values, sigma, target)[0];
        worst = std::max(worst, std::abs(sums.samples[target] / expected - 1));
      }
      row.push_back(scientific(worst));
    }
    const double seconds = best_seconds([&] { transform(1); });
    row.insert(row.end(), {fixed(seconds, 2), fixed(seconds / sorting)});
    table.add(row);
  };
  const auto measure_points = [&](const char* name, const Image& points, Poles poles) {
    measure(name, points, [&](double sigma) {
      gauss_transform(points.view(), values.view(), sums.view(), {sigma, false, poles});
    });
  };
  Image line = reference::noise(values.shape, 2) * 1000;
  measure_points("line, unsorted", line, Poles::sample);
  std::sort(line.samples.begin(), line.samples.end());
  measure_points("line, sorted", line, Poles::sample);
  measure_points("line, sorted, `paper` poles", line, Poles::paper);
  measure_points("plane", reference::noise({1000, 1000, 2}, 2) * 1000, Poles::sample);
  measure("grid", reference::coordinates(values.shape), [&](double sigma) {
    grid_gauss_transform(values.view(), sums.view(), {sigma, false, {}});
  });
}

}  // namespace scalesieve::experiments
