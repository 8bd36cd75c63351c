#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <csignal>
#include <cstdio>

#include "app/command.h"
#include "platen/io/error.h"
#include "platen/io/text.h"
#include "platen/version.h"

namespace platen::app {
namespace {

void declare_option(CLI::App& parser, const Option& option) {
  const bool is_positional = !option.names.starts_with('-');
  CLI::Option* const declared = std::visit(
      [&]<typename Target>(Target* target) {
        if constexpr (std::is_same_v<Target, bool>) {
          return parser.add_flag(option.names, *target, option.help);
        } else {
          CLI::Option* const added = parser.add_option(option.names, *target, option.help);
          // A repeating option takes one value each time, so that it cannot swallow a file name.
          if (!is_positional) added->allow_extra_args(false);
          return added->option_text(option.value_name.empty() ? " " : option.value_name);
        }
      },
      option.target);
  declared->required(option.required);
}

void refuse_unknown_command(std::string_view word, const std::vector<Command>& commands) {
  std::vector<std::string> names;
  for (const Command& command : commands) {
    if (command.name == word) return;
    names.push_back(command.name);
  }
  throw io::InputError(io::describe_unknown("command", word, names));
}

ExitStatus parse_and_run(int argc, char** argv) {
  CLI::App parser(
      "Axisymmetric finite elements for triaxial and plate tests, to a stated accuracy.", "platen");
  parser.set_version_flag("--version", fmt::format("platen {}", version));
  parser.require_subcommand(0, 1);
  parser.footer(
      "`platen COMMAND --help` describes a command.\n"
      "Exit status: 0 done, 1 a check failed or the accuracy was not reached, 2 bad input.");
  const std::vector<Command> commands = all_commands();
  for (const Command& command : commands) {
    CLI::App* const subcommand = parser.add_subcommand(command.name, command.summary);
    subcommand->footer(command.details);
    for (const Option& option : command.options) declare_option(*subcommand, option);
  }
  if (argc > 1 && argv[1][0] != '-') refuse_unknown_command(argv[1], commands);

  try {
    parser.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return parser.exit(error) == 0 ? ExitStatus::done : ExitStatus::bad_input;
  }
  io::show_units_in(chosen_units());
  for (const Command& command : commands) {
    if (parser.got_subcommand(command.name)) return command.run();
  }
  fmt::print(stderr, "{}", parser.help());
  return ExitStatus::bad_input;
}

ExitStatus run_command_line(int argc, char** argv) {
  std::signal(SIGXFSZ, SIG_IGN);  // A file-size limit is then an error to report, like a full disk.
  try {
    const ExitStatus status = parse_and_run(argc, argv);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
      throw io::OutputError("cannot write to standard output");
    return status;
  } catch (const std::exception& error) {
    fmt::print(stderr, "platen: {}\n", error.what());
    const bool is_bad_input = dynamic_cast<const io::InputError*>(&error) != nullptr;
    return is_bad_input ? ExitStatus::bad_input : ExitStatus::failed;
  }
}

}  // namespace
}  // namespace platen::app

int main(int argc, char** argv) {
  return static_cast<int>(platen::app::run_command_line(argc, argv));
}
