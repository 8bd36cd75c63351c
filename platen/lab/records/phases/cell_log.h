#pragma once

#include <span>
#include <vector>

#include "platen/lab/records/readings.h"

namespace platen::lab {

/// A channel, which may be absent, and the scatter of its readings.
class Trace {
 public:
  explicit Trace(Channel channel = {});

  bool empty() const { return channel_.empty(); }
  const Channel& channel() const { return channel_; }
  /// A standard deviation, which takes in slow wander.
  double noise() const { return noise_; }
  /// The least change that noise would not give among this many readings.
  double clear_change() const { return clear_change_; }

  /// These give 0 for an absent channel. Both ends of a range are included.
  double operator[](std::size_t i) const { return empty() ? 0 : channel_[i]; }
  double change(std::size_t from, std::size_t to) const { return (*this)[to] - (*this)[from]; }
  double extent(std::size_t first, std::size_t last) const;
  std::size_t highest(std::size_t first, std::size_t last) const;
  std::size_t lowest(std::size_t first, std::size_t last) const;
  /// The first reading at or above `level`, or `last`.
  std::size_t reaching(double level, std::size_t first, std::size_t last) const;
  /// The reading that lies farthest from the chord.
  std::size_t corner(std::size_t first, std::size_t last) const;

 private:
  Channel channel_;
  double noise_ = 0;
  double clear_change_ = 0;
};

/// What tells the phases of a triaxial log apart. Compression is positive, and no reading is
/// missing.
struct CellLog {
  Trace load;       ///< The deviator.
  Trace axial;      ///< As a strain, from any zero.
  Trace cell;       ///< The total pressure if it is known, or else the effective one.
  Trace effective;  ///< The effective pressure if it is known, or else the total one.
  Trace water;
  Trace volume;  ///< As a strain, of either sign.
  std::span<const Stage> stages;

  std::size_t last() const { return load.channel().size() - 1; }
};

/// The change of load over that of the axial strain.
double secant_of(const CellLog& log, std::size_t from, std::size_t to);

/// From one reading to a later one.
struct Piece {
  std::size_t first = 0;
  std::size_t last = 0;
};

/// Cuts `whole` into pieces along which every trace is straight, within its noise or a hundredth of
/// its extent, by Douglas and Peucker's method. The step into each stage is a piece of its own.
std::vector<Piece> straight_pieces(std::initializer_list<const Trace*> traces, Piece whole,
                                   std::span<const Stage> stages);

/// The kind of phase that a stage's name says it is, if any.
std::optional<PhaseKind> phase_named(std::string_view name);

}  // namespace platen::lab
