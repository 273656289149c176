// A sweep of the joint filter. Its tiles hold strips (runtime/strips.h): the pixel before one in
// its row is `strips()` elements back, and the row before is the one that the sweep came from.
#pragma once

#include "generators/common/sweep.h"

namespace scalesieve::generators {

// Which pixels a tile holds beside its own.
enum class Margin { none, before };

class BandSweep : public Sweep {
 public:
  BandSweep(const Domain& domain, const Expr& upward);
  // For other tiles that come in bands, and that the extern stage `writer` stores.
  BandSweep(const Grid& grid, std::string writer);

  [[nodiscard]] Expr strips() const;

  // The image as working values.
  Func read_strips(const Image& image, Margin margin);

  // The first and, if it is `needed`, the last element of `tile` in the tile at (column, row, z).
  [[nodiscard]] Expr corners(const Func& tile, const Expr& planes, const Expr& needed) const;

  void write(const Func& tile, Func image, Role role, const Halide::Type& declared_type) override;
  // Ends the sweep in an extern stage that is indexed (column, row, z).
  void end_in(Func stage);

 private:
  std::string writer_;
};

}  // namespace scalesieve::generators
