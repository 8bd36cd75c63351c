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

  /// The names that it uses.
  const std::vector<std::string>& names() const;

  /// One for each comma between arguments that may be meant as a decimal mark.
  const std::vector<std::string>& warnings() const;

  /// NaN if a name that it uses is NaN, or in neither set.
  double operator()(const Variables& variables, const Variables& coefficients = {}) const;

 private:
  struct Parsed;
  std::unique_ptr<Parsed> parsed_;
};

}  // namespace platen::verification
