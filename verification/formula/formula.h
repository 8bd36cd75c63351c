#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

namespace platen::verification {

using Variables = std::map<std::string, double>;

/// A user's expression, such as "1 - 0.57*nu^2/S".
class Formula {
 public:
  /// Throws io::InputError, with a caret under the place, unless the text is one expression in
  /// `names`, pi and the usual functions.
  Formula(const std::string& given, const std::vector<std::string>& names);
  Formula(const Formula&) = delete;
  Formula& operator=(const Formula&) = delete;
  ~Formula();

  bool uses(const std::string& name) const;

  /// A name that is in neither set counts as NaN.
  double operator()(const Variables& variables, const Variables& coefficients = {}) const;

 private:
  struct Parsed;
  std::unique_ptr<Parsed> parsed_;
};

}  // namespace platen::verification
