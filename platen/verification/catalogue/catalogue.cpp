#include "platen/verification/catalogue/catalogue.h"

#include "platen/io/error.h"
#include "platen/io/text.h"

namespace platen::verification::catalogue {

std::vector<Formula> all_formulas() {
  std::vector<Formula> formulas;
  for (const auto& group : {specimen_formulas(), ground_formulas(), lab_formulas()}) {
    formulas.insert(formulas.end(), group.begin(), group.end());
  }
  return formulas;
}

Formula find_formula(const std::string& name) {
  std::vector<std::string> names;
  for (const Formula& formula : all_formulas()) {
    if (formula.name == name) return formula;
    names.push_back(formula.name);
  }
  throw io::InputError(io::describe_unknown("formula", name, names));
}

}  // namespace platen::verification::catalogue
