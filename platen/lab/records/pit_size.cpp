// Whether a plate stood in a pit, from the options and from what its file says.
#include "platen/io/front_end.h"
#include "platen/io/reject.h"
#include "platen/lab/records/readings.h"

namespace platen::lab {
namespace {

struct StatedDepth {
  std::optional<double> depth;
  bool is_in_conflict = false;  ///< A pit is often dug on after the test.
};

StatedDepth depth_of_floor(Readings& readings, const ReadOptions& options) {
  const auto of_pit = constant_of(readings, Role::pit_depth, options.pit_depth, options);
  if (options.pit_depth) return {of_pit};
  const auto of_test = constant_of(readings, Role::test_depth, {}, options);
  if (of_pit && of_test && std::abs(*of_pit / *of_test - 1) > 1e-9) return {{}, true};
  return {of_test ? of_test : of_pit};
}

}  // namespace

std::optional<Pit> read_pit(Readings& readings, const ReadOptions& options) {
  if (options.pit_depth == 0) return {};
  // Tests of one file are seldom at one depth.
  std::erase_if(readings.facts, [](const Fact& fact) {
    return fact.is_borrowed && (fact.role == Role::pit_depth || fact.role == Role::test_depth);
  });
  const auto [depth, is_in_conflict] = depth_of_floor(readings, options);
  const auto diameter = constant_of(readings, Role::pit_diameter, options.pit_diameter, options);
  if (depth && diameter) return Pit{*depth, *diameter};
  if (!depth && !diameter && !is_in_conflict) return {};

  const std::string lack =
      is_in_conflict
          ? fmt::format(
                "the file's test depth is not its pit depth; give the floor's at the time of the "
                "test with {}{}",
                io::option("pit-depth"), diameter ? "" : ", and " + io::option("pit-diameter"))
      : depth ? fmt::format(
                    "the depth factor depends much on the pit's width; give {}, which is the "
                    "plate's own if it fills a borehole",
                    io::option("pit-diameter"))
              : fmt::format("the pit's depth is not known; give {}", io::option("pit-depth"));
  if (options.pit_depth || options.pit_diameter) throw io::InputError(lack);
  readings.warn(
      "the results are for a plate on the surface, though the file gives {}: {}; or {} if there "
      "was no pit",
      diameter ? "a pit's diameter" : "a depth", lack, io::option("pit-depth", {"0"}));
  return {};
}

void refuse_pit(const ReadOptions& options) {
  if (!options.pit_depth && !options.pit_diameter) return;
  io::reject("{} is for a plate test, and this is a triaxial one",
             io::option(options.pit_depth ? "pit-depth" : "pit-diameter"));
}

}  // namespace platen::lab
