#pragma once

#include "platen/cases/model.h"
#include "platen/models/water/keys.h"
#include "platen/models/water/water.h"

/// Pore water in case files and in results, for every model.
namespace platen::cases {

KeyList pore_keys();

/// [drainage] with these faces, [water] with these further keys, and [time].
KeyTables water_tables(const KeyList& faces, const KeyList& more);

/// Nothing unless the case has drainage, times or durations. Sets each face's flag.
std::optional<models::Water> read_water(KeyReader& in,
                                        const std::vector<std::pair<const Key*, bool*>>& faces);

models::Pores read_pores(KeyReader& in, const std::string& table,
                         const std::optional<models::Water>& water);

/// Those of the faces that drain, such as "top" and "side".
std::vector<std::string_view> drained_faces(const std::vector<std::pair<const Key*, bool>>& faces);

/// To end a case's description with.
std::string describe_water(const std::optional<models::Water>& water,
                           const std::vector<std::string_view>& drains);

/// Adds t50 and t90, which are of this quantity.
void name_half_times(const models::Outcome& outcome, std::string_view definition, bool applies,
                     NamedResults& results);

/// Adds `k` and the oedometer's `cv`, if the water flows.
void add_water_symbols(const std::optional<models::Water>& water, const models::Law& law,
                       const models::Pores& pores, Symbols& symbols);

/// The fields of a body with water.
void add_water_scalars(const std::optional<models::Water>& water, paraview::Section& section);

/// A logarithmic axis if the times span decades, and the unit that they are then in.
struct TimeAxis {
  explicit TimeAxis(const std::vector<double>& times);

  io::DisplayUnit unit;
  io::Axis axis;
};

}  // namespace platen::cases
