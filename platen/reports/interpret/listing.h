#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "platen/cases/model.h"
#include "platen/lab/methods/consolidation/cell.h"
#include "platen/lab/methods/consolidation/oedometer.h"
#include "platen/lab/methods/laws.h"
#include "platen/lab/methods/plate.h"
#include "platen/lab/records/raw_log.h"

/// The results under their published names. The text, JSON, CSV and HTML are all made from these.
namespace platen::reports::interpret {

using cases::Measure;

struct Quantity {
  std::string_view key;  ///< A dot nests it in JSON.
  std::string_view label;
  Measure measure;
  lab::Estimate estimate;
  /// Its unit is the measure's, one over that, or that over a time.
  enum class Form { plain, inverse, rate } form = Form::plain;
};

/// What is stated and not estimated: a word, a count or a setting.
struct Tag {
  std::string_view key;
  std::string_view label;
  std::variant<std::string, std::size_t, double> value;
};

struct Entry {
  std::vector<Tag> tags;
  std::vector<Quantity> quantities;
};

struct Listing {
  enum class Shape { single, columns, rows };  ///< How its entries are set out for people.
  std::string_view key;
  std::string title;
  Shape shape = Shape::single;
  std::vector<Entry> entries;  ///< They all have the same tags and quantities.
};

std::vector<Listing> list_triaxial(const lab::TriaxialResult& result, lab::Drainage drainage);
std::vector<Listing> list_plate(const lab::PlateResult& result);
std::vector<Listing> list_oedometer(const lab::OedometerResult& result);
std::vector<Listing> list_consolidation(const lab::ConsolidationResult& result);
/// Their rows in the tables that open a report, without the test's name and kind.
Entry oedometer_headline(const lab::OedometerResult& result);
Entry consolidation_headline(const lab::ConsolidationResult& result);
Listing list_phases(const lab::RawLog& raw);
Listing list_laws(const lab::Laws& laws);
Listing list_envelope(const lab::Envelope& envelope);

}  // namespace platen::reports::interpret
