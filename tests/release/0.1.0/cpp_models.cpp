// Every option of every model: through its struct, through `filter`, and by name through `Recipe`.
#include <algorithm>
#include <functional>
#include <sstream>
#include <type_traits>
#include <utility>

#include "cpp_support.h"

using namespace scalesieve;

namespace {

/// The value that `text` stands for. It prints what the catalog says of the option.
OptionValue value_named(const ModelInfo& model, const OptionInfo& option, const std::string& text) {
  const std::string name = "catalog " + model.name + " " + option.name;
  const auto& choices = option.choices;
  print_fact(joined(name.c_str(), "has help"), !option.help.empty());
  if (const auto* number = std::get_if<double>(&option.default_value)) {
    print_number(joined(name.c_str(), "default"), *number);
  }
  if (option.kind == OptionKind::flag) return text == "true";
  if (option.kind == OptionKind::image) return view_of(text);
  if (option.kind == OptionKind::choice) {
    const bool is_default = std::get<std::string>(option.default_value) == text;
    print_number(joined(name.c_str(), ("defaults to " + text).c_str()), is_default ? 1 : 0);
    print_fact(joined(name.c_str(), ("offers " + text).c_str()),
               std::count(choices.begin(), choices.end(), text) == 1);
    return text;
  }
  if (option.kind == OptionKind::spacing) {
    Spacing spacing = std::get<Spacing>(option.default_value);
    char comma = 0;
    std::istringstream(text) >> spacing.x >> comma >> spacing.y >> comma >> spacing.z;
    return spacing;
  }
  const bool whole = option.kind == OptionKind::integer;
  print_fact(joined(name.c_str(), whole ? "is an integer" : "is a number"),
             whole || option.kind == OptionKind::number);
  return std::stod(text);
}

/// From "SCENE OPTION=VALUE...". Options that the model lacks are those of its `filter`.
Settings settings_named(const std::string& model, const std::string& text) {
  std::vector<const ModelInfo*> owners = {&find_model(model)};
  Settings settings;
  std::istringstream words(text.substr(std::min(text.find(' '), text.size())));
  for (std::string name, value; std::getline(words >> std::ws, name, '=') && words >> value;) {
    for (const ModelInfo* owner : owners) {
      for (const OptionInfo& option : owner->options) {
        if (option.name == name) settings.emplace_back(name, value_named(*owner, option, value));
      }
    }
    if (name == "filter") owners.push_back(&find_model(value));
  }
  return settings;
}

template <class Options, class Result>
struct Model {
  std::string name;
  Result (*function)(const ConstView&, const View&, const Options&, const Execution&);

  /// `text` is "SCENE OPTION=VALUE...", and `set` sets the same.
  void run(const std::string& text, const std::function<void(Options&)>& set = {}) const {
    const std::string title = name + " " + text;
    const ConstView input = view_of(text);
    Options options;
    if (set) set(options);
    Output<> direct(input);
    function(input, direct.view, options, {});
    print_case(title.c_str(), direct.samples.data());

    const Recipe recipe(name, settings_named(name, text));
    Output<> by_name(input);
    recipe.run(input, by_name.view);
    print_case(title.c_str(), by_name.samples.data());

    if constexpr (std::is_constructible_v<FilterOptions, Options>) {
      for (const FilterOptions& any : {FilterOptions(options), recipe.filter_options()}) {
        Output<> held(input);
        filter(input, held.view, any);
        print_case(title.c_str(), held.samples.data());
      }
    }
  }

  void run_plain() const {
    for (const char* scene : {"image", "grey", "volume", "bytes", "words", "image64"}) run(scene);
    const Output<> output(view_of("image"));
    print_cancelling(name, [&](const Execution& execution) {
      function(view_of("image"), output.view, Options{}, execution);
    });
  }

  void run_precision_and_alpha() const {
    run_plain();
    run("image64 precision=float32", [](Options& o) { o.precision = Precision::float32; });
    run("image precision=float64", [](Options& o) { o.precision = Precision::float64; });
    run("image precision=automatic alpha=none", [](Options& o) {
      o.precision = Precision::automatic;
      o.alpha = Alpha::none;
    });
    run("rgba alpha=straight", [](Options& o) { o.alpha = Alpha::straight; });
    run("rgba alpha=premultiplied", [](Options& o) { o.alpha = Alpha::premultiplied; });
  }

