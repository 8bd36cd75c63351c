#pragma once

#include <fmt/format.h>

#include "platen/io/error.h"

namespace platen::io {

/// Throws InputError with a formatted message. It is apart from error.h, which is installed.
template <typename... Values>
[[noreturn]] void reject(fmt::format_string<Values...> message, Values&&... values) {
  throw InputError(fmt::format(message, std::forward<Values>(values)...));
}

}  // namespace platen::io
