#pragma once

#include <nlohmann/json.hpp>

#include "platen/solver/estimate.h"

namespace platen::reports {

using Json = nlohmann::ordered_json;  // Writes NaN as null.

/// {"value", "error"}, or null.
inline Json estimate_json(solver::Estimate estimate) {
  if (!estimate.is_defined()) return nullptr;
  return {{"value", estimate.value + 0.0}, {"error", estimate.error}};
}

inline std::string json_text(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace platen::reports
