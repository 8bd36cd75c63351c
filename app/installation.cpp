#include "app/installation.h"

namespace platen::app {

std::filesystem::path data_folder() {
  return std::filesystem::read_symlink("/proc/self/exe").parent_path().parent_path() /
         "share/platen";
}

}  // namespace platen::app
