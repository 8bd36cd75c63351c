#pragma once

#include "platen/lab/methods/consolidation/cell.h"
#include "platen/lab/methods/consolidation/oedometer.h"
#include "platen/lab/methods/laws.h"
#include "platen/lab/methods/plate.h"
#include "platen/lab/records/reader.h"

namespace platen::test {

/// Through the readers and on through the methods.
inline void interpret(const std::string& bytes, const lab::ReadOptions& options = {}) {
  for (lab::AnyTest& test : lab::read_any_lab_bytes(bytes, "", options).tests) {
    if (auto* const record = std::get_if<lab::TriaxialRecord>(&test.record)) {
      record->height.reset();  // Without a size there is no FE, which would slow the search.
      const lab::TriaxialResult result = lab::interpret_triaxial(*record);
      lab::mark_unloadings(result, test.raw);
      lab::fit_laws(std::vector{&result});
      record->consolidation.height.reset();
      const lab::FollowingShear shear{*record, result};
      if (!record->consolidation.steps.empty())
        lab::interpret_consolidation(record->consolidation, {}, &shear);
    } else if (auto* const steps = std::get_if<lab::ConsolidationRecord>(&test.record)) {
      steps->height.reset();
      lab::interpret_consolidation(*steps);
    } else if (const auto* const oedometer = std::get_if<lab::OedometerRecord>(&test.record)) {
      lab::interpret_oedometer(*oedometer);
    } else {
      lab::interpret_plate(std::get<lab::PlateRecord>(test.record), {.poissons_ratio = 0.3});
    }
    for (const lab::Phase& phase : test.raw.phases) {
      if (phase.first >= phase.last || phase.last >= test.raw.rows.size()) std::abort();
    }
  }
}

}  // namespace platen::test
