#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <vector>

namespace platen::sweeps {

/// The processes that share one sweep. All of them solve, the leader too: the next piece of work is
/// whatever a shared counter says, so there is no dispatcher.
class Team {
 public:
  enum Counter { claimed, finished };

  virtual ~Team() = default;

  virtual bool is_leader() const = 0;
  virtual int size() const = 0;

  /// Runs `task` on the leader alone, and gives every member its result. If it throws, the leader
  /// gets that exception and the others get Dismissed.
  virtual std::vector<std::int32_t> decide(
      const std::function<std::vector<std::int32_t>()>& task) = 0;

  /// Runs `task` on every member, with the counters at zero, and waits for all. If any throws, the
  /// leader gets an exception with its message, and the others get Dismissed.
  virtual void work(const std::function<void()>& task) = 0;

  /// Within work(): adds to a counter atomically, and returns what it was.
  virtual std::int64_t add(Counter counter, std::int64_t amount) = 0;
};

/// Ends a member quietly: the leader reports the error and sets the exit status.
struct Dismissed {};

/// The ranks of an MPI job, if a launcher started this process and they all make this call. Else
/// `jobs` processes on this machine; 0 takes every core, or one in a rank of somebody's job.
std::unique_ptr<Team> join_team(int jobs, bool is_collective);

}  // namespace platen::sweeps
