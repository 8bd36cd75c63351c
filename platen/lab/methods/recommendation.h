#pragma once

#include "platen/lab/methods/plate.h"
#include "platen/lab/methods/triaxial.h"

/// Of the many values of E and ν that a reviewed test gives, the one to use.
namespace platen::lab {

/// Unloading is the nearest to elastic, so cycles come first; then the start of loading; then E50.
Recommendation recommend(const TriaxialResult& result);

/// The secant of the first reloading, or else of first loading, at its highest load.
Recommendation recommend(const PlateResult& result);

}  // namespace platen::lab
