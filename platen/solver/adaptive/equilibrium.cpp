#include "platen/solver/adaptive/equilibrium.h"

#include <deal.II/numerics/solution_transfer.h>
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "platen/io/front_end.h"
#include "platen/solver/adaptive/indicator.h"
#include "platen/solver/error.h"

namespace platen::solver::adaptive {
namespace {

constexpr int most_iterations = 30;
/// On the tolerance of a search. Its correction is known, but not applied, when it ends.
constexpr double newton_slack = 8;
constexpr Index most_unknowns = 150'000;
/// A linear body's corrections end below the first, or below the second if they stop falling.
constexpr double linear_tolerance = 1e-12;
constexpr double worst_round_off = 1e-6;

[[noreturn]] void give_up(double size) {
  throw SolveError(
      fmt::format("equilibrium was lost: the relative correction stays at {:.1e}", size));
}

Vector resized(const Vector& vector, Index size) {
  Vector other(size);
  std::copy_n(vector.begin(), std::min<Index>(size, vector.size()), other.begin());
  return other;
}

std::vector<Grips> grips_of(const std::vector<ContactLine>& contacts) {
  std::vector<Grips> grips(contacts.size());
  std::ranges::transform(contacts, grips.begin(), &ContactLine::grips);
  return grips;
}

/// Twice the strain energy, if the body is linear.
double work_in(const Field& field, const Voigt& initial_stress) {
  double work = 0;
  for (std::size_t box = 0; box < field.boxes().size(); ++box) {
    for (const GaussValue& at : field.values(box))
      work +=
          at.volume * std::abs(dot(plus(at.sample.stress, -1, initial_stress), at.sample.strain));
  }
  return work;
}

}  // namespace

Equilibrium::Equilibrium(Body body, Grid& grid, int degree, double target, Experience& experience)
    : body_(std::move(body)),
      grid_(grid),
      assembly_(body_, grid, degree),
      target_(target),
      experience_(experience),
      foreseen_(is_linear(body_) ? Magnitude{} : experience.magnitude),
      is_linear_(is_linear(body_)) {}

void Equilibrium::set_up(const std::vector<Grips>& grips) {
  assembly_.set_up(conditions_, committed_field_.get());
  contacts_.clear();
  Index size = assembly_.size();
  for (const Contact& contact : conditions_.contacts) {
    size = contacts_.emplace_back(assembly_, contact, size, grips[contacts_.size()]).end();
  }
  system_.emplace(assembly_, contacts_, size);
  factors_ = Factors::none;
  for (Vector* vector : {&committed_, &unknowns_, &last_step_}) vector->reinit(size);
}

/// Carries the displacements and the grips to a finer grid; the stresses follow in set_up().
bool Equilibrium::refine(const Field& field) {
  // A pressure may strain nothing, and there is then no work for round-off to be a share of.
  double work = std::max({work_in(field, body_.initial_stress), past_.work, 1e-8 * stress_scale_});
  // Early on a path, what counts is the work of the present load on the last displacement.
  work = std::max(work, std::sqrt(work * foreseen_.work));
  const Indicators indicators = indicate(field);
  experience_.reached = work > 0 ? sum_of(indicators) / work : 0;
  if (unknowns_.size() > most_unknowns ||
      !grid_.flag(choose_cuts(field, indicators, target_ * work))) {
    return false;
  }

  const std::array carried{&committed_, &unknowns_, &last_step_};
  std::vector<Vector> before;
  before.reserve(carried.size());
  for (const Vector* vector : carried) before.push_back(resized(*vector, assembly_.size()));
  const std::vector<Grips> grips = grips_of(contacts_);
  dealii::SolutionTransfer<2> transfer(assembly_.handler());
  transfer.prepare_for_pure_refinement();
  grid_.cells().execute_coarsening_and_refinement();
  set_up(grips);
  for (std::size_t i = 0; i < carried.size(); ++i) {
    Vector after(assembly_.size());
    transfer.refine_interpolate(before[i], after);
    *carried[i] = resized(after, carried[i]->size());
  }
  if (!is_linear_ && committed_field_) restore_balance();
  compute_loads();
  return true;
}

/// Stresses that were carried to a finer grid, or left by a stall, do not balance however short the
/// next step is, and soil near failure cannot take that up. So an elastic correction does.
void Equilibrium::restore_balance() {
  const Conditions wanted = std::exchange(conditions_, committed_conditions_);
  const Response response = std::exchange(response_, Response::frozen);
  const Vector guess = std::exchange(unknowns_, Vector(unknowns_.size()));
  const std::vector<Grips> grips = grips_of(contacts_);
  for (std::size_t i = 0; i < contacts_.size(); ++i)
    contacts_[i].start_step(conditions_.contacts[i], committed_grips_[i]);
  compute_loads();
  factors_ = Factors::none;
  settle_linear();
  committed_field_ = field();
  assembly_.commit();
  committed_ += std::exchange(unknowns_, guess);
  conditions_ = wanted;
  response_ = response;
  for (std::size_t i = 0; i < contacts_.size(); ++i)
    contacts_[i].start_step(conditions_.contacts[i], grips[i]);
}

void Equilibrium::compute_loads() {
  assembly_.impose_supports(conditions_, committed_, unknowns_);
  unbalanced_loads_.reinit(unknowns_.size());
  assembly_.subtract_loads(conditions_, unbalanced_loads_);
}

void Equilibrium::balance() {
  io::allow_interruption();
  residual_ = unbalanced_loads_;
  stress_scale_ = assembly_.add_internal_forces(unknowns_, response_, residual_);
  for (const ContactLine& contact : contacts_)
    contact.add_residual(committed_, unknowns_, residual_);
}

void Equilibrium::factorise(double damping) {
  factors_ = Factors::none;
  system_->factorise(damping);
  factors_ = Factors::current;
}

Equilibrium::Correction Equilibrium::correct() {
  Correction correction{system_->solve(residual_)};
  correction.change *= -1;
  // The contacts' work may have the other sign, and must not cancel the body's.
  std::array<double, 2> work{};
  for (Index i = 0; i < residual_.size(); ++i)
    work[i < assembly_.size() ? 0 : 1] += correction.change[i] * residual_[i];
  const double size = std::abs(work[0]) + std::abs(work[1]);
  const double scale = std::max(
      {std::min(stress_scale_, step_stress_scale_), past_.stress_scale, foreseen_.stress_scale});
  correction.size = size == 0 ? 0 : std::sqrt(size / scale);
  return correction;
}

/// Of the residual, each force over the root of its own stiffness, so that small cells count
/// little.
double Equilibrium::misfit() const {
  double sum = 0;
  for (Index i = 0; i < assembly_.size(); ++i) sum += residual_[i] * residual_[i] * compliances_[i];
  return std::sqrt(sum);
}

/// Goes as far along a correction as lowers the misfit, and returns the share taken. A fresh one is
/// followed a little in any case, since the misfit has hollows where the law has kinks.
double Equilibrium::search_line(const Vector& change, bool is_fresh) {
  constexpr double least_share = 0.2;
  const double before = misfit();
  const Vector start = unknowns_;
  for (double share = 1;; share = is_fresh ? share / 3 : 0) {
    unknowns_ = start;
    unknowns_.add(share, change);
    balance();
    if (share < least_share || misfit() < (1 - 0.1 * share) * before) return share;
  }
}

double Equilibrium::settle_linear() {
  step_stress_scale_ = HUGE_VAL;
  balance();
  if (factors_ == Factors::none) factorise(0);
  if (std::exchange(factors_, Factors::current) == Factors::of_other_grips) system_->refactorise();
  Correction next = correct();
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    const double before = next.size;
    unknowns_ += next.change;
    balance();
    next = correct();
    if (next.size <= (next.size > before / 3 ? worst_round_off : linear_tolerance))
      return next.size;
  }
  give_up(next.size);
}

