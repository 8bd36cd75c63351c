#include "platen/models/water/history.h"

#include <boost/math/tools/toms748_solve.hpp>

namespace platen::models {

Chronicle::Chronicle(const Programme& programme, const Timeline& timeline, const Row& first,
                     const Moment& start)
    : programme_(programme),
      timeline_(timeline),
      history_{.record = {first}, .frames = {start}, .last = start},
      course_{{0, 0, first.gauged.progress}} {
  history_.reports.resize(programme.reports.size());
  if (!programme.reports.empty() && programme.reports[0] == 0 && programme.stages[0].duration > 0)
    history_.reports[0] = start;
}

void Chronicle::note(std::size_t leg, double elapsed, const Mark* mark, double pressure,
                     const Gauged& gauged, const std::function<Moment()>& moment) {
  const Leg& own = timeline_.legs[leg];
  const std::size_t stages = programme_.stages.size();
  const Row row{static_cast<int>(std::min(leg, stages - 1)),
                programme_.in_seconds(own.start + elapsed), pressure, gauged};
  if (leg < timeline_.last_change || (leg == timeline_.last_change && elapsed == 0)) {
    course_ = {{timeline_.last_change, 0, gauged.progress}};
  } else {
    course_.push_back({leg, elapsed, gauged.progress});
  }
  // A wait that serves only t50 and t90 is no part of the test.
  const bool is_in_test = leg < stages || programme_.ends_at_rest() ||
                          (!programme_.reports.empty() &&
                           own.start + elapsed <= programme_.reports.back() * (1 + 1e-9));
  const bool is_listed = is_in_test &&
                         (mark != nullptr || elapsed <= programme_.scales.rest || leg < stages) &&
                         std::isfinite(elapsed);
  if (is_listed) history_.record.push_back(row);
  if (mark == nullptr) return;
  history_.marks.push_back(row);
  const bool is_end = mark == &own.marks.back();
  if (is_end && leg < stages) history_.stage_ends.push_back(row);
  const bool is_last = is_end && leg + 1 == stages + (programme_.ends_at_rest() ? 1 : 0);
  // Many stages would make more frames than anybody looks at.
  const bool is_frame = is_listed && mark->is_frame && (is_end || mark->report || stages <= 8);
  if (!is_last && !is_frame && !mark->report) return;
  Moment state = moment();
  state.time = row.time;
  state.is_driven = own.stage.is_driven;
  if (mark->report) history_.reports[*mark->report] = state;
  if (is_frame && history_.frames.back().time == state.time) history_.frames.pop_back();
  if (is_frame) history_.frames.push_back(state);
  if (is_last) history_.last = std::move(state);
}

double Chronicle::time_to(double share,
                          const std::function<double(std::size_t, double)>& progress) const {
  const auto miss = [&](double value) {
    return (value - course_.front().value) / history_.change - share;
  };
  const auto after =
      std::ranges::find_if(course_, [&](const Progress& at) { return miss(at.value) >= 0; });
  if (after == course_.begin() || after == course_.end() || !std::isfinite(after->elapsed))
    return NAN;
  const double from = after[-1].leg == after->leg ? after[-1].elapsed : 0;
  const double low = miss(after[-1].value);
  const double high = miss(after->value);
  // Consolidation starts as the root of the time.
  double elapsed =
      std::pow(std::lerp(std::sqrt(from), std::sqrt(after->elapsed), low / (low - high)), 2);
  if (progress && high > 0) {
    std::uintmax_t most_steps = 60;
    elapsed =
        boost::math::tools::toms748_solve(
            [&](double time) { return miss(progress(after->leg, time)); }, from, after->elapsed,
            low, high, boost::math::tools::eps_tolerance<double>(44), most_steps)
            .first;
  }
  return (timeline_.legs[after->leg].start - timeline_.legs[timeline_.last_change].start +
          elapsed) *
         programme_.unit;
}

History Chronicle::finish(const std::function<double(std::size_t, double)>& progress) {
  if (programme_.has_half_time && course_.back().elapsed == HUGE_VAL) {
    history_.change = course_.back().value - course_.front().value;
    history_.t50 = time_to(0.5, progress);
    history_.t90 = time_to(0.9, progress);
  }
  return std::move(history_);
}

}  // namespace platen::models
