// Delimited text and GDSLAB files.

#include "platen/tests/fuzz/interpret.h"
#include "platen/tests/fuzz/target.h"

void platen::test::fuzz(const std::string& bytes) { interpret(bytes); }
