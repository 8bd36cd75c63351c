#include "platen/app/analytical/catalogue.h"

#include <fmt/format.h>

#include <algorithm>

#include "platen/io/error.h"
#include "platen/io/text.h"

namespace platen::app::analytical {

std::vector<Formula> all_formulas() {
  std::vector<Formula> formulas;
  for (const auto& group : {specimen_formulas(), ground_formulas(), lab_formulas()}) {
    formulas.insert(formulas.end(), group.begin(), group.end());
  }
  return formulas;
}

Formula find_formula(const std::string& name) {
  const std::vector<Formula> formulas = all_formulas();
  std::vector<std::string> names(formulas.size());
  std::ranges::transform(formulas, names.begin(), &Formula::name);
  require_known("formula", name, names, "`platen analytical` lists them");
  return *std::ranges::find(formulas, name, &Formula::name);
}

void require_known(const std::string& kind, const std::string& word,
                   const std::vector<std::string>& known, const std::string& hint) {
  if (std::ranges::find(known, word) != known.end()) return;
  const auto nearest = io::nearest_word(word, known);
  throw io::InputError(fmt::format("unknown {} \"{}\"{}; {}", kind, io::excerpt(word),
                                   nearest ? fmt::format(" (did you mean {}?)", *nearest) : "",
                                   hint));
}

}  // namespace platen::app::analytical
