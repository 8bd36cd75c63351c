#include "platen/lab/records/phases/cell_log.h"

#include <algorithm>

namespace platen::lab {
namespace {

/// Past this depth a piece is cut in the middle, which keeps thousands of cycles from taking n².
constexpr int deepest_free_cut = 24;

double off_chord(const Trace& trace, Piece piece, std::size_t i) {
  const double share = static_cast<double>(i - piece.first) / (piece.last - piece.first);
  return std::abs(trace.change(piece.first, i) - share * trace.change(piece.first, piece.last));
}

struct Tolerance {
  const Trace* trace;
  double distance;
};

void cut_piece(std::span<const Tolerance> tolerances, Piece piece, int depth,
               std::vector<Piece>& pieces) {
  double worst = 1;
  std::size_t cut = piece.first;
  for (const auto& [trace, distance] : tolerances) {
    const std::size_t corner = trace->corner(piece.first, piece.last);
    const double excess = off_chord(*trace, piece, corner) / distance;
    if (excess <= worst) continue;
    worst = excess;
    cut = corner;
  }
  if (cut == piece.first || cut == piece.last) return pieces.push_back(piece);
  if (depth > deepest_free_cut && depth % 2 == 0) cut = (piece.first + piece.last) / 2;
  cut_piece(tolerances, {piece.first, cut}, depth + 1, pieces);
  cut_piece(tolerances, {cut, piece.last}, depth + 1, pieces);
}

}  // namespace

Trace::Trace(Channel channel) : channel_(std::move(channel)) {
  if (empty()) return;
  fill_gaps(channel_.values);
  // Among few readings, the curve's own bend would pass for noise.
  const double most = lab::extent(channel_.values) / (channel_.size() < 30 ? 200 : 1);
  noise_ = std::min(std::max(wander_of(channel_.values), channel_.resolution / 3), most);
  clear_change_ = noise_span(channel_.size()) * noise_ + 1e-9 * std::abs(channel_[0]);
}

double Trace::extent(std::size_t first, std::size_t last) const {
  return change(lowest(first, last), highest(first, last));
}

std::size_t Trace::highest(std::size_t first, std::size_t last) const {
  const auto begin = channel_.values.begin();
  return empty() ? first : std::max_element(begin + first, begin + last + 1) - begin;
}

std::size_t Trace::lowest(std::size_t first, std::size_t last) const {
  const auto begin = channel_.values.begin();
  return empty() ? first : std::min_element(begin + first, begin + last + 1) - begin;
}

std::size_t Trace::reaching(double level, std::size_t first, std::size_t last) const {
  while (first < last && (*this)[first] < level) ++first;
  return first;
}

std::size_t Trace::corner(std::size_t first, std::size_t last) const {
  if (empty() || last <= first) return first;
  const double slope = change(first, last) / static_cast<double>(last - first);
  std::size_t corner = first;
  double farthest = 0;
  for (std::size_t i = first + 1; i < last; ++i) {
    const double off = std::abs(channel_[i] - channel_[first] - slope * (i - first));
    if (off <= farthest) continue;
    farthest = off;
    corner = i;
  }
  return corner;
}

double secant_of(const CellLog& log, std::size_t from, std::size_t to) {
  return log.load.change(from, to) / std::max(log.axial.change(from, to), 1e-12);
}

std::vector<Piece> straight_pieces(std::initializer_list<const Trace*> traces, Piece whole,
                                   std::span<const Stage> stages) {
  std::vector<Tolerance> tolerances;
  for (const Trace* trace : traces) {
    const double range = trace->extent(whole.first, whole.last);
    if (range > trace->clear_change()) {
      tolerances.push_back({trace, std::max(trace->clear_change(), range / 100)});
    }
  }
  std::vector<Piece> pieces;
  std::size_t done = whole.first;
  const auto cut_up_to = [&](std::size_t knot) {
    if (knot <= done || knot > whole.last) return;
    cut_piece(tolerances, {std::exchange(done, knot), knot}, 0, pieces);
  };
  for (const Stage& stage : stages) {
    if (stage.first == 0) continue;
    cut_up_to(stage.first - 1);
    cut_up_to(stage.first);
  }
  cut_up_to(whole.last);
  return pieces;
}

std::optional<PhaseKind> phase_named(std::string_view name) {
  const std::string key = name_key(name);
  if (mentions(key, {"shear", "scher", "cisail", "cisalh", "corte", "taglio"}) &&
      !mentions(key, {"before", "pre"})) {
    return PhaseKind::shear;
  }
  if (mentions(key, {"saturat", "saturac", "sattig", "bcheck"}) && !mentions(key, {"saturated"})) {
    return PhaseKind::saturation;
  }
  // "Consolidated undrained" names a whole test.
  if (mentions(key, {"consolidation", "consolidac", "konsolid", "adensamento"})) {
    return PhaseKind::isotropic_consolidation;
  }
  return {};
}

}  // namespace platen::lab
