#pragma once

#include "platen/lab/records/phases/cell_log.h"

/// Where shear starts and stops in a triaxial log, and whether it is drained.
namespace platen::lab {

struct Shear {
  std::size_t first = 0;
  std::size_t peak = 0;
  std::size_t last = 0;  ///< With any softening and unloading, and without a spike after failure.
  /// Whether the load before `first` is that of anisotropic consolidation, and not of seating.
  bool is_anisotropic = false;
  /// Whether that rests only on a pause and a stiffer restart, which creep in shear gives too.
  bool is_start_ambiguous = false;
  std::size_t start_uncertainty = 0;  ///< In readings, where no kink or stage marks the start.
  bool ends_before_spike = false;
};

/// Nothing if the log holds no shear. `from` is the user's choice of the reading to start at.
std::optional<Shear> find_shear(const CellLog& log, std::optional<std::size_t> from = {});

/// The reading that the record counts from: the first of shear, or that of its stage or of the log
/// if nothing happens in between.
std::size_t start_of_record(const CellLog& log, const Shear& shear);

/// Shear in just these readings, as the user says.
Shear shear_between(const CellLog& log, std::size_t first, std::size_t last);

/// Whether the cell pressure is changed along a piece, by more than shear alone would.
bool changes_pressure(const CellLog& log, Piece piece, double least_change);

/// The least change of pressure under a steady load that is meant, and no drift.
double least_pressure_change(const CellLog& log);

/// One past the last reading before the cell pressure is changed under a steady load, as it is
/// between the stages of a multi-stage test. The cell pressure may be empty.
std::size_t first_leg_end(const Channel& load, const Channel& cell_pressure);

/// A load below this share of the rise to the peak may be that of seating.
inline constexpr double seating_share = 0.1;

/// The last reading at rest before the load rises from `from` to `peak`: after any wait, travel of
/// the ram, seating load or seating cycle. A soft toe belongs to the loading.
std::size_t foot_of_loading(const CellLog& log, std::size_t from, std::size_t peak);

/// The ram meets a stop, or the pieces of a broken specimen: the load shoots up within few
/// readings, though the specimen has failed before. Returns the last reading before that.
std::optional<std::size_t> start_of_spike(const CellLog& log, std::size_t last);

/// The user's word, or the file's, or else what the volume and the pore pressure do in shear, each
/// by its size. Notes the evidence, and warns if it is in conflict.
Drainage find_drainage(Readings& readings, const CellLog& log, const Shear& shear,
                       const ReadOptions& options);

}  // namespace platen::lab
