// platen analytical
#include <fmt/format.h>

#include <memory>

#include "app/command.h"
#include "platen/io/files.h"
#include "platen/reports/analytical.h"

namespace platen::app {
namespace {

struct AnalyticalOptions {
  std::string name;
  std::vector<std::string> settings;
  bool json = false;
  std::string folder;
};

ExitStatus run_analytical(const AnalyticalOptions& options) {
  using namespace reports::analytical;
  if (options.name.empty()) {
    const std::vector<Formula> all = verification::catalogue::all_formulas();
    fmt::print("{}", options.json ? catalogue_json(all)
                                  : catalogue_text(all) +
                                        "\n`platen analytical NAME` lists a formula's keys.\n");
    return ExitStatus::done;
  }
  const Formula formula = verification::catalogue::find_formula(options.name);
  if (options.settings.empty() && !options.json && options.folder.empty()) {
    fmt::print("{}", keys_text(formula));
    return ExitStatus::done;
  }

  const Evaluation table = evaluate(formula, grid_points(formula, options.settings));
  const std::filesystem::path file = std::filesystem::path(options.folder) / "analytical.csv";
  if (!options.folder.empty()) {
    io::prepare_folder(options.folder);
    io::write_atomically(file, as_csv(table));
  }
  if (options.json) {
    fmt::print("{}", as_json(table));
    return ExitStatus::done;
  }
  if (options.folder.empty() || table.points.size() <= 40) fmt::print("{}", as_text(table));
  if (!options.folder.empty()) fmt::print("Wrote {}\n", file.string());
  print_warnings(table.warnings);
  return ExitStatus::done;
}

Command analytical_command() {
  const auto options = std::make_shared<AnalyticalOptions>();
  return {
      "analytical",
      "Evaluate a series, a closed form or a laboratory formula",
      "With no NAME it lists the formulas, and with NAME alone, that formula's keys. Lists and\n"
      "ranges multiply into a grid. A bare number is in SI units. Examples:\n"
      "  platen analytical sneddon nu=0.4 r=0,1,2 z=0.5:3:6\n"
      "  platen analytical plate p=4.424psi a=6in settlement=0.0175in nu=0.5",
      {{"NAME", "", "The formula", &options->name},
       {"SETTING", "", "KEY=VALUE, KEY=A,B,C or KEY=FROM:TO:COUNT", &options->settings},
       json_option(options->json),
       units_option(),
       output_option(options->folder, "Write analytical.csv there")},
      [options] { return run_analytical(*options); }};
}

const CommandRegistration analytical_registration(40, analytical_command);

}  // namespace
}  // namespace platen::app