  void run_common() const {
    run_precision_and_alpha();
    run("image64 poles=paper", [](CommonOptions& o) { o.poles = Poles::paper; });
    run("image sigma=2.5 poles=sample", [](Options& o) {
      o.sigma = 2.5;
      o.poles = Poles::sample;
    });
    run("image log=true", [](CommonOptions& o) { o.log = true; });
    run("image spacing=1,4,1", [](CommonOptions& o) { o.spacing.y = 4; });
    run("volume spacing=4,1,2.5", [](CommonOptions& o) { o.spacing = {4, 1, 2.5}; });
    run("image spacing=0.5,3,1", [](CommonOptions& o) { o.spacing = Spacing{0.5, 3}; });
  }

  void run_range() const {
    run_common();
    run("image range=2", [](RangeOptions& o) { o.range = 2; });
  }

  void run_geodesic() const {
    run_range();
    run("image contrast=20", [](GeodesicOptions& o) { o.contrast = 20; });
    run("image passes=1", [](GeodesicOptions& o) { o.passes = 1; });
    run("image phi=0.4", [](Options& o) { o.phi = 0.4; });
  }

  void run_guide() const {
    run("image guide=guide", [](Options& o) { o.guide = view_of("guide"); });
  }

  void run_epsilon() const {
    run("image epsilon=0.05", [](Options& o) { o.epsilon = 0.05; });
  }

