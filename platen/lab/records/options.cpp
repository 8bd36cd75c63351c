#include "platen/lab/records/options.h"

#include "platen/io/reject.h"
#include "platen/io/text.h"

namespace platen::lab {
namespace {

ColumnChoice parse_assignment(std::string_view text, std::string_view form) {
  const std::size_t equals = text.find('=');
  if (equals == std::string_view::npos || io::trim(text.substr(equals + 1)).empty()) {
    io::reject("found \"{}\"; expected {}", io::excerpt(text), form);
  }
  return {role_named(text.substr(0, equals)), std::string(io::trim(text.substr(equals + 1)))};
}

}  // namespace

void add_column(ColumnMap& map, std::string_view text) {
  ColumnChoice choice = parse_assignment(text, "ROLE=NAME or ROLE=NAME:UNIT");
  if (term_of(choice.role).content != Content::gauges) {
    std::erase_if(map.columns, [&](const ColumnChoice& old) { return old.role == choice.role; });
  }
  map.columns.push_back(std::move(choice));
}

void add_sign(ColumnMap& map, std::string_view text) {
  constexpr std::string_view form = "ROLE=keep or ROLE=reverse";
  const ColumnChoice choice = parse_assignment(text, form);
  const std::string word = io::lower(choice.name);
  if (word != "keep" && word != "reverse") {
    io::reject("found \"{}\"; expected {}", io::excerpt(text), form);
  }
  map.signs[choice.role] = word == "keep" ? 1 : -1;
}

ColumnMap parse_column_map(std::string_view text) {
  ColumnMap map;
  std::size_t number = 0;
  for (const std::string& whole_line : io::split(text, '\n')) {
    ++number;
    const std::string_view line = io::trim(whole_line);
    if (line.empty() || line.starts_with('#')) continue;
    const std::string word = io::lower(line.substr(0, line.find_first_of(" \t")));
    try {
      if (word == "column") {
        add_column(map, line.substr(word.size()));
      } else if (word == "sign") {
        add_sign(map, line.substr(word.size()));
      } else {
        io::reject("found \"{}\"; expected \"column ROLE=NAME:UNIT\" or \"sign ROLE=keep|reverse\"",
                   io::excerpt(line));
      }
    } catch (const io::InputError& error) {
      io::reject("line {}: {}", number, error.what());
    }
  }
  return map;
}

}  // namespace platen::lab
