#pragma once

#include <numeric>
#include <optional>

#include "platen/io/files.h"
#include "platen/sweeps/team.h"

namespace platen::sweeps {

/// A file that the members of a team write together, in rounds. It appears whole or not at all.
class SharedFile {
 public:
  SharedFile(std::filesystem::path file, Team& team) : file_(std::move(file)), team_(team) {
    const std::string own = team.is_leader() ? whole_.emplace(file_).draft().filename() : "";
    const std::vector<char> name = team.gather(std::vector(own.begin(), own.end()));
    draft_ = file_.parent_path() / std::string(name.begin(), name.end());
  }

  const std::filesystem::path& draft() const { return draft_; }

  void add(std::string_view text) { pending_ += text; }

  /// What the members have added goes into the file, in the order of their ranks.
  void end_round() {
    const std::vector<std::int64_t> sizes = team_.gather(std::vector{std::ssize(pending_)});
    if (!pending_.empty())
      io::write_part(file_, draft_, std::reduce(sizes.begin(), sizes.begin() + team_.rank(), size_),
                     pending_);
    size_ = std::reduce(sizes.begin(), sizes.end(), size_);
    pending_.clear();
  }

  void commit() {
    team_.sum(0);  // All have written their last part.
    if (whole_) whole_->commit();
  }

 private:
  std::filesystem::path file_;
  Team& team_;
  std::optional<io::AtomicFile> whole_;
  std::filesystem::path draft_;
  std::string pending_;
  std::int64_t size_ = 0;
};

}  // namespace platen::sweeps
