#include "platen/io/text.h"
#include "platen/lab/records/reader.h"
#include "tests/fuzz/target.h"

void platen::test::fuzz(const std::string& bytes) {
  lab::read_any_lab_bytes(
      "CH1 (kN),CH2 (mm),CH3 (mm),a:b\n0,0,0,5\n1,1,2,5\n3,2,3,5\n", "",
      {.map = lab::parse_column_map(io::decode_text(bytes)), .diameter = 0.05, .height = 0.1});
}
