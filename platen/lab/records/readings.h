#pragma once

#include <fmt/format.h>

#include <map>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "platen/lab/records/reader.h"
#include "platen/lab/records/table.h"

namespace platen::lab {

/// A reading with which something new starts: a stage, a block, or a gauge's new zero.
struct Stage {
  /// The last two are jumps of the axial gauge that have been taken out; one lands on zero.
  enum class Kind { stage, jump, zero };

  std::size_t first = 0;
  std::string name;
  Kind kind = Kind::stage;
};

/// One test's columns in SI units, with the signs of the file. The load and the deformation have no
/// missing readings.
struct Readings : TestContext {
  Role load = Role::deviator;
  Role deformation = Role::axial_strain;
  std::map<Role, Channel> channels;
  std::map<Role, std::vector<std::string>> labels;  ///< What a channel of labels indexes.
  std::size_t place = 0;  ///< Among the tests that share its facts, and how many those are.
  std::size_t place_count = 1;
  bool is_in_blocks = false;
  std::vector<std::uint32_t> rows;  ///< Of each reading, in the file.
  std::vector<Stage> stages;
  std::size_t size_reading = 0;  ///< The one at which the specimen had its stated size.
  Provenance provenance;
  std::string unused_fact;  ///< The warning about the last fact that could not be used.
  std::string time_unit;    ///< As the file has it. If it is empty, the times are not in seconds.

  double deformation_digit = 0;  ///< The step of its last digit, even if it looks like set points.

  bool has(Role role) const { return channels.contains(role); }
  /// An empty channel if there is none.
  const Channel& operator[](Role role) const;
  /// Null if the file has no column for the role.
  const ColumnUse* use_of(Role role) const;

  template <typename... Values>
  void note(fmt::format_string<Values...> text, Values&&... values) {
    provenance.notes.push_back(fmt::format(text, std::forward<Values>(values)...));
  }
  template <typename... Values>
  void warn(fmt::format_string<Values...> text, Values&&... values) {
    provenance.warnings.push_back(fmt::format(text, std::forward<Values>(values)...));
  }
};

/// Parts a table that has been through select_columns into its tests: by a column of names, or
/// where the readings start again from zero. Throws InputError if a unit is in doubt.
std::vector<Readings> split_tests(const Table& table, const ReadOptions& options);

/// The first and the last of the readings in the user's rows: all of them if there are none.
/// Throws InputError if that leaves fewer than two.
std::pair<std::size_t, std::size_t> chosen_readings(const Readings& readings,
                                                    const ReadOptions& options);

/// A quantity that holds for the whole test: the user's, a column's first value, or a fact's.
/// Notes where it came from.
std::optional<double> constant_of(Readings& readings, Role role, std::optional<double> given,
                                  const ReadOptions& options);

/// The same for a word, from the file alone, and at one reading. Empty if there is none.
std::string label_of(const Readings& readings, Role role, std::size_t reading = 0);

/// Multiplies a channel by the user's sign, or else by `sign`, and records why. Returns that sign.
int orient(Readings& readings, Role role, int sign, std::string_view basis,
           const ReadOptions& options);

/// Orients the load so that it rises to its peak. Returns the sign that it was given.
int orient_load(Readings& readings, const ReadOptions& options);

/// Then the same for the deformation, so that it rises under that load.
int orient_deformation(Readings& readings, const ReadOptions& options);

/// Finds the readings of a triaxial log that only a gauge can have caused: a spike, a gauge that is
/// set to zero, and one that jumps. Takes them out, and says so. Within the user's rows they are
/// only reported. Works whatever the signs of the channels.
void mend_gauges(Readings& readings, const ReadOptions& options);

/// Makes contraction positive in the radial and volume channels of `readings`, which start at the
/// first shear reading and have their deviator and deformation oriented. `axial_sign` is the sign
/// that the deformation took; `confinement` is the applied cell pressure, and may be empty.
/// `consolidation_sign` is the sign that consolidation shows the volume to need, or 0.
/// Throws InputError if the evidence on the volume's sign conflicts.
void orient_lateral(Readings& readings, int axial_sign, const Channel& confinement,
                    int consolidation_sign, const ReadOptions& options);

/// Describes each column of a table that has been through select_columns, with its unit. A unit
/// that the file leaves out is assumed, with a warning, only where the readings of the test in
/// `rows` leave one likely choice. Otherwise throws InputError, showing the option that gives it.
Provenance settle_units(const Table& table, std::span<const std::size_t> rows);

/// The pit that the options and the file describe. Half a description gets a warning if it is the
/// file's, and throws InputError if an option is part of it.
std::optional<Pit> read_pit(Readings& readings, const ReadOptions& options);

/// For a triaxial test: throws InputError if the options describe a pit.
void refuse_pit(const ReadOptions& options);

/// A test's readings become a record. These two add to the readings' provenance, give `raw` its
/// phases, and throw InputError if the readings are not those of such a test, or need a size that
/// is not known. They throw IsOedometer if it is one. A triaxial log without shear gives the record
/// of its consolidation.
AnyTest::Record assemble_triaxial(Readings& readings, const ReadOptions& options, RawLog& raw);
PlateRecord assemble_plate(Readings& readings, const ReadOptions& options, RawLog& raw);

}  // namespace platen::lab
