#include "platen/sweeps/team.h"

#include <mpi.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <fstream>
#include <stdexcept>

#include "platen/io/front_end.h"
#include "platen/solver/runtime.h"

namespace platen::sweeps {
namespace {

using Message = std::array<char, 1024>;

/// Runs a task and returns the message of what it threw; empty if nothing.
Message failure_of(const std::function<void()>& task) {
  Message message{};
  try {
    task();
  } catch (const std::exception& error) {
    std::snprintf(message.data(), message.size(), "%s", error.what());
  }
  return message;
}

class MpiTeam final : public Team {
 public:
  MpiTeam() {
    solver::start_mpi();
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
  }

  bool is_leader() const override { return rank_ == 0; }
  int size() const override { return size_; }

  std::vector<std::int32_t> decide(
      const std::function<std::vector<std::int32_t>()>& task) override {
    std::vector<std::int32_t> decided;
    std::exception_ptr failure;
    try {
      if (is_leader()) decided = task();
    } catch (const std::exception&) {
      failure = std::current_exception();
    }
    int count = failure ? -1 : static_cast<int>(decided.size());
    MPI_Bcast(&count, 1, MPI_INT, 0, MPI_COMM_WORLD);
    if (failure) std::rethrow_exception(failure);
    if (count < 0) throw Dismissed{};
    decided.resize(count);
    MPI_Bcast(decided.data(), count, MPI_INT32_T, 0, MPI_COMM_WORLD);
    return decided;
  }

  void work(const std::function<void()>& task) override {
    std::int64_t* counters = nullptr;
    MPI_Win_allocate(is_leader() ? 2 * sizeof(std::int64_t) : 0, sizeof(std::int64_t),
                     MPI_INFO_NULL, MPI_COMM_WORLD, &counters, &window_);
    if (is_leader()) counters[claimed] = counters[finished] = 0;
    MPI_Win_lock_all(MPI_MODE_NOCHECK, window_);
    MPI_Win_sync(window_);
    MPI_Barrier(MPI_COMM_WORLD);
    Message message = failure_of(task);
    MPI_Win_unlock_all(window_);
    MPI_Win_free(&window_);

    int first_failed = message[0] != '\0' ? rank_ : size_;
    MPI_Allreduce(MPI_IN_PLACE, &first_failed, 1, MPI_INT, MPI_MIN, MPI_COMM_WORLD);
    if (first_failed == size_) return;
    MPI_Bcast(message.data(), message.size(), MPI_CHAR, first_failed, MPI_COMM_WORLD);
    if (!is_leader()) throw Dismissed{};
    throw std::runtime_error(message.data());
  }

  std::int64_t add(Counter counter, std::int64_t amount) override {
    // Without RDMA, the others' requests are served only while the leader is inside MPI.
    int is_waiting = 0;
    MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &is_waiting, MPI_STATUS_IGNORE);
    std::int64_t before = 0;
    MPI_Fetch_and_op(&amount, &before, MPI_INT64_T, 0, counter, MPI_SUM, window_);
    MPI_Win_flush(0, window_);
    return before;
  }

 private:
  int rank_ = 0;
  int size_ = 1;
  MPI_Win window_ = MPI_WIN_NULL;
};

/// Forked copies of this process, which need no launcher and load no library again.
class LocalTeam final : public Team {
 public:
  explicit LocalTeam(int jobs) : jobs_(jobs) {
    void* const memory =
        mmap(nullptr, sizeof(Shared), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED) throw std::bad_alloc();
    shared_ = new (memory) Shared{};
  }
  LocalTeam(const LocalTeam&) = delete;
  LocalTeam& operator=(const LocalTeam&) = delete;
  ~LocalTeam() override {
    for (const pid_t member : members_) {
      kill(member, SIGKILL);
      waitpid(member, nullptr, 0);
    }
    munmap(shared_, sizeof(Shared));
  }

  bool is_leader() const override { return is_leader_; }
  int size() const override { return jobs_; }

  std::vector<std::int32_t> decide(
      const std::function<std::vector<std::int32_t>()>& task) override {
    return task();
  }

  void work(const std::function<void()>& task) override {
    std::fflush(nullptr);
    const pid_t leader = getpid();
    for (int job = 1; job < jobs_; ++job) {
      const pid_t member = fork();
      if (member > 0) members_.push_back(member);
      if (member != 0) continue;
      is_leader_ = false;
      prctl(PR_SET_PDEATHSIG, SIGKILL);  // A killed sweep leaves no process behind.
      std::signal(SIGINT, SIG_DFL);
      io::interrupt_when(nullptr);
      if (getppid() == leader) note(failure_of(task));
      _exit(0);  // The handlers at exit are the leader's.
    }
    note(failure_of(task));
    for (; !members_.empty(); members_.pop_back()) {
      int status = 0;
      while (waitpid(members_.back(), &status, WNOHANG) == 0) {
        io::allow_interruption();
        usleep(1000);
      }
      if (status != 0) note({"a worker process died; run the same command to solve what it left"});
    }
    if (shared_->has_failed) throw std::runtime_error(shared_->failure.data());
  }

  std::int64_t add(Counter counter, std::int64_t amount) override {
    return shared_->counters[counter].fetch_add(amount);
  }

 private:
  struct Shared {
    std::array<std::atomic<std::int64_t>, 2> counters;
    std::atomic<bool> has_failed;
    Message failure;
  };

  void note(const Message& message) {
    if (message[0] != '\0' && !shared_->has_failed.exchange(true)) shared_->failure = message;
  }

  int jobs_;
  bool is_leader_ = true;
  Shared* shared_;
  std::vector<pid_t> members_;
};

/// The cores that this process may use.
int available_cores() {
  cpu_set_t allowed;
  int cores = sched_getaffinity(0, sizeof(allowed), &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
  // A container's quota, and a Slurm task's share where Slurm does not bind it to cores.
  long quota = 0;
  long period = 0;
  if (std::ifstream("/sys/fs/cgroup/cpu.max") >> quota >> period && period > 0) {
    cores = std::min(cores, static_cast<int>((quota + period - 1) / period));
  }
  if (std::getenv("SLURM_JOB_ID") != nullptr) {
    const char* share = std::getenv("SLURM_CPUS_PER_TASK");
    if (share == nullptr) share = std::getenv("SLURM_CPUS_ON_NODE");
    if (share != nullptr) cores = std::min(cores, std::atoi(share));
  }
  return std::max(cores, 1);
}

}  // namespace

std::unique_ptr<Team> join_team(int jobs, bool is_collective) {
  if (solver::is_launched() && is_collective) return std::make_unique<MpiTeam>();
  if (jobs <= 0) jobs = solver::is_launched() ? 1 : available_cores();
  return std::make_unique<LocalTeam>(jobs);
}

}  // namespace platen::sweeps
