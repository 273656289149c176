// Keeps the colour under transparent pixels out of a filter.
#pragma once

#include "src/call/measure.h"

namespace scalesieve {

class Opacity {
 public:
  // `input` ends in its opacity channel.
  Opacity(Job& job, const ConstView& input, Alpha alpha);

  // False if the colour can be filtered as it is.
  [[nodiscard]] bool hides_colour() const { return hides_colour_; }

  // Measures the visible pixels alone, as straight colour; in the log domain if `toe` is above 0.
  [[nodiscard]] Measurement measure_visible(const ConstView& image, bool is_colour,
                                            double toe) const;

  // `to` gets straight colour, with what is hidden replaced by its visible surroundings.
  void fill(const ConstView& from, const char* name, bool is_colour, double sigma,
            const Spacing& spacing, const View& to) const;
  // `to` gets `filtered` in the input's convention, and the input's colour where that is hidden.
  void restore(const ConstView& filtered, const View& to) const;
  // Into the last channel of `output`.
  void copy_to(const View& output) const;

 private:
  [[nodiscard]] double first_visible(const ConstView& image, bool premultiplied) const;

  Job& job_;
  ConstView colour_;
  MappedImage opacity_;
  bool premultiplied_;
  bool hides_colour_ = false;
};

}  // namespace scalesieve
