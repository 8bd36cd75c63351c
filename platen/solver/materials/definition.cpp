#include "platen/solver/materials/definition.h"

namespace platen::solver {

void validate_strength(double cohesion, double friction_angle, std::string_view table) {
  require(table, keys::cohesion, cohesion);
  require(table, keys::friction_angle, friction_angle);
  if (cohesion == 0 && friction_angle == 0) {
    refuse(table, keys::cohesion, 0, "a cohesion or a friction angle above zero");
  }
}

}  // namespace platen::solver
