#include "platen/solver/adaptive/grid.h"

#include <deal.II/grid/tria_accessor.h>
#include <deal.II/grid/tria_iterator.h>

#include <algorithm>
#include <map>
#include <set>

namespace platen::solver::adaptive {
namespace {

using Cut = dealii::RefinementCase<2>;

/// Beyond the load, each cell of an infinite body is this many times as far out as the last.
constexpr double far_growth = 8;

/// The given lines, cut off at `far`, and between them others that spread out from ±`start`.
std::vector<double> spreading_lines(const std::vector<double>& given, double start, double far) {
  std::set<double> lines;
  for (const double line : given) lines.insert(std::min(line, far));
  const double first = *lines.begin();
  const double last = *lines.rbegin();
  for (double distance = start; distance < std::max(last, -first); distance *= far_growth) {
    for (const double line : {distance, -distance}) {
      const auto is_near = [&](double other) {
        return other / line > 1 / 1.9 && other / line < 1.9;
      };
      if (line > first && line < last && std::ranges::none_of(lines, is_near)) lines.insert(line);
    }
  }
  return {lines.begin(), lines.end()};
}

void add_solid(const Body& body, const Solid& solid, double far,
               std::vector<dealii::Point<2>>& vertices, std::vector<dealii::CellData<2>>& cells) {
  std::vector<double> radii{0, solid.radius};
  std::vector<double> depths = solid.depths;
  if (!std::isfinite(solid.radius)) {
    radii = spreading_lines({0, 1, body.contact_reach, body.pit_radius, solid.radius}, 2, far);
    if (depths.front() < 0 && depths.back() > 0) depths.push_back(0);
    depths = spreading_lines(depths, 1, far);
  }
  std::map<std::pair<std::size_t, std::size_t>, unsigned> known;
  const auto vertex = [&](std::size_t i, std::size_t j) {
    const auto [entry, is_new] = known.try_emplace({i, j}, vertices.size());
    if (is_new) vertices.emplace_back(radii[i], depths[j]);
    return entry->second;
  };
  for (std::size_t j = 1; j < depths.size(); ++j) {
    for (std::size_t i = 1; i < radii.size(); ++i) {
      if (radii[i] <= body.pit_radius && depths[j] <= 0) continue;
      dealii::CellData<2>& cell = cells.emplace_back();
      cell.vertices = {vertex(i - 1, j - 1), vertex(i, j - 1), vertex(i - 1, j), vertex(i, j)};
      cell.material_id =
          solid.first_region +
          (std::ranges::upper_bound(solid.depths, depths[j - 1]) - solid.depths.begin()) - 1;
    }
  }
}

}  // namespace

Grid::Grid(const Body& body, double tolerance) {
  // The work that is lost beyond a distance goes as its inverse, or its inverse square over a base.
  if (const Solid& ground = body.solids.back(); !std::isfinite(ground.radius)) {
    const double reach = std::pow(500 / tolerance, std::isfinite(ground.depths.back()) ? 0.5 : 1);
    far_ = std::exp2(std::ceil(std::log2(body.spread * reach)));
  }
  std::vector<dealii::Point<2>> vertices;
  std::vector<dealii::CellData<2>> cells;
  for (const Solid& solid : body.solids) add_solid(body, solid, far_, vertices, cells);
  cells_.create_triangulation(vertices, cells, {});
  close_in_on(body.edges, 3);
}

void Grid::close_in_on(const std::vector<Point>& edges, int times) {
  // Cuts the cells at the edges whose width over height lies in a range.
  const auto cut = [&](double least, double most, bool across, bool down) {
    Cuts cuts;
    for (const auto& cell : cells_.active_cell_iterators()) {
      const Box box = box_of(*cell);
      const double aspect = box.size(outward) / box.size(downward);
      const bool is_chosen =
          aspect >= least && aspect < most && std::ranges::any_of(edges, [&](Point edge) {
            return touches(box, at_radius(edge.r)) && touches(box, at_depth(edge.z));
          });
      cuts.push_back({is_chosen && across && can_cut(box, outward),
                      is_chosen && down && can_cut(box, downward)});
    }
    const bool has_any = flag(cuts);
    if (has_any) cells_.execute_coarsening_and_refinement();
    return has_any;
  };
  constexpr double least_square = 0.6;
  for (int halving = 0; halving < times; ++halving) {
    while (cut(0, least_square, false, true) || cut(1 / least_square, HUGE_VAL, true, false))
      continue;
    cut(0, HUGE_VAL, true, true);
  }
}

void Grid::close_in_on(const std::vector<Line>& lines, double thickness) {
  while (true) {
    Cuts cuts;
    for (const auto& cell : cells_.active_cell_iterators()) {
      const Box box = box_of(*cell);
      const double distance = std::max(1.0, std::hypot(box.low.r, std::min(box.high.z, 0.0)));
      auto& cut = cuts.emplace_back();
      for (const Line& line : lines) {
        if (touches(box, line) && box.size(line.across) > thickness * distance * distance &&
            can_cut(box, line.across))
          cut[line.across] = true;
      }
    }
    if (!flag(cuts)) return;
    cells_.execute_coarsening_and_refinement();
  }
}

void Grid::grade_around(const std::function<bool(const Box&)>& is_chosen, double ratio) {
  while (true) {
    std::vector<Box> boxes;
    for (const auto& cell : cells_.active_cell_iterators()) boxes.push_back(box_of(*cell));
    Cuts cuts(boxes.size());
    for (const Box& own : boxes) {
      if (!is_chosen(own)) continue;
      for (std::size_t i = 0; i < boxes.size(); ++i) {
        const Box& other = boxes[i];
        const std::array overlap{
            std::min(own.high.r, other.high.r) - std::max(own.low.r, other.low.r),
            std::min(own.high.z, other.high.z) - std::max(own.low.z, other.low.z)};
        for (const Direction along : {outward, downward}) {
          const double rounding = 1e-6 * own.size(along);
          if (std::abs(overlap[along]) < rounding && overlap[1 - along] > 0 &&
              other.size(along) > ratio * own.size(along) + rounding)
            cuts[i][along] = true;
        }
      }
    }
    if (!flag(cuts)) return;
    cells_.execute_coarsening_and_refinement();
  }
}

bool Grid::flag(const Cuts& cuts) {
  bool has_any = false;
  for (const auto& cell : cells_.active_cell_iterators()) {
    const auto [across, down] = cuts[cell->active_cell_index()];
    if (!across && !down) continue;
    cell->set_refine_flag(across && down ? Cut::cut_xy : across ? Cut::cut_x : Cut::cut_y);
    has_any = true;
  }
  do {
    cells_.prepare_coarsening_and_refinement();
  } while (match_solids());
  return has_any;
}

/// Halves each face on the outline whose twin on another solid is to be halved.
bool Grid::match_solids() {
  std::set<std::pair<double, double>> halved;
  bool has_changed = false;
  for (const bool is_gathering : {true, false}) {
    for (const auto& cell : cells_.active_cell_iterators()) {
      for (const unsigned face : {2, 3}) {
        if (!cell->at_boundary(face)) continue;
        const std::pair start(cell->face(face)->vertex(0)[0], cell->face(face)->vertex(0)[1]);
        const bool is_cut = (cell->refine_flag_set() & Cut::cut_axis(0)) != 0;
        if (is_gathering && is_cut) halved.insert(start);
        if (is_gathering || is_cut || !halved.contains(start)) continue;
        cell->set_refine_flag(cell->refine_flag_set() | Cut::cut_axis(0));
        has_changed = true;
      }
    }
  }
  return has_changed;
}

bool can_cut(const Box& box, Direction along) {
  constexpr double least_size = 2e-9;
  return box.size(along) > least_size * std::hypot(box.high.r, box.high.z);
}

Box box_of(const dealii::CellAccessor<2>& cell) {
  // Only on the outline is a new vertex exactly in line with its neighbours.
  const auto side = [&](unsigned face) { return cell.face(face)->vertex(0)[face / 2]; };
  return {
      {{side(0), side(2)}, {side(1), side(3)}}, static_cast<int>(cell.material_id()), cell.level()};
}

std::optional<unsigned> face_on(const dealii::CellAccessor<2>& cell, const Line& line) {
  if (!cell.at_boundary() || !touches(box_of(cell), line)) return {};
  for (const unsigned face : {2U * line.across, 2U * line.across + 1}) {
    if (cell.at_boundary(face) && cell.face(face)->vertex(0)[line.across] == line.at) return face;
  }
  return {};
}

}  // namespace platen::solver::adaptive
