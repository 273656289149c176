// 1-D accuracy: Table 2 and Fig. 12 of "Fast and Faithful Scale-Aware Image Filters".
#include <scalesieve/gauss_transform.h>

#include <array>

#include "apps/experiments/experiments.h"
#include "apps/experiments/rivals.h"
#include "tests/reference/blocks.h"
#include "tests/reference/pictures.h"

namespace scalesieve::experiments {
namespace {

/// Direct sums are taken at this many evenly spaced samples, both ends included.
constexpr Index probes = 250;

Index probe(const Image& row, Index i) { return i * (row.shape.width - 1) / (probes - 1); }

template <class Value>
Image at_probes(const Image& row, Value value) {
  return reference::tabulate({probes, 1, row.shape.channels}, [&](Index i, Index, Index c, Index) {
    return value(probe(row, i), c);
  });
}

Image exact_l1(const Image& points, const Image& row, double sigma) {
  const Image with_ones = stack(row, Image(points.shape, 1));
  std::vector<double> sums;
  return at_probes(row, [&](Index x, Index c) {
    if (c == 0) sums = reference::gauss_sums(points, with_ones, sigma, x);
    return sums[c] / sums.back();
  });
}

struct Outcome {
  Image actual;
  Image expected;
};

struct Published {
  const char* method;
  const char* psnr;
  const char* maximum;
  std::array<const char*, 2> psnr_at_large_sigma;
};

constexpr std::array<Published, 7> methods = {
    {{"uniform, `sample` poles", "", "", {"", ""}},
     {"uniform, `paper` poles", "291.6", "2.8e-14", {"280", "280"}},
     {"non-uniform, `sample` poles", "", "", {"", ""}},
     {"non-uniform, `paper` poles", "298.7", "3.1e-14", {"278", "280"}},
     {"box", "31.3", "1.5e-01", {"", ""}},
     {"Deriche, direct form", "96.4", "1.2e-04", {"24.7", "6.6"}},
     {"Deriche, parallel form", "", "", {"", ""}}}};

/// One outcome for each of `methods`, on random signals in 0..1.
std::vector<Outcome> run_methods(Index count, Index signals, double sigma) {
  const auto seed = static_cast<unsigned>(sigma);
  const Image row = reference::noise({count, 1, signals}, seed);
  Image scattered = reference::noise({count, 1}, seed + 1) * static_cast<double>(count);
  std::sort(scattered.samples.begin(), scattered.samples.end());

  std::vector<Outcome> outcomes;
  const auto add = [&](const Image& result, const Image& expected) {
    outcomes.push_back(
        {at_probes(row, [&](Index x, Index c) { return result.at(x, 0, c); }), expected});
  };
  const Image uniform = exact_l1(reference::coordinates(row.shape).channels(0), row, sigma);
  for (const std::string poles : {"sample", "paper"}) {
    add(filtered(row, Recipe("blur", {{"sigma", sigma}, {"poles", poles}})), uniform);
  }
  const Image non_uniform = exact_l1(scattered, row, sigma);
  for (const Poles poles : {Poles::sample, Poles::paper}) {
    Image result(row.shape);
    gauss_transform(scattered.view(), row.view(), result.view(), {sigma, true, poles});
    add(result, non_uniform);
  }
  const Image l2 = at_probes(row, [&](Index x, Index c) { return gaussian_at(row, sigma, x, c); });
  add(moving_average(row, sigma), l2);
  add(deriche(row, sigma, DericheForm::direct), l2);
  add(deriche(row, sigma, DericheForm::parallel), l2);
  return outcomes;
}

using Scores = std::array<Score, methods.size()>;

void add_to(Scores& scores, const std::vector<Outcome>& outcomes) {
  for (std::size_t i = 0; i < scores.size(); ++i) {
    scores[i].add(outcomes[i].actual, outcomes[i].expected);
  }
}

void small_sigmas() {
  Scores scores;
  for (int sigma = 5; sigma <= 100; sigma += 5) add_to(scores, run_methods(10000, 8, sigma));
  Table table("lines", {"method", "PSNR, dB", "paper's", "largest error", "paper's"});
  for (std::size_t i = 0; i < methods.size(); ++i) {
    table.add({methods[i].method, scores[i].mean_psnr(), methods[i].psnr, scores[i].worst_maximum(),
               methods[i].maximum});
  }
}

void large_sigmas() {
  std::array<Scores, 2> scores;
  Table profiles("line-errors", {"sigma", "method", "x", "error"});
  for (const int step : {0, 1}) {
    const double sigma = 1e4 * (step + 1);
    const Image row({100000, 1});
    const std::vector<Outcome> outcomes = run_methods(row.shape.width, 1, sigma);
    add_to(scores[step], outcomes);
    for (std::size_t i = 0; i < methods.size(); ++i) {
      const Image error = outcomes[i].actual - outcomes[i].expected;
      for (Index at = 0; at < probes; ++at) {
        profiles.add({fixed(sigma, 0), methods[i].method, std::to_string(probe(row, at)),
                      scientific(std::abs(error.at(at, 0)), 3)});
      }
    }
  }
  Table table("large-sigmas", {"method", "PSNR at σ 10⁴", "paper's", "PSNR at σ 2·10⁴", "paper's"});
  for (std::size_t i = 0; i < methods.size(); ++i) {
    table.add({methods[i].method, scores[0][i].mean_psnr(), methods[i].psnr_at_large_sigma[0],
               scores[1][i].mean_psnr(), methods[i].psnr_at_large_sigma[1]});
  }
}

}  // namespace

void lines(const Image& /*photo*/) {
  small_sigmas();
  large_sigmas();
}

}  // namespace scalesieve::experiments
