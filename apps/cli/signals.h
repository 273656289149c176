#pragma once

namespace scalesieve::cli {

/// Ctrl-C and its kin end the program at once, after removing files that are half written.
void handle_signals();

}  // namespace scalesieve::cli