/// The factors are kept while they serve. Where a fresh tangent does not, as at a singular edge in
/// soil that fails, it is stiffened for a while (Levenberg's damping). In the smallest cells there
/// a step may have no solution at all. Such stalls are accepted while together they leave less than
/// the grid's own error, which in the energy norm is the root of the target.
double Equilibrium::newton(double tolerance) {
  balance();
  double damping = 0;
  factorise(damping);
  compliances_ = assembly_.compliances();
  // The first step also moves the plates, and so need not lower the misfit.
  unknowns_ += correct().change;
  balance();
  step_stress_scale_ = past_.stress_scale > 0 ? 4 * past_.stress_scale : HUGE_VAL;
  bool is_fresh = false;
  stall_ = 0;
  Vector best;
  double least = HUGE_VAL;
  for (int iteration = 0, idle = 0; iteration < most_iterations; ++iteration) {
    step_stress_scale_ = std::min(step_stress_scale_, stress_scale_);
    const Correction next = correct();
    const double size = next.size * std::sqrt(1 + damping);
    if (size <= tolerance) return size;
    if (!std::isfinite(size)) break;
    idle = size < 0.7 * least ? 0 : idle + 1;
    if (size < least) std::tie(least, best) = std::pair(size, unknowns_);
    if (idle >= 3 && least < 0.1 * std::sqrt(target_)) break;
    const double before = misfit();
    const double share = search_line(next.change, is_fresh);
    if (is_fresh) damping = share == 1 ? damping / 4 : std::clamp(4 * damping, 0.1, 2.0);
    is_fresh = misfit() > 0.5 * before;
    if (is_fresh) factorise(damping);
  }
  if (!(past_stalls_ + least * least < target_)) give_up(least);
  stall_ = least;
  unknowns_ = best;
  balance();
  return least;
}

