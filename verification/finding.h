#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "platen/solver/estimate.h"
#include "platen/verification/exhibits.h"

namespace platen::verification {

using solver::Estimate;

enum class Verdict { confirmed, approximate, refuted, not_reproducible };

/// Such as "not reproducible".
std::string_view verdict_name(Verdict verdict);

/// What a published number is held against.
enum class Basis {
  elasticity,  ///< FE, or an exact result.
  own_data,    ///< The source's own formulas and inputs.
};

struct Comparison {
  std::string quantity;
  double published = 0;  ///< A printed number, or the value of a printed formula.
  Estimate computed;
  double rounding = 0;  ///< How far the published value is uncertain: half its last digit.
  std::optional<double> amended;  ///< What the source gives once its fault is put right.
};

/// A formula's relative error, (its value − the truth)/truth, as one variable rises.
struct BiasCurve {
  std::string quantity;                  ///< Such as "E" or "nu".
  std::string variable;                  ///< Such as "S".
  std::optional<double> poissons_ratio;  ///< What is held fixed.
  std::optional<double> stress_ratio;
  std::vector<double> points;
  std::vector<Estimate> bias;
};

/// From one computed point to another.
struct Range {
  double from = 0;
  double to = 0;
};

/// The last unbroken run of points at which |bias| and its error together stay within `bound`.
std::optional<Range> range_within(const BiasCurve& curve, double bound);

/// A published claim on trial. Its verdict does not touch the exit status.
struct Finding {
  std::string source;  ///< Such as "Nayak, Table I".
  std::string claim;
  Basis basis = Basis::elasticity;
  std::vector<Comparison> comparisons;  ///< The first stands for the finding in summaries.
  std::vector<BiasCurve> curves;
  std::string remark;
  Exhibits exhibits;

  // The suite fills these.
  std::string id;
  std::string topic;
  Verdict verdict = Verdict::not_reproducible;
};

/// The verdict that the numbers call for:
/// - confirmed: every comparison agrees, and every bias is zero, within rounding and error;
/// - not reproducible: otherwise, if the basis is the source's own data;
/// - approximate: every curve has a range within 5 %, or, with no curves, every comparison is
///   within 5 %;
/// - refuted: anything else.
/// Throws std::invalid_argument if there is no comparison, or a computed value is undefined.
Verdict judge(const Finding& finding);

/// The value of `formula`, and the sum of the changes that each input's error makes in it.
Estimate propagate(const std::function<double(const std::vector<double>&)>& formula,
                   const std::vector<Estimate>& inputs);

}  // namespace platen::verification
