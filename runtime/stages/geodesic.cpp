// The extern stages of the joint filter (Algorithm 2): DSSum on the transformed domain.
// `enter` runs a tile at a time behind the domain transform, `passes` runs once, and `leave` runs a
// tile at a time before the division. The records between them are private to these stages, which
// update them in place: a second copy would double the memory and its traffic.
#include <algorithm>

#include "runtime/call.h"
#include "runtime/cpu_target.h"
#include "runtime/relay.h"
#include "runtime/stages/images.h"
#include "runtime/stages/paper_bands.h"
#include "runtime/stages/strip_images.h"

namespace scalesieve::runtime {
namespace {

// Positions a task in the scan along z. Few, so that they stay cached between its two directions.
constexpr int depth_positions = 4;

// The share of a tier that is fetched while a sweep goes right through it; see `Tier::during`.
constexpr double scans_share = 0.5;
// Where there are weights to compute, they do that, and they have time for more.
constexpr double weights_share = 0.65;

Fetch after_part(Fetch whole, std::ptrdiff_t bytes) {
  return {whole.first + bytes, whole.bytes - bytes};
}

// The weights fetch a whole number of bytes for each of their elements.
template <class T>
std::ptrdiff_t weights_in(const Tier<T>& tier, Positions tile) {
  return std::ptrdiff_t{tile.count()} * tier.layout.lanes * tier.rows * tier.layout.axes;
}

Relay* relay_of(const Call* call) { return call != nullptr ? call->relay : nullptr; }

template <class T>
Bands<T> bands_of(const Call* call, const Grid& grid, int channels, const Buffer* records) {
  void* memory = relay_of(call) != nullptr ? call->relay->memory() : records->host;
  return {grid, kernels<T>().lanes, channels + 1, static_cast<T*>(memory)};
}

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

template <class T, class Work>
void for_tiers(const Bands<T>& slice, int band, int pass, Work work) {
  const int first = band * slice.strips.grid.band_tiers;
  const int end = std::min(first + slice.strips.grid.band_tiers, slice.strips.tiers);
  for (int turn = first; turn < end; ++turn) work(slice.tier(turn, pass));
}

template <class T>
void turn_round(Bands<T>& bands) {
  bands.strips.grid.upward ^= 1;
}

template <class T>
int chain(const Call* call, const Bands<T>& bands, int pass) {
  return for_positions(
      call, bands.layout.positions, bands.strips.grid.depth, chain_positions,
      [&](int z, Positions range) { kernels<T>().chain_bands(bands.slice(z), range, pass); });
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

// `bands` has the direction in which they were entered.
template <class T>
int run_passes(const Call* call, Bands<T> bands, int passes) {
  const Kernels<T>& simd = kernels<T>();
  const int count = bands.strips.bands();
  const int depth = bands.strips.grid.depth;
  for (int pass = 0;; ++pass) {
    int status = chain(call, bands, pass);
    turn_round(bands);
    if (status == ok && depth > 1) {
      status = for_positions(
          call, bands.layout.positions, count, depth_positions, [&](int band, Positions range) {
            for_tiers(bands, band, pass,
                      [&](const Tier<T>& tier) { simd.scan_depth(tier, depth, range); });
          });
    }
    if (status != ok || pass + 1 >= passes) return status;
    status = parallel_for(call, count * depth, [&](int task) {
      for_tiers(bands.slice(task / count), task % count, pass, next_pass<T>);
      return ok;
    });
    if (status != ok) return status;
  }
}

// What the sweep does with the sums that it takes.
enum class Then { write, weigh, reenter };

template <class T>
void leave(const Bands<T>& bands, int passes, int margin, Then then, const Buffer* sums) {
  const StripPlace<T> place(bands.strips, sums, margin);
  const int z = sums->dim[3].min;
  const Tier<T> tier = bands.slice(z).tier(place.turn, passes - 1);
  if (bands.strips.grid.paper_poles != 0)
    return PaperBands<T>::leave(tier, place.range, place.in(sums, z));
  Fetch fetch = tier.during(place.range, then == Then::write ? 1 : scans_share);
  if (then != Then::write) fetch.bytes = then == Then::reenter ? fetch.bytes / 2 : 0;
  kernels<T>().leave_tile(tier, place.range, place.in(sums, z), margin != 0, fetch);
}

}  // namespace

extern "C" {

int scalesieve_geodesic_answer(const Call* call, Question question) {
  if (question == Question::guide_is_input) return call != nullptr && call->guide_is_input ? 1 : 0;
  const Relay* relay = relay_of(call);
  if (relay == nullptr) return 0;
  if (question == Question::resumes) return relay->resumes() ? 1 : 0;
  return question == Question::has_relay || relay->starts_upward() ? 1 : 0;
}

// The elements of one band's record.
int scalesieve_geodesic_band_size(int width, int height, int depth, int bits, int channels) {
  const int lanes = scalesieve_strip_count(bits);
  const Grid grid{width,
                  height,
                  depth,
                  lanes,
                  scalesieve_tier_rows(width, height),
                  1,
                  lanes,
                  0,
                  scalesieve_band_tiers(TileKind::band, width, height, depth),
                  0};
  return static_cast<int>(BandLayout(Strips(grid, lanes), channels + 1).band);
}

// Readies the records: the pipeline's own, or else the relay's.
int scalesieve_geodesic_open(const Call* call, const Grid* grid, int channels, int passes,
                             Buffer* records) {
  Relay* relay = relay_of(call);
  if (relay == nullptr) return ok;
  return with_type_of(records, [&](auto type) -> int {
    using T = decltype(type);
    Bands<T> bands = bands_of<T>(call, *grid, channels, records);
    if (!relay->resumes()) {
      return relay->reserve(bands.layout.slice * grid->depth * sizeof(T)) ? ok : out_of_memory;
    }
    // Writing the last result used up what had arrived at the bands.
    if (!relay->was_delivered() || grid->depth > 1 || grid->paper_poles != 0) return ok;
    turn_round(bands);
    return chain(call, bands, passes - 1);
  });
}

// What the weights of the tile in `guide` are to fetch; see `step_weights` in the generators.
int scalesieve_geodesic_ahead(const Call* call, const Grid* grid, int channels, Buffer* records,
                              Buffer* guide, Buffer* plan) {
  return with_type_of(records, [&](auto type) {
    using T = decltype(type);
    const Bands<T> bands = bands_of<T>(call, *grid, channels, records);
    const StripPlace<T> place(bands.strips, guide, 1);
    const Tier<T> tier = bands.slice(end_of(guide->dim[3]) - 1).tier(place.turn, -1);
    const Fetch fetch = tier.during(place.range, weights_share);
    auto* terms = element<std::int64_t>(plan, 0);
    terms[1] = fetch.bytes / weights_in(tier, place.range);
    terms[2] = terms[1] * place.range.count() * tier.layout.lanes;
    terms[3] = terms[2] * tier.layout.axes;
    terms[0] = static_cast<std::int64_t>(fetch.first) - place.x * terms[1] - place.y * terms[3];
    return ok;
  });
}

// `weights` has a plane for each axis. `self_guided` takes the values from `guide`, and
// `same_weights` keeps the last filter's. `entered` is indexed (column, turn, z), and only tells
// Halide what comes after this stage.
int scalesieve_geodesic_enter(const Call* call, const Grid* grid, int channels, int self_guided,
                              int same_weights, Buffer* records, Buffer* values, Buffer* guide,
                              Buffer* weights, Buffer* entered) {
  return with_type_of(records, [&](auto type) {
    using T = decltype(type);
    const Bands<T> bands = bands_of<T>(call, *grid, channels, records);
    const int x = entered->dim[0].min * grid->tile_width;
    const int turn = entered->dim[1].min;
    const int z = entered->dim[2].min;
    const int y = turn * grid->tile_height;
    const Tier<T> tier = bands.slice(z).tier(turn, -1);
    const Positions range = bands.strips.positions_from(x);
    const Planes<const T> start = planes_at<const T>(self_guided != 0 ? guide : values, x, y, 0, z);
    const Planes<T> steps = same_weights != 0 ? Planes<T>{} : planes_at<T>(weights, x, y, 0, z);
    if (grid->paper_poles != 0) {
      PaperBands<T>::enter(tier, range, start, steps);
      return ok;
    }
    const double share = same_weights != 0 ? scans_share : weights_share;
    const Fetch fetch = tier.during(range, share);
    const std::ptrdiff_t fetched =
        same_weights != 0 ? fetch.bytes / 2 : fetch.bytes - fetch.bytes % weights_in(tier, range);
    kernels<T>().enter_tile(tier, range, start, steps, after_part(fetch, fetched));
    if (range.end == tier.layout.positions)
      kernels<T>().sweep_left(tier, tier.on_way_back(range, share));
    return ok;
  });
}

// `done` only tells Halide that `leave` comes after this stage.
int scalesieve_geodesic_passes(const Call* call, const Grid* grid, int channels, int passes,
                               Buffer* records, Buffer* /*entered*/, Buffer* /*done*/) {
  const int status = with_type_of(records, [&](auto type) {
    using T = decltype(type);
    const Bands<T> bands = bands_of<T>(call, *grid, channels, records);
    return grid->paper_poles != 0 ? PaperBands<T>::run_passes(call, bands, passes)
                                  : run_passes(call, bands, passes);
  });
  Relay* relay = relay_of(call);
  if (status != ok || relay == nullptr) return status;
  relay->set_last_sweep(grid->paper_poles == 0 && (grid->upward + passes) % 2 != 0);
  return relay->delivers() ? ok : held_back;
}

int scalesieve_geodesic_leave(const Call* call, const Grid* grid, int channels, int passes,
                              int is_last, Buffer* records, Buffer* /*done*/, Buffer* sums) {
  return with_type_of(sums, [&](auto type) {
    leave(bands_of<decltype(type)>(call, *grid, channels, records), passes, 0,
          is_last != 0 ? Then::write : Then::weigh, sums);
    return ok;
  });
}

// The sums of a step's iterate: the relay's, or else the image's over a denominator of one.
int scalesieve_geodesic_iterate(const Call* call, const Grid* grid, int channels, int passes,
                                int margin, Buffer* records, Buffer* image, Buffer* sums) {
  if (!is_supported(*image)) return bad_argument;
  return with_type_of(sums, [&](auto type) {
    using T = decltype(type);
    if (relay_of(call) != nullptr && call->relay->resumes()) {
      leave(bands_of<T>(call, *grid, channels, records), passes, margin,
            margin != 0 ? Then::weigh : Then::reenter, sums);
    } else {
      read_strips<T>(*image, mapping_of(call, Role::previous), *grid, margin, sums);
    }
    return ok;
  });
}

}  // extern "C"

}  // namespace scalesieve::runtime
