#pragma once

namespace platen {

inline constexpr const char* version = "1.1.0";

}  // namespace platen
