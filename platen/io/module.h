#pragma once

#include <stdexcept>
#include <string>

/// Parts of Platen whose libraries are slow to load. Each is a file beside the library, which is
/// loaded at its first use.
namespace platen::io {

class MissingModule : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Throws MissingModule, with the loader's reason.
void* module_symbol(const std::string& module, const char* name);

template <typename Function>
Function* module_function(const std::string& module, const char* name) {
  return reinterpret_cast<Function*>(module_symbol(module, name));
}

}  // namespace platen::io
