#include "app/command.h"

#include <fmt/format.h>

#include <map>

#include "platen/io/error.h"
#include "platen/io/text.h"

namespace platen::app {
namespace {

std::multimap<int, Command (*)()>& command_makers() {
  static std::multimap<int, Command (*)()> makers;
  return makers;
}

std::string& units_text() {
  static std::string text = "si";
  return text;
}

}  // namespace

CommandRegistration::CommandRegistration(int rank, Command (*make)()) {
  command_makers().emplace(rank, make);
}

std::vector<Command> all_commands() {
  std::vector<Command> commands;
  for (const auto& [rank, make] : command_makers()) commands.push_back(make());
  return commands;
}

Option json_option(bool& json) {
  return {"--json", "", "Print JSON, in SI units, and nothing else", &json};
}

Option output_option(std::string& folder, std::string help) {
  return {"-o,--output", "DIR", std::move(help), &folder};
}

Option units_option() {
  return {"--units", "SYSTEM", "si, or us for in, lbf and psi; JSON, CSV and fields stay in SI",
          &units_text()};
}

void print_warnings(const std::vector<std::string>& warnings) {
  std::fflush(stdout);
  for (const std::string& warning : warnings) fmt::print(stderr, "warning: {}\n", warning);
}

std::filesystem::path data_folder() {
  return std::filesystem::read_symlink("/proc/self/exe").parent_path().parent_path() /
         "share/platen";
}

io::UnitSystem chosen_units() {
  const std::string name = io::lower(units_text());
  if (name != "si" && name != "us") {
    throw io::InputError("--units: found \"" + io::excerpt(units_text()) + "\"; expected si or us");
  }
  return name == "us" ? io::UnitSystem::us : io::UnitSystem::si;
}

}  // namespace platen::app
