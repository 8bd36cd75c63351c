#pragma once

#include <functional>
#include <map>
#include <utility>

#include "platen/models/punch.h"
#include "platen/models/triaxial.h"
#include "platen/verification/analytical/filon.h"

/// The suite's cases have a radius, a Young's modulus and a mean applied stress of 1.
namespace platen::verification {

/// A specimen of slenderness `s` under a cell pressure `gamma`. By default its platens are rough.
models::TriaxialCase unit_specimen(double s, double nu, double gamma = 0,
                                   const models::Platen& platens = {});

/// A specimen whose ends are given the radial displacement of Filon's series.
models::TriaxialCase filon_specimen(const analytical::FilonSpecimen& filon);

/// A punch on a uniform half-space.
models::PunchCase unit_punch(
    double nu, models::PunchCase::Contact contact = models::PunchCase::Contact::smooth);

/// Mohr–Coulomb soil whose modulus is 2,000 times the unit of stress. The angles are in degrees.
models::MohrCoulomb unit_soil(double cohesion, double friction, double dilation);

/// Pushes a punch to collapse on a half-space of this soil with ψ = φ.
models::PunchCase unit_footing(double cohesion, double friction, models::PunchCase::Contact contact,
                               double tolerance);

/// Shortens a specimen by these strains in turn, under a constant cell pressure.
models::TriaxialCase sheared_specimen(double s, const models::Law& law,
                                      models::Platen::Contact contact, double cell_pressure,
                                      const std::vector<double>& strains);

/// Throws std::bad_optional_access outside the body.
analytical::State state_at(const models::Field& field, double r, double z);

/// The solver on trial. Every FE result in the suite comes through here, so that tests can put a
/// faulty solver in its place. It keeps the solutions that several checks and findings share.
class Bench {
 public:
  using SpecimenSolver = std::function<models::TriaxialResult(const models::TriaxialCase&)>;
  using PunchSolver = std::function<models::PunchResult(const models::PunchCase&)>;

  Bench();
  Bench(SpecimenSolver specimen_solver, PunchSolver punch_solver);

  /// Both throw std::runtime_error if the solver misses the case's tolerance, unless the case fixes
  /// the degree.
  models::TriaxialResult solve(const models::TriaxialCase& specimen) const;
  models::PunchResult solve(const models::PunchCase& punch) const;

  /// The same, to another accuracy than the case's own.
  template <typename Case>
  auto solve(Case input, const models::Accuracy& accuracy) const {
    input.accuracy = accuracy;
    return solve(input);
  }

  /// unit_specimen(s, nu), to 1e-5.
  const models::TriaxialResult& rough_specimen(double s, double nu);
  /// unit_punch(nu), to 1e-6 over the whole field.
  const models::PunchResult& smooth_punch(double nu);

  /// solve(), but only once for each `name`.
  const models::TriaxialResult& named_specimen(const std::string& name,
                                               const models::TriaxialCase& specimen);
  const models::PunchResult& named_punch(const std::string& name, const models::PunchCase& punch);

  /// Whether findings that take long should try all their cases.
  bool is_full = false;

 private:
  SpecimenSolver specimen_solver_;
  PunchSolver punch_solver_;
  std::map<std::pair<double, double>, models::TriaxialResult> specimens_;
  std::map<double, models::PunchResult> punches_;
  std::map<std::string, models::TriaxialResult> named_specimens_;
  std::map<std::string, models::PunchResult> named_punches_;
};

}  // namespace platen::verification
