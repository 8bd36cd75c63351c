#pragma once

#include "platen/meshes/graded.h"
#include "platen/models/stick_zone.h"

namespace platen::models {

/// Follows where a contact opens and where it begins to slip from one solution to the next, so that
/// each mesh is graded into the places that the last one found.
class ContactEdges {
 public:
  ContactEdges() = default;
  /// Starts from a contact that is closed out to this radius, and open beyond.
  explicit ContactEdges(double closed_radius);

  /// Where to grade into, on a face at this depth.
  std::vector<meshes::Focus> foci(double depth) const;
  std::vector<Point> points(double depth) const;

  /// Starts the contact's search from the known zones.
  void advise(solver::Contact& contact) const;

  /// Takes note of a solution of this degree. Returns whether to solve again, on a better mesh.
  bool follow(const solver::ContactOutcome& outcome, int degree, int attempt);

  bool needs_fine_rim() const { return stick_zone_.needs_fine_rim(); }

 private:
  struct Edge {
    double radius;
    bool opens;  ///< Else it parts stick from slip.
  };

  std::vector<Edge> find_edges() const;

  StickZone stick_zone_;  ///< Serves a contact that stays closed.
  std::vector<solver::ContactNode> nodes_;
  std::vector<Edge> edges_;
};

/// Reads the widest gap under a flat face. `unit` is that of the outcome's lengths, and `scale` the
/// size of the displacements.
void add_gap(Readings& readings, Estimate& target, const solver::ContactOutcome& outcome,
             double unit, double scale);

/// Reads the zone of a contact that can open. Its face lies at `depth` in the field.
void add_contact_zone(Readings& readings, ContactZone& zone, const solver::ContactOutcome& outcome,
                      const Field& field, double depth);

/// Warns if that zone is undefined.
void explain_zone(const ContactZone& zone, std::vector<std::string>& warnings);

/// The radius at which it is last closed, midway between two nodes.
double outer_edge(const solver::ContactOutcome& outcome);

bool has_opened(const solver::ContactOutcome& outcome);

}  // namespace platen::models
