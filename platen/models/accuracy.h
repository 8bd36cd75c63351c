#pragma once

#include "platen/models/outcome.h"
#include "platen/solver/engine.h"

/// The accuracy that a case asks for, and whether its solution has it.
namespace platen::models {

/// Throws KeyError unless the tolerance and the mesh keys are allowed.
void validate(const Accuracy& accuracy, bool flows = false);

std::unique_ptr<solver::Engine> engine_for(const Accuracy& accuracy, bool has_history,
                                           bool flows = false);

/// Throws KeyError unless each probe and its sensor face lie within `radii` and `depths`.
void validate(const std::vector<Probe>& probes, meshes::Span radii, meshes::Span depths);

/// The distance from `edge` to the nearest probe that is not on it; infinite if there is none.
double nearest_probe(const std::vector<Probe>& probes, Point edge);

/// Sets `is_accurate`, and warns of a tolerance that was missed and of probes on a singular edge.
/// The outcome must have its field.
void conclude(const solver::Refined& refined, const Accuracy& accuracy, Outcome& outcome);

}  // namespace platen::models
