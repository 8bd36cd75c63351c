#include "tests/support/command.h"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>

namespace platen::test {
namespace {

std::string shell_word(const std::string& word) {
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "'";
}

}  // namespace

std::string Scratch::operator/(const std::string& name) const { return folder_.path() / name; }

std::string Scratch::write(const std::string& name, const std::string& bytes) const {
  std::filesystem::create_directories((folder_.path() / name).parent_path());
  std::ofstream(folder_.path() / name, std::ios::binary) << bytes;
  return folder_.path() / name;
}

std::string Scratch::read(const std::string& name) const {
  const std::ifstream file(folder_.path() / name, std::ios::binary);
  if (!file) throw std::runtime_error("no file " + name);
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

Outcome run_program(const std::vector<std::string>& arguments) {
  const Scratch scratch;
  std::string line;
  for (const std::string& argument : arguments) line += shell_word(argument) + ' ';
  line += "</dev/null >" + shell_word(scratch / "out") + " 2>" + shell_word(scratch / "err");
  const int status = std::system(line.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, scratch.read("out"), scratch.read("err")};
}

Outcome run_platen(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), platen_path());
  return run_program(arguments);
}

std::string platen_path() { return PLATEN_COMMAND; }

std::string source_path(const std::string& relative) {
  return std::filesystem::path(PLATEN_SOURCE_DIR) / relative;
}

}  // namespace platen::test
