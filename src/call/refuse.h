#pragma once

#include <scalesieve/errors.h>

#include <locale>
#include <sstream>

namespace scalesieve {

template <class... Parts>
[[noreturn]] void refuse(const Parts&... parts) {
  std::ostringstream message;
  message.imbue(std::locale::classic());
  (message << ... << parts);
  throw InvalidArgument(message.str());
}

}  // namespace scalesieve
