#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "platen/cases/case.h"

/// The finished cases of a sweep folder. docs/sweeps.md gives the format.
///
/// Each process appends to a journal of its own, so nothing is locked and no file has two writers.
/// A line that a crash or a full disk cut short fails its checksum, and counts as absent.
namespace platen::sweeps {

/// A hash of everything that a case's results depend on.
using CaseKey = std::array<std::uint8_t, 16>;

CaseKey key_of(const cases::Case& input);
std::string to_hex(const CaseKey& key);

struct StoredCase {
  std::string status;  ///< "ok", or the reason.
  std::string warnings;
  std::map<std::string, models::Estimate> results;
};

class JournalWriter {
 public:
  /// The journal is created with its first case.
  explicit JournalWriter(const std::filesystem::path& sweep_folder);
  JournalWriter(const JournalWriter&) = delete;
  JournalWriter& operator=(const JournalWriter&) = delete;
  ~JournalWriter();

  /// Hands the case to the operating system at once, and to the disk within seconds.
  /// Throws io::OutputError, as does finish().
  void append(const CaseKey& key, const StoredCase& stored);
  void finish();

 private:
  [[noreturn]] void fail() const;

  std::filesystem::path file_;
  int descriptor_ = -1;
  std::chrono::steady_clock::time_point last_sync_;
};

/// An index of all the journals as they are now. It holds no results, so its memory stays small.
class StoreReader {
 public:
  /// Throws io::InputError if a journal has a later format than this version reads.
  explicit StoreReader(const std::filesystem::path& sweep_folder);

  bool contains(const CaseKey& key) const { return place_of(key) != nullptr; }
  std::optional<StoredCase> find(const CaseKey& key);

 private:
  struct Place {
    CaseKey key;
    std::uint64_t journal : 24;
    std::uint64_t offset : 40;
  };

  void index_journal(const std::filesystem::path& file);
  const Place* place_of(const CaseKey& key) const;

  std::vector<std::filesystem::path> journals_;
  std::vector<Place> places_;
  std::map<std::uint64_t, std::ifstream> open_;
};

}  // namespace platen::sweeps
