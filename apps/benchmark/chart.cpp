
#include <algorithm>
#include <cmath>
#include <fstream>
#include <stdexcept>

#include "apps/benchmark/report.h"

namespace scalesieve::benchmark {

void write_chart(const std::string& path, const std::vector<Bar>& bars) {
  constexpr int left = 370;
  constexpr int span = 380;
  constexpr int top = 40;
  constexpr int pitch = 34;
  constexpr const char* our_colour = "#0b6bcb";
  constexpr const char* their_colour = "#8a8a8a";
  double longest = 10;
  for (const Bar& bar : bars) longest = std::max({longest, bar.ours, bar.theirs});

  std::ofstream svg(path);
  svg << "<svg xmlns='http://www.w3.org/2000/svg' width='820' height='" << top + pitch * bars.size()
      << "' font-family='sans-serif' font-size='12'>\n"
      << "<rect width='100%' height='100%' fill='white'/>\n";
  const auto text = [&](double x, int y, const char* style, const std::string& words) {
    svg << "<text x='" << x << "' y='" << y << "' " << style << ">" << words << "</text>\n";
  };
  const auto draw = [&](int y, double milliseconds, const char* colour) {
    const double length = span * std::log(std::max(milliseconds, 1.0)) / std::log(longest);
    svg << "<rect x='" << left << "' y='" << y << "' width='" << length << "' height='12' fill='"
        << colour << "'/>\n";
    text(left + length + 5, y + 10, "", figure(milliseconds));
  };
  text(10, 20, "font-weight='bold'",
       "Milliseconds on one thread, on a log axis from 1: scalesieve in blue, OpenCV in grey");
  int y = top;
  for (const Bar& bar : bars) {
    text(left - 8, y + 16, "text-anchor='end'", bar.label);
    draw(y, bar.ours, our_colour);
    draw(y + 13, bar.theirs, their_colour);
    y += pitch;
  }
  if (!(svg << "</svg>\n" << std::flush)) throw std::runtime_error("cannot write " + path);
}

}  // namespace scalesieve::benchmark
