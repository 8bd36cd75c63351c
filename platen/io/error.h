#pragma once

#include <stdexcept>

namespace platen::io {

/// Input that cannot be used. The message says what was found and what is allowed.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A result that could not be stored, on a full disk for instance.
class OutputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace platen::io
