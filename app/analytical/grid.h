#pragma once

#include <string>
#include <vector>

#include "platen/app/analytical/catalogue.h"

namespace platen::app::analytical {

/// The points that settings such as "nu=0.3", "S=1,2" and "z=0:4:9" span. The formula's last
/// parameter runs fastest. Throws io::InputError, naming the setting at fault.
std::vector<Arguments> grid_points(const Formula& formula,
                                   const std::vector<std::string>& settings);

}  // namespace platen::app::analytical
