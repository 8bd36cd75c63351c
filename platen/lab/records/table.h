#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "platen/lab/records/headings.h"
#include "platen/lab/records/options.h"

namespace platen::lab {

/// A column that may have a role, in the unit and with the sign of the file.
struct Column {
  Role role;
  int rank = 0;  ///< As RoleMatch has it; negative if the user named the column.
  std::size_t position = 0;
  Heading heading;
  std::vector<double> values;  ///< For a column of labels, indices into `labels`.
  std::vector<std::string> labels;
  bool has_given_unit = false;  ///< Whether the heading's unit is the user's.
};

/// A line such as "Diameter: 38 mm" outside the table. It may have a value for each test.
struct Fact {
  Role role;
  Heading heading;
  std::vector<std::string> values;
  bool is_borrowed = false;  ///< From an earlier test of the file.
};

/// The area that a plate must have, if the force and the pressure that are logged are both its own.
struct ImpliedArea {
  double area = 0;
  std::string force;  ///< How to name its column.
  std::string pressure;
};

/// What the file says of a table, and so of each test in it.
struct TestContext {
  std::string name;            ///< Of the test, its sheet, or the title above it. May be empty.
  bool is_named = false;       ///< Whether the name is surely that of its test, and no mere title.
  bool stands_beside = false;  ///< Whether it shares its rows with another test.
  TestKind kind = TestKind::triaxial;
  std::vector<Fact> facts;
  bool says_compression_positive = false;
  bool says_oedometer = false;
  bool says_lever = false;
  bool is_load_step = false;  ///< Whether it is an oedometer's, under the one load in its title.
  std::optional<ImpliedArea> implied_area;
  std::vector<Role> lacking;  ///< Columns of zeros that the file does not have.
  std::string time_lack;      ///< Why a column of time was of no use.
};

/// A header and the rows of numbers below it.
struct Table : TestContext {
  std::vector<Heading> headings;
  std::vector<Column> columns;
  std::size_t row_count = 0;
  std::vector<std::uint32_t> lines;  ///< Where each row stands in the file or on its sheet.
  std::vector<std::string> warnings;
  std::string fault;  ///< Why it cannot be read, if so.
};

/// Gives the table, which has its headings, a kind and a column for every role that they may have.
/// A table that is already an oedometer's stays one. A column that the user named and the table
/// lacks is a fault.
void assign_roles(Table& table, const ColumnMap& map);

/// How many of the headings the vocabulary or the user knows.
std::size_t count_known(const std::vector<Heading>& headings, const ColumnMap& map);

/// The first column with one of the roles, or null.
const Column* find_column(const Table& table, std::initializer_list<Role> roles);

const Column* load_column(const Table& table);
const Column* deformation_column(const Table& table);

/// Whether the table has both a load and a deformation.
bool has_curve(const Table& table);
inline bool is_test(const Table& table) { return has_curve(table) && table.row_count > 0; }

/// Throws InputError if `count` exceeds `limit`. `excess` is such as "the file has more tests".
void check_limit(std::size_t count, std::size_t limit, std::string_view excess);

/// What a table without a curve lacks, and the options that would supply it.
std::string describe_lack(const Table& table, const ReadOptions& options);

/// How the column option would name the column: by its heading if that is unique, or else by its
/// position.
std::string column_reference(const std::vector<Heading>& headings, std::size_t position);

/// The column option with ROLE=NAME[:UNIT], as the user would give it.
std::string column_option(Role role, std::string_view reference, std::string_view unit = "");

/// Keeps, of the table's columns, those that the record needs: one for each role, or several gauges
/// of one reading. Tests that stand side by side give a table each.
/// Throws InputError if two columns differ and have an equal claim to a role, or no curve is left.
std::vector<Table> select_columns(Table table, const ReadOptions& options);

}  // namespace platen::lab
