#include "platen/solver/runtime.h"

#include <dlfcn.h>
#include <petscsys.h>
#include <unistd.h>

#include <cstdlib>
#include <map>
#include <optional>
#include <string>
#include <utility>

#include "platen/solver/error.h"

namespace platen::solver {
namespace {

/// Spares a lone process Open MPI's search for peers, networks and devices.
void ask_for_lone_start() {
  const int keep_users_choice = 0;
  setenv("OMPI_MCA_ess_singleton_isolated", "1", keep_users_choice);
  setenv("OMPI_MCA_pml", "ob1", keep_users_choice);
  setenv("OMPI_MCA_btl", "self", keep_users_choice);
  // Lone processes that start together race to create and remove one shared temporary folder.
  setenv("OMPI_MCA_orte_create_session_dirs", "0", keep_users_choice);
  setenv("HWLOC_COMPONENTS", "-linuxio,-pci,-opencl,-gl,-cuda,-nvml,-x86", keep_users_choice);
  setenv("HWLOC_PLUGINS_PATH", "", keep_users_choice);
}

/// Hides Slurm's variables while it lives. Open MPI takes them for a launch that it should join,
/// and aborts if srun was not told to offer one.
class HiddenSlurm {
 public:
  HiddenSlurm() {
    for (char** entry = environ; *entry != nullptr; ++entry) {
      const std::string setting = *entry;
      const std::size_t equals = setting.find('=');
      if (setting.starts_with("SLURM_"))
        hidden_[setting.substr(0, equals)] = setting.substr(equals + 1);
    }
    for (const auto& [name, value] : hidden_) unsetenv(name.c_str());
  }
  HiddenSlurm(const HiddenSlurm&) = delete;
  HiddenSlurm& operator=(const HiddenSlurm&) = delete;
  ~HiddenSlurm() {
    for (const auto& [name, value] : hidden_) setenv(name.c_str(), value.c_str(), 1);
  }

 private:
  std::map<std::string, std::string> hidden_;
};

void end_mpi() {
  int ended = 0;
  MPI_Finalized(&ended);
  if (ended == 0) MPI_Finalize();
}

void hold_blas_to_one_thread() {
  if (void* const set_threads = dlsym(RTLD_DEFAULT, "openblas_set_num_threads")) {
    reinterpret_cast<void (*)(int)>(set_threads)(1);
  }
}

}  // namespace

bool is_launched() {
  return std::getenv("OMPI_COMM_WORLD_SIZE") != nullptr || std::getenv("PMIX_RANK") != nullptr ||
         std::getenv("PMI_RANK") != nullptr;
}

void start_mpi() {
  int started = 0;
  MPI_Initialized(&started);
  if (started != 0) return;
  std::optional<HiddenSlurm> hidden;
  if (!is_launched()) {
    ask_for_lone_start();
    hidden.emplace();
  }
  if (MPI_Init(nullptr, nullptr) != MPI_SUCCESS) throw SolveError("MPI did not start");
  std::atexit(end_mpi);
}

void start_runtime() {
  static bool is_blas_held = false;
  if (!std::exchange(is_blas_held, true)) hold_blas_to_one_thread();
  if (PetscInitializeCalled == PETSC_TRUE) return;
  start_mpi();
  // PETSc is never finalised: that would have to precede an MPI_Finalize which may be the
  // program's.
  PETSC_COMM_WORLD = MPI_COMM_SELF;
  PetscOptionsSetValue(nullptr, "-no_signal_handler", nullptr);
  PetscOptionsSetValue(nullptr, "-skip_petscrc", nullptr);
  if (PetscInitializeNoArguments() != 0) throw SolveError("PETSc did not start");
  PetscPushErrorHandler(PetscReturnErrorHandler, nullptr);
}

}  // namespace platen::solver
