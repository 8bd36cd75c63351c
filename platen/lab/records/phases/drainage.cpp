#include <fmt/format.h>

#include "platen/io/front_end.h"
#include "platen/lab/records/phases/shear.h"

namespace platen::lab {
namespace {

/// Drained soil changes its volume by a tenth of the axial strain and more. A closed valve still
/// lets the gauge drift, by a hundredth of that.
constexpr double drained_volume_share = 0.02;
/// Undrained, the pore pressure changes by a third of the deviator or so. Drained, it lags a
/// little.
constexpr double undrained_pore_share = 0.1;
constexpr double drained_pore_share = 0.03;

std::optional<Drainage> stated_drainage(const Readings& readings, std::size_t reading) {
  const std::string word = name_key(label_of(readings, Role::drainage, reading));
  if (mentions(word, {"undrain", "nodren", "naodren", "nondrain"}) || word == "cu" ||
      word == "uu" || word == "ciu" || word == "cau") {
    return Drainage::undrained;
  }
  if (mentions(word, {"drain"}) || word.starts_with("dren") || word == "cd" || word == "cid" ||
      word == "cad") {
    return Drainage::drained;
  }
  return {};
}

/// The change of `effect` beyond its noise, over that of `cause`: up to the peak, or up to half of
/// it if that is more. NaN without the channel.
double share_of(const Trace& effect, const Trace& cause, const CellLog& log, Piece loading) {
  if (effect.empty()) return missing;
  const double level = (log.load[loading.first] + log.load[loading.last]) / 2;
  double share = 0;
  for (const std::size_t end :
       {log.load.reaching(level, loading.first, loading.last), loading.last}) {
    const double change = effect.extent(loading.first, end) - effect.clear_change();
    share = std::fmax(share, change / cause.extent(loading.first, end));
  }
  return share;
}

struct Finding {
  Drainage drainage = Drainage::unknown;
  std::string evidence;
  bool is_clear = true;
};

Finding drainage_by_readings(const CellLog& log, const Shear& shear) {
  // Between the stages of a multi-stage test, even an undrained specimen drains.
  Piece loading{shear.first, shear.peak};
  const double least = least_pressure_change(log);
  if (!log.water.empty() && log.cell.extent(shear.first, shear.peak) > least) {
    for (const Piece& piece : straight_pieces({&log.load, &log.cell}, loading, {})) {
      const bool is_loaded = log.load.extent(shear.first, piece.first) > log.load[shear.peak] / 20;
      if (!is_loaded || !changes_pressure(log, piece, least)) continue;
      loading.last = log.load.highest(shear.first, piece.first);
      break;
    }
  }
  double volume = share_of(log.volume, log.axial, log, loading);
  // Dense sand may be back at its first volume just at the peak.
  if (log.water.empty() && loading.last == shear.peak) {
    volume = std::fmax(volume, share_of(log.volume, log.axial, log, {shear.first, shear.last}));
  }
  // A pressure that the rig raises with the load does not fall first, nor bend against the load.
  const bool by_effective = log.water.empty() && log.volume.empty() &&
                            log.effective.change(log.effective.lowest(loading.first, loading.last),
                                                 loading.first) > least;
  const double pore = share_of(by_effective ? log.effective : log.water, log.load, log, loading);

  std::vector<std::string> facts;
  if (!std::isnan(volume)) {
    facts.push_back(fmt::format("the volume changes by {:.2g} of the axial strain", volume));
  }
  if (!std::isnan(pore)) {
    facts.push_back(fmt::format("the {} changes by {:.2g} of the deviator",
                                by_effective ? "effective cell pressure" : "pore pressure", pore));
  }
  const std::string evidence = fmt::format("{}", fmt::join(facts, " and "));
  const bool drains = volume > drained_volume_share;
  const bool responds = pore > undrained_pore_share;
  if (drains && responds) {
    const bool is_drained = volume / drained_volume_share > 3 * pore / undrained_pore_share;
    return {is_drained ? Drainage::drained : Drainage::undrained, evidence, false};
  }
  if (drains) return {Drainage::drained, evidence};
  if (responds) return {Drainage::undrained, evidence, !by_effective};
  if (std::isnan(volume)) {
    if (std::isnan(pore) || by_effective) return {};
    const bool is_steady = pore < drained_pore_share;
    return {is_steady ? Drainage::drained : Drainage::undrained, evidence, is_steady};
  }
  // Neither changes: one of the two gauges may be out of use.
  const bool holds_volume = volume < drained_volume_share / 2;
  return {holds_volume || pore > drained_pore_share ? Drainage::undrained : Drainage::drained,
          evidence, holds_volume && !(pore < drained_pore_share)};
}

}  // namespace

Drainage find_drainage(Readings& readings, const CellLog& log, const Shear& shear,
                       const ReadOptions& options) {
  const auto word = [](Drainage drainage) {
    return drainage == Drainage::drained ? "drained" : "undrained";
  };
  const Finding found = drainage_by_readings(log, shear);
  const auto stated = options.drainage ? options.drainage : stated_drainage(readings, shear.peak);
  if (stated) {
    const char* const source = options.drainage ? "as given" : "as the file says";
    readings.note("{}, {}", word(*stated), source);
    if (found.is_clear && found.drainage != Drainage::unknown && found.drainage != *stated) {
      readings.warn("the test was taken as {} {}, but looks {}: {}; {} settles it", word(*stated),
                    source, word(found.drainage), found.evidence, io::option("drainage"));
    }
    return *stated;
  }
  if (found.drainage == Drainage::unknown) return found.drainage;
  readings.note("{}, as {}", word(found.drainage), found.evidence);
  if (!found.is_clear) {
    readings.warn("the drainage is in doubt, as {}. The test was taken as {}; {} settles it",
                  found.evidence, word(found.drainage), io::option("drainage"));
  }
  return found.drainage;
}

}  // namespace platen::lab
