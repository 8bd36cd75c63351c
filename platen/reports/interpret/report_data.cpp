#include "platen/io/csv.h"
#include "platen/io/text.h"
#include "platen/reports/interpret/report.h"
#include "platen/reports/interpret/tables.h"
#include "platen/reports/json.h"

namespace platen::reports::interpret {
namespace {

Json entry_json(const Entry& entry) {
  Json object = Json::object();
  for (const Tag& tag : entry.tags) {
    std::visit([&](const auto& value) { object[std::string(tag.key)] = value; }, tag.value);
  }
  for (const Quantity& quantity : entry.quantities) {
    Json* place = &object;
    for (const std::string& key : io::split(quantity.key, '.')) place = &(*place)[key];
    *place = estimate_json(quantity.estimate);
  }
  return object;
}

Json listing_json(const Listing& listing) {
  if (listing.shape == Listing::Shape::single) return entry_json(listing.entries.front());
  Json entries = Json::array();
  for (const Entry& entry : listing.entries) entries.push_back(entry_json(entry));
  return entries;
}

Json warnings_json(std::vector<std::string> warnings, const std::vector<Listing>& listings) {
  for (std::string& gap : explain_gaps(listings, true)) warnings.push_back(std::move(gap));
  return warnings;
}

Json test_json(const TestReport& test) {
  Json object;
  object["id"] = test.id;
  object["file"] = test.file;
  object["kind"] = test.kind;
  if (!test.drainage.empty()) object["drainage"] = test.drainage;
  for (const Listing& listing : test.listings)
    object[std::string(listing.key)] = listing_json(listing);
  for (const lab::ColumnUse& use : test.provenance.columns) {
    object["columns"].push_back({{"role", lab::term_of(use.role).name},
                                 {"heading", use.heading},
                                 {"unit", use.unit},
                                 {"unit_assumed", use.is_unit_assumed},
                                 {"sign", use.sign}});
  }
  object["notes"] = test.provenance.notes;
  object["warnings"] = warnings_json(test.provenance.warnings, test.listings);
  return object;
}

void add_csv_rows(std::string& csv, const TestReport& test, const Listing& listing) {
  for (std::size_t i = 0; i < listing.entries.size(); ++i) {
    const auto add = [&](std::string_view key, io::CsvCell value, double error,
                         const std::string& unit, const std::string& reason) {
      const double index = listing.shape == Listing::Shape::single ? lab::missing : i + 1.0;
      csv += io::csv_line({test.file, test.id, test.drainage, std::string(listing.key), index,
                           std::string(key), std::move(value), error, unit, reason});
    };
    for (const Tag& tag : listing.entries[i].tags) {
      const auto as_cell = []<typename Value>(const Value& value) -> io::CsvCell {
        if constexpr (std::is_same_v<Value, std::size_t>) {
          return static_cast<double>(value);
        } else {
          return value;
        }
      };
      add(tag.key, std::visit(as_cell, tag.value), lab::missing, "", "");
    }
    for (const auto& [key, label, measure, estimate, form] : listing.entries[i].quantities) {
      std::string unit(si_unit(measure.dimension));
      if (form == Quantity::Form::inverse) unit.insert(0, "1/");
      if (form == Quantity::Form::rate) unit = "1/s";
      add(key, estimate.value, estimate.known() ? estimate.error : lab::missing, unit,
          estimate.reason);
    }
  }
}

}  // namespace

std::string report_json(const Report& report) {
  Json root;
  root["tests"] = Json::array();
  for (const TestReport& test : report.tests) root["tests"].push_back(test_json(test));
  root["laws"] = report.laws ? listing_json(*report.laws) : Json();
  root["envelope"] = report.envelope ? listing_json(*report.envelope) : Json();
  root["material"] = report.material.empty() ? Json() : Json(report.material);
  root["errors"] = Json::array();
  for (const lab::Refusal& refusal : report.refusals) {
    root["errors"].push_back({{"file", refusal.file}, {"message", refusal.message}});
  }
  root["warnings"] = warnings_json(report.warnings, report.across_tests());
  return json_text(root);
}

std::string report_csv(const Report& report) {
  std::string csv = "file,test,drainage,group,index,quantity,value,error,unit,reason\n";
  for (const TestReport& test : report.tests) {
    for (const Listing& listing : test.listings) add_csv_rows(csv, test, listing);
  }
  for (const Listing& listing : report.across_tests()) add_csv_rows(csv, {}, listing);
  return csv;
}

}  // namespace platen::reports::interpret
