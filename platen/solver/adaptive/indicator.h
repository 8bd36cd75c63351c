#pragma once

#include "platen/solver/adaptive/field.h"

namespace platen::solver::adaptive {

/// For each active cell, whether to halve its width and its height.
using Cuts = std::vector<std::array<bool, 2>>;

/// The error that a cell's width, and its height, leave in the work of deformation.
using Indicators = std::vector<std::array<double, 2>>;

/// From how slowly the Legendre coefficients of stress and strain fall off in each direction
/// (Mavriplis, 1994). It needs no modulus, and so serves every law.
/// In plastic flow (`flows`) the stress may be smooth where the strain is not, and both count.
Indicators indicate(const Field& field, bool flows = false);

/// Sets the ripples of each Sample. The cells have `n` Gauss points each way.
void mark_ripples(std::span<GaussValue> values, int n, int pressure_degree);

double sum_of(const Indicators& indicators);

/// None if the indicators add up to `allowed` at most. Else all but the smallest, which add up to
/// a part of that.
Cuts choose_cuts(const Field& field, const Indicators& indicators, double allowed);

}  // namespace platen::solver::adaptive
