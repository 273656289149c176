#include "generators/stages/grey_median.h"

#include <algorithm>
#include <vector>

namespace scalesieve::generators {
namespace {

using Sorted = std::vector<Expr>;

// The k-th smallest of two lists, from 1: the least, over all ways of taking k values from their
// fronts, of the largest value taken.
Expr kth_smallest(const Sorted& a, const Sorted& b, int k) {
  Expr least;
  const int most = std::min(k, static_cast<int>(a.size()));
  for (int i = std::max(0, k - static_cast<int>(b.size())); i <= most; ++i) {
    const Expr largest = i == 0 ? b[k - 1] : i == k ? a[k - 1] : max(a[i - 1], b[k - i - 1]);
    least = least.defined() ? min(least, largest) : largest;
  }
  return least;
}

Sorted merge(const Sorted& a, const Sorted& b) {
  Sorted merged;
  const auto size = static_cast<int>(a.size() + b.size());
  for (int k = 1; k <= size; ++k) merged.push_back(kth_smallest(a, b, k));
  return merged;
}

Sorted sort(const Expr& a, const Expr& b, const Expr& d) { return merge(merge({a}, {b}), {d}); }

Func row_of(const Sweep& sweep, const Sorted& lists, const Halide::LoopLevel& each_row) {
  Func sorted("sorted");
  sorted(x, y, z) = Tuple(lists);
  sweep.place(sorted, each_row);
  sweep.vectorize(sorted);
  return sorted;
}

Sorted at(const Func& lists, const Expr& position) {
  return Tuple(lists(position, y, z)).as_vector();
}

}  // namespace

Expr middle_of_square(const Sweep& sweep, const Func& tile, const Halide::LoopLevel& each_row) {
  const Func columns =
      row_of(sweep, sort(tile(x, y - 1, 0, z), tile(x, y, 0, z), tile(x, y + 1, 0, z)), each_row);
  const auto across = [&](int rank) {
    return sort(at(columns, x - 1)[rank], at(columns, x)[rank], at(columns, x + 1)[rank]);
  };
  // With its rows and columns sorted, a square's middle value lies on its antidiagonal.
  return sort(across(0)[2], across(1)[1], across(2)[0])[1];
}

Expr middle_of_cube(const Sweep& sweep, const Func& tile, const Halide::LoopLevel& each_row) {
  const Expr radius = min(sweep.grid().depth - 1, 1);
  const auto through = [&](const Expr& line) {
    return sort(tile(x, line, 0, z - radius), tile(x, line, 0, z), tile(x, line, 0, z + radius));
  };
  const Func six = row_of(sweep, merge(through(y - 1), through(y)), each_row);
  const Func faces = row_of(sweep, merge(at(six, x), through(y + 1)), each_row);
  // Of two faces' 18 values, the 4 lowest and the 4 highest cannot be the 14th of 27.
  const Sorted pair = merge(at(faces, x - 1), at(faces, x));
  return kth_smallest({pair.begin() + 4, pair.end() - 4}, at(faces, x + 1), 14 - 4);
}

}  // namespace scalesieve::generators
