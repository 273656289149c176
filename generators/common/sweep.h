// One parallel visit to every tile of an image. All schedules are made of these: a sweep reads its
// images a tile at a time, runs its stages while the tile is in cache, and ends in an extern stage.
#pragma once

#include <functional>
#include <map>
#include <string>

#include "generators/common/domain.h"

namespace scalesieve::generators {

class Sweep {
 public:
  explicit Sweep(const Grid& grid);
  virtual ~Sweep() = default;

  [[nodiscard]] const Grid& grid() const { return grid_; }
  [[nodiscard]] const Halide::LoopLevel& tile_level() const { return tile_; }
  // Pixels a step of a vectorised loop: several vectors, which hides the latency of long formulas.
  [[nodiscard]] int step() const;

  // The stage of this name, which `define` defines when it is first asked for.
  Func once(const std::string& name, const std::function<void(Func)>& define);

  // The image as working values. Its border repeats, and channels past its last are zero.
  Func read(const Image& image) { return read(image, grid_.real); }
  Func read(const Image& image, const Halide::Type& type);

  // Gives a Func a tile of storage, and computes it once a tile or at `level`.
  void place(Func stage) const { place(std::move(stage), tile_); }
  void place(Func stage, const Halide::LoopLevel& level) const;
  // The same for an extern scan, which writes all rows of a tile even past the image.
  void place_scan(Func stage) const;
  // Vectorises along x. Reads pad their tiles, so a loop may run past the image and needs no tail.
  void vectorize(Halide::Stage stage) const;
  // Both of the above.
  Func compute(Func stage) const;

  // For a stage that fetches the memory which reads and writes have announced (`fetch_line`): a
  // table of addresses, each that of so many cache lines. It is made once a tile, after `after`.
  [[nodiscard]] Func upcoming(int lines, const Func& after) const;

  // Ends the sweep by storing `tile` in `image`.
  virtual void write(const Func& tile, Func image, Role role, const Halide::Type& declared_type);
  // Likewise, in a new image that lives while later sweeps need it.
  Image keep(const Func& tile, const Expr& channels);
  // Ends the sweep in an extern stage that keeps records.
  void record(Func records);

 protected:
  void set_tile_level(const Halide::LoopLevel& level) { tile_.set(level); }

 private:
  Grid grid_;
  Halide::LoopLevel tile_;
  std::map<std::string, Func> shared_;
};

// The loops over a vectorised stage's steps and over one step's pixels.
inline const Var x_step("x_step");
inline const Var x_lane("x_lane");

// Computes `stage` in registers, inside the loop `level` of a vectorised consumer.
void compute_in_registers(Func stage, const Halide::LoopLevel& level, int step);

}  // namespace scalesieve::generators
