#include "platen/models/water/follow.h"

#include "platen/solver/superposition.h"

namespace platen::models {
namespace {

using solver::Consolidation, solver::Loading;

void add_scaled(double factor, const Gauged& part, Gauged& sum) {
  sum.force += factor * part.force;
  sum.travel += factor * part.travel;
  sum.progress += factor * part.progress;
  sum.others.resize(part.others.size());
  for (std::size_t i = 0; i < part.others.size(); ++i) sum.others[i] += factor * part.others[i];
}

constexpr std::array<Loading, 2> unit_loadings{{{1, 0}, {0, 1}}};

/// The proportions of force and pressure in which a programme changes its load.
std::vector<std::array<double, 2>> mixes_of(const Programme& programme) {
  const std::vector<TimedStage>& stages = programme.stages;
  if (std::ranges::none_of(stages,
                           [](const TimedStage& stage) { return stage.pressure.has_value(); }))
    return {{1, 0}};
  if (std::ranges::count_if(stages, &TimedStage::changes_load) > 1 ||
      std::ranges::any_of(stages, &TimedStage::is_driven))
    return {{1, 0}, {0, 1}};
  const TimedStage& only = *std::ranges::find_if(stages, &TimedStage::changes_load);
  return {{only.ram.value_or(0), *only.pressure - programme.start_pressure}};
}

/// A linear body under one kind of conditions, on its way through the legs.
class Course {
 public:
  /// Just after a jump the front has no width, and no mesh has it. So the jump is then left out of
  /// the modes, and the undrained solution is added.
  struct State {
    Consolidation::State modes;
    std::array<double, 2> jump{};  ///< Of the force and the pressure.
  };

  Course(const WetBody& wet, WetBody::Conditions conditions, const Programme& programme,
         const Timeline& timeline, solver::Resolution resolution)
      : wet_(wet),
        conditions_(std::move(conditions)),
        start_pressure_(programme.start_pressure),
        flow_(wet.body, resolution,
              {{conditions_(unit_loadings[0]), conditions_(unit_loadings[1])},
               mixes_of(programme),
               timeline.times}) {
    for (int part = 0; part < flow_.part_count(); ++part) {
      Consolidation::State alone(flow_.part_count());
      alone[part] = 1;
      parts_.push_back(
          wet.gauge(part < 2 ? unit_loadings[part] : Loading{}, flow_.solution(alone)));
    }
    if (std::ranges::count(programme.stages, 0.0, &TimedStage::duration) > 0)
      solve_undrained(resolution);
    State state{Consolidation::State(flow_.part_count())};
    for (const Leg& leg : timeline.legs) {
      starts_.push_back(state);
      state = at(leg, starts_.size() - 1, leg.stage.duration);
    }
  }

  State start() const { return starts_.front(); }

  State at(const Leg& leg, std::size_t index, double elapsed) const {
    State state = starts_[index];
    const Gauged before = gauge(state);
    const double pressure = pressure_of(state);
    const auto loading_at = [&](double share) {
      Loading loading = leg.stage.loading_at(share, before.force, before.travel, pressure);
      loading.pressure -= start_pressure_;
      return loading;
    };
    const Loading to = loading_at(leg.share_at(elapsed));
    if (leg.stage.duration > 0)
      return {flow_.step(flow_.step(state.modes, loading_at(0), 0), to, elapsed)};
    const double rise = to.pressure + start_pressure_ - pressure;
    state.jump[0] += to.is_driven
                         ? (to.ram - before.travel - rise * at_once_[1].travel) / at_once_[0].travel
                         : to.ram - before.force;
    state.jump[1] += rise;
    return state;
  }

  double pressure_of(const State& state) const {
    return start_pressure_ + state.modes[1] + state.jump[1];
  }

  Gauged gauge(const State& state) const {
    Gauged sum;
    for (std::size_t part = 0; part < parts_.size(); ++part)
      add_scaled(state.modes[part], parts_[part], sum);
    for (std::size_t load = 0; load < at_once_.size(); ++load)
      add_scaled(state.jump[load], at_once_[load], sum);
    return sum;
  }

  solver::Solution solution(const State& state) const {
    const solver::Conditions conditions = conditions_({state.modes[0], state.modes[1]});
    std::vector<std::pair<double, solver::Solution>> parts{
        {1, flow_.solution(state.modes, &conditions)}};
    for (std::size_t load = 0; load < undrained_.size(); ++load) {
      if (state.jump[load] != 0) parts.emplace_back(state.jump[load], undrained_[load]);
    }
    return solver::superpose(parts, wet_.body.initial_stress);
  }

 private:
  void solve_undrained(solver::Resolution resolution) {
    const auto body =
        solver::make_engine(solver::EngineName::spectral, {})->discretise(wet_.body, resolution);
    for (const Loading& unit : unit_loadings) {
      undrained_.push_back(
          body->equilibrate(conditions_({unit.ram, start_pressure_ + unit.pressure})));
      at_once_.push_back(wet_.gauge(unit, undrained_.back()));
    }
  }

  const WetBody& wet_;
  WetBody::Conditions conditions_;
  double start_pressure_;
  Consolidation flow_;
  std::vector<Gauged> parts_;
  std::vector<solver::Solution> undrained_;  ///< Under each unit load.
  std::vector<Gauged> at_once_;
  std::vector<State> starts_;  ///< Of each leg.
};

/// The weighted sum of the courses at one time.
struct Blend {
  Gauged gauged() const {
    Gauged sum;
    for (const auto& [weight, course, state] : parts) add_scaled(weight, course->gauge(state), sum);
    return sum;
  }

  double pressure() const { return parts[0].course->pressure_of(parts[0].state); }

  Moment moment(const solver::Voigt& initial_stress) const {
    std::vector<std::pair<double, solver::Solution>> solutions;
    solutions.reserve(parts.size());
    for (const auto& [weight, course, state] : parts)
      solutions.emplace_back(weight, course->solution(state));
    return {0, {gauged().force, pressure()}, solver::superpose(solutions, initial_stress)};
  }

  struct Part {
    double weight;
    std::shared_ptr<const Course> course;
    Course::State state;
  };
  std::vector<Part> parts;
};

}  // namespace

History follow_exactly(const WetBody& wet, const Programme& programme, const Timeline& timeline,
                       solver::Resolution resolution) {
  Blend blend;
  for (const auto& [weight, conditions] : wet.conditions) {
    const auto course = std::make_shared<Course>(wet, conditions, programme, timeline, resolution);
    blend.parts.push_back({weight, course, course->start()});
  }
  const auto gauge_at = [&](std::size_t leg, double elapsed) {
    for (Blend::Part& part : blend.parts)
      part.state = part.course->at(timeline.legs[leg], leg, elapsed);
    return blend.gauged();
  };
  const auto moment = [&] { return blend.moment(wet.body.initial_stress); };

  Chronicle chronicle(programme, timeline, {0, 0, programme.start_pressure, blend.gauged()},
                      moment());
  for (std::size_t leg = 0; leg < timeline.legs.size(); ++leg) {
    for (const Mark& mark : timeline.legs[leg].marks) {
      const Gauged gauged = gauge_at(leg, mark.elapsed);
      chronicle.note(leg, mark.elapsed, &mark, blend.pressure(), gauged, moment);
    }
  }
  return chronicle.finish(
      [&](std::size_t leg, double elapsed) { return gauge_at(leg, elapsed).progress; });
}

}  // namespace platen::models
