#pragma once

#include <string>
#include <vector>

#include "platen/cases/case.h"
#include "platen/paraview/section.h"

namespace platen::reports {

/// The solution along a straight line.
struct Profile {
  std::string name;  ///< "contact", "side", "surface" or "axis".
  std::vector<models::Sample> solution;
  std::vector<models::Sample> analytical;  ///< Empty if there is none.
};

std::vector<Profile> profiles_of(const cases::Case& input, const paraview::Section& section);

std::string profile_csv(const Profile& profile);

}  // namespace platen::reports
