#pragma once

#include "platen/solver/refinement.h"

/// How cautious each error estimate is. The shares were chosen on random cases of seeds below
/// 50,000, with a margin over the worst; benchmarks/estimate_study.cpp tries them on others.
namespace platen::models {

/// For each kind of reading.
struct Cautions {
  solver::Caution load_displacement;
  solver::Caution displacement;
  solver::Caution stress;
  solver::Caution edge_displacement;  ///< On a singular edge, where it has no neighbours to show.
};

/// Energies converge fastest; displacements and then stresses at a point more slowly.
inline constexpr Cautions usual_cautions{{1, 0.03}, {1.25, 0.16}, {1.75, 0.45}, {1.25, 0.16}};

/// The error of the rim's singularity falls slowly and that of the rest fast. Where they cancel,
/// a result stands still for a degree or two. The bulge at mid-height is the witness.
inline constexpr Cautions specimen_cautions{{1, 0.03, 0.012}, {1.5, 0.25, 0.45}, {}, {2, 0.6, 0.9}};

/// Beyond this slenderness one long cell reaches to mid-height, and values in it converge in steps.
inline constexpr double tall_slenderness = 5;
inline constexpr Cautions cautions_when_tall{{}, {3, 0.5, 0.9}, {3, 0.8}, {}};

/// A stiff layer bends over many of its cells, and the errors of its displacements and of a soft
/// layer's pressures have opposite signs. So results converge more slowly, and in steps.
inline constexpr Cautions cautions_in_layers{{2, 0.45}, {3, 1.3}, {3, 1.3}, {2.5, 0.8}};

/// A modulus that rises with depth spoils the far field, and with it the even fall of the errors.
inline constexpr Cautions cautions_under_a_gradient{{1.5, 0.06}, {2, 0.3}, {}, {}};

/// The stick zone ends at a node, a different one on each mesh, so results converge unevenly.
inline constexpr Cautions cautions_under_friction{{1.3, 1.3, 0.26}, {1, 1}, {1.75, 1}, {2, 1}};
/// Of the square of the nodes' spacing there, in a specimen no taller than it is wide.
inline constexpr double misplaced_stick_caution = 2;

/// The edge of contact lies at a node, so a small part of the error is left to chance.
inline constexpr Cautions cautions_when_opened{{1.5, 0.2}, {2, 0.3}, {2, 0.6}, {2, 0.3}};

/// The adaptive engine refines for the work, and a cell that does little may stay as it is.
inline constexpr Cautions cautions_when_adapted{{1, 0.1}, {2, 0.2}, {3, 0.45}, {2, 0.2}};

/// Steps are of second order, or of first under friction, and fronts of failure and of tension run
/// through the cells.
inline constexpr Cautions cautions_on_a_path{{1, 0.22}, {1, 0.22}, {1, 0.22}, {1, 0.22}};
inline constexpr Cautions cautions_on_a_path_with_friction{{1, 0.4}, {1, 0.4}, {1, 0.4}, {1, 0.4}};

/// Plastic flow has kinks that pass through the cells, and a side that rolls over meets the platen
/// node by node. benchmarks/flow_study.py tries these.
inline constexpr Cautions cautions_in_flow{{1, 0.3}, {1.5, 1}, {2, 1}, {1.5, 1}};
/// Of the cells' indicators. The errors of known limit loads are 0.3 to 0.7 of them.
inline constexpr double indicator_caution = 0.7;
inline constexpr double indicator_caution_on_a_path = 0.15;

/// Of the highest mode in a point's cell. A cell that does little work may stay uncut, and its
/// error then does not show as a change. benchmarks/water_study.py tries this.
inline constexpr double ripple_caution = 0.5;

/// Likewise for a displacement at a point, whose error goes as the root of the indicators' share of
/// the work. The most that was seen is 0.07 of it.
inline constexpr double uncut_caution = 0.12;

/// Of the stress that a membrane adds. Its fold at a rough platen converges unevenly.
inline constexpr double fold_caution = 0.1;

/// The errors of the front, of the edge and of the Krylov space have any signs, and may cancel.
inline constexpr Cautions cautions_in_time{{2, 0.25}, {2.5, 0.6}, {2, 0.45}, {2, 0.6}};

/// Softening, or ψ < φ: no error is below this share of its result's scale.
inline constexpr double least_spread = 0.005;
/// Likewise, for the shape of a specimen that may flow anywhere along its height.
inline constexpr double least_spread_of_shape = 0.1;

}  // namespace platen::models
