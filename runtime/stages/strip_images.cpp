// The extern stages that read and write images for the joint filter, in tiles of strips.
#include "runtime/stages/strip_images.h"

#include <algorithm>

#include "runtime/call.h"
#include "runtime/stages/images.h"
#include "runtime/stages/strip_mover.h"

namespace scalesieve::runtime {
namespace {

// The rows of a tier in the order of the sweep, from the `skipped` one on, which may be -1.
template <class P>
StripMover<P> mover_for(const Buffer& image, const Mapping& mapping, const Strips& strips, int turn,
                        int skipped, int z) {
  const Visit visit = strips.visit(turn);
  const int from = visit.first_row + skipped * visit.row_step;
  Pixels rows = pixels_at(image, 0, from, z, strips.grid.width, visit.rows - skipped);
  const std::ptrdiff_t ahead = (strips.visit(turn + 1).first_row - visit.first_row) * rows.y_stride;
  rows.y_stride *= visit.row_step;

  const int to = visit.first_row + (visit.rows - 1) * visit.row_step;
  const bool inner = std::min(from, to) > 0 && std::max(from, to) + 1 < strips.grid.height;
  return {strips, rows, ahead, inner, mapping};
}

}  // namespace

template <class T>
void read_strips(const Buffer& image, const Mapping& mapping, const Grid& grid, int margin,
                 const Buffer* tile) {
  const Strips strips(grid, kernels<T>().lanes);
  const StripPlace<T> place(strips, tile, margin);
  const Visit visit = strips.visit(place.turn);
  const int row_before = visit.first_row - visit.row_step;
  const int rows_before = row_before >= 0 && row_before < grid.height ? margin : 0;
  const Positions range{place.range.first - margin, place.range.end};
  const int width = range.count() * strips.lanes;
  const int channels = image.dim[2].extent;
  for (int z = tile->dim[3].min; z < end_of(tile->dim[3]); ++z) {
    const Planes<T> planes = planes_at<T>(tile, tile->dim[0].min, place.y - rows_before, 0, z);
    mover_for<T>(image, mapping, strips, place.turn, -rows_before, z).move(range, planes);
    for (int c = 0; rows_before < margin && c < channels; ++c) {
      std::fill_n(element<T>(tile, tile->dim[0].min, tile->dim[1].min, c, z), width, T{0});
    }
  }
}

template void read_strips<float>(const Buffer&, const Mapping&, const Grid&, int, const Buffer*);
template void read_strips<double>(const Buffer&, const Mapping&, const Grid&, int, const Buffer*);

extern "C" {

int scalesieve_strip_count(int bits) {
  return bits == 32 ? kernels<float>().lanes : kernels<double>().lanes;
}

int scalesieve_read_strips(const Call* call, Role role, const Grid* grid, int margin, int needed,
                           Buffer* image, Buffer* tile) {
  if (!is_supported(*image)) return bad_argument;
  if (needed == 0) return ok;
  return with_type_of(tile, [&](auto type) {
    read_strips<decltype(type)>(*image, mapping_of(call, role), *grid, margin, tile);
    return ok;
  });
}

// `region` only tells which tile this is, and where the image lies: a tile's pixels are spread
// over the whole width of a tier.
int scalesieve_write_strips(const Call* call, Role role, const Grid* grid, Buffer* tile,
                            Buffer* region) {
  if (!is_supported(*region)) return bad_argument;
  return with_type_of(tile, [&](auto type) {
    using T = decltype(type);
    const Strips strips(*grid, kernels<T>().lanes);
    const StripPlace<const T> place(strips, region, 0);
    const int z = region->dim[3].min;
    const Mapping mapping = mapping_of(call, role);
    mover_for<const T>(*region, mapping, strips, place.turn, 0, z)
        .move(place.range, place.in(tile, z));
    return poll(call);
  });
}

}  // extern "C"

}  // namespace scalesieve::runtime
