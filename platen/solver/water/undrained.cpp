#include "platen/solver/water/undrained.h"

#include <Eigen/Dense>

#include "platen/solver/spectral/field.h"

namespace platen::solver {
namespace {

class Saturated final : public Material {
 public:
  Saturated(std::shared_ptr<const Material> law, std::optional<Constraint> water)
      : law_(std::move(law)), water_(water) {}

  MaterialState respond(Point at, const MaterialState& before,
                        const Voigt& increment) const override {
    return {plus(before.stress, 1, times(tangent(at, before, increment), increment))};
  }

  Tangent tangent(Point at, const MaterialState& before, const Voigt& increment) const override {
    Tangent stiffness = law_->tangent(at, before, increment);
    if (const std::optional<Constraint> own = law_->constraint(at)) {
      for (int k = 0; k < 4; ++k)
        stiffness[k] = plus(stiffness[k], own->direction[k] / own->compliance, own->direction);
    }
    return stiffness;
  }

  bool is_linear() const override { return true; }
  std::optional<Constraint> constraint(Point /*at*/) const override { return water_; }

 private:
  std::shared_ptr<const Material> law_;
  std::optional<Constraint> water_;
};

/// What a field needs to know of its body.
struct UndrainedLaws {
  Materials materials;
  Voigt initial_stress;

  /// Skempton's relation: with a = α·(1, 1, 1, 0) and the compliance C, p = Ca·σ/(Ca·a + 1/M).
  double pore_pressure(const Sample& sample) const {
    const Material& material = *materials[sample.region];
    const std::optional<Constraint> water = material.constraint(sample.point);
    if (!water) return 0;
    const Tangent stiffness = material.tangent(sample.point, {}, {});
    Voigt strain;
    Eigen::Vector4d::Map(strain.data()) = Eigen::Matrix4d::Map(stiffness[0].data())
                                              .llt()
                                              .solve(Eigen::Vector4d::Map(water->direction.data()));
    return dot(strain, plus(sample.stress, -1, initial_stress)) /
           (dot(strain, water->direction) + water->compliance);
  }
};

class UndrainedField final : public AnyField {
 public:
  UndrainedField(std::shared_ptr<const AnyField> total, UndrainedLaws laws)
      : total_(std::move(total)), laws_(std::move(laws)) {}

  std::optional<Sample> at(Point point, int region) const override {
    std::optional<Sample> sample = total_->at(point, region);
    if (sample) sample->pore_pressure = laws_.pore_pressure(*sample);
    return sample;
  }
  LimitedShares limited_shares(double /*reach*/) const override { return {}; }
  double mean_on(const Line& line, Direction direction) const override {
    return total_->mean_on(line, direction);
  }
  MeshFacts mesh() const override { return total_->mesh(); }
  std::vector<Rectangle> rectangles() const override { return total_->rectangles(); }
  double mean_pore_pressure(int region) const override {
    return dynamic_cast<const Field&>(*total_).mean_in(
        region, [&](const Sample& sample) { return laws_.pore_pressure(sample); });
  }

 private:
  std::shared_ptr<const AnyField> total_;
  UndrainedLaws laws_;
};

class UndrainedBody final : public Discretisation {
 public:
  UndrainedBody(std::unique_ptr<Discretisation> total, UndrainedLaws laws)
      : total_(std::move(total)), laws_(std::move(laws)) {}

  Solution equilibrate(const Conditions& conditions, const Search& search) override {
    Solution solution = total_->equilibrate(conditions, search);
    solution.field = std::make_shared<UndrainedField>(solution.field, laws_);
    return solution;
  }
  void commit() override { total_->commit(); }

 private:
  std::unique_ptr<Discretisation> total_;
  UndrainedLaws laws_;
};

class UndrainedEngine final : public Engine {
 public:
  explicit UndrainedEngine(std::unique_ptr<Engine> engine) : engine_(std::move(engine)) {}

  DegreeRange degrees() const override { return engine_->degrees(); }

  std::unique_ptr<Discretisation> discretise(const Body& body, Resolution resolution) override {
    if (!body.water) return engine_->discretise(body, resolution);
    Body total = body;
    for (std::size_t i = 0; i < total.materials.size(); ++i) {
      const auto& [alpha, compliance, mobility] = body.water->pores[i];
      std::optional<Constraint> water;
      if (alpha > 0) water = {{alpha, alpha, alpha, 0}, compliance};
      total.materials[i] = std::make_shared<Saturated>(body.materials[i], water);
    }
    return std::make_unique<UndrainedBody>(engine_->discretise(total, resolution),
                                           UndrainedLaws{total.materials, total.initial_stress});
  }

 private:
  std::unique_ptr<Engine> engine_;
};

}  // namespace

Materials skeletons_of(const Materials& materials) {
  Materials skeletons;
  for (const auto& law : materials)
    skeletons.push_back(std::make_shared<Saturated>(law, std::nullopt));
  return skeletons;
}

std::unique_ptr<Engine> with_undrained_water(std::unique_ptr<Engine> engine) {
  return std::make_unique<UndrainedEngine>(std::move(engine));
}

}  // namespace platen::solver
