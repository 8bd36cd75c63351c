#pragma once

#include <filesystem>

namespace platen::app {

/// share/platen beside the running program's bin/, in a build tree as after installation.
std::filesystem::path data_folder();

}  // namespace platen::app
