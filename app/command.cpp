#include "platen/app/command.h"

#include <map>

namespace platen::app {
namespace {

std::multimap<int, Command (*)()>& command_makers() {
  static std::multimap<int, Command (*)()> makers;
  return makers;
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

}  // namespace platen::app
