#include "platen/lab/methods/formulas.h"

#include <gtest/gtest.h>

#include "platen/lab/methods/laws.h"

namespace platen::lab {
namespace {

TEST(Formulas, InvertHookesLaw) {
  // E = 50 and ν = 0.3, under σ1 = 3 and σ3 = 1.
  const ElasticConstants constants = cell_constants({3, 1, 2.4 / 50, -0.2 / 50});
  EXPECT_NEAR(constants.youngs_modulus, 50, 1e-12);
  EXPECT_NEAR(constants.poissons_ratio, 0.3, 1e-14);
  EXPECT_NEAR(oedometer_youngs_modulus(50 * 0.7 / (1.3 * 0.4), 0.3), 50, 1e-12);
  EXPECT_NEAR(at_rest_poissons_ratio(at_rest_ratio(0.3)), 0.3, 1e-15);
}

TEST(Formulas, GiveSwidzinskisWorkedNumbers) {
  const ElasticConstants loose = unloading_constants(1.96, 1.08);
  EXPECT_NEAR(loose.youngs_modulus, 2.25, 0.01);
  EXPECT_NEAR(loose.poissons_ratio, 0.15, 0.005);
  EXPECT_NEAR(unloading_constants(2.41, 1.37).youngs_modulus, 2.8, 0.005);
  // For Santa Monica sand the paper has a and b the other way round.
  EXPECT_NEAR(unloading_constants(1.80, 4.27).youngs_modulus, 2.52, 0.005);
  EXPECT_NEAR(unloading_constants(1.80, 4.27).poissons_ratio, 0.40, 0.005);
  // In Table 1, b is 3K.
  EXPECT_NEAR(unloading_constants(2.33, 3.04 / 3).youngs_modulus, 2.52, 0.01);
  EXPECT_NEAR(unloading_constants(2.33, 3.04 / 3).poissons_ratio, 0.084, 0.001);
  EXPECT_NEAR(lade_nelson_modulus({600, 0.27, 1e5, 0.26}, 5.9e5, 2.4e5), 2.43e8, 0.005e8);
}

TEST(Formulas, FitSwidzinskisTable1) {
  const PowerLawFit fit = fit_power_law({1, 2, 3, 4}, {{1.80}, {2.52}, {2.74}, {3.13}}, 1);
  EXPECT_NEAR(fit.reference_modulus.value, 1.834, 0.0005);
  EXPECT_NEAR(fit.modulus_exponent.value, 0.388, 0.0005);
  // The paper's own values take in further tests.
  EXPECT_NEAR(fit.reference_modulus.value, 1.788, fit.reference_modulus.error);
  EXPECT_NEAR(fit.modulus_exponent.value, 0.422, fit.modulus_exponent.error);
}

TEST(Formulas, GiveNayaksTable) {
  EXPECT_DOUBLE_EQ(published_eta(0.5, 0, 1), 0.80);
  EXPECT_DOUBLE_EQ(published_eta(0.4, 0.4, 1), 0.83);
  EXPECT_NEAR(published_eta(0.5, 0.6, 0.25), 0.91, 0.0051);
  EXPECT_NEAR(published_eta(0.4, 0.2, 0.25), 0.96, 0.0051);
  EXPECT_TRUE(std::isnan(published_eta(0.3, 0.9, 1)));
}

}  // namespace
}  // namespace platen::lab
