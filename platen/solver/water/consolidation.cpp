#include "platen/solver/water/consolidation.h"

#include <Eigen/Dense>
#include <cmath>

#include "platen/solver/error.h"
#include "platen/solver/water/biot_system.h"

namespace platen::solver {
namespace {

using Eigen::MatrixXd, Eigen::VectorXd;

/// The most that one τ may be of the next.
constexpr double pole_ratio = 30;
/// A τ serves best for times this much longer.
constexpr double time_over_pole = 4;
/// A vector of which less than this share is new adds only round-off.
constexpr double least_novelty = 1e-11;

Eigen::Map<const VectorXd> as_vector(const Values& values) {
  return {values.data(), std::ssize(values)};
}

Values as_values(const VectorXd& vector) { return {vector.begin(), vector.end()}; }

/// Pressures that are orthonormal in M + τ₀·H. With τ₀ in the middle of the times, slow and fast
/// modes lose equally few digits.
class KrylovBasis {
 public:
  KrylovBasis(const BiotSystem& system, double middle_time, Eigen::Index most)
      : pressures(system.pressure_count(), most),
        stored(pressures.rows(), most),
        flows(pressures.rows(), most),
        system_(system),
        middle_time_(middle_time),
        images_(pressures.rows(), most) {}

  /// Returns whether the vector had anything new.
  bool add(VectorXd vector) {
    double known = 0;
    for (int pass = 0; pass < 2; ++pass) {
      const VectorXd shares = images_.leftCols(size).transpose() * vector;
      vector.noalias() -= pressures.leftCols(size) * shares;
      known += shares.squaredNorm();
    }
    const Values own = as_values(vector);
    Values swelling = system_.swelling(own);
    const VectorXd water = -as_vector(system_.expelled(swelling, own));
    const VectorXd flow = as_vector(system_.outflow(own));
    const double norm = std::sqrt(vector.dot(water + middle_time_ * flow));
    if (!(norm > least_novelty * std::sqrt(known)) || !std::isfinite(norm)) return false;
    pressures.col(size) = vector / norm;
    stored.col(size) = water / norm;
    flows.col(size) = flow / norm;
    images_.col(size) = stored.col(size) + middle_time_ * flows.col(size);
    for (double& entry : swelling) entry /= norm;
    swellings.push_back(std::move(swelling));
    ++size;
    return true;
  }

  Eigen::Index size = 0;
  MatrixXd pressures;
  MatrixXd stored;  ///< M·p.
  MatrixXd flows;   ///< H·p.
  std::vector<Values> swellings;

 private:
  const BiotSystem& system_;
  double middle_time_;
  MatrixXd images_;
};

}  // namespace

/// M·ẏ + H·y = B·ġ as m·ż + h·z = b·ġ for each mode, where y = shapes·z.
struct Modes {
  Modes() = default;
  Modes(const MatrixXd& storage, const MatrixXd& conduction, const MatrixXd& loads,
        double middle_time) {
    const MatrixXd metric = storage + middle_time * conduction;
    const Eigen::GeneralizedSelfAdjointEigenSolver<MatrixXd> solver(storage, metric);
    if (solver.info() != Eigen::Success)
      throw SolveError("the modes of consolidation were not found");
    shapes = solver.eigenvectors();
    inverse = shapes.transpose() * metric;
    const auto diagonal = [&](const MatrixXd& matrix) -> VectorXd {
      return shapes.cwiseProduct(matrix * shapes).colwise().sum();
    };
    const VectorXd masses = diagonal(storage).cwiseMax(1e-17);
    rates = diagonal(conduction).cwiseMax(0).cwiseQuotient(masses);
    jumps = masses.cwiseInverse().asDiagonal() * shapes.transpose() * loads;
  }

  VectorXd step(const VectorXd& from, const Eigen::Vector2d& change, double duration) const {
    VectorXd amplitudes = inverse * from;
    const VectorXd added = jumps * change;
    for (Eigen::Index i = 0; i < rates.size(); ++i) {
      const double decay = rates[i] * duration;
      amplitudes[i] = amplitudes[i] * std::exp(-decay) +
                      added[i] * (decay > 0 ? -std::expm1(-decay) / decay : 1);
    }
    return shapes * amplitudes;
  }

  MatrixXd shapes;
  MatrixXd inverse;
  VectorXd rates;
  MatrixXd jumps;
};

struct Consolidation::Reduced {
  Reduced(const Body& body, Resolution resolution, const Plan& plan);

