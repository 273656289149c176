#include "runtime/stages/geodesic_passes.h"

#include <algorithm>

#include "runtime/platform/cpu_target.h"

namespace scalesieve::runtime {
namespace {

// Positions a task in the scan along z. Runs that are short enough to stay cached between its two
// directions are slower: memory serves them at a lower rate.
constexpr int depth_positions = 16;

// Runs `work(outer, positions)` in parallel, on runs of at most `most` positions.
template <class Work>
int for_positions(const Call* call, int positions, int outer_count, int most, Work work) {
  const int runs = divide_up(positions, most);
  return parallel_for(call, outer_count * runs, [&](int task) {
    const std::int64_t run = task % runs;
    work(task / runs, Positions{static_cast<int>(positions * run / runs),
                                static_cast<int>(positions * (run + 1) / runs)});
    return ok;
  });
}

// `poll` has kept whatever stops this early.
template <class T, class Work>
void for_tiers(const Call* call, const Bands<T>& slice, int band, int pass, Work work) {
  const int first = band * slice.strips.grid.band_tiers;
  const int end = std::min(first + slice.strips.grid.band_tiers, slice.strips.tiers);
  for (int turn = first; turn < end && poll(call) == ok; ++turn) work(slice.tier(turn, pass));
}

template <class T>
void next_pass(const Tier<T>& tier) {
  const Kernels<T>& simd = kernels<T>();
  Positions tile{};
  while (tile.end < tier.layout.positions) {
    tile = {tile.end, std::min(tile.end + tier.tile_positions, tier.layout.positions)};
    simd.continue_tile(tier, tile, tier.during(tile, scans_share));
  }
  simd.sweep_left(tier, tier.on_way_back(tile, scans_share));
}

}  // namespace

template <class T>
int chain(const Call* call, const Bands<T>& bands, int pass) {
  return for_positions(
      call, bands.layout.positions, bands.strips.grid.depth, chain_positions,
      [&](int z, Positions range) { kernels<T>().chain_bands(bands.slice(z), range, pass); });
}

template <class T>
int run_passes(const Call* call, Bands<T> bands, int passes) {
  const Kernels<T>& simd = kernels<T>();
  const int count = bands.strips.bands();
  const int depth = bands.strips.grid.depth;
  for (int pass = 0;; ++pass) {
    int status = chain(call, bands, pass);
    bands.turn_round();
    if (status == ok && depth > 1) {
      status = for_positions(
          call, bands.layout.positions, count, depth_positions, [&](int band, Positions range) {
            for_tiers(call, bands, band, pass,
                      [&](const Tier<T>& tier) { simd.scan_depth(tier, depth, range); });
          });
    }
    if (status != ok || pass + 1 >= passes) return status;
    status = parallel_for(call, count * depth, [&](int task) {
      for_tiers(call, bands.slice(task / count), task % count, pass, next_pass<T>);
      return ok;
    });
    if (status != ok) return status;
  }
}

template int chain(const Call*, const Bands<float>&, int);
template int run_passes(const Call*, Bands<float>, int);
template int chain(const Call*, const Bands<double>&, int);
template int run_passes(const Call*, Bands<double>, int);

}  // namespace scalesieve::runtime
