// The C functions that are no models: layers, conversion, statistics and Gauss transforms.
#include <stdint.h>

#include "c_support.h"

static void print_cancelled(const char* function, scalesieve_status status) {
  print_fact(joined(function, "can be cancelled"), status == SCALESIEVE_CANCELLED);
}

static void run_layers(const char* name, const scalesieve_layers_options* options) {
  const size_t count = options->sigma_count + 1;
  scalesieve_view* outputs = fenced_block(count * sizeof *outputs);
  for (size_t i = 0; i < count; ++i) outputs[i] = *output_like("image", i);
  require(scalesieve_layers(view_of("image"), outputs, count, fenced(options), NULL));
  print_image(name, bound_of(name), output_samples, count * scene_named("image")->samples);
  print_cancelled("layers",
                  scalesieve_layers(view_of("image"), outputs, count, options, cancelling()));
}

static void run_recombine(void) {
  scalesieve_view* parts = fenced_block(2 * sizeof *parts);
  parts[0] = *view_of("image");
  parts[1] = *view_of("guide");
  scalesieve_recombine_options options = scalesieve_recombine_defaults();
  require(scalesieve_recombine(parts, 2, output_like("image", 0), fenced(&options), NULL));
  print_case("recombine image guide", output_samples);
  const double gains[] = {0.5, 2};
  options.gains = gains;
  require(scalesieve_recombine(parts, 2, output_like("image", 0), fenced(&options), NULL));
  print_case("recombine image guide gains=0.5,2", output_samples);
  parts[0] = parts[1] = *view_of("rgba");
  options.alpha = SCALESIEVE_ALPHA_STRAIGHT;
  require(scalesieve_recombine(parts, 2, output_like("rgba", 0), fenced(&options), NULL));
  print_case("recombine rgba rgba gains=0.5,2 alpha=straight", output_samples);
  print_cancelled("recombine",
                  scalesieve_recombine(parts, 2, output_like("rgba", 0), NULL, cancelling()));
}

static void run_convert(void) {
  const struct scene* image = scene_named("image");
  static uint8_t bytes[most_samples];
  const scalesieve_view* planes = fenced_view(
      scalesieve_planar(bytes, SCALESIEVE_UINT8, image->width, image->height, image->channels, 1));
  require(scalesieve_convert(view_of("image"), planes, 400, NULL));
  require(scalesieve_convert(planes, output_like("image", 0), 1, NULL));
  print_image("convert image gain=400 to uint8", 0, output_samples, image->samples);
  print_fact(
      "scalesieve_planar lays out planes",
      bytes[1] == output_samples[3] && bytes[image->width * image->height] == output_samples[1]);
  print_cancelled("convert", scalesieve_convert(view_of("image"), planes, 1, cancelling()));
}

static void run_statistics(void) {
  scalesieve_image_statistics* found = fenced_block(sizeof *found);
  require(scalesieve_statistics(view_of("image"), found, NULL));
  const double values[] = {found->minimum, found->maximum, found->mean, found->deviation,
                           found->range};
  print_values("statistics image", 1e-6, values, 5);
  print_values("contrast image", 1e-3, &found->contrast, 1);
  print_cancelled("statistics", scalesieve_statistics(view_of("image"), found, cancelling()));
}

static scalesieve_status transform(const char* points,
                                   const scalesieve_gauss_transform_options* options,
                                   const scalesieve_execution* execution) {
  return scalesieve_gauss_transform(view_of(points), view_of("masses"), output_like("masses", 0),
                                    fenced(options), execution);
}

static void run_gauss_transform(void) {
  const size_t count = scene_named("masses")->samples;
  scalesieve_gauss_transform_options options = scalesieve_gauss_transform_defaults();
  require(transform("plane", &options, NULL));
  print_image("gauss_transform plane", 200e-13, output_samples, count);
  options.sigma = 0.1;
  options.poles = SCALESIEVE_POLES_PAPER;
  require(transform("line", &options, NULL));
  print_image("gauss_transform line sigma=0.1 poles=paper", 200e-13, output_samples, count);
  print_fact("gauss_transform refuses poles=paper on a plane",
             transform("plane", &options, NULL) == SCALESIEVE_INVALID_ARGUMENT);
  options.poles = SCALESIEVE_POLES_SAMPLE;
  options.normalize = true;
  require(transform("plane", &options, NULL));
  print_image("gauss_transform plane sigma=0.1 normalize=true", 1e-13, output_samples, count);
  print_cancelled("gauss_transform", transform("line", &options, cancelling()));
}

static void run_grid_gauss_transform(void) {
  const size_t count = scene_named("image")->samples;
  const scalesieve_view* image = view_of("image");
  const scalesieve_view* sums = output_like("image", 0);
  scalesieve_grid_gauss_transform_options options = scalesieve_grid_gauss_transform_defaults();
  require(scalesieve_grid_gauss_transform(image, sums, fenced(&options), NULL));
  print_image("grid_gauss_transform image", 200e-13, output_samples, count);
  options.sigma = 2.5;
  options.normalize = true;
  options.spacing = (scalesieve_spacing){0.5, 0.75, 1};
  require(scalesieve_grid_gauss_transform(image, sums, fenced(&options), NULL));
  print_image("grid_gauss_transform image sigma=2.5 normalize=true spacing=0.5,0.75", 1e-13,
              output_samples, count);
  print_cancelled("grid_gauss_transform",
                  scalesieve_grid_gauss_transform(image, sums, NULL, cancelling()));
}

void run_other_functions(void) {
  scalesieve_layers_options options = scalesieve_layers_defaults();
  run_layers("layers image", &options);
  scalesieve_edge_aware_options edges = scalesieve_edge_aware_defaults();
  edges.phi = 0.02;
  const double sigmas[] = {1.5, 3};
  options.filter = fenced(&edges);
  options.sigmas = sigmas;
  options.sigma_count = 2;
  run_layers("layers image filter=edge_aware phi=0.02 sigmas=1.5,3", &options);
  run_recombine();
  run_convert();
  run_statistics();
  run_gauss_transform();
  run_grid_gauss_transform();
}
