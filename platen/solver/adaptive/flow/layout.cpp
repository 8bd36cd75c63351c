#include "platen/solver/adaptive/flow/layout.h"

#include <algorithm>

namespace platen::solver::adaptive {

std::vector<Face> faces_on(const Layout& layout, const Line& line) {
  const int row = layout.degree + 1;
  std::vector<Face> faces;
  for (std::size_t i = 0; i < layout.boxes.size(); ++i) {
    const Box& box = layout.boxes[i];
    if (!touches(box, line)) continue;
    const bool is_level = line.across == downward;
    const bool is_low = (is_level ? box.low.z : box.low.r) == line.at;
    Face& face = faces.emplace_back(Face{box.low, box.high, {}, is_low ? 1 : -1, box.region, i});
    for (Point* point : {&face.start, &face.end}) (is_level ? point->z : point->r) = line.at;
    const int fixed = is_low ? 0 : layout.degree;
    for (int k = 0; k < row; ++k)
      face.nodes.push_back(layout.nodes[i][is_level ? k + row * fixed : fixed + row * k]);
  }
  std::ranges::sort(faces, {},
                    [](const Face& face) { return std::pair(face.start.r, face.start.z); });
  return faces;
}

std::vector<double> interpolation_to(const Layout& layout, double place) {
  std::vector<double> weights;
  for (const double own : layout.points) {
    double& weight = weights.emplace_back(1);
    for (const double other : layout.points) {
      if (other != own) weight *= (place - other) / (own - other);
    }
  }
  return weights;
}

}  // namespace platen::solver::adaptive
