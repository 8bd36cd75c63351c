// Delimited text and GDSLAB files.

#include "tests/fuzz/interpret.h"
#include "tests/fuzz/target.h"

void platen::test::fuzz(const std::string& bytes) { interpret(bytes); }
