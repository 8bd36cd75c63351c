#pragma once

#include <boost/callable_traits/args.hpp>
#include <boost/mp11/tuple.hpp>

#include "platen/lab/methods/formulas.h"
#include "platen/verification/analytical/filon.h"
#include "platen/verification/catalogue/catalogue.h"

/// A plain function of numbers becomes an entry of the catalogue.
namespace platen::verification::catalogue {

inline Numbers numbers_of(Numbers numbers) { return numbers; }

/// The numbers of a closed form have no error.
inline Numbers numbers_of(double value) { return {{value, 0}}; }

inline Numbers numbers_of(lab::ElasticConstants constants) {
  return {{constants.youngs_modulus, 0}, {constants.poissons_ratio, 0}};
}

inline Numbers numbers_of(const analytical::SeriesState& point) {
  Numbers numbers;
  for (const analytical::Component& c : analytical::components) {
    numbers.push_back(
        {point.state.*c.member, c.is_stress ? point.stress_error : point.displacement_error});
  }
  return numbers;
}

/// `function` takes the parameters in their order, and returns anything that numbers_of() takes.
template <typename Function>
Formula entry(const char* name, const char* summary, const std::vector<Parameter>& parameters,
              const std::vector<Output>& outputs, Function function,
              int most_points = Formula{}.most_points) {
  const auto evaluate = [parameters, function](const Arguments& arguments) {
    boost::callable_traits::args_t<Function> values;
    std::size_t next = 0;
    boost::mp11::tuple_for_each(
        values, [&](double& value) { value = arguments.at(parameters.at(next++).name); });
    return numbers_of(std::apply(function, values));
  };
  return {name, summary, parameters, outputs, evaluate, most_points};
}

inline Parameter poissons_ratio_parameter() { return {"nu", "Poisson's ratio"}; }

inline Parameter positive(const char* name, const char* meaning,
                          io::Dimension dimension = io::Dimension::stress) {
  return {name, meaning, {}, dimension, true};
}

}  // namespace platen::verification::catalogue
