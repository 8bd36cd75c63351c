#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "platen/lab/records/vocabulary.h"

namespace platen::lab {

enum class PhaseKind {
  idle,
  seating,
  saturation,
  isotropic_consolidation,
  anisotropic_consolidation,
  shear,  ///< Whose drainage is not known.
  drained_shear,
  undrained_shear,
  loading,  ///< Of a plate or an oedometer, as is the next.
  reloading,
  unloading,
  after_failure,
};

inline bool is_consolidation(PhaseKind kind) {
  return kind == PhaseKind::isotropic_consolidation || kind == PhaseKind::anisotropic_consolidation;
}

/// Such as "isotropic consolidation".
std::string_view phase_name(PhaseKind kind);

/// From one reading to a later one, by their indices. Neighbours share a reading.
struct Phase {
  PhaseKind kind = PhaseKind::idle;
  std::size_t first = 0;
  std::size_t last = 0;
};

/// Gives the readings of `phase` its kind, in a list that covers a log without gaps.
void mark_phase(std::vector<Phase>& phases, const Phase& phase);

/// A column in SI units and with its settled sign, before any gauge is mended. A long one keeps the
/// extremes of each run.
struct RawTrace {
  Role role;
  std::vector<double> rows;
  std::vector<double> values;
};

/// All that was logged of a test, and what its parts were taken to be.
struct RawLog {
  std::vector<std::uint32_t> rows;  ///< Of each reading, in the file.
  std::vector<RawTrace> traces;
  std::vector<Phase> phases;
  std::size_t record_start = 0;  ///< The reading with which a triaxial record starts.
};

}  // namespace platen::lab
