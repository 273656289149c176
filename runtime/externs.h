// All that a pipeline calls in the runtime. Generators bind to these declarations, so a wrong
// argument does not compile.
//
// An extern stage fills its last argument and returns a `Status`. It gets no bounds queries: its
// generator declares what it reads. Tiles and images have the dimensions (x, y, plane, z). Flags
// are 0 or 1, and a null `Mapping` leaves samples as they are.
//
// The scans update their sums in place, even where Halide takes those for an input: a copy would
// double the memory and its traffic. So they depend on the order of the tiles, and check it. An
// argument named `after` is never read, and only makes Halide run its producer first.
#pragma once

#include "runtime/contract.h"

struct halide_buffer_t;

namespace scalesieve::runtime {

using Buffer = halide_buffer_t;
struct Call;

extern "C" {

// Whether this CPU runs any of the compiled targets (platform/cpu_target.cpp).
int scalesieve_has_target();

// The address of the next so many bytes that this thread should prefetch (platform/prefetcher.cpp).
std::int64_t scalesieve_take_prefetches(int bytes);

// Sizes (tiling.cpp). They are chosen here, so that tuning them compiles no pipeline again.
int scalesieve_tile_width(TileKind kind, int width, int depth, int lanes);
int scalesieve_tile_height(int height, int depth, int lanes);
int scalesieve_tile_depth(int depth);
int scalesieve_band_blocks(TileKind kind, int width, int height, int depth);
// The lane segments of a row, in arithmetic of so many bits.
int scalesieve_segment_count(int bits);

// Images of any sample type and strides, to and from tiles of working values (samples/).

// Outside the image its border repeats, and channels past the last are zero. A tile's storage may
// be wider than the `most_columns` that are used. Unless it is `needed`, the tile is left
// undefined.
int scalesieve_read(const Call* call, const Grid* grid, const Mapping* mapping, const Buffer* image,
                    int needed, int most_columns, Buffer* tile);
// `region` is one whole tile, and so may reach past the image.
int scalesieve_write(const Call* call, const Grid* grid, const Mapping* mapping, const Buffer* tile,
                     Buffer* region);
// The same for tiles of lane segments. With a `margin` of 1, a tile starts a position and a row
// early. Past the ends of a row it may hold other pixels, unless it is `zero_padded`.
// `region` only tells which tile this is: its pixels are spread over the image's width.
int scalesieve_read_segments(const Call* call, const Grid* grid, const Mapping* mapping,
                             const Buffer* image, int needed, int margin, int zero_padded,
                             Buffer* tile);
int scalesieve_write_segments(const Call* call, const Grid* grid, const Mapping* mapping,
                              const Buffer* tile, Buffer* region);

// The blur in tiles (dssum/blur/tile_stages.cpp).

// DSInit: the weight's powers, indexed (exponent, rising or falling, axis).
int scalesieve_blur_init(const Grid* grid, const Sigmas* sigmas, Buffer* powers);
// One over the transform of ones along an axis.
int scalesieve_blur_normaliser(const Grid* grid, double sigma, int extent, Buffer* normalisers);
// A tile's A_k and B_k, indexed (element, plane, tile column, tile row); with `checked`, also its
// extremes.
int scalesieve_blur_pole_sums(const Grid* grid, int checked, const Buffer* powers,
                              const Buffer* tile, Buffer* pole_sums);
// Turns those into what each tile gets from all others.
int scalesieve_blur_carry(const Call* call, const Grid* grid, const Sigmas* sigmas, int checked,
                          const Buffer* pole_sums, Buffer* extremes);
// DSSum along every axis, for one plane of one tile.
int scalesieve_blur_scan(const Grid* grid, const Buffer* powers, const Buffer* pole_sums,
                         const Buffer* after, const Buffer* tile, Buffer* sums);

// The blur of an image, in row blocks (dssum/blur/row_stages.cpp and row_writer.cpp). With
// weights, it sums the channels times those, and then the weights. `weighting` may be null.

// The column sums of a band, and of its rows below each row block, indexed (element, band).
int scalesieve_image_blur_pole_sums(const Call* call, const Grid* grid, const Mapping* mapping,
                                    const Buffer* image, const Weighting* weighting,
                                    const Buffer* weights, double sigma_y, Buffer* pole_sums);
// Turns the bands' sums into those of all rows above and below them.
int scalesieve_image_blur_carry(const Call* call, const Grid* grid, const Buffer* image,
                                int weighted, double sigma_y, const Buffer* pole_sums,
                                Buffer* extremes);
// Scans a row block's columns, puts a row in each lane, and scans the rows leftward. `started` is
// indexed (element, row block).
int scalesieve_image_blur_start(const Call* call, const Grid* grid, const Mapping* mapping,
                                const Buffer* image, const Weighting* weighting,
                                const Buffer* weights, double sigma_y, double row_weight,
                                const Buffer* pole_sums, const Buffer* after, Buffer* started);
// Scans a tile's rows rightward. In `sums`, y is the innermost dimension and x the next.
int scalesieve_image_blur_finish(const Call* call, const Grid* grid, const Buffer* image,
                                 int weighted, double row_weight, const Buffer* started,
                                 Buffer* sums);
// Writes such a tile the right way round. Without weights it is clamped to the `extremes`, which
// undoes any rounding past them. With `holes_only`, pixels that have a weight come from the input.
int scalesieve_image_blur_write(const Grid* grid, const Mapping* input_mapping, const Buffer* input,
                                const Weighting* weighting, const Buffer* weights, int holes_only,
                                const Buffer* extremes, const Mapping* mapping, const Buffer* tile,
                                Buffer* region);

// The joint filter (dssum/joint/stages.cpp). `bands` is the pipeline's own memory for the sums,
// indexed (element, band).

// The elements of one band.
int scalesieve_joint_band_size(int width, int height, int depth, int bits, int channels);
// Readies the sums. `carry_again` is for carried sums whose result has been written already.
int scalesieve_joint_open(const Call* call, const Grid* grid, const JointFilter* filter,
                          int carry_again, Buffer* bands);
// Starts the first pass on a tile. `weights` has a plane for each axis. `self_guided` takes the
// values from `guide`, and a filter that `repeats` keeps its weights. `weighted` takes them and
// their denominator from `weighted_values`. `entered` is indexed (tile column, row block, z) and
// holds nothing.
int scalesieve_joint_enter(const Call* call, const Grid* grid, const JointFilter* filter,
                           const Buffer* bands, int self_guided, int weighted, const Buffer* values,
                           const Buffer* guide, const Buffer* weighted_values,
                           const Buffer* weights, Buffer* entered);
// All that lies between entering and leaving. `done` holds nothing.
int scalesieve_joint_passes(const Call* call, const Grid* grid, const JointFilter* filter,
                            const Buffer* bands, const Buffer* after, Buffer* done);
// Finishes the last pass on a tile: the channels' sums, then the denominator. Unless it `is_last`,
// this sweep enters the sums again.
int scalesieve_joint_leave(const Call* call, const Grid* grid, const JointFilter* filter,
                           const Buffer* bands, int is_last, const Buffer* after, Buffer* sums);
// The iterate that a step starts from: if it `resumes`, it leaves the carried sums, and otherwise
// it reads `image`, without a denominator.
int scalesieve_joint_iterate(const Call* call, const Grid* grid, const JointFilter* filter,
                             const Buffer* bands, int resumes, const Mapping* mapping,
                             const Buffer* image, int margin, Buffer* sums);

}  // extern "C"

}  // namespace scalesieve::runtime
