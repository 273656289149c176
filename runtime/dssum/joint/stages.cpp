// The extern stages of the joint filter (Algorithm 2): DSSum on the transformed domain.
#include <cmath>

#include "runtime/call.h"
#include "runtime/dssum/joint/passes.h"
#include "runtime/dssum/paper/planes.h"
#include "runtime/platform/cpu_target.h"
#include "runtime/samples/segment_images.h"

namespace scalesieve::runtime {
namespace {

BandLayout layout_for(int width, int height, int depth, int bits, int channels) {
  const int lanes = scalesieve_segment_count(bits);
  Grid grid{width, height, depth, lanes, std::min(height, block_rows), 1, lanes, 0, 1, 0};
  grid.band_blocks = scalesieve_band_blocks(TileKind::joint, width, height, depth);
  return {Segments(grid, lanes), channels + 1};
}

// Calls `stage(Bands<T>)` on the filter's sums.
template <class Stage>
int with_bands(const Grid* grid, const JointFilter* filter, const Buffer* own, Stage stage) {
  return with_type_of(own, [&](auto type) {
    using T = decltype(type);
    void* const memory = filter->carried_sums != nullptr ? filter->carried_sums : own->host;
    Bands<T> bands(*grid, kernels<T>().lanes, filter->channels + 1, static_cast<T*>(memory));
    if (bands.keeps_denominators() && filter->repeats > 0) --bands.scanned_planes;
    return stage(bands);
  });
}

// The same memory as plain planes of tile rows: the sums, then each axis's weights.
template <class T>
PaperPlanes<T> paper_planes(const Bands<T>& bands) {
  const Grid& grid = bands.segments.grid;
  const BandLayout& layout = bands.layout;
  const std::ptrdiff_t row = std::ptrdiff_t{layout.positions} * layout.lanes;
  return {bands.data,
          {{{grid.width, layout.positions, layout.lanes, 1},
            {grid.height, grid.height, row, 0},
            {grid.depth, grid.depth, layout.slice, 0}}},
          row * grid.height,
          layout.lanes};
}

// One call's tile of a row block.
template <class T>
struct Tile {
  Tile(const Bands<T>& bands, int x, int turn, int z, int pass)
      : block(bands.slice(z).block(turn, pass)),
        range(bands.segments.positions_from(x)),
        box{x, turn * bands.layout.rows, z, range.count() * bands.layout.lanes, block.rows, 1},
        number((std::int64_t{z} * bands.segments.blocks + turn) *
                   tile_columns(bands.segments.grid) +
               x / bands.segments.grid.tile_width) {}

  [[nodiscard]] bool is_next(const Call* call, OrderedStage stage) const {
    return comes_in_order(call, stage, number, block.opens_band && box.x == 0);
  }
  [[nodiscard]] bool ends_block() const { return range.end == block.layout.positions; }
  template <class P>
  [[nodiscard]] Planes<P> in(const Buffer* buffer) const {
    return planes_at<P>(buffer, box.x, box.y, 0, box.z);
  }

