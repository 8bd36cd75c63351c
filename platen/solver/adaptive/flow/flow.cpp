#include "platen/solver/adaptive/flow/flow.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "platen/io/front_end.h"
#include "platen/solver/error.h"

namespace platen::solver::adaptive {
namespace {

/// Cells times factorisations, on one grid: about two minutes.
constexpr std::size_t most_effort = 5'000'000;
constexpr int most_newton_steps = 120;
/// Without a misfit that is the least so far by a tenth.
constexpr int most_idle_steps = 25;
constexpr double least_tolerance = 1e-7;
constexpr double first_damping = 0.01;
constexpr double least_damping = 1e-6;
/// On the tolerance of a search, for the misfit. What it leaves is made good in the next step.
constexpr double misfit_slack = 3;
/// Likewise, for a search that stalls, as it may where the flow is not associated.
constexpr double stall_slack = 30;

}  // namespace

Flow::Flow(Body body, Layout layout, PathErrors& errors)
    : body_(std::move(body)),
      layout_(std::move(layout)),
      errors_(errors),
      cells_(body_, layout_, static_cast<int>(layout_.hanging.size())) {
  errors_ = {Indicators(layout_.boxes.size()), Values(layout_.boxes.size())};
}

void Flow::set_up() {
  if (!skin_) {
    const std::size_t size = cells_.end() + conditions_.contacts.size();
    for (Values* values : {&committed_, &increment_, &last_step_, &diagonal_}) values->resize(size);
    cells_.add_diagonal(diagonal_);
    skin_.emplace(body_, layout_, conditions_);
    for (const Contact& contact : conditions_.contacts) {
      const int plate = cells_.end() + static_cast<int>(springs_.size());
      for (const BlockUnknowns& block :
           springs_.emplace_back(body_, layout_, contact, diagonal_, plate).blocks())
        diagonal_[plate] = std::max(diagonal_[plate], diagonal_[block.all[downward]]);
    }
  }
  std::vector<bool> is_held(committed_.size());
  std::vector<Support> supports = conditions_.supports;
  for (const Line& far : {at_radius(layout_.far), at_depth(layout_.far)})
    supports.insert(supports.end(), {{far, outward}, {far, downward}});
  for (const Support& support : supports) {
    for (const Face& face : faces_on(layout_, support.line)) {
      for (const int node : face.nodes) is_held[2 * node + support.direction] = true;
    }
  }
  if (conditions_.duration == 0) {
    std::fill(is_held.begin() + layout_.first_pressure,
              is_held.begin() + std::ssize(layout_.hanging), true);
  } else {
    std::vector drains = body_.water->drains;
    drains.insert(drains.end(), {at_radius(layout_.far), at_depth(layout_.far)});
    for (const Line& drain : drains) {
      for (const Face& face : faces_on(layout_, drain)) {
        for (const int node : face.nodes) is_held[layout_.first_pressure + node] = true;
      }
    }
  }
  for (std::size_t i = 0; i < springs_.size(); ++i)
    is_held[springs_[i].plate()] = !conditions_.contacts[i].force;
  if (is_held == is_held_) return;
  is_held_ = is_held;
  std::vector<BlockUnknowns> blocks = cells_.blocks();
  std::ranges::copy(skin_->blocks(), std::back_inserter(blocks));
  for (const Springs& springs : springs_)
    std::ranges::copy(springs.blocks(), std::back_inserter(blocks));
  system_.emplace(blocks, layout_.hanging, is_held_);
}

/// The last step again, at the length that the plates now ask for.
void Flow::guess(double extrapolation) {
  std::vector<std::pair<int, double>> moves;
  for (std::size_t i = 0; i < springs_.size(); ++i) {
    const Contact& contact = conditions_.contacts[i];
    const int plate = springs_[i].plate();
    if (contact.force || contact.opposite) continue;
    const double move = moves.emplace_back(plate, contact.displacement - committed_[plate]).second;
    if (extrapolation > 0 && move * last_step_[plate] > 0) extrapolation = move / last_step_[plate];
  }
  for (std::size_t i = 0; i < increment_.size(); ++i) increment_[i] = extrapolation * last_step_[i];
  for (Springs& springs : springs_) springs.start_step(extrapolation);
  for (const auto& [plate, move] : moves) increment_[plate] = move;
  for (std::size_t i = layout_.first_pressure; i < layout_.hanging.size(); ++i) {
    if (is_held_[i]) increment_[i] = -committed_[i];
  }
  for (std::size_t i = layout_.first_pressure; i < layout_.hanging.size(); ++i) {
    if (!layout_.hanging[i].empty()) increment_[i] = 0;
    for (const auto& [other, weight] : layout_.hanging[i])
      increment_[i] += weight * increment_[other];
  }
}

/// Finds the residual; and with it, if asked, the blocks of the tangent beside the cells'.
void Flow::balance(bool with_tangent) {
  io::allow_interruption();
  displacement_ = committed_;
  for (std::size_t i = 0; i < increment_.size(); ++i) displacement_[i] += increment_[i];
  Values forces = unbalanced_loads_;
  if (!with_tangent) sizes_ = cells_.add_forces(increment_, is_unloading_, forces);
  Matrix matrix;
  std::size_t block = cells_.blocks().size();
  for (std::size_t i = 0; i < skin_->blocks().size(); ++i) {
    skin_->evaluate(i, conditions_, displacement_, forces, matrix);
    if (with_tangent) system_->set_block(block++, matrix, !body_.has_large_strain);
  }
  for (std::size_t c = 0; c < springs_.size(); ++c) {
    springs_[c].feel_water(cells_);
    for (std::size_t i = 0; i < springs_[c].blocks().size(); ++i) {
      const bool is_symmetric = springs_[c].evaluate(i, conditions_.contacts[c], displacement_,
                                                     increment_, forces, matrix);
      if (with_tangent) system_->set_block(block++, matrix, is_symmetric);
    }
  }
  if (with_tangent) return;
  system_->gather(forces);
  residual_ = std::move(forces);
}

Values Flow::correction(double damping) {
  if ((effort_ += cells_.blocks().size()) > most_effort)
    throw SolveError("the search for equilibrium has used up its iterations");
  Matrix matrix;
  for (std::size_t cell = 0; cell < cells_.blocks().size(); ++cell) {
    cells_.tangent(cell, damping, matrix);
    bool is_symmetric = cells_.is_symmetric();
    for (std::size_t c = 0; c < springs_.size(); ++c) {
      if (springs_[c].add_water_tangent(cells_, cell, conditions_.contacts[c].friction, matrix))
        is_symmetric = false;
    }
    system_->set_block(cell, matrix, is_symmetric);
  }
  balance(true);
  system_->factorise();
  Values change = system_->solve(residual_);
  for (double& entry : change) entry = -entry;
  return change;
}

/// Of the residual. That on the pressures counts against it, which makes their saddle a slope: the
/// work then rises along any line, as it does in a dry body.
double Flow::work_on(const Values& change) const {
  double work = 0;
  for (int i = 0; i < std::ssize(change); ++i) {
    const bool is_pressure = i >= layout_.first_pressure && i < std::ssize(layout_.hanging);
    work += (is_pressure ? -1 : 1) * residual_[i] * change[i];
  }
  return work;
}

double Flow::work_scale() const {
  return std::max({sizes_.work, 1e-3 * largest_stress_, sizes_.floor});
}

/// Of the residual, each force over the root of its own stiffness, relative to the stress.
double Flow::misfit() const {
  double sum = 0;
  for (std::size_t i = 0; i < residual_.size(); ++i) {
    if (residual_[i] != 0) sum += residual_[i] * residual_[i] / diagonal_[i];
  }
  if (sum == 0) return 0;
  // Where soil spurts out, small forces do work that the load then lacks.
  return std::max(std::sqrt(sum / std::max({sizes_.stress, largest_stress_, sizes_.floor})),
                  std::abs(work_on(increment_)) / work_scale());
}

/// Goes to about where the residual does no more work on the change, which with associated flow is
/// the least of a convex energy. `slope` is that work at the start. Returns the share taken.
double Flow::search_line(const Values& change, double slope) {
  const Values start = increment_;
  std::pair low{0.0, slope};
  std::pair high{1.0, HUGE_VAL};
  double share = 1;
  for (int trial = 0;; ++trial) {
    for (std::size_t i = 0; i < start.size(); ++i) increment_[i] = start[i] + share * change[i];
    balance();
    if (trial == 0) cells_.learn();
    const double work = work_on(change);
    if (std::abs(work) < -0.3 * slope || (share == 1 && work < 0) || trial == 12) return share;
    (work < 0 ? low : high) = {share, std::isfinite(work) ? work : HUGE_VAL};
    const double secant = low.second / (low.second - high.second);
    share = std::lerp(low.first, high.first, std::clamp(secant, 0.25, 0.75));
  }
}

/// The tangent of soil that flows is singular, so it is damped as far as the line search finds the
/// steps too long (Levenberg's method). Returns the misfit that is left.
double Flow::newton(double tolerance) {
  balance();
  double size = HUGE_VAL;  // The work of the last correction, as a share of the step's.
  double damping = first_damping;
  double least = HUGE_VAL;
  bool was_uphill = false;
  Values best;
  for (int iteration = 0, idle = 0; iteration < most_newton_steps && idle < most_idle_steps;
       ++iteration, ++idle) {
    const double left = misfit();
    if (std::isnan(left)) break;
    if (left < least_tolerance || std::max(left / misfit_slack, size) < tolerance) return left;
    if (iteration > 0 && left < 0.9 * least)
      std::tie(least, best, idle) = std::tuple(left, increment_, 0);
    for (Springs& springs : springs_) springs.steady(damping, !was_uphill);
    const Values change = correction(damping);
    const double slope = work_on(change);
    was_uphill = !(slope < 0);
    if (was_uphill) {
      if (damping > 100) break;
      damping = std::max(10 * damping, first_damping);
      continue;
    }
    size = -slope / work_scale();
    const double share = search_line(change, slope);
    damping = std::clamp(damping * (share == 1 ? 0.25 : share > 0.4 ? 1 : 3), least_damping, 1.0);
  }
  // Under a given force, a stall may be a load that the body cannot carry.
  const bool is_driven = !conditions_.contacts.empty() && !conditions_.contacts[0].opposite &&
                         std::ranges::none_of(conditions_.contacts, [](const Contact& contact) {
                           return contact.force.has_value();
                         });
  if (!is_driven || least > stall_slack * tolerance)
    throw SolveError(
        fmt::format("equilibrium was lost: the relative residual stays at {:.1e}", least));
  ++errors_.stalls;
  increment_ = best;
  balance();
  return least;
}

/// Adds the step's indicators and work to those of the path.
void Flow::indicate_errors() {
  if (stays_uniform(body_)) return;
  latest_errors_ = errors_;
  const Field& step = *(latest_errors_.last_step = cells_.field(increment_, increment_, true));
  const Indicators own = indicate(step, true);
  for (std::size_t i = 0; i < own.size(); ++i) {
    double work = 0;
    for (const GaussValue& at : step.values(i)) work += at.work();
    latest_errors_.work[i] += work;
    // At the apex soil may swell at will, and that strain does next to no work.
    const bool is_capped = std::ranges::any_of(step.values(i), &GaussValue::in_tension);
    const double share =
        is_capped ? std::fmin(1.0, work / (own[i][outward] + own[i][downward])) : 1;
    for (const Direction along : {outward, downward})
      latest_errors_.indicators[i][along] += share * own[i][along];
  }
}

/// Under a given force the travel runs away near a limit, and the steps must shorten. A given
/// travel needs no such care, nor do steps of time, which are spaced for the water already.
double Flow::predictor_error(double extrapolation) const {
  double largest = 0;
  for (std::size_t i = 0; i < springs_.size() && conditions_.duration == 0; ++i) {
    const int plate = springs_[i].plate();
    const double guess = extrapolation * last_step_[plate];
    // A travel that passes through zero is no sign of a limit.
    const double travel = std::abs(increment_[plate]) + std::abs(guess);
    if (conditions_.contacts[i].force && increment_[plate] * guess > 0)
      largest = std::max(largest, 2 * std::abs(increment_[plate] - guess) / travel);
  }
  return largest;
}

Solution Flow::equilibrate(const Conditions& conditions, const Search& search) {
  conditions_ = conditions;
  is_unloading_ = search.is_unloading;
  set_up();
  cells_.start_step(conditions.duration, search.extrapolation > 0, diagonal_);
  unbalanced_loads_.assign(increment_.size(), 0);
  if (conditions.body_force) cells_.subtract_body_force(conditions.body_force, unbalanced_loads_);
  guess(search.extrapolation);
  Solution solution{.has_adapted = true};
  solution.relative_error.iteration =
      newton(std::max(search.tolerance, least_tolerance)) + cells_.penalty_error();
  solution.surprise = predictor_error(search.extrapolation);
  Values velocity = increment_;
  const double lead =
      increment_[2 * faces_on(layout_, at_depth(0)).front().nodes.front() + downward];
  for (double& entry : velocity) entry = lead != 0 ? entry / lead : 0;
  const std::shared_ptr<const Field> field = cells_.field(displacement_, velocity);
  solution.field = field;
  solution.relative_error.truncation = field->truncation_error();
  indicate_errors();
  solution.volume_ratio = cells_.volume_ratio();
  latest_errors_.contact_edges.clear();
  for (std::size_t i = 0; i < springs_.size(); ++i) {
    const Contact& contact = conditions_.contacts[i];
    solution.contacts.push_back(springs_[i].outcome(contact, displacement_));
    for (const double radius : springs_[i].edges())
      latest_errors_.contact_edges.push_back({radius, contact.line.at});
  }
  return solution;
}

void Flow::commit() {
  errors_ = latest_errors_;
  cells_.commit(increment_);
  for (Springs& springs : springs_) springs.commit();
  committed_ = displacement_;
  last_step_ = increment_;
  largest_stress_ = std::max(largest_stress_, sizes_.stress);
}

}  // namespace platen::solver::adaptive
