#pragma once

#include "platen/io/key.h"

namespace platen::models {

using io::describe_allowed, io::key_path, io::refuse, io::require;
using io::Key, io::KeyError, io::Range;

}  // namespace platen::models
