#include "tests/fuzz/target.h"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  try {
    platen::test::fuzz({data, data + size});
  } catch (const platen::io::InputError&) {
    return 0;
  }
  return 0;
}