  void run_iteration() const {
    run("image iterations=0", [](IterationOptions& o) { o.iterations = 0; });
    run("image iterations=1 initial=initial", [](IterationOptions& o) {
      o.iterations = 1;
      o.initial = view_of("initial");
    });
    run("image tolerance=0.03", [](IterationOptions& o) { o.tolerance = 0.03; });
    for (const double tolerance : {0.0, 0.03}) {
      Options options;
      options.tolerance = tolerance;
      std::vector<double> steps;
      Execution execution;
      execution.on_step = [&](const StepChange& change) {
        steps.insert(steps.end(), {1.0 * change.step, change.mean, change.maximum});
      };
      const Output<> output(view_of("image"));
      const Report report = function(view_of("image"), output.view, options, execution);
      const std::string title = name + (tolerance > 0 ? " image tolerance=0.03" : " image");
      print_values(joined(title.c_str(), "steps"), 2e-4, steps.data(), steps.size());
      print_number(joined(title.c_str(), "iterations"), report.iterations);
      print_number(joined(title.c_str(), "converged"), report.converged ? 1 : 0);
    }
  }
};

template <class Options>
using Plain = Model<Options, void>;
template <class Options>
using Iterated = Model<Options, Report>;

void run_single_steps() {
  Plain<BlurOptions>{"blur", blur}.run_common();

  const Plain<EdgeAwareOptions> edges = {"edge_aware", edge_aware};
  edges.run_geodesic();
  edges.run_guide();

  const Plain<GuidedOptions> fit = {"guided", guided};
  fit.run_range();
  fit.run_guide();
  fit.run_epsilon();
  fit.run("image average_coefficients=true", [](auto& o) { o.average_coefficients = true; });

  const Plain<JointFilterOptions> joint = {"joint_filter", joint_filter};
  joint.run_range();
  joint.run_guide();
  joint.run("image passes=1", [](auto& o) { o.passes = 1; });
  joint.run("image edge_weight=0.05", [](auto& o) { o.edge_weight = 0.05; });

  Plain<VectorMedianOptions>{"vector_median", vector_median}.run_precision_and_alpha();
}

template <class Options>
void run_scale_aware(const Iterated<Options>& model) {
  static_assert(std::is_base_of_v<ScaleAwareOptions, Options>);
  model.run_geodesic();
  model.run_iteration();
}

void run_smooth_restore() {
  const Iterated<SmoothRestoreOptions> model = {"smooth_restore", smooth_restore};
  run_scale_aware(model);
  model.run_guide();
  model.run("image smoother=l1 restorer=geodesic", [](auto& o) {
    o.smoother = Smoother::l1;
    o.restorer = Restorer::geodesic;
  });
  model.run("image smoother=box", [](auto& o) { o.smoother = Smoother::box; });
  model.run("image smoother=gaussian", [](auto& o) { o.smoother = Smoother::gaussian; });
  model.run("image restorer=range", [](auto& o) { o.restorer = Restorer::range; });
  model.run("image restorer=separable", [](auto& o) { o.restorer = Restorer::separable; });
  model.run("image restorer=snn_mean iterations=1", [](auto& o) {
    o.restorer = Restorer::snn_mean;
    o.iterations = 1;
  });
  model.run("image restorer=snn_median iterations=1", [](auto& o) {
    o.restorer = Restorer::snn_median;
    o.iterations = 1;
  });
  model.run("image restorer=range radius=1", [](auto& o) {
    o.restorer = Restorer::range;
    o.radius = 1;
  });
  model.run("image restorer=range range_sigma=60", [](auto& o) {
    o.restorer = Restorer::range;
    o.range_sigma = 60;
  });
}

void run_adaptive_guidance() {
  const Iterated<AdaptiveGuidanceOptions> model = {"adaptive_guidance", adaptive_guidance};
  model.run_range();
  model.run_iteration();
  model.run_epsilon();
  model.run("image regularization=adaptive",
            [](auto& o) { o.regularization = Regularization::adaptive; });
  model.run("image regularization=constant",
            [](auto& o) { o.regularization = Regularization::constant; });
}

void run_enhance() {
  const Iterated<EnhanceOptions> model = {"enhance", enhance};
  model.run_plain();
  model.run("image amount=1.5", [](auto& o) { o.amount = 1.5; });
  model.run("image compression=0.6", [](auto& o) { o.compression = 0.6; });
  model.run("image filter=guided log=true",
            [](auto& o) { std::get<GuidedOptions>(o.filter).log = true; });
  for (const std::string scene : {"grey", "image"}) {
    model.run(scene + " filter=guided log=true compression=0.6", [](auto& o) {
      std::get<GuidedOptions>(o.filter).log = true;
      o.compression = 0.6;
    });
  }
  const auto run_over = [&](const std::string& name, auto base) {
    base.sigma = 2.5;
    model.run("image filter=" + name + " sigma=2.5", [&](auto& o) { o.filter = base; });
    const int place = static_cast<int>(FilterOptions(base).index());
    print_number(joined(name.c_str(), "place in FilterOptions"), place);
  };
  run_over("blur", BlurOptions{});
  run_over("edge_aware", EdgeAwareOptions{});
  run_over("guided", GuidedOptions{});
  run_over("rolling_guidance", RollingGuidanceOptions{});
  run_over("smooth_restore", SmoothRestoreOptions{});
  run_over("alternating_guidance", AlternatingGuidanceOptions{});
  run_over("adaptive_guidance", AdaptiveGuidanceOptions{});
}

void run_catalog() {
  for (const char* name : {"blur", "edge-aware", "guided", "rg", "sir", "ag", "adaptive_guidance",
                           "enhance", "joint_filter", "vector_median"}) {
    const ModelInfo& model = find_model(name);
    const auto is_it = [&](const ModelInfo& other) { return other.name == model.name; };
    const std::string title = "catalog " + model.name;
    print_fact(joined(title.c_str(), "is listed"),
               std::count_if(models().begin(), models().end(), is_it) == 1);
    print_fact(joined(title.c_str(), "has a summary"), !model.summary.empty());
    print_number(joined(title.c_str(), "is named by its alias"), model.alias == name ? 1 : 0);
    print_number(joined(title.c_str(), "smooths"), model.smooths ? 1 : 0);
    print_number(joined(title.c_str(), "iterates"), model.iterates ? 1 : 0);
  }
  Output<> output(view_of("image"));
  const Settings dashed = {{"average-coefficients", true}, {"range", std::monostate{}}};
  Recipe("guided", dashed).run(view_of("image"), output.view);
  print_case("guided image average_coefficients=true", output.samples.data());
  print_cancelling("Recipe", [&](const Execution& execution) {
    Recipe("rg").run(view_of("image"), output.view, execution);
  });
  print_cancelling("filter", [&](const Execution& execution) {
    filter(view_of("image"), output.view, BlurOptions{}, execution);
  });
  print_fact("catalog refuses an unknown model",
             throws<InvalidArgument>([] { find_model("no such model"); }));
  print_fact("Recipe refuses an unknown option", throws<InvalidArgument>([] {
               static_cast<void>(Recipe("blur", {{"no such option", 1.0}}));
             }));
}

}  // namespace

void run_models() {
  run_single_steps();
  run_scale_aware<RollingGuidanceOptions>({"rolling_guidance", rolling_guidance});
  run_scale_aware<AlternatingGuidanceOptions>({"alternating_guidance", alternating_guidance});
  run_smooth_restore();
  run_adaptive_guidance();
  run_enhance();
  run_catalog();
}
