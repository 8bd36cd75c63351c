// What a sweep spends on a case beside solving it: claiming it, and storing it.
//   mpirun -n 2 dispatch_benchmark
#include <chrono>
#include <cstdio>

#include "platen/io/files.h"
#include "platen/sweeps/store.h"
#include "platen/sweeps/team.h"

namespace {

template <typename Task>
double microseconds_each(int count, Task task) {
  const auto start = std::chrono::steady_clock::now();
  for (int i = 0; i < count; ++i) task();
  return std::chrono::duration<double, std::micro>(std::chrono::steady_clock::now() - start)
             .count() /
         count;
}

}  // namespace

int main() {
  using namespace platen;
  constexpr int count = 20000;
  const auto team = sweeps::join_team(1, true);
  team->work([&] {
    const double claim = microseconds_each(count, [&] { team->add(sweeps::Team::claimed, 1); });
    const io::TemporaryFolder folder;
    io::prepare_folder(folder.path() / "store");
    sweeps::JournalWriter journal(folder.path());
    sweeps::StoredCase stored{"ok"};
    for (int i = 0; i < 10; ++i)
      stored.results["result_number_" + std::to_string(i)] = {1.0 / 3, 1e-7 / 3};
    const double store = microseconds_each(count, [&] { journal.append({}, stored); });
    std::printf("%s: claim %.2f us, store %.1f us\n", team->is_leader() ? "leader" : "member",
                claim, store);
  });
}
