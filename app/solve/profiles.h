#pragma once

#include <string>
#include <vector>

#include "platen/app/cases/case_reader.h"
#include "platen/paraview/section.h"

namespace platen::app {

/// The solution along a straight line.
struct Profile {
  std::string name;  ///< "contact", "side", "surface" or "axis".
  std::vector<models::Sample> solution;
  std::vector<models::Sample> analytical;  ///< Empty if there is none.
};

/// Along the loaded face, then along the specimen's side or the ground's surface, then down the
/// axis.
std::vector<Profile> profiles_of(const Case& input, const paraview::Section& section);

std::string profile_csv(const Profile& profile);

}  // namespace platen::app