  BiotSystem system;
  double unsettled = 0;
  std::vector<Values> displacements;  ///< Of each part.
  MatrixXd pressures;                 ///< Of each Krylov vector.
  VectorXd travels;                   ///< Of the ram, for each part.
  Modes forced;
  Modes driven;
};

Consolidation::Reduced::Reduced(const Body& body, Resolution resolution, const Plan& plan)
    : system(body, resolution, plan.unit_loads[0]) {
  MatrixXd squeezed(system.pressure_count(), 2);
  for (int load = 0; load < 2; ++load) {
    displacements.push_back(system.drained(plan.unit_loads[load], unsettled));
    squeezed.col(load) =
        as_vector(system.expelled(displacements.back(), Values(system.pressure_count())));
  }

  const double span = plan.times.to / plan.times.from;
  const int poles = std::max(1, static_cast<int>(std::ceil(std::log(span) / std::log(pole_ratio))));
  const int repeats = resolution.degree + 1;
  const double middle_time = std::sqrt(plan.times.from * plan.times.to) / time_over_pole;
  KrylovBasis basis(system, middle_time, 1 + std::ssize(plan.mixes) * poles * repeats);
  // In a sealed body this mode must not decay, however long the time. It comes first, and exactly.
  const bool keeps_water =
      body.water->drains.empty() && basis.add(as_vector(system.uniform_pressure()));
  std::vector<Values> chains;
  for (const auto& [force, pressure] : plan.mixes)
    chains.push_back(as_values(squeezed * Eigen::Vector2d(force, pressure)));
  for (int pole = 0; pole < poles; ++pole) {
    system.set_time(plan.times.to / time_over_pole * std::pow(span, -(pole + 0.5) / poles));
    for (int repeat = 0; repeat < repeats; ++repeat) {
      for (Values& last : chains) {
        if (basis.add(as_vector(system.relax(last))))
          last = as_values(basis.stored.col(basis.size - 1));
      }
    }
  }

  pressures = basis.pressures.leftCols(basis.size);
  std::ranges::move(basis.swellings, std::back_inserter(displacements));
  const MatrixXd loads = pressures.transpose() * squeezed;
  travels.resize(2 + basis.size);
  const auto is_ram = [](const Contact& contact) { return contact.force.has_value(); };
  const std::vector<Contact>& contacts = plan.unit_loads[0].contacts;
  const std::size_t ram = std::ranges::find_if(contacts, is_ram) - contacts.begin();
  // By reciprocity, a pressure moves the ram as much as the ram squeezes water against it.
  travels.tail(basis.size) = -loads.col(0) / (ram < contacts.size() ? *contacts[ram].force : 1);
  for (int load = 0; load < 2; ++load) {
    travels[load] =
        ram == contacts.size()
            ? 0
            : system.solution(displacements[load], {}, nullptr).contacts[ram].displacement;
  }
  if (basis.size == 0) return;

  const auto projected = [&](const MatrixXd& images) -> MatrixXd {
    const MatrixXd product = pressures.transpose() * images.leftCols(basis.size);
    return (product + product.transpose()) / 2;
  };
  const MatrixXd storage = projected(basis.stored);
  MatrixXd conduction = projected(basis.flows);
  if (keeps_water) {
    conduction.row(0).setZero();
    conduction.col(0).setZero();
  }
  forced = {storage, conduction, loads, middle_time};
  if (ram == contacts.size()) return;
  // The force is then what gives the travel.
  MatrixXd moves(basis.size, 2);
  moves << loads.col(0) / travels[0], loads.col(1) - loads.col(0) * travels[1] / travels[0];
  driven = {storage + travels.tail(basis.size) * moves.col(0).transpose(), conduction, moves,
            middle_time};
}

Consolidation::Consolidation(const Body& body, Resolution resolution, const Plan& plan)
    : reduced_(std::make_unique<Reduced>(body, resolution, plan)) {}

Consolidation::~Consolidation() = default;

int Consolidation::part_count() const { return static_cast<int>(reduced_->travels.size()); }

double Consolidation::travel(const State& state) const {
  return reduced_->travels.dot(as_vector(state));
}

Consolidation::State Consolidation::step(const State& from, const Loading& to,
                                         double duration) const {
  const Eigen::Index count = reduced_->pressures.cols();
  VectorXd state = VectorXd::Zero(2 + count);
  if (count > 0 && std::isfinite(duration)) {
    const Eigen::Vector2d change(to.ram - (to.is_driven ? travel(from) : from[0]),
                                 to.pressure - from[1]);
    state.tail(count) = (to.is_driven ? reduced_->driven : reduced_->forced)
                            .step(as_vector(from).tail(count), change, duration);
  }
  state[1] = to.pressure;
  state[0] = to.is_driven ? (to.ram - reduced_->travels.dot(state)) / reduced_->travels[0] : to.ram;
  return as_values(state);
}

Solution Consolidation::solution(const State& state, const Conditions* conditions) const {
  const Reduced& reduced = *reduced_;
  VectorXd displacements = VectorXd::Zero(std::ssize(reduced.displacements[0]));
  VectorXd pressures = VectorXd::Zero(reduced.pressures.rows());
  for (int part = 0; part < part_count(); ++part) {
    if (state[part] == 0) continue;
    displacements += state[part] * as_vector(reduced.displacements[part]);
    if (part >= 2) pressures += state[part] * reduced.pressures.col(part - 2);
  }
  Solution found =
      reduced.system.solution(as_values(displacements), as_values(pressures), conditions);
  found.relative_error.iteration = reduced.unsettled;
  return found;
}

}  // namespace platen::solver
