#pragma once

#include "app/command.h"

namespace platen::app {

/// Parses the arguments, runs the command that they name, and reports any error.
ExitStatus run_command_line(int argc, char** argv);

}  // namespace platen::app
