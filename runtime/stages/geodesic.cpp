// The extern stages of the joint filter (Algorithm 2): DSSum on the transformed domain.
// `enter` runs a tile at a time behind the domain transform, `passes` runs once, and `leave` runs a
// tile at a time before the division. The records between them are private to the three, which
// update them in place: a second copy would double the memory and its traffic.
#include <algorithm>

#include "runtime/call.h"
#include "runtime/cpu_target.h"
#include "runtime/stages/buffers.h"
#include "runtime/stages/paper_tiles.h"

namespace scalesieve::runtime {
namespace {

// Blocks a task in the scan along z. Few, so that they stay cached between its two directions.
constexpr int depth_blocks = 2;

int axes_of(const Grid& grid) { return grid.depth > 1 ? 3 : 2; }

template <class T>
BandLayout layout_of(const Grid& grid, int planes) {
  const int lanes = kernels<T>().lanes;
  return {lanes,
          grid.tile_height,
          planes,
          axes_of(grid),
          round_up(grid.width, grid.lanes) / lanes,
          grid.tile_width / lanes};
}

BlockRange blocks_of(const BandLayout& layout, int column) {
  const int first = column * layout.blocks_per_tile;
  return {first, std::min(layout.blocks_per_tile, layout.blocks - first)};
}

// Runs `work(outer, blocks)` in parallel, on runs of at most `most` blocks within one tile.
template <class Work>
int for_block_runs(const Call* call, const Grid& grid, const BandLayout& layout, int outer_count,
                   int most, Work work) {
  const int runs_per_tile = divide_up(layout.blocks_per_tile, most);
  const int run_length = divide_up(layout.blocks_per_tile, runs_per_tile);
  const int runs = tile_columns(grid) * runs_per_tile;
  return parallel_for(call, outer_count * runs, [&](int task) {
    const BlockRange tile = blocks_of(layout, task % runs / runs_per_tile);
    const int skipped = task % runs_per_tile * run_length;
    if (skipped < tile.count) {
      work(task / runs,
           BlockRange{tile.first + skipped, std::min(run_length, tile.count - skipped)});
    }
    return ok;
  });
}

template <class T>
int run_passes(const Call* call, const Grid& grid, const Band<T>& top, int passes) {
  const Kernels<T>& simd = kernels<T>();
  const int bands = tiles_down(grid);
  for (int pass = 1;; ++pass) {
    int status = for_block_runs(
        call, grid, top.layout, grid.depth, chain_blocks,
        [&](int z, BlockRange blocks) { simd.chain_bands(top.after(z * bands), bands, blocks); });
    if (status == ok && grid.depth > 1) {
      status = for_block_runs(call, grid, top.layout, bands, depth_blocks,
                              [&](int band, BlockRange blocks) {
                                simd.scan_depth(top.after(band), bands, grid.depth, blocks);
                              });
    }
    if (status != ok || pass >= passes) return status;
    status = parallel_for(call, tile_rows(grid), [&](int band) {
      simd.next_pass(top.after(band));
      return ok;
    });
    if (status != ok) return status;
  }
}

template <class T>
void enter(const Grid& grid, int planes, const Buffer* values, const Buffer* weights,
           const Buffer* record) {
  const int column = record->dim[2].min;
  const Box box = tile_box(grid, column, record->dim[3].min);
  T* stored = reinterpret_cast<T*>(record->host);
  if (grid.paper_poles != 0) {
    for (int p = 0; p < planes + axes_of(grid); ++p) {
      PaperTiles<T>::store(grid, box, p < planes ? values : weights, p < planes ? p : p - planes,
                           stored + p * PaperTiles<T>::plane_size(grid));
    }
    return;
  }
  const BandLayout layout = layout_of<T>(grid, planes);
  kernels<T>().enter_band({stored - column * layout.tile_size(), layout}, blocks_of(layout, column),
                          planes_at<const T>(values, box.x, box.y, 0, box.z),
                          planes_at<const T>(weights, box.x, box.y, 0, box.z));
}

template <class T>
void leave(const Grid& grid, int planes, const Buffer* records, const Buffer* sums) {
  const TileIndex tile = tile_of(sums, grid);
  const Box box = tile_box(grid, tile.column, tile.row);
  if (grid.paper_poles != 0) {
    const T* stored = element<T>(records, 0, 0, tile.column, tile.row);
    for (int p = 0; p < planes; ++p) {
      PaperTiles<T>::fetch(grid, box, stored + p * PaperTiles<T>::plane_size(grid), sums, p);
    }
    return;
  }
  const BandLayout layout = layout_of<T>(grid, planes);
  kernels<T>().leave_band({element<T>(records, 0, 0, 0, tile.row), layout},
                          blocks_of(layout, tile.column),
                          planes_at<T>(sums, box.x, box.y, 0, box.z));
}

}  // namespace

extern "C" {

// `values` has `planes` planes, the last all ones. `weights` has one an axis, zero at the border.
int scalesieve_geodesic_enter(const Grid* grid, int planes, Buffer* values, Buffer* weights,
                              Buffer* record) {
  return with_type_of(record, [&](auto type) {
    enter<decltype(type)>(*grid, planes, values, weights, record);
    return ok;
  });
}

// `done` only tells Halide that `leave` comes after this stage.
int scalesieve_geodesic_passes(const Call* call, const Grid* grid, int planes, int passes,
                               Buffer* records, Buffer* /*done*/) {
  return with_type_of(records, [&](auto type) {
    using T = decltype(type);
    T* data = reinterpret_cast<T*>(records->host);
    if (grid->paper_poles != 0) {
      const PaperTiles<T> tiles(*grid, data, PaperTiles<T>::plane_size(*grid),
                                records->dim[2].stride, records->dim[3].stride);
      return tiles.joint(call, planes, passes);
    }
    return run_passes<T>(call, *grid, {data, layout_of<T>(*grid, planes)}, passes);
  });
}

int scalesieve_geodesic_leave(const Grid* grid, int planes, Buffer* records, Buffer* /*done*/,
                              Buffer* sums) {
  return with_type_of(sums, [&](auto type) {
    leave<decltype(type)>(*grid, planes, records, sums);
    return ok;
  });
}

}  // extern "C"

}  // namespace scalesieve::runtime
