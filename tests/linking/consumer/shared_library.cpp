// Functions, members and exceptions all cross the shared library's boundary.
#include <scalesieve/scalesieve.h>

#include <vector>

#include "require.h"

int main() try {
  std::vector<float> image = {0, 1, 0, 1};
  const scalesieve::View view = scalesieve::interleaved(image.data(), {2, 2});
  REQUIRE(scalesieve::statistics(view).range() == 1);
  REQUIRE(!scalesieve::build_info().target.empty());
  REQUIRE(&scalesieve::find_model("blur") == scalesieve::models().data());

  scalesieve::Workspace workspace;
  scalesieve::Execution execution;
  execution.workspace = &workspace;
  REQUIRE(scalesieve::Recipe("rg", {{"iterations", 2.0}}).run(view, view, execution).iterations ==
          2);
  REQUIRE(workspace.bytes() > 0);
  scalesieve::grid_gauss_transform(view, view);
  REQUIRE(image[0] > 1);

  try {
    scalesieve::blur(view, view.crop(0, 0, 1, 1));
  } catch (const scalesieve::InvalidArgument&) {
    return 0;
  }
  return 1;
} catch (const std::exception& error) {
  fprintf(stderr, "%s\n", error.what());
  return 1;
}
