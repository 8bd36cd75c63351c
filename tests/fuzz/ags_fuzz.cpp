#include "platen/lab/records/reader.h"
#include "tests/fuzz/target.h"

void platen::test::fuzz(const std::string& bytes) {
  lab::read_any_lab_bytes("\"GROUP\",\"PROJ\"\n\"HEADING\",\"PROJ_ID\"\n" + bytes, "",
                          {.diameter = 0.3});
}
