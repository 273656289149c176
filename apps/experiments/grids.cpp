// 2-D accuracy and speed: Table 1 of "Fast L1 Gauss Transforms for Edge-Aware Image Filtering".
#include <scalesieve/gauss_transform.h>

#include <array>
#include <functional>

#include "apps/experiments/experiments.h"
#include "apps/experiments/rivals.h"
#include "tests/reference/blocks.h"
#include "tests/reference/pictures.h"

namespace scalesieve::experiments {
namespace {

using Blur = std::function<void(const Image& input, Image& output, double sigma)>;

void multipole(const Image& input, Image& output, double sigma) {
  grid_gauss_transform(input.view(), output.view(), {sigma, true, {}});
}

Blur separable(const std::string& poles) {
  return [poles](const Image& input, Image& output, double sigma) {
    Execution one_thread;
    one_thread.threads = 1;
    const Recipe recipe("blur", {{"sigma", sigma}, {"poles", poles}});
    recipe.run(input.view(), output.view(), one_thread);
  };
}

void box(const Image& input, Image& output, double sigma) {
  output = box_blur(input, static_cast<Index>(sigma));
}

struct Method {
  const char* name;
  Blur blur;
  const char* published_psnr;
  const char* published_maximum;
  const char* published_speed;  // null if it is not timed
  Score score = {};
};

}  // namespace

void grids(const Image& /*photo*/) {
  std::array<Method, 4> methods = {
      {{"2-D multipole", multipole, "291.1", "1.8e-11", "1.0"},
       {"separable, `paper` poles", separable("paper"), "281.8", "3.8e-10", "1.4"},
       {"separable, `sample` poles", separable("sample"), "", "", ""},
       {"box of radius σ", box, "41.5", "3.7e+00", nullptr}}};
  for (const Index side : {128, 256, 512}) {
    for (int sigma = 5; sigma <= 50; sigma += 5) {
      const Image input = reference::noise({side, side}, sigma) * 255;
      const Image expected = reference::blur(input, sigma);
      Image output(input.shape);
      for (Method& method : methods) {
        method.blur(input, output, sigma);
        method.score.add(output, expected);
      }
    }
  }
  Table table("grids", {"method", "PSNR, dB", "paper's", "largest error", "paper's",
                        "speed over multipole", "paper's"});
  const Image large = reference::noise({2048, 2048});
  Image blurred(large.shape);
  double unit = 0;
  for (const Method& method : methods) {
    Row row = {method.name,
               method.score.mean_psnr(),
               method.published_psnr,
               method.score.worst_maximum(),
               method.published_maximum,
               "",
               ""};
    if (method.published_speed != nullptr) {
      const double seconds = best_seconds([&] { method.blur(large, blurred, 20); });
      if (unit == 0) unit = seconds;
      row[5] = fixed(unit / seconds);
      row[6] = method.published_speed;
    }
    table.add(row);
  }
}

}  // namespace scalesieve::experiments