double Equilibrium::settle_nonlinear(double tolerance) {
  try {
    return newton(tolerance);
  } catch (const SolveError&) {
    // The first guess may be what led astray.
    unknowns_ = 0;
    compute_loads();
    return newton(tolerance);
  }
}

/// The contacts' forces mean something only in equilibrium, so their grips change between those.
double Equilibrium::settle(double tolerance) {
  while (true) {
    const double size = is_linear_ ? settle_linear() : settle_nonlinear(tolerance);
    bool has_changed = false;
    for (ContactLine& contact : contacts_)
      has_changed = contact.update(committed_, unknowns_) || has_changed;
    if (!has_changed) return size;
    factors_ = Factors::of_other_grips;
  }
}

void Equilibrium::start_step(double extrapolation) {
  committed_grips_.resize(conditions_.contacts.size());
  if (!system_) set_up(committed_grips_);
  for (std::size_t i = 0; i < contacts_.size(); ++i) {
    if (contacts_[i].start_step(conditions_.contacts[i], committed_grips_[i]))
      factors_ = std::min(factors_, Factors::of_other_grips);
  }
  for (Index i = 0; i < assembly_.size(); ++i) unknowns_[i] = extrapolation * last_step_[i];
  if (!std::isfinite(unknowns_.l1_norm())) unknowns_ = 0;
  compute_loads();
}

std::shared_ptr<const Field> Equilibrium::field() const {
  Vector displacement = committed_;
  displacement += unknowns_;
  return assembly_.field(displacement);
}

/// What a comparison with the next resolution may not show, as a share of the work.
ErrorBudget Equilibrium::hidden_error() const {
  ErrorBudget error{.iteration = std::sqrt(past_stalls_),
                    .truncation = latest_field_->truncation_error()};
  // A grid that could not be refined far enough may be the next one too. Its error in the energy
  // norm is the root of the indicators; if only the smallest cells are left, it is in the work
  // alone.
  if (experience_.reached > target_)
    error.mesh = unknowns_.size() > most_unknowns ? std::sqrt(experience_.reached)
                                                  : 10 * experience_.reached;
  return error;
}

Solution Equilibrium::equilibrate(const Conditions& conditions, const Search& search) {
  conditions_ = conditions;
  response_ = search.is_unloading ? Response::unloading : Response::loading;
  start_step(search.extrapolation);
  Solution solution{.has_adapted = true};
  do {
    solution.relative_error.iteration = settle(newton_slack * search.tolerance);
    latest_field_ = field();
  } while (refine(*latest_field_));
  solution.field = latest_field_;
  solution.relative_error = solution.relative_error + hidden_error();
  for (const ContactLine& contact : contacts_) {
    solution.relative_error.iteration +=
        solution.contacts.emplace_back(contact.outcome(committed_, unknowns_)).breach;
  }
  Vector step = resized(unknowns_, assembly_.size());
  const double length = step.l2_norm();
  step.add(-search.extrapolation, resized(last_step_, assembly_.size()));
  if (!is_linear_ && length > 0) solution.surprise = step.l2_norm() / length;
  return solution;
}

void Equilibrium::commit() {
  assembly_.commit();
  committed_ += unknowns_;
  last_step_ = unknowns_;
  committed_field_ = latest_field_;
  committed_conditions_ = conditions_;
  committed_grips_ = grips_of(contacts_);
  past_ = {std::max(past_.work, work_in(*latest_field_, body_.initial_stress)),
           std::max(past_.stress_scale, stress_scale_)};
  experience_.magnitude = past_;
  past_stalls_ += stall_ * stall_;
  if (stall_ > 0) restore_balance();
}

}  // namespace platen::solver::adaptive
