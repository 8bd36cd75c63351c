#include "platen/verification/formula/formula.h"

#include <fmt/format.h>
#include <muParser.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "platen/io/error.h"
#include "platen/io/text.h"

namespace platen::verification {
namespace {

constexpr std::size_t longest_formula = 2000;

/// The formula as it might be pasted from a paper or a script, in the parser's own signs.
std::string in_plain_signs(std::string text) {
  constexpr std::array<std::array<const char*, 2>, 13> signs{{{"**", "^"},
                                                              {"−", "-"},
                                                              {"×", "*"},
                                                              {"·", "*"},
                                                              {"²", "^2"},
                                                              {"³", "^3"},
                                                              {"ν", "nu"},
                                                              {"γ", "gamma"},
                                                              {"φ", "phi"},
                                                              {"μ", "mu"},
                                                              {"π", "pi"},
                                                              {"\n", " "},
                                                              {"\t", " "}}};
  for (const auto& [sign, plain] : signs) text = io::replace_all(text, sign, plain);
  return text;
}

[[noreturn]] void point_at(const std::string& text, std::size_t place, const std::string& fault) {
  place = io::display_width(std::string_view(text).substr(0, place));
  throw io::InputError(fmt::format("--formula: at character {}: {}\n    {}\n    {:>{}}", place + 1,
                                   fault, io::excerpt(text, longest_formula), '^', place + 1));
}

[[noreturn]] void explain(const std::string& text, const mu::ParserError& error,
                          const std::vector<std::string>& names) {
  std::size_t place = std::clamp<int>(error.GetPos(), 0, static_cast<int>(text.size()));
  if (error.GetCode() == mu::ecUNASSIGNABLE_TOKEN &&
      std::isalpha(static_cast<unsigned char>(text[place])) != 0) {
    const std::string& name = error.GetToken();
    const auto nearest = io::nearest_word(name, names);
    point_at(text, place,
             fmt::format("unknown name \"{}\"{}; the names are {}", io::excerpt(name),
                         nearest ? fmt::format(" (did you mean {}?)", *nearest) : "",
                         fmt::join(names, ", ")));
  }
  if (error.GetCode() == mu::ecMISSING_PARENS)
    point_at(text, text.size(), "a bracket is not closed");
  if (error.GetCode() == mu::ecUNEXPECTED_EOF)
    point_at(text, text.size(), "the formula ends too soon");
  // The parser's position may lie just past the token that it names.
  if (const std::size_t start = text.rfind(error.GetToken(), place); start != std::string::npos)
    place = start;
  const std::string& message = error.GetMsg();
  point_at(text, place,
           message.substr(
               0, std::min(message.find(" found at position"), message.find(" at position"))));
}

}  // namespace

struct Formula::Parsed {
  mu::Parser parser;
  Variables values;
  std::vector<std::string> used;
};

Formula::Formula(const std::string& given, const std::vector<std::string>& names)
    : parsed_(std::make_unique<Parsed>()) {
  const std::string text = in_plain_signs(given);
  if (io::trim(text).empty() || text.size() > longest_formula) {
    throw io::InputError(fmt::format("--formula: found {} characters; expected 1 to {}",
                                     io::trim(text).size(), longest_formula));
  }
  // The parser would take these as an assignment, and as a list whose last member counts.
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool is_comparison =
        (i > 0 && std::string_view("<>!=").find(text[i - 1]) != std::string_view::npos) ||
        text[i + 1] == '=';
    if (text[i] == '=' && !is_comparison) point_at(text, i, "expected the right-hand side alone");
    if (text[i] == ',' &&
        std::count(&text[0], &text[i], '(') == std::count(&text[0], &text[i], ')')) {
      point_at(text, i, "found a comma; expected a decimal point");
    }
  }
  mu::Parser& parser = parsed_->parser;
  try {
    parser.DefineConst("pi", std::numbers::pi);
    parser.DefineFun("log", static_cast<double (*)(double)>(std::log));
    for (const std::string& name : names) parser.DefineVar(name, &parsed_->values[name]);
    parser.SetExpr(text);
    parser.Eval();
    for (const auto& [name, address] : parser.GetUsedVar()) parsed_->used.push_back(name);
  } catch (const mu::ParserError& error) {
    explain(text, error, names);
  }
}

Formula::~Formula() = default;

bool Formula::uses(const std::string& name) const {
  return std::ranges::count(parsed_->used, name) > 0;
}

double Formula::operator()(const Variables& variables, const Variables& coefficients) const {
  for (const std::string& name : parsed_->used) {
    const Variables& source = coefficients.contains(name) ? coefficients : variables;
    parsed_->values[name] = source.contains(name) ? source.at(name) : std::nan("");
  }
  return parsed_->parser.Eval();
}

}  // namespace platen::verification
