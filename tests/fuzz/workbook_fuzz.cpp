// The bytes are a sheet's rows, since no changed archive would get past its checksums.

#include "platen/lab/records/reader.h"
#include "platen/tests/fuzz/target.h"
#include "platen/tests/lab/archive.h"

void platen::test::fuzz(const std::string& bytes) {
  const char* const strings = "<si><t>eps1 (%)</t></si><si><t>q (kPa)</t></si>";
  lab::read_lab_bytes(zip_of(workbook_parts({{"A", bytes}}, strings)), "", {});
}
