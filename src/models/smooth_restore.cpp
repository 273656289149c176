#include <scalesieve/pipelines/range_restorer_f32.h>
#include <scalesieve/pipelines/range_restorer_f64.h>
#include <scalesieve/pipelines/separable_restorer_f32.h>
#include <scalesieve/pipelines/separable_restorer_f64.h>
#include <scalesieve/pipelines/smooth_restore_f32.h>
#include <scalesieve/pipelines/smooth_restore_f64.h>
#include <scalesieve/pipelines/snn_restorer_f32.h>
#include <scalesieve/pipelines/snn_restorer_f64.h>
#include <scalesieve/pipelines/window_mean_f32.h>
#include <scalesieve/pipelines/window_mean_f64.h>

#include "src/call/refuse.h"
#include "src/call/scratch_image.h"
#include "src/models/joint.h"

namespace scalesieve {
namespace {

constexpr int box_radius = 2;
constexpr double flat_sigma = 1e100;

void check_windows(const Images& images, const SmoothRestoreOptions& options) {
  const bool windowed = options.restorer != Restorer::geodesic;
  if (!windowed && options.smoother == Smoother::l1) return;
  const char* part = windowed ? "this restorer" : "this smoother";
  const char* instead = windowed ? "restorer geodesic" : "smoother l1";
  if (images.input.shape().depth > 1) refuse(part, " takes no volume; ", instead, " does");
  if (options.spacing.x != 1 || options.spacing.y != 1) {
    refuse(part, " works in whole pixels and takes no spacing; ", instead, " does");
  }
  const std::ptrdiff_t channels = images.input.shape().channels;
  const std::ptrdiff_t guiding = images.guide ? images.guide->shape().channels : channels;
  if (windowed && guiding != 1 && guiding != channels) {
    refuse("guide has ", guiding, " channels, but this restorer needs 1 or the input's ", channels);
  }
}

void smooth(Job& job, const Operand& input, const SmoothRestoreOptions& options,
            const Operand& to) {
  const auto window_mean = [&](const Operand& from, int radius, double sigma, const Operand& into) {
    job.run(Pipeline{scalesieve_window_mean_f32, scalesieve_window_mean_f64, 1},
            job.as(Role::input, from), radius, sigma, job.as(Role::output, into));
  };
  if (options.smoother == Smoother::l1) {
    run_blur(job, input, options, options.sigma, to);
  } else if (options.smoother == Smoother::gaussian) {
    window_mean(input, options.radius, options.sigma, to);
  } else {
    const ScratchImage once(job, input.view.shape(), job.working_type());
    window_mean(input, box_radius, flat_sigma, {once.view()});
    window_mean({once.view()}, box_radius, flat_sigma, to);
  }
}

void restore_in_window(Job& job, const Operand& guide, const Operand& previous,
                       const SmoothRestoreOptions& options, double range_sigma,
                       const Operand& next) {
  if (options.restorer == Restorer::range || options.restorer == Restorer::separable) {
    job.run(options.restorer == Restorer::range
                ? Pipeline{scalesieve_range_restorer_f32, scalesieve_range_restorer_f64, 1}
                : Pipeline{scalesieve_separable_restorer_f32, scalesieve_separable_restorer_f64, 1},
            job.as(Role::guide, guide), job.as(Role::previous, previous), options.radius,
            range_sigma, job.as(Role::output, next));
  } else {
    // The guide is compared unmapped, so that no rounding makes or breaks a tie.
    job.run(Pipeline{scalesieve_snn_restorer_f32, scalesieve_snn_restorer_f64, 1},
            job.as(Role::guide, {guide.view}), job.as(Role::previous, previous),
            options.restorer == Restorer::snn_median, job.as(Role::output, next));
  }
}

}  // namespace

template <>
Report run_model(Job& job, const Images& images, const SmoothRestoreOptions& options) {
  check_windows(images, options);
  const bool geodesic = options.restorer == Restorer::geodesic;
  Joint joint(job, images.input.shape(), options, options.sigma, geodesic ? options.passes : 0);
  const Surveys surveys(job, images, options);
  const Mapping mapping = averaging_mapping(surveys.iterates, job.working_type());
  const Operand guide{images.guide.value_or(images.input),
                      averaging_mapping(surveys.guide, job.working_type())};
  joint.set_edge_weight(scale_aware_lambda(options, surveys), surveys.guide_range, guide.mapping);
  const double range_sigma =
      to_working(surveys.guide_range / 255 * options.range_sigma, guide.mapping);
  return iterate(
      job, {images, options, mapping, to_working(surveys.input_range, mapping), geodesic},
      [&](const Operand& first) {
        smooth(job, {images.input, mapping}, options, first);
      },
      [&](const Operand& previous, const Operand& next, bool wanted) {
        if (geodesic) {
          joint.relay_step(wanted);
          joint.run(scalesieve_smooth_restore_f32, scalesieve_smooth_restore_f64, 1,
                    job.as(Role::guide, guide), job.as(Role::previous, previous), next);
        } else {
          restore_in_window(job, guide, previous, options, range_sigma, next);
        }
      });
}

Report smooth_restore(const ConstView& input, const View& output,
                      const SmoothRestoreOptions& options, const Execution& execution) {
  return call_model(input, output, options, execution);
}

}  // namespace scalesieve
