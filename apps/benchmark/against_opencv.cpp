#include <opencv2/imgproc.hpp>
#include <opencv2/ximgproc/edge_filter.hpp>

#include "apps/benchmark/chart.h"
#include "apps/benchmark/report.h"

namespace scalesieve::benchmark {
namespace {

namespace ximgproc = cv::ximgproc;

constexpr int iterations = IterationOptions{}.iterations;
constexpr int radius = 16;
constexpr double colour_sigma = 0.1;
constexpr double epsilon = 0.01;

cv::Mat mat_of(const View& view) {
  return {static_cast<int>(view.shape().height), static_cast<int>(view.shape().width),
          view.type() == SampleType::uint8 ? CV_8UC3 : CV_32FC3, view.data()};
}

// OpenCV's nearest to each model. Its images are kept between calls, as our workspace is.
class Peer {
 public:
  explicit Peer(const View& input) : input_(mat_of(input)) {}

  void box() { cv::blur(input_, result_, {2 * radius + 1, 2 * radius + 1}); }
  void gaussian() { cv::GaussianBlur(input_, result_, {}, standard_sigma); }
  void edge_aware() { joint(input_, input_); }
  void guided() { regress(input_); }
  void bilateral_rolling() {
    ximgproc::rollingGuidanceFilter(input_, result_, -1, 25, 8, iterations);
  }
  void rolling() {
    iterate([&] { joint(result_, input_); });
  }
  void restoring() {
    iterate([&] { joint(input_, result_); });
  }
  void adaptive() {
    iterate([&] { regress(result_); });
  }

  void alternating() {
    iterate([&] {
      joint(result_, input_);
      joint(input_, result_);
      cv::medianBlur(result_, next_, 3);
      cv::swap(result_, next_);
    });
  }

  void bilateral() { ximgproc::jointBilateralFilter(input_, result_, next_, 7, 20.0 / 255, 1e3); }

 private:
  template <class Step>
  void iterate(Step step) {
    box();
    for (int i = 0; i < iterations; ++i) step();
  }

  void joint(const cv::Mat& guide, const cv::Mat& values) {
    ximgproc::dtFilter(guide, values, next_, standard_sigma, colour_sigma, ximgproc::DTF_RF);
    cv::swap(result_, next_);
  }

  void regress(const cv::Mat& guide) {
    ximgproc::guidedFilter(guide, input_, next_, radius, epsilon);
    cv::swap(result_, next_);
  }

  cv::Mat input_;
  cv::Mat result_ = input_.clone();
  cv::Mat next_;
};

struct Contest {
  std::vector<NamedModel> ours;
  std::string peer_name;
  void (Peer::*peer)();
  bool bytes = false;
};

std::vector<NamedModel> restorer_steps(const ConstView& start) {
  const std::pair<const char*, Restorer> restorers[] = {{"range", Restorer::range},
                                                        {"separable", Restorer::separable},
                                                        {"snn-mean", Restorer::snn_mean},
                                                        {"snn-median", Restorer::snn_median}};
  std::vector<NamedModel> steps;
  for (const auto& [name, restorer] : restorers) {
    SmoothRestoreOptions step;
    step.restorer = restorer;
    step.iterations = 1;
    step.initial = start;
    steps.push_back({std::string("one ") + name + " step", step});
  }
  return steps;
}

std::vector<Contest> contests(const ConstView& start) {
  const std::vector<NamedModel> models = all_models();
  const NamedModel on_bytes{"rolling-guidance, uint8, σ 8", all_models(8)[2].options};
  return {{{models[0]}, "blur 33×33", &Peer::box},
          {{models[0]}, "GaussianBlur", &Peer::gaussian},
          {{models[1]}, "dtFilter", &Peer::edge_aware},
          {{models[2]}, "box, 4 × dtFilter", &Peer::rolling},
          {{models[3]}, "the same, guide fixed", &Peer::restoring},
          {{models[4]}, "box, 4 × (2 dtFilter, medianBlur)", &Peer::alternating},
          {{models[5], models[6]}, "guidedFilter", &Peer::guided},
          {{models[7]}, "box, 4 × guidedFilter", &Peer::adaptive},
          {{on_bytes}, "rollingGuidanceFilter", &Peer::bilateral_rolling, true},
          {restorer_steps(start), "jointBilateralFilter 7×7", &Peer::bilateral}};
}

}  // namespace

void against_opencv(const Settings& settings) {
  Workload floats(settings.photograph, standard_shape);
  Workload bytes(settings.photograph, standard_shape, SampleType::uint8);
  const Workload start(settings.photograph, standard_shape);
  std::vector<Bar> bars;
  print_header("Beside OpenCV " CV_VERSION,
               {"ours", "OpenCV's nearest", "ours, ms", "OpenCV, ms", "faster, 1 thread",
                "faster, 2 threads", "2 threads over 1", "memcpys"});
  for (const Contest& contest : contests(start.input())) {
    Workload& workload = contest.bytes ? bytes : floats;
    Peer peer(workload.input());
    const auto peer_on = [&](int threads) {
      return [&, threads] {
        cv::setNumThreads(threads);
        (peer.*contest.peer)();
      };
    };
    std::vector<Task> tasks{peer_on(1), peer_on(2), workload.copying()};
    for (const NamedModel& model : contest.ours) {
      for (const int threads : {1, 2}) tasks.push_back(workload.filtering(model.options, threads));
    }
    // One call of OpenCV's rolling guidance takes most of a minute.
    const std::vector<double> ms = time_in_turns(tasks, contest.bytes ? 1 : settings.rounds);
    const double* ours = &ms[3];
    for (const NamedModel& model : contest.ours) {
      print_row({model.name, contest.peer_name, figure(ours[0]), figure(ms[0]),
                 times(ms[0] / ours[0]), times(ms[1] / ours[1]), times(ours[0] / ours[1]),
                 figure(ours[0] / ms[2])});
      bars.push_back({model.name + " / " + contest.peer_name, ours[0], ms[0]});
      ours += 2;
    }
  }
  if (!settings.chart_path.empty()) write_chart(settings.chart_path, bars);
}

}  // namespace scalesieve::benchmark
