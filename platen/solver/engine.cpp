#include "platen/solver/engine.h"

#include "platen/io/module.h"
#include "platen/solver/error.h"
#include "platen/solver/runtime.h"
#include "platen/solver/spectral/analysis.h"
#include "platen/solver/water/undrained.h"

namespace platen::solver {
namespace {

class SpectralEngine final : public Engine {
 public:
  explicit SpectralEngine(const Task& task) : task_(task) {}

  DegreeRange degrees() const override {
    return task_.has_history
               ? DegreeRange{path_degrees.first, path_degrees.last + 1}
               : DegreeRange{first_degree_for(task_.tolerance), elements::highest_degree};
  }

  std::unique_ptr<Discretisation> discretise(const Body& body, Resolution resolution) override {
    return std::make_unique<Analysis>(body.graded_mesh(resolution), resolution.degree,
                                      body.materials, body.initial_stress, task_.tolerance);
  }

 private:
  Task task_;
};

std::unique_ptr<Engine> load_adaptive_engine(const Task& task) {
  start_mpi();  // First, since deal.II's libraries abort as they load if MPI has ended.
  try {
    return std::unique_ptr<Engine>(
        io::module_function<Engine*(const Task&)>("adaptive", "platen_make_adaptive_engine")(task));
  } catch (const io::MissingModule& error) {
    throw SolveError(std::string(error.what()) +
                     (task.flows ? "" : "; engine = \"spectral\" does without it"));
  }
}

}  // namespace

std::unique_ptr<Engine> make_engine(EngineName name, const Task& task) {
  if (task.flows) return load_adaptive_engine(task);
  return with_undrained_water(name == EngineName::adaptive
                                  ? load_adaptive_engine(task)
                                  : std::make_unique<SpectralEngine>(task));
}

}  // namespace platen::solver
