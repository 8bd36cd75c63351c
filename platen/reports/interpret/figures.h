#pragma once

#include <span>
#include <vector>

#include "platen/io/html.h"
#include "platen/lab/methods/consolidation/cell.h"
#include "platen/lab/methods/consolidation/oedometer.h"
#include "platen/lab/methods/laws.h"
#include "platen/lab/methods/plate.h"

namespace platen::reports::interpret {

/// Every column against the rows of the file, over its phases. A record of steps has no loading
/// for the user to choose.
io::Figure raw_figure(const std::string& id, const lab::RawLog& raw, bool is_of_steps = false);

/// q against ε1 and ε1 − ε3, p against εv, the dilation, a loop up close, and the tangent modulus.
std::vector<io::Figure> triaxial_figures(const lab::TriaxialRecord& record,
                                         const lab::TriaxialResult& result);

/// The stress paths and the Mohr circles of all tests, under their envelope.
std::vector<io::Figure> envelope_figures(std::span<const std::string> ids,
                                         std::span<const lab::Strength> tests,
                                         const lab::Envelope& envelope);

std::vector<io::Figure> plate_figures(const lab::PlateResult& result);

/// The compression curve, cv against the stress, and the two constructions of each step.
std::vector<io::Figure> oedometer_figures(const lab::OedometerResult& result);

/// The two constructions of each step.
std::vector<io::Figure> consolidation_figures(const lab::ConsolidationResult& result);

std::vector<io::Figure> law_figures(std::span<const lab::TriaxialResult* const> tests,
                                    const lab::Laws& laws);

}  // namespace platen::reports::interpret
