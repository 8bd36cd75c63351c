// Delimited text and GDSLAB files, through the readers and on through the methods.

#include "platen/lab/methods/laws.h"
#include "platen/lab/methods/plate.h"
#include "platen/lab/records/reader.h"
#include "platen/tests/fuzz/target.h"

void platen::test::fuzz(const std::string& bytes) {
  for (lab::LabTest& test : lab::read_lab_bytes(bytes, "", {}).tests) {
    if (auto* const record = std::get_if<lab::TriaxialRecord>(&test.record)) {
      record->height.reset();  // Without a size there is no FE, which would slow the search.
      const lab::TriaxialResult result = lab::interpret_triaxial(*record);
      lab::fit_laws(std::vector{&result});
    } else {
      lab::interpret_plate(std::get<lab::PlateRecord>(test.record), {.poissons_ratio = 0.3});
    }
  }
}
