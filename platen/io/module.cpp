#include "platen/io/module.h"

#include <dlfcn.h>
#include <fmt/format.h>

#include <filesystem>

namespace platen::io {

void* module_symbol(const std::string& module, const char* name) {
  static const char anchor = 0;
  Dl_info library{};
  dladdr(&anchor, &library);
  const std::filesystem::path own = library.dli_fname;
  const std::filesystem::path file =
      own.parent_path() / fmt::format("libplaten-{}.so.{}", module, PLATEN_BINARY_INTERFACE);
  void* const handle = dlopen(file.c_str(), RTLD_LAZY | RTLD_GLOBAL);
  void* const symbol = handle != nullptr ? dlsym(handle, name) : nullptr;
  if (symbol != nullptr) return symbol;
  throw MissingModule(fmt::format("Platen's {} module cannot be loaded: {}", module, dlerror()));
}

}  // namespace platen::io
