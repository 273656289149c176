// What the option `alpha` does before and after a model. Opacity runs from 0 to 1.
#pragma once

#include <scalesieve/options.h>

#include "tests/reference/image.h"

namespace scalesieve::reference {

/// With `Alpha::none`, each method returns its argument.
class Opacity {
 public:
  Opacity(const Image& input, Alpha kind, double sigma, const Spacing& spacing);

  /// The input's colour channels, as they are stored.
  [[nodiscard]] const Image& colour() const { return colour_; }
  [[nodiscard]] Image straight(const Image& stored) const;
  /// The pixels of an opacity above 0, as one row: what is measured.
  [[nodiscard]] Image visible(const Image& image) const;
  /// Blends colour that is fainter than its surroundings toward them: what is filtered.
  [[nodiscard]] Image filled(const Image& straight) const;
  /// The straight colour of an output, with `hidden` under opacity 0.
  [[nodiscard]] Image shown(const Image& output, const Image& hidden) const;
  /// The output: stored as the input is, with its hidden colour and its opacity.
  [[nodiscard]] Image restored(const Image& straight) const;

 private:
  Alpha kind_;
  double sigma_;
  Spacing spacing_;
  Image colour_;
  Image alpha_;
};

}  // namespace scalesieve::reference
