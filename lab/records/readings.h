#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "platen/lab/records/reader.h"
#include "platen/lab/records/table.h"

namespace platen::lab {

/// One test's columns in SI units, with the signs of the file. The load and the deformation have no
/// missing readings.
struct Readings {
  std::string name;  ///< Empty if the file gives none.
  TestKind kind = TestKind::triaxial;
  Role load = Role::deviator;
  Role deformation = Role::axial_strain;
  std::map<Role, Channel> channels;
  std::map<Role, std::vector<std::string>> labels;  ///< What a channel of labels indexes.
  std::vector<Fact> facts;
  std::size_t place = 0;  ///< Among the tests that share its facts, and how many those are.
  std::size_t place_count = 1;
  bool says_compression_positive = false;
  Provenance provenance;

  bool has(Role role) const { return channels.contains(role); }
  /// An empty channel if there is none.
  const Channel& operator[](Role role) const;
};

/// Parts a table that has been through select_columns into its tests: by a column of names, or
/// where the readings start again from zero. Throws InputError if a unit is in doubt.
std::vector<Readings> split_tests(const Table& table);

/// A quantity that holds for the whole test: the user's, a column's first value, or a fact's.
/// Notes where it came from.
std::optional<double> constant_of(Readings& readings, Role role, std::optional<double> given,
                                  const ReadOptions& options);

/// The same for a word, from the file alone. Empty if there is none.
std::string label_of(const Readings& readings, Role role);

/// Multiplies a channel by the user's sign, or else by `sign`, and records why.
void orient(Readings& readings, Role role, int sign, std::string_view basis,
            const ReadOptions& options);

/// Orients a channel so that its largest change from the first reading is positive.
/// Returns the sign that it was given.
int orient_by_excursion(Readings& readings, Role role, const ReadOptions& options);

}  // namespace platen::lab
