#include "src/call/frame.h"

#include "src/call/copy.h"
#include "src/call/log_domain.h"
#include "src/call/measure.h"
#include "src/call/opacity.h"
#include "src/call/scratch_image.h"

namespace scalesieve {
namespace {

// The share of the remaining work that one of the frame's own sweeps counts for.
constexpr double one_sweep = 0.08;

// An image as the core sees it: the caller's own, until something has to change it.
class Prepared {
 public:
  Prepared(Job& job, const char* name, const ConstView& view)
      : job_(job), name_(name), original_(view), view_(view) {}

  [[nodiscard]] const ConstView& view() const { return view_; }

  void fill(const Opacity& opacity, bool is_colour, double sigma, const Spacing& spacing) {
    const Progress::Part part(job_.progress(), one_sweep);
    opacity.fill(view_, name_, is_colour, sigma, spacing, own());
    view_ = own();
  }

  [[nodiscard]] double toe(const Opacity* hiding, bool is_colour) const {
    return toe_of(job_, hiding != nullptr ? hiding->measure_visible(original_, is_colour, 0)
                                          : measure(job_, original_, {name_, true}));
  }

  void take_log(double toe) {
    const Progress::Part part(job_.progress(), one_sweep);
    to_log(job_, view_, toe, own());
    view_ = own();
  }

 private:
  const View& own() {
    if (!copy_) copy_.emplace(job_, view_.shape(), storage_for(job_, view_));
    return copy_->view();
  }

  Job& job_;
  const char* name_;
  ConstView original_;
  ConstView view_;
  std::optional<ScratchImage> copy_;
};

// `images` holds colour alone; `hiding` is null unless some of it is hidden.
Report run_prepared(Job& job, const Images& images, const CommonOptions& options, double sigma,
                    const Opacity* hiding, Core core) {
  if (hiding == nullptr && !options.log) return core(job, images);

  Prepared input(job, "input", images.input);
  std::optional<Prepared> guide;
  std::optional<Prepared> initial;
  if (images.guide) guide.emplace(job, "guide", *images.guide);
  if (images.initial) initial.emplace(job, "initial", *images.initial);
  if (hiding != nullptr) {
    input.fill(*hiding, true, sigma, options.spacing);
    if (guide) guide->fill(*hiding, false, sigma, options.spacing);
    if (initial) initial->fill(*hiding, true, sigma, options.spacing);
  }
  const double toe = options.log ? input.toe(hiding, true) : 0;
  const double guide_toe = options.log && guide ? guide->toe(hiding, false) : 0;
  if (options.log) {
    input.take_log(toe);
    if (guide) guide->take_log(guide_toe);
    if (initial) {
      measure(job, initial->view(), {"initial"});
      initial->take_log(toe);
    }
  }

  const ScratchImage result(job, images.input.shape(), storage_for(job, images.input));
  Images prepared{input.view(), result.view(), {}, {}, true};
  if (guide) prepared.guide = guide->view();
  if (initial) prepared.initial = initial->view();
  std::optional<Visibility> visibility;
  if (hiding != nullptr) {
    const Measurement seen = hiding->measure_visible(images.input, true, toe);
    prepared.visibility = &visibility.emplace(Visibility{
        *hiding, seen, guide ? hiding->measure_visible(*images.guide, false, guide_toe) : seen});
  }
  Report report;
  {
    const Progress::Part part(job.progress(), 1 - one_sweep);
    report = core(job, prepared);
  }
  if (options.log)
    from_log(job, result.view(), toe, hiding != nullptr ? result.view() : images.output);
  if (hiding != nullptr) hiding->restore(result.view(), images.output);
  return report;
}

}  // namespace

Report run_in_domain(Job& job, const Images& images, const CommonOptions& options, double sigma,
                     Core core) {
  if (options.alpha == Alpha::none) return run_prepared(job, images, options, sigma, nullptr, core);
  const Opacity opacity(job, images.input, options.alpha);
  const std::ptrdiff_t channels = colour_channels(images.input, options.alpha);
  Images colour = images;
  colour.input = images.input.channels(0, channels);
  colour.output = images.output.channels(0, channels);
  const Report report =
      run_prepared(job, colour, options, sigma, opacity.hides_colour() ? &opacity : nullptr, core);
  opacity.copy_to(images.output);
  return report;
}

Report run_apart(Job& job, const Images& images, Core core) {
  if (!images.overlaps(images.output)) return core(job, images);
  const ScratchImage staged(job, images.output.shape(), images.output.type());
  const Report report =
      core(job, {images.input, staged.view(), images.guide, images.initial, true});
  copy_back(job, staged.view(), images.output);
  return report;
}

Report run_call(const Images& images, const CommonOptions& options, double sigma,
                const Execution& execution, Core core) {
  check(images, options.alpha);
  Job job(execution, images.input, options.precision);
  const Report report = run_apart(job, images, [&](Job&, const Images& apart) {
    return run_in_domain(job, apart, options, sigma, core);
  });
  job.progress().finish();
  return report;
}

}  // namespace scalesieve
