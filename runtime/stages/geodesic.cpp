// The extern stages of the joint filter (Algorithm 2): DSSum on the transformed domain.
// `enter` runs a tile at a time behind the domain transform, `passes` runs once, and `leave` runs a
// tile at a time before the division. The records between them are private to these stages, which
// update them in place: a second copy would double the memory and its traffic.
#include <algorithm>
#include <cstdint>

#include "runtime/call.h"
#include "runtime/platform/cpu_target.h"
#include "runtime/relay.h"
#include "runtime/stages/geodesic_passes.h"
#include "runtime/stages/images.h"
#include "runtime/stages/paper_bands.h"
#include "runtime/stages/strip_images.h"

namespace scalesieve::runtime {
namespace {

// In place of `scans_share` where there are weights to compute: they have time to fetch more.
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

// What the sweep does with the sums that it takes, which decides who fetches the next ones: this
// stage, the weights, or this stage and `enter` by halves.
enum class Then { write, weigh, reenter };

template <class T>
void leave(const Bands<T>& bands, int passes, int margin, Then then, const Buffer* sums) {
  const StripPlace<T> place(bands.strips, sums, margin);
  const int z = sums->dim[3].min;
  Tier<T> tier = bands.slice(z).tier(place.turn, passes - 1);
  tier.scans_rows = then != Then::write;
  if (bands.strips.grid.paper_poles != 0) {
    return PaperBands<T>::leave(tier, place.range, place.in(sums, z));
  }
  Fetch fetch = tier.during(place.range, then == Then::write ? 1 : scans_share);
  if (then != Then::write) fetch.bytes = then == Then::reenter ? fetch.bytes / 2 : 0;
  kernels<T>().leave_tile(tier, place.range, place.in(sums, z), margin != 0, fetch);
}

}  // namespace

extern "C" {

// The elements of one band's record.
int scalesieve_geodesic_band_size(int width, int height, int depth, int bits, int channels) {
  const int lanes = scalesieve_strip_count(bits);
  Grid grid{width, height, depth, lanes, std::min(height, tier_rows), 1, lanes, 0, 1, 0};
  grid.band_tiers = scalesieve_band_tiers(TileKind::band, width, height, depth);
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
    bands.turn_round();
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
      return poll(call);
    }
    const double share = same_weights != 0 ? scans_share : weights_share;
    const Fetch fetch = tier.during(range, share);
    const std::ptrdiff_t fetched =
        same_weights != 0 ? fetch.bytes / 2 : fetch.bytes - fetch.bytes % weights_in(tier, range);
    kernels<T>().enter_tile(tier, range, start, steps, after_part(fetch, fetched));
    if (range.end == tier.layout.positions) {
      kernels<T>().sweep_left(tier, tier.on_way_back(range, share));
    }
    return poll(call);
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

// The sums of a step's iterate: the relay's, or else the image itself, without a denominator.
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
