#pragma once

/// A specimen between platens that hold its ends at every radius. η is the true modulus over the
/// apparent one, and η₀ its value with no cell pressure. docs/theory.md has the derivations.
namespace platen::verification::analytical {

/// A closed formula for η₀, fitted to FE. It is within 0.1 % for 0.5 <= S <= 4 and 0 <= ν <= 0.5,
/// and for any longer specimen. Throws io::InputError for a smaller S or another ν.
double fitted_eta0(double s, double nu);

/// η at the stress ratio γ and Balla's friction factor φ. Exact, given η₀ for fully rough platens.
/// It has no value where 2νγ = 1.
double eta_at_stress_ratio(double eta0, double nu, double gamma, double phi = 1);

/// η₀ of a very flat specimen: Young's modulus over the constrained modulus.
double flat_specimen_eta(double nu);

/// The stresses grow as (distance to the rim)^(λ − 1). Returns λ, for 0 < ν <= 0.5.
double rough_rim_exponent(double nu);

}  // namespace platen::verification::analytical