  RowBlock<T> block;
  Positions range;
  Box box;
  std::int64_t number;
};

// Without `weights`, the sums keep those that they have.
template <class T>
int enter(const Call* call, const Bands<T>& bands, const Buffer* values, bool weighted,
          const Buffer* weights, const halide_dimension_t* at) {
  const Grid& grid = bands.segments.grid;
  const Tile<T> tile(bands, at[0].min * grid.tile_width, at[1].min, at[2].min, -1);
  if (at[0].extent * at[1].extent * at[2].extent != 1 ||
      !tile.is_next(call, OrderedStage::joint_enter)) {
    return bad_schedule;
  }
  if (grid.paper_poles != 0) {
    const PaperPlanes<T> stored = paper_planes(bands);
    const int planes = bands.layout.planes;
    for (int p = 0; p < planes; ++p)
      stored.store(tile.box, weighted || p + 1 < planes ? values : nullptr, p, p);
    for (int axis = 0; weights != nullptr && axis < bands.layout.axes; ++axis) {
      stored.store(tile.box, weights, axis, planes + axis);
    }
  } else {
    kernels<T>().enter_tile(tile.block, tile.range, tile.template in<const T>(values), weighted,
                            weights != nullptr ? tile.template in<T>(weights) : Planes<T>{});
    if (tile.ends_block()) kernels<T>().sweep_left(tile.block);
  }
  return poll(call);
}

// What a sweep does with the sums that leave, which decides who prefetches. Where it has weights to
// compute, those have more time for it: memory drops what comes faster than it can serve.
enum class Then { write, weigh, repeat };

template <class T>
int leave(const Call* call, const Bands<T>& bands, int passes, int margin, Then then,
          const Buffer* sums) {
  const SegmentTile place(bands.segments, sums, margin);
  const Tile<T> tile(bands, place.x, place.turn, sums->dim[3].min, passes - 1);
  if (!place.is_whole || !tile.is_next(call, OrderedStage::joint_leave)) return bad_schedule;
  if (bands.segments.grid.paper_poles != 0) {
    for (int p = 0; p < bands.layout.planes; ++p) paper_planes(bands).load(tile.box, sums, p);
  } else {
    // A sweep that enters the sums again announces them on its way back.
    if (then == Then::write && tile.ends_block()) announce_next_block(tile.block, false);
    const Planes<T> planes = tile.template in<T>(sums);
    kernels<T>().leave_tile(tile.block, tile.range, planes, margin != 0, then != Then::weigh);
    const bool has_kept = bands.scanned_planes < bands.layout.planes;
    if (has_kept || (bands.keeps_denominators() && then == Then::repeat))
      kernels<T>().move_denominators(tile.block, tile.range, planes, has_kept);
  }
  return ok;
}

}  // namespace

std::size_t carried_sums_bytes(int width, int height, int depth, int bits, int channels) {
  return layout_for(width, height, depth, bits, channels).slice * depth * (bits / 8);
}

int scalesieve_joint_band_size(int width, int height, int depth, int bits, int channels) {
  return static_cast<int>(layout_for(width, height, depth, bits, channels).band);
}

int scalesieve_joint_open(const Call* call, const Grid* grid, const JointFilter* filter,
                          int carry_again, Buffer* bands) {
  // Writing a result uses up what had arrived at the bands of an image.
  if (carry_again == 0 || grid->depth > 1 || grid->paper_poles != 0) return ok;
  Grid last_sweep = *grid;
  --last_sweep.passes_done;
  return with_bands(&last_sweep, filter, bands,
                    [&](const auto& sums) { return carry(call, sums, filter->passes - 1); });
}

int scalesieve_joint_enter(const Call* call, const Grid* grid, const JointFilter* filter,
                           const Buffer* bands, int self_guided, int weighted, const Buffer* values,
                           const Buffer* guide, const Buffer* weighted_values,
                           const Buffer* weights, Buffer* entered) {
  return with_bands(grid, filter, bands, [&](const auto& sums) {
    return enter(call, sums,
                 weighted != 0      ? weighted_values
                 : self_guided != 0 ? guide
                                    : values,
                 weighted != 0, filter->repeats > 0 ? nullptr : weights, entered->dim);
  });
}

int scalesieve_joint_passes(const Call* call, const Grid* grid, const JointFilter* filter,
                            const Buffer* bands, const Buffer* /*after*/, Buffer* /*done*/) {
  return with_bands(grid, filter, bands, [&](const auto& sums) {
    if (grid->paper_poles == 0) return run_passes(call, sums, filter->passes);
    int status = ok;
    for (int step = 0; step < 3 * filter->passes && status == ok; ++step) {
      // The weights' logarithms are distances in units of the first pass's sigma.
      status = paper_planes(sums).transform(call, step % 3, sums.layout.planes,
                                            std::ldexp(1.0, -(step / 3)), true);
    }
    return status;
  });
}

int scalesieve_joint_leave(const Call* call, const Grid* grid, const JointFilter* filter,
                           const Buffer* bands, int is_last, const Buffer* /*after*/,
                           Buffer* sums) {
  return with_bands(grid, filter, bands, [&](const auto& all) {
    return leave(call, all, filter->passes, 0, is_last != 0 ? Then::write : Then::weigh, sums);
  });
}

int scalesieve_joint_iterate(const Call* call, const Grid* grid, const JointFilter* filter,
                             const Buffer* bands, int resumes, const Mapping* mapping,
                             const Buffer* image, int margin, Buffer* sums) {
  if (resumes == 0) return scalesieve_read_segments(call, grid, mapping, image, 1, margin, 0, sums);
  JointFilter last_run = *filter;
  --last_run.repeats;
  return with_bands(grid, &last_run, bands, [&](const auto& all) {
    return leave(call, all, filter->passes, margin,
                 filter->repeats > 0 ? Then::repeat : Then::weigh, sums);
  });
}

}  // namespace scalesieve::runtime
