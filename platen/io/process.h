#pragma once

#include <fcntl.h>
#include <spawn.h>
#include <unistd.h>

#include <optional>
#include <string>
#include <vector>

namespace platen::io {

/// The standard streams of a child process. By default they are this process's own.
struct Streams {
  std::optional<int> input;  ///< A file descriptor.
  std::optional<int> output;
  bool discards_errors = false;
};

/// Starts a program from the PATH, without a shell. Nothing if it cannot be started.
inline std::optional<pid_t> spawn(std::vector<std::string> command, Streams streams) {
  std::vector<char*> argv;
  argv.reserve(command.size() + 1);
  for (std::string& word : command) argv.push_back(word.data());
  argv.push_back(nullptr);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  if (streams.input) posix_spawn_file_actions_adddup2(&actions, *streams.input, STDIN_FILENO);
  if (streams.output) posix_spawn_file_actions_adddup2(&actions, *streams.output, STDOUT_FILENO);
  if (streams.discards_errors)
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  pid_t child = 0;
  const int error = posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  return error == 0 ? std::optional(child) : std::nullopt;
}

}  // namespace platen::io
