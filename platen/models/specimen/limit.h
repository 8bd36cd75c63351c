#pragma once

#include "platen/models/flow.h"
#include "platen/models/specimen/case.h"

namespace platen::models {

FlowTraits flow_traits(const TriaxialCase& specimen, const std::vector<TriaxialReading>& record);

/// Of a push to collapse: finds the range of a limit that is not unique, with `solve`, and warns if
/// the limit takes a large strain.
void conclude_limit(const TriaxialCase& specimen, TriaxialResult (*solve)(const TriaxialCase&),
                    TriaxialResult& result);

}  // namespace platen::models
