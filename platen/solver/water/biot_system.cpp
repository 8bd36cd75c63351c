#include "platen/solver/water/biot_system.h"

#include <Eigen/Core>
#include <numeric>

#include "platen/io/front_end.h"
#include "platen/solver/error.h"
#include "platen/solver/runtime.h"
#include "platen/solver/spectral/boundary.h"
#include "platen/solver/spectral/cell_integrals.h"
#include "platen/solver/water/undrained.h"

namespace platen::solver {
namespace {

/// Cells times the fourth power of their nodes each way: about 3 GB.
constexpr double largest_mesh = 1.5e7;

auto dense(const Matrix& matrix) {
  return Eigen::Map<const Eigen::MatrixXd, 0, Eigen::OuterStride<>>(
      &matrix(0, 0), matrix.rows(), matrix.columns(), {matrix.stride()});
}

/// result[rows] += factor·matrix·values[columns]. Rows may repeat.
void add_block_product(double factor, const auto& matrix, const Values& values,
                       const std::vector<int>& columns, Values& result,
                       const std::vector<int>& rows) {
  thread_local Eigen::VectorXd own;
  thread_local Eigen::VectorXd product;
  own = Eigen::VectorXd::Map(values.data(), std::ssize(values))(columns);
  product.noalias() = matrix * own;
  for (std::size_t i = 0; i < rows.size(); ++i)
    result[rows[i]] += factor * product[static_cast<Eigen::Index>(i)];
}

bool is_inner_node(int node, int degree) {
  return node % (degree + 1) % degree != 0 && node / (degree + 1) % degree != 0;
}

Matrix stiffness_of(const Space& space, int cell) {
  thread_local Front front;
  CellIntegrals(space, cell, {}).tangent_matrix(front);
  const std::vector<int>& slots =
      cell_layout(space.degree, KeptPressures::has_none, true).node_slots;
  const int size = front.shape().size;
  Matrix stiffness(size, size);
  for (int j = 0; j < size; ++j) {
    for (int i = 0; i < size; ++i)
      stiffness(i, j) = front(slots[i / 2] + i % 2, slots[j / 2] + j % 2);
  }
  return stiffness;
}

Matrix& in_order(const std::vector<int>& order, const auto& entry) {
  thread_local Matrix matrix;
  const int size = static_cast<int>(order.size());
  matrix.reset(size, size);
  for (int j = 0; j < size; ++j) {
    for (int i = 0; i <= j; ++i)
      matrix(i, j) = matrix(j, i) =
          entry(std::min(order[i], order[j]), std::max(order[i], order[j]));
  }
  return matrix;
}

}  // namespace

BiotSystem::BiotSystem(const Body& body, Resolution resolution, const Conditions& restraints)
    : space_(std::make_shared<Space>(body.graded_mesh(resolution), resolution.degree,
                                     skeletons_of(body.materials))),
      initial_stress_(body.initial_stress) {
  keep_freed_memory();
  if (space_->cell_count() * std::pow(space_->degree + 1, 4) > largest_mesh)
    throw SolveError(
        "the mesh has too many cells; fewer layers or a later first time would need fewer");
  pores_ = std::make_shared<PoreSpace>(*space_, body.water->pores);
  restrain(restraints, *body.water);
  std::vector<BlockUnknowns> solid;
  std::vector<BlockUnknowns> coupled;
  for (int cell = 0; cell < space_->cell_count(); ++cell) {
    Cell& own = cells_.emplace_back(Cell{stiffness_of(*space_, cell)});
    for (const int node : space_->nodes->of_cell[cell])
      own.entries.insert(own.entries.end(),
                         {Space::entry(node, outward), Space::entry(node, downward)});
    solid.push_back(block_of(cell, false));
    coupled.push_back(block_of(cell, true));
  }
  solid_.emplace(solid, solid_ties_,
                 std::vector(is_held_.begin(), is_held_.begin() + space_->size));
  coupled_.emplace(coupled, ties_, is_held_);
  for (std::size_t cell = 0; cell < cells_.size(); ++cell)
    solid_->set_block(cell, in_order(cells_[cell].solid_order, cells_[cell].stiffness), true);
  solid_->factorise();
}

void BiotSystem::restrain(const Conditions& restraints, const PoreWater& water) {
  const int size = space_->size;
  Unknowns unknowns(size);
  for (const auto& [entry, value] : held_entries(*space_, restraints)) unknowns.fix(entry, 0);
  const StepState at_rest{Values(size), Values(size)};
  for (const Contact& contact : restraints.contacts)
    contacts_.emplace_back(*space_, contact).constrain(at_rest, unknowns);

  ties_.resize(size + pressure_count());
  is_held_.resize(ties_.size());
  std::vector<int> leaders(unknowns.loads.size(), -1);
  for (int entry = 0; entry < size; ++entry) {
    const Unknowns::Entry& own = unknowns.entries[entry];
    is_held_[entry] = own.is_placed && own.unknown < 0;
    if (own.unknown < 0) continue;
    int& leader = leaders[own.unknown];
    if (leader >= 0) ties_[entry] = {{leader, 1}};
    if (leader < 0) leader = entry;
  }
  solid_ties_.assign(ties_.begin(), ties_.begin() + size);

  const Space& pores = pores_->space();
  const auto nodes_on = [&](const Line& line) { return nodes_along(pores, faces_on(pores, line)); };
  for (const int node : nodes_at_infinity(pores)) is_held_[size + node] = true;
  for (const Line& drain : water.drains) {
    for (const BoundaryNode& at : nodes_on(drain)) is_held_[size + at.node] = true;
  }
  for (const auto& [upper, lower] : water.passages) {
    const std::vector<BoundaryNode> others = nodes_on(lower);
    auto other = others.begin();
    for (const BoundaryNode& at : nodes_on(upper)) {
      const int leader = size + (other++)->node;
      if (is_held_[size + at.node]) is_held_[leader] = true;
      ties_[size + at.node] = {{leader, 1}};
    }
  }
}

BlockUnknowns BiotSystem::block_of(int cell, bool is_coupled) {
  Cell& own = cells_[cell];
  const int solids = static_cast<int>(own.entries.size());
  const std::vector<int>& nodes = pores_->space().nodes->of_cell[cell];
  std::vector<int>& order = is_coupled ? own.coupled_order : own.solid_order;
  order.resize(solids + (is_coupled && pores_->is_wet(cell) ? nodes.size() : 0));
  std::iota(order.begin(), order.end(), 0);
  const auto outer = std::stable_partition(order.begin(), order.end(), [&](int row) {
    return row < solids ? is_inner_node(row / 2, space_->degree)
                        : is_inner_node(row - solids, space_->degree - 1);
  });
  BlockUnknowns block{{}, static_cast<int>(outer - order.begin())};
  for (const int row : order)
    block.all.push_back(row < solids ? own.entries[row] : space_->size + nodes[row - solids]);
  return block;
}

Values BiotSystem::uniform_pressure() const {
  Values pressures(pressure_count());
  for (int cell = 0; cell < space_->cell_count(); ++cell) {
    if (!pores_->is_wet(cell)) continue;
    for (const int node : pores_->space().nodes->of_cell[cell]) pressures[node] = 1;
  }
  return pressures;
}

Values BiotSystem::tractions_of(const Conditions& conditions) const {
  Values forces(space_->size);
  for (const Traction& traction : conditions.tractions) add_traction(*space_, traction, forces);
  return forces;
}

void BiotSystem::add_elastic_forces(const Values& displacements, Values& forces) const {
  for (const Cell& cell : cells_)
    add_block_product(1, dense(cell.stiffness), displacements, cell.entries, forces, cell.entries);
}

void BiotSystem::add_pore_forces(const Values& pressures, Values& forces) const {
  for (int cell = 0; cell < space_->cell_count(); ++cell) {
    if (!pores_->is_wet(cell)) continue;
    add_block_product(1, dense(pores_->matrices(cell).coupling), pressures,
                      pores_->space().nodes->of_cell[cell], forces, cells_[cell].entries);
  }
}

/// The displacements that balance these internal forces.
Values BiotSystem::solve_solid(Values forces) const {
  solid_->gather(forces);
  for (double& force : forces) force = -force;
  return solid_->solve(forces);
}

Values BiotSystem::drained(const Conditions& conditions, double& unsettled) const {
  Values loads = tractions_of(conditions);
  for (const Contact& contact : conditions.contacts) {
    const int on_axis = nodes_along(*space_, faces_on(*space_, contact.line)).front().node;
    loads[Space::entry(on_axis, downward)] += contact.force.value_or(0);
  }
  Values imbalance = loads;
  for (double& force : imbalance) force = -force;
  Values displacements = solve_solid(imbalance);
  // From the stresses, which lose fewer digits in a slender cell than its matrix does.
  for (int cell = 0; cell < space_->cell_count(); ++cell)
    CellIntegrals(*space_, cell, {}).add_internal_forces(displacements, imbalance);
  const Values change = solve_solid(imbalance);
  const double work = std::inner_product(loads.begin(), loads.end(), displacements.begin(), 0.0);
  const double missed = std::inner_product(loads.begin(), loads.end(), change.begin(), 0.0);
  if (work > 0) unsettled = std::max(unsettled, std::abs(missed) / work);
  std::ranges::transform(displacements, change, displacements.begin(), std::plus());
  return displacements;
}

Values BiotSystem::swelling(const Values& pressures) const {
  Values forces(space_->size);
  add_pore_forces(pressures, forces);
  return solve_solid(std::move(forces));
}

Values BiotSystem::expelled(const Values& displacements, const Values& pressures) const {
  Values water(pressure_count());
  for (int cell = 0; cell < space_->cell_count(); ++cell) {
    if (!pores_->is_wet(cell)) continue;
    const std::vector<int>& nodes = pores_->space().nodes->of_cell[cell];
    const PoreSpace::CellMatrices& own = pores_->matrices(cell);
    add_block_product(1, dense(own.coupling).transpose(), displacements, cells_[cell].entries,
                      water, nodes);
    if (pores_->pores_of(cell).compliance > 0)
      add_block_product(-1, dense(own.storage), pressures, nodes, water, nodes);
  }
  return gathered(water);
}

Values BiotSystem::outflow(const Values& pressures) const {
  Values water(pressure_count());
  Values relative(pressure_count());
  for (int cell = 0; cell < space_->cell_count(); ++cell) {
    if (!pores_->is_wet(cell)) continue;
    const std::vector<int>& nodes = pores_->space().nodes->of_cell[cell];
    // A uniform pressure drives no flow, but its round-off in a thin cell would.
    for (const int node : nodes) relative[node] = pressures[node] - pressures[nodes.front()];
    add_block_product(1, dense(pores_->matrices(cell).conduction), relative, nodes, water, nodes);
  }
  return gathered(water);
}

Values BiotSystem::gathered(const Values& water) const {
  Values all(space_->size);
  all.insert(all.end(), water.begin(), water.end());
  coupled_->gather(all);
  return {all.begin() + space_->size, all.end()};
}

void BiotSystem::set_time(double time) {
  io::allow_interruption();
  for (int cell = 0; cell < space_->cell_count(); ++cell) {
    const Cell& own = cells_[cell];
    const PoreSpace::CellMatrices& water = pores_->matrices(cell);
    const int solids = own.stiffness.rows();
    const auto entry = [&](int i, int j) {
      if (j < solids) return own.stiffness(i, j);
      if (i < solids) return water.coupling(i, j - solids);
      return -water.storage(i - solids, j - solids) -
             time * water.conduction(i - solids, j - solids);
    };
    coupled_->set_block(cell, in_order(own.coupled_order, entry), true);
  }
  coupled_->factorise();
}

Values BiotSystem::relax(const Values& water) const {
  Values forces(space_->size);
  for (const double own : water) forces.push_back(-own);
  const Values solved = coupled_->solve(forces);
  return {solved.begin() + space_->size, solved.end()};
}

Solution BiotSystem::solution(Values displacements, Values pressures,
                              const Conditions* conditions) const {
  StepState state{Values(space_->size), std::move(displacements), Values(space_->size)};
  if (conditions != nullptr) {
    state.imbalance = tractions_of(*conditions);
    for (double& force : state.imbalance) force = -force;
    add_elastic_forces(state.increment, state.imbalance);
    add_pore_forces(pressures, state.imbalance);
  }
  Solution found;
  for (const ContactSet& contact : contacts_) found.contacts.push_back(contact.outcome(state));
  found.field = std::make_shared<WetField>(
      Field(space_, std::move(state.increment), initial_stress_, {}), pores_, std::move(pressures));
  return found;
}

}  // namespace platen::solver
