#pragma once

#include <string>
#include <string_view>

#include "platen/lab/records/options.h"

namespace platen::lab {

/// The code page of a text that is not in Unicode: the user's, or the one in which most of its
/// headings and units make sense, or the one that its letters suggest.
std::string code_page_of(std::string_view bytes, const ReadOptions& options);

}  // namespace platen::lab
