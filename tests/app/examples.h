#pragma once

#include <nlohmann/json.hpp>

#include "tests/support/command.h"

namespace platen::test {

inline Outcome solve_example(const std::string& name, const std::vector<std::string>& settings,
                             const std::string& folder = "") {
  std::vector<std::string> words{"solve", source_path("examples/" + name + ".toml"), "--json"};
  for (const std::string& setting : settings) words.insert(words.end(), {"--set", setting});
  if (!folder.empty()) words.insert(words.end(), {"-o", folder});
  return run_platen(words);
}

}  // namespace platen::test
