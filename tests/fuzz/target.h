#pragma once

#include <cstdint>
#include <cstdlib>
#include <string>

#include "platen/io/error.h"

namespace platen::test {

/// Each target defines this. It may refuse its input; any other exception, or a crash, is a fault.
void fuzz(const std::string& bytes);

}  // namespace platen::test
