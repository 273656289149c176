#include "generators/stages/median.h"

#include "generators/stages/grey_median.h"

namespace scalesieve::generators {
namespace {

// A window's members are numbered in scan order. In an image they all lie in one slice.
struct Window {
  Expr reach_z;

  [[nodiscard]] Expr slices() const { return 2 * reach_z + 1; }
  [[nodiscard]] PerAxis offset(const Expr& member) const {
    return {member % 3 - 1, member / 3 % 3 - 1, clamp(member / 9 - reach_z, -reach_z, reach_z)};
  }
};

// Two members are up to 2 apart on each axis. Their offset (dx, dy, dz) is numbered
// dx + 5 dy + 25 dz, and the opposite offset has the negative number. Plane c of this stage holds
// each pixel's distance to the one at offset c, for all the windows that hold both.
Func pair_distances(const Sweep& sweep, const Func& tile, const Expr& channels,
                    const Window& window) {
  // Zero for grey, whose tiles then need no wider margin.
  const Expr reach = clamp(2 * (channels - 1), 0, 2);
  const Expr dx = clamp((c + 2) % 5 - 2, -reach, reach);
  const Expr dy = clamp((c + 12) / 5 % 5 - 2, -reach, reach);
  const Expr dz = clamp((c + 12) / 25, 0, reach * window.reach_z);
  const RDom channel(0, channels);
  const Expr difference = tile(x + dx, y + dy, channel, z + dz) - tile(x, y, channel, z);
  Func squared("squared_distance");
  squared(x, y, c, z) = sweep.grid().constant(0);
  squared(x, y, c, z) += difference * difference;
  Func distances("pair_distances");
  distances(x, y, c, z) = sqrt(squared(x, y, c, z));
  sweep.vectorize(distances);
  distances.reorder(x_lane, x_step, c, y, z);
  compute_in_registers(squared, {distances, x_step}, sweep.step());
  return distances;
}

// The summed distance from `member` to the nine members from `first` on.
Expr distance_to_slice(const Func& distances, const Window& window, const Expr& member,
                       const Expr& first) {
  const PerAxis from = window.offset(member);
  Expr sum;
  for (int i = 0; i < 9; ++i) {
    const PerAxis to{i % 3 - 1, i / 3 - 1, window.offset(first)[2]};
    const Expr number = (to[0] - from[0]) + 5 * (to[1] - from[1]) + 25 * (to[2] - from[2]);
    const auto start = [&](int axis) { return select(number >= 0, from[axis], to[axis]); };
    const Expr plane = clamp(max(number, -number), 0, 12 + 50 * window.reach_z);
    const Expr distance = distances(x + start(0), y + start(1), plane, z + start(2));
    sum = sum.defined() ? sum + distance : distance;
  }
  return sum;
}

}  // namespace

Func vector_median(Sweep& sweep, const Image& image) {
  const Grid& grid = sweep.grid();
  const Window window{clamp(grid.depth - 1, 0, 1)};
  const Func tile = sweep.read(image);
  Func median("median");
  const Halide::LoopLevel each_row(median, y);

  Func distances = pair_distances(sweep, tile, image.channels, window);
  const RDom slice(0, window.slices());
  Func scores("scores");
  scores(x, y, c, z) = grid.constant(0);
  scores(x, y, c, z) += distance_to_slice(distances, window, c, 9 * slice);

  // The first of equals wins.
  const RDom member(0, 9 * window.slices());
  const PerAxis offset = window.offset(member);
  Func best("best");
  best(x, y, c, z) = Tuple(grid.real.max(), grid.constant(0));
  const Expr score = scores(x, y, member, z);
  const Expr lowest = best(x, y, c, z)[0];
  best(x, y, c, z) =
      Tuple(min(score, lowest),
            select(score < lowest, tile(x + offset[0], y + offset[1], c, z + offset[2]),
                   best(x, y, c, z)[1]));

  const Expr grey = image.channels == 1;
  median(x, y, c, z) =
      select(!grey, best(x, y, c, z)[1], grid.is_volume(), middle_of_cube(sweep, tile, each_row),
             middle_of_square(sweep, tile, each_row));

  sweep.compute(median).reorder(x_lane, c, x_step, y, z);
  median.specialize(grey).specialize(grid.is_volume());
  compute_in_registers(best, {median, c}, sweep.step());
  sweep.place(scores, each_row);
  sweep.vectorize(scores);
  sweep.vectorize(scores.update());
  scores.update().reorder(x_lane, x_step, slice, c, y, z);
  // Three rows of distances are live at a time.
  sweep.place(distances, each_row);
  distances.store_at(median, z).fold_storage(y, 4);
  return median;
}

}  // namespace scalesieve::generators
