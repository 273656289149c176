#include "src/models/models.h"

namespace scalesieve {

Report filter(const ConstView& input, const View& output, const FilterOptions& options,
              const Execution& execution) {
  return std::visit([&](const auto& model) { return call_model(input, output, model, execution); },
                    options);
}

}  // namespace scalesieve
