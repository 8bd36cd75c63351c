// The bytes are a sheet's rows, since no changed archive would get past its checksums. After a line
// break may come the code of a number format.

#include "platen/lab/records/reader.h"
#include "tests/fuzz/target.h"
#include "tests/lab/archive.h"

void platen::test::fuzz(const std::string& bytes) {
  const char* const strings = "<si><t>eps1 (%)</t></si><si><t>q (kPa)</t></si>";
  const std::size_t end = std::min(bytes.find('\n'), bytes.size());
  ArchiveParts parts = workbook_parts({{"PLTT", bytes.substr(0, end)}}, strings);
  parts[1].second = "<s><numFmts><numFmt numFmtId='10' formatCode='" + bytes.substr(end) +
                    "'/></numFmts><cellXfs><xf/><xf numFmtId='10'/></cellXfs></s>";
  lab::read_any_lab_bytes(zip_of(parts), "", {});
}
