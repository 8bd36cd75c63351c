#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "platen/io/format.h"

namespace platen::app {

enum class ExitStatus {
  done = 0,
  failed = 1,  ///< A check failed, or the accuracy was not reached.
  bad_input = 2,
};

/// A flag, an option or a positional argument, and the variable that receives it.
struct Option {
  std::string names;       ///< "--json", "-o,--output", or a positional's name such as "CASE".
  std::string value_name;  ///< "DIR"; empty for flags and positionals.
  std::string help;
  /// A bool is a flag. A vector takes an option that repeats, or the remaining positionals.
  std::variant<bool*, int*, std::string*, std::vector<std::string>*> target;
  bool required = false;
};

/// A subcommand. The help, the manual page and the shell completion are all made from this.
struct Command {
  std::string name;
  std::string summary;
  std::string details;  ///< Shown below the options: what it writes, and an example.
  std::vector<Option> options;
  /// Owns the options' targets. An io::InputError that leaves it becomes exit status 2.
  std::function<ExitStatus()> run;
};

/// Adds a command to `platen`; `rank` orders the help. Define one at namespace scope.
struct CommandRegistration {
  CommandRegistration(int rank, Command (*make)());
};

/// Every registered command, in the order of the help.
std::vector<Command> all_commands();

/// The options that most commands share.
Option json_option(bool& json);
Option output_option(std::string& folder, std::string help);
Option units_option();

/// On standard error, after what standard output has so far.
void print_warnings(const std::vector<std::string>& warnings);

/// share/platen beside the running program's bin/, in a build tree as after installation.
std::filesystem::path data_folder();

/// What --units was given. Throws io::InputError if that is no system.
io::UnitSystem chosen_units();

}  // namespace platen::app
