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

// Records are indexed (element, c, column, row), where `row` runs through y and then z.
inline const Var element("element");
inline const Var column("column");
inline const Var row("row");

// One value for each of x, y and z.
using PerAxis = std::array<Expr, 3>;

Expr divide_up(const Expr& value, const Expr& divisor);

// What the call's context says; see runtime/call.h. A Func's definition must use the second.
Expr ask(runtime::Question question);
Expr ask_in_formula(runtime::Question question);

// A whole image in memory.
struct Image {
  std::string name;
  Halide::ExternFuncArgument buffer;
  Expr channels;
  Role role;
  Expr corners = 0;                     // of an image that the pipeline makes itself
  Expr needed = Halide::cast<bool>(1);  // if not, reading leaves its tile undefined

  [[nodiscard]] Image only_if(const Expr& condition) const {
    return {name, buffer, channels, role, corners, condition};
  }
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

  // The first and the last element of `tile` in the tile at (column, row), which is padded to whole
  // vectors and to its full height.
  [[nodiscard]] Expr corners(const Func& tile, const Expr& first_plane,
                             const Expr& last_plane) const;
  // Likewise, of the records of all tiles.
  [[nodiscard]] Expr all_of(const Func& records, const Expr& size, const Expr& planes) const;

  TileKind kind;
  Expr tile_width;
  Expr tile_height;
  Expr tile_depth = 1;
  Expr band_tiers = 1;
  Expr upward = 0;
};

}  // namespace scalesieve::generators
