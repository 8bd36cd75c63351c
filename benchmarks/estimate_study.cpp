// The error estimates of seeded random cases against their true errors. Fails if one is too small,
// or the median is above 30 times the error.
//   estimate_study [COUNT [FIRST_SEED]]     linear cases: 10,000 from seed 300,000 if not given
//   estimate_study adaptive [COUNT ...]     the same on the adaptive engine, whose median is free
//   estimate_study twins [COUNT ...]        the nonlinear solver's twins: 2,000 from seed 210,000
// Linear seeds from 1,000,000 on have contacts that open, pits, slipping layers and curved tips.
#include "tests/support/estimate_study.h"

#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <fstream>
#include <iomanip>
#include <thread>

#include "platen/io/files.h"

namespace {

using platen::test::EstimateStudy;

auto engine = platen::solver::EngineName::spectral;
bool are_twins = false;

void write_share(const std::filesystem::path& file, unsigned first, unsigned end, unsigned stride) {
  EstimateStudy study(engine);
  for (unsigned seed = first; seed < end; seed += stride) {
    const std::size_t known = study.understated.size();
    const int short_before = study.short_of_tolerance;
    try {
      are_twins ? study.add_twins(seed) : study.add(seed);
      if (study.short_of_tolerance > short_before)
        std::fprintf(stderr, "short of its tolerance: seed %u\n", seed);
    } catch (const std::exception& error) {
      study.understated.push_back(fmt::format("seed {} has no answer: {}", seed, error.what()));
    }
    for (std::size_t i = known; i < study.understated.size(); ++i) {
      std::fprintf(stderr, "understated: %s\n", study.understated[i].c_str());
    }
  }
  std::ofstream out(file);
  out << study.short_of_tolerance << ' ' << study.understated.size() << '\n';
  for (const auto& [name, row] : study.rows) {
    out << std::quoted(name) << ' ' << row.values << ' ' << row.ratios.size();
    for (const double ratio : row.ratios) out << ' ' << ratio;
    out << '\n';
  }
}

void read_share(const std::filesystem::path& file, EstimateStudy& study) {
  std::ifstream in(file);
  int count = 0;
  std::size_t size = 0;
  if (!(in >> count >> size)) throw std::runtime_error("a worker failed");
  study.short_of_tolerance += count;
  study.understated.resize(study.understated.size() + size);
  for (std::string name; in >> std::quoted(name) >> count >> size;) {
    EstimateStudy::Row& row = study.rows[name];
    row.values += count;
    while (size-- > 0) in >> row.ratios.emplace_back();
  }
}

/// PETSc is not safe in threads, so each core gets a process.
EstimateStudy run_on_all_cores(unsigned first, unsigned count) {
  const unsigned workers = std::max(std::thread::hardware_concurrency(), 1U);
  const platen::io::TemporaryFolder folder;
  for (unsigned i = 0; i < workers; ++i) {
    if (fork() != 0) continue;
    try {
      write_share(folder.path() / std::to_string(i), first + i, first + count, workers);
    } catch (const std::exception& error) {
      std::fprintf(stderr, "%s\n", error.what());
    }
    _exit(0);
  }
  while (wait(nullptr) > 0) continue;
  EstimateStudy study;
  for (unsigned i = 0; i < workers; ++i) read_share(folder.path() / std::to_string(i), study);
  return study;
}

}  // namespace

int main(int argc, char** argv) try {
  if (const std::string_view kind = argc > 1 ? argv[1] : "";
      kind == "adaptive" || kind == "twins") {
    are_twins = kind == "twins";
    if (!are_twins) engine = platen::solver::EngineName::adaptive;
    --argc;
    ++argv;
  }
  const unsigned count = argc > 1 ? std::stoul(argv[1]) : are_twins ? 2'000 : 10'000;
  const unsigned first = argc > 2 ? std::stoul(argv[2]) : are_twins ? 210'000 : 300'000;
  const EstimateStudy study = run_on_all_cores(first, count);

  const auto print_row = [](const std::string& name, const EstimateStudy::Row& row) {
    std::printf("| %s | %d | %.2g | %.0f |\n", name.c_str(), row.values,
                EstimateStudy::quantile(row, 0), EstimateStudy::quantile(row, 0.5));
  };
  std::puts("| Estimate over true error | Values | Least | Median |\n|---|---|---|---|");
  for (const auto& [name, row] : study.rows) print_row(name, row);
  print_row("all", study.whole());
  std::printf("\n%u cases, %d short of their tolerance; %zu values understated\n", count,
              study.short_of_tolerance, study.understated.size());
  const bool is_idle = engine == platen::solver::EngineName::spectral &&
                       first < platen::test::RandomCase::first_site_seed &&
                       EstimateStudy::quantile(study.whole(), 0.5) > 30;
  return study.understated.empty() && !is_idle ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "estimate_study: %s\n", error.what());
  return 2;
}
