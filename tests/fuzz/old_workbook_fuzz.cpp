#include "platen/lab/records/reader.h"
#include "tests/fuzz/target.h"

void platen::test::fuzz(const std::string& bytes) {
  lab::read_any_lab_bytes("\xD0\xCF\x11\xE0" + bytes.substr(std::min<std::size_t>(bytes.size(), 4)),
                          "", {});
}
