#include <deal.II/base/multithread_info.h>

#include <utility>

#include "platen/solver/adaptive/equilibrium.h"
#include "platen/solver/adaptive/flow_engine.h"

namespace platen::solver::adaptive {
namespace {

/// The target for the indicators: at the first resolution over the tolerance, and its fall to each
/// next one.
struct Schedule {
  double first_target;
  double fall;
};
constexpr Schedule at_once{8, 6};
constexpr Schedule with_history{4, 4};  // As the error of steps that halve.
constexpr int degree_with_history = 3;
constexpr int highest_degree = 9;

/// Each resolution starts from the grid of the last, with smaller cells at the singular edges and a
/// smaller target. Without history the degree rises too, so that no part of the error stays the
/// same and escapes the comparison.
class AdaptiveEngine final : public Engine {
 public:
  explicit AdaptiveEngine(const Task& task) : task_(task) {}

  DegreeRange degrees() const override {
    if (task_.has_history) return path_degrees;
    return {std::min(first_degree_for(task_.tolerance), highest_degree - 3), highest_degree};
  }

  std::unique_ptr<Discretisation> discretise(const Body& body, Resolution resolution) override {
    if (std::exchange(degree_, resolution.degree) != resolution.degree || !task_.has_history)
      refine(body);
    return std::make_unique<Equilibrium>(
        body, *grid_, task_.has_history ? degree_with_history : degree_, target_, experience_);
  }

 private:
  void refine(const Body& body) {
    const int rank = degree_ - (degrees().first - 2);
    if (grid_) {
      // Very small cells of soil that fails hold next to no work, and hinder Newton's method.
      grid_->close_in_on(body.edges, task_.has_history && rank > 2 ? 1 : 2);
    } else {
      grid_.emplace(body, task_.tolerance);
    }
    const auto [first_target, fall] = task_.has_history ? with_history : at_once;
    const double planned = first_target * task_.tolerance * std::pow(fall, -rank);
    // A grid that did better than it had to must still be bettered. If three have not been enough,
    // it is for values at points, whose errors fall only as the root of the target.
    const double gain = rank > 2 && !task_.has_history ? fall * fall : fall;
    target_ = std::clamp(experience_.reached / gain, 1e-5 * planned, planned);
  }

  Task task_;
  int degree_ = 0;
  double target_ = 0;
  std::optional<Grid> grid_;
  Experience experience_;
};

}  // namespace

extern "C" Engine* platen_make_adaptive_engine(const Task& task) {
  dealii::MultithreadInfo::set_thread_limit(1);  // Grids are small, and sweeps fill the cores.
  return task.flows ? make_flow_engine(task).release() : new AdaptiveEngine(task);
}

}  // namespace platen::solver::adaptive
