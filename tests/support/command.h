#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "platen/io/files.h"

namespace platen::test {

/// A temporary folder that goes when the test ends.
class Scratch {
 public:
  /// The path of `name` in the folder.
  std::string operator/(const std::string& name) const;
  /// Writes a file and returns its path.
  std::string write(const std::string& name, const std::string& bytes) const;
  std::string read(const std::string& name) const;

 private:
  io::TemporaryFolder folder_;
};

struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
};

/// Runs a program with exactly these arguments, and waits for it.
Outcome run_program(const std::vector<std::string>& arguments);

/// Runs the `platen` that was built with the tests.
Outcome run_platen(std::vector<std::string> arguments);

std::string platen_path();

/// The path of a file of the project, such as "examples/punch.toml".
std::string source_path(const std::string& relative);

}  // namespace platen::test
