// The bearing capacity of a rough circle, from that of a strip and a shape factor.
#include <fmt/format.h>

#include <numbers>

#include "platen/verification/findings/in_use/correction.h"
#include "platen/verification/suite.h"

namespace platen::verification::findings {
namespace {

/// The limit pressures under a unit cohesion, and under a unit weight with a radius of 1. A strip
/// of that width has c·Nc + γ·Nγ.
struct BearingTerms {
  double cohesion;
  double weight;
};

/// Prandtl's and Reissner's Nq, and Nγ = 2(Nq − 1)·tan φ.
BearingTerms eurocode_terms(double phi) {
  if (phi == 0) return {1.2 * (2 + std::numbers::pi), 0};
  const double nq =
      std::exp(std::numbers::pi * std::tan(phi)) * (1 + std::sin(phi)) / (1 - std::sin(phi));
  return {((1 + std::sin(phi)) * nq - 1) / std::tan(phi), 0.7 * 2 * (nq - 1) * std::tan(phi)};
}

/// Terzaghi gave Nγ as a chart; this is Coduto's fit to it.
BearingTerms terzaghi_terms(double phi) {
  if (phi == 0) return {1.3 * (1 + 1.5 * std::numbers::pi), 0};
  const double nq = std::exp((1.5 * std::numbers::pi - phi) * std::tan(phi)) / (1 - std::sin(phi));
  return {1.3 * (nq - 1) / std::tan(phi),
          0.6 * 2 * (nq + 1) * std::tan(phi) / (1 + 0.4 * std::sin(4 * phi))};
}

constexpr double to_radians = std::numbers::pi / 180;

using PunchContact = models::PunchCase::Contact;

/// Under a unit cohesion, with a radius of 1.
Estimate true_capacity(Bench& bench, double friction, double weight,
                       PunchContact contact = PunchContact::rough) {
  models::PunchCase punch = unit_footing(1, friction, contact, 0.02);
  punch.layers[0].unit_weight = weight;
  punch.layers[0].k0 = 1;
  const int is_rough = contact == PunchContact::rough ? 1 : 0;
  return bench.named_punch(fmt::format("bearing {} {} {}", friction, weight, is_rough), punch)
      .limit_load;
}

Finding shape_factors(Bench& bench, BearingTerms (*terms)(double), std::string source,
                      std::string claim) {
  Finding finding = correction(std::move(source), std::move(claim),
                               {.accuracy = usual_accuracy, .variable = "φ (°)", .range = {0, 30}});
  finding.comparisons.push_back(
      {"Nc of a circle, φ = 30°", terms(30 * to_radians).cohesion, true_capacity(bench, 30, 0)});
  finding.comparisons.push_back(
      {"Nc of a circle, φ = 0", terms(0).cohesion, true_capacity(bench, 0, 0)});
  for (const double weight : {0.0, 10.0}) {
    map_correction(
        finding,
        {.quantity = "limit",
         .variable = "φ (°)",
         .points = {0, 10, 20, 30},
         .held = fmt::format("γa/c = {}", weight)},
        [&](double friction) {
          const BearingTerms found = terms(friction * to_radians);
          return found.cohesion + weight * found.weight;
        },
        [&](double friction) { return true_capacity(bench, friction, friction > 0 ? weight : 0); });
  }
  finding.remark =
      "A rough circle on the surface of soil with ψ = φ. The term of a surcharge follows from that "
      "of the cohesion, as Nq = 1 + Nc·tan φ. Soil with a smaller ψ carries less, so a formula "
      "that is low here need not be safe there. The range and the accuracy are Platen's.";
  return finding;
}

Finding terzaghi_shape(Bench& bench) {
  return shape_factors(bench, terzaghi_terms, "Terzaghi, as commonly quoted",
                       "A circle of diameter D carries 1.3c·Nc + q·Nq + 0.3γ·D·Nγ.");
}

Finding eurocode_shape(Bench& bench) {
  return shape_factors(bench, eurocode_terms, "Eurocode 7, Annex D, as commonly quoted",
                       "A circle has sq = 1 + sin φ, sc = (sq·Nq − 1)/(Nq − 1) and sγ = 0.7; or, "
                       "undrained, sc = 1.2.");
}

Finding superposition(Bench& bench) {
  Finding finding = correction(
      "Terzaghi's superposition, as commonly quoted",
      "The bearing capacity is the sum of the terms of cohesion and of weight, each found alone.",
      {.accuracy = usual_accuracy});
  // Of a smooth circle with φ = 30°: Cox, Eason and Hopkins's Nc, and Martin's Nγ, as commonly
  // quoted.
  const auto sum = [](double weight) { return 49.3 + 7.1 * weight; };
  const auto whole = [&](double weight) {
    return true_capacity(bench, 30, weight, PunchContact::smooth);
  };
  finding.comparisons.push_back({"limit over c at γa/c = 10, φ = 30°", sum(10), whole(10), 0.55});
  map_correction(
      finding,
      {.quantity = "limit",
       .variable = "γa/c",
       .points = bench.is_full ? std::vector{0.0, 1.0, 3.0, 10.0, 30.0} : std::vector{1.0, 10.0},
       .held = "φ = 30°"},
      sum, whole);
  finding.remark =
      "Each term is the true one, for a smooth circle and ψ = φ. The sum of two safe stress fields "
      "is safe, so the error is always on the safe side. The accuracy is Platen's.";
  return finding;
}

const Registration bearing_corrections(206, in_use_topic,
                                       {{"use-bearing-terzaghi", terzaghi_shape, true},
                                        {"use-bearing-eurocode", eurocode_shape, true},
                                        {"use-bearing-sum", superposition, true}});

}  // namespace
}  // namespace platen::verification::findings
