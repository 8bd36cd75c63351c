#pragma once

#include <filesystem>
#include <string>
#include <variant>
#include <vector>

#include "platen/lab/records/options.h"
#include "platen/lab/records/raw_log.h"
#include "platen/lab/records/record.h"

namespace platen::lab {

/// What a column was taken to be.
struct ColumnUse {
  Role role;
  std::string heading;
  std::string reference;  ///< As the column option would name it.
  std::string unit;
  bool is_unit_assumed = false;
  int sign = 1;
  std::string sign_basis;  ///< The evidence for the sign, where there was a choice.
};

/// How a record came from its file.
struct Provenance {
  std::vector<ColumnUse> columns;
  std::vector<std::string> notes;
  std::vector<std::string> warnings;
};

struct AnyTest {
  using Record = std::variant<TriaxialRecord, PlateRecord, OedometerRecord, ConsolidationRecord>;

  std::string id;
  Record record;
  Provenance provenance;
  RawLog raw;
};

struct AnyLabFile {
  std::vector<AnyTest> tests;
  std::vector<std::string> errors;  ///< For each test or file that could not be read, why not.
};

/// Reads delimited text, a GDSLAB file, AGS4, xlsx or xls; the content tells which. A test without
/// a name of its own is called `name`. Bad input is reported in `errors`, and never thrown.
AnyLabFile read_any_lab_bytes(std::string bytes, const std::string& name,
                              const ReadOptions& options);

/// The same for a file or a pipe.
AnyLabFile read_any_lab_file(const std::filesystem::path& file, const ReadOptions& options);

/// The same four, for programs that know only shear and plate tests. A test of another kind is an
/// error.
struct LabTest {
  std::string id;
  std::variant<TriaxialRecord, PlateRecord> record;
  Provenance provenance;
  RawLog raw;
};

struct LabFile {
  std::vector<LabTest> tests;
  std::vector<std::string> errors;
};

LabFile read_lab_bytes(std::string bytes, const std::string& name, const ReadOptions& options);
LabFile read_lab_file(const std::filesystem::path& file, const ReadOptions& options);

/// The columns of a test and the user's signs, in the form that parse_column_map reads.
std::string format_column_map(const Provenance& provenance, const ColumnMap& given);

}  // namespace platen::lab
