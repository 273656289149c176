// What all stages of one pipeline share: its arithmetic, its images and their division into tiles.
#pragma once

#include <Halide.h>

#include <array>
#include <string>

#include "runtime/contract.h"

namespace scalesieve::generators {

using Halide::Expr;
using Halide::Func;
using Halide::RDom;
using Halide::Tuple;
using Halide::Var;
using runtime::Role;
using runtime::TileKind;

// Every image and tile is indexed (x, y, c, z). c is a channel, or any other plane.
inline const Var x("x");
inline const Var y("y");
inline const Var c("c");
inline const Var z("z");

// One value for each of x, y and z.
using PerAxis = std::array<Expr, 3>;

// A whole image in memory.
struct Image {
  std::string name;
  Halide::ExternFuncArgument buffer;
  Expr channels;
  Role role;
};

struct Domain {
  Halide::Type real;
  int lanes;
  Expr width;
  Expr height;
  Expr depth;
  Expr paper_poles;

  [[nodiscard]] Expr to_real(const Expr& value) const { return Halide::cast(real, value); }
  [[nodiscard]] Expr constant(double value) const { return to_real(Expr(value)); }
  [[nodiscard]] Expr is_volume() const { return depth > 1; }
};

// The generators' side of runtime::Grid.
struct Grid : Domain {
  Grid(const Domain& domain, TileKind tile_kind);

  // A pointer to the runtime::Grid.
  [[nodiscard]] Expr argument() const;

  TileKind kind;
  Expr tile_width;
  Expr tile_height;
  Expr tile_depth;
};

}  // namespace scalesieve::generators
