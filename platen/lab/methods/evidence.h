#pragma once

#include "platen/lab/methods/laws.h"
#include "platen/lab/methods/plate.h"

/// Tests each result against physics and against its neighbours. What cannot be is withheld, and
/// what is doubtful gets a warning; both name the cause and the option.
namespace platen::lab {

/// `curve` is the first loading that the result was taken from.
void review(const TriaxialRecord& record, const LoadingCurve& curve, TriaxialResult& result);
void review(PlateResult& result);
void review(Laws& laws);

/// Whether its interval lies wholly below zero.
bool is_negative(const Estimate& estimate);

/// Whether an elastic soil or rock could have this ν, and the interval says something of it.
bool is_credible_ratio(const Estimate& ratio);

/// Whether the initial modulus is below E50 by more than their errors and a tenth.
bool starts_soft(const TriaxialResult& result);

/// The E and ν to use, of the many that a reviewed test gives. Unloading is the nearest to elastic,
/// so cycles come first; then the start of loading; then E50.
Recommendation recommend(const TriaxialResult& result);

/// The secant of the first reloading, or else of first loading, at its highest load.
Recommendation recommend(const PlateResult& result);

}  // namespace platen::lab
