#pragma once

#include <string>

/// The pages of the manual that follow from declarations, as Markdown.
namespace platen::reports {

std::string key_reference();
std::string result_reference();

}  // namespace platen::reports
