#include "platen/sweeps/store.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <boost/crc.hpp>
#include <boost/uuid/name_generator_sha1.hpp>
#include <charconv>
#include <cstring>
#include <random>

#include "platen/io/files.h"
#include "platen/io/reject.h"
#include "platen/io/text.h"
#include "platen/version.h"

namespace platen::sweeps {
namespace {

constexpr std::string_view journal_mark = "platen-journal ";
constexpr int journal_format = 1;
constexpr std::size_t checksum_length = 8;

std::string checksum(std::string_view text) {
  boost::crc_32_type crc;
  crc.process_bytes(text.data(), text.size());
  return fmt::format("{:08x}", crc.checksum());
}

std::string on_one_line(const std::string& text) {
  return io::replace_all(io::replace_all(text, "\t", " "), "\n", " ");
}

/// The key of a line that is whole.
std::optional<CaseKey> key_in(std::string_view line) {
  CaseKey key{};
  if (line.size() < checksum_length + 1 + 2 * key.size()) return {};
  const std::string_view body = line.substr(checksum_length + 1);
  if (!line.starts_with(checksum(body))) return {};
  for (std::size_t i = 0; i < key.size(); ++i)
    std::from_chars(&body[2 * i], &body[2 * i] + 2, key[i], 16);
  return key;
}

}  // namespace

CaseKey key_of(const cases::Case& input) {
  std::string text;
  for (const auto& [path, value] : input.input)
    text += fmt::format("{}={}\n", path, cases::to_text(value));
  const boost::uuids::uuid hash = boost::uuids::name_generator_sha1(boost::uuids::ns::oid())(text);
  CaseKey key{};
  std::copy(hash.begin(), hash.end(), key.begin());
  return key;
}

std::string to_hex(const CaseKey& key) { return fmt::format("{:02x}", fmt::join(key, "")); }

JournalWriter::JournalWriter(const std::filesystem::path& sweep_folder) {
  std::random_device random;
  file_ = sweep_folder / "store" / fmt::format("{:08x}{:08x}.journal", random(), random());
}

JournalWriter::~JournalWriter() {
  if (descriptor_ >= 0) close(descriptor_);
}

void JournalWriter::append(const CaseKey& key, const StoredCase& stored) {
  const auto now = std::chrono::steady_clock::now();
  std::string lines;
  if (descriptor_ < 0) {
    descriptor_ = open(file_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor_ < 0) fail();
    lines = fmt::format("{}{} written by platen {}\n", journal_mark, journal_format, version);
    last_sync_ = now;
  }
  std::string body = fmt::format("{}\t{}\t{}", to_hex(key), on_one_line(stored.status),
                                 on_one_line(stored.warnings));
  for (const auto& [name, estimate] : stored.results) {
    if (estimate.is_defined())
      body += fmt::format("\t{} {} {}", name, estimate.value, estimate.error);
  }
  lines += fmt::format("{}\t{}\n", checksum(body), body);
  if (!io::write_fully(descriptor_, lines)) fail();
  if (now - last_sync_ > std::chrono::seconds(10)) {
    finish();
    last_sync_ = now;
  }
}

void JournalWriter::finish() {
  if (descriptor_ >= 0 && fdatasync(descriptor_) != 0) fail();
}

void JournalWriter::fail() const {
  throw io::OutputError(fmt::format(
      "{}: cannot store a result: {}. The finished cases are kept; run the same command to go on",
      file_.string(), std::strerror(errno)));
}

StoreReader::StoreReader(const std::filesystem::path& sweep_folder) {
  std::error_code no_store_yet;
  for (const auto& entry :
       std::filesystem::directory_iterator(sweep_folder / "store", no_store_yet)) {
    if (entry.path().extension() == ".journal") index_journal(entry.path());
  }
  std::ranges::sort(places_, {}, &Place::key);
}

void StoreReader::index_journal(const std::filesystem::path& file) {
  std::ifstream journal(file, std::ios::binary);
  if (!journal) io::reject("{}: cannot read it: {}", file.string(), std::strerror(errno));
  std::uint64_t offset = 0;
  for (std::string line; std::getline(journal, line); offset += line.size() + 1) {
    if (offset == 0 && line.starts_with(journal_mark) &&
        std::atoi(line.c_str() + journal_mark.size()) > journal_format) {
      io::reject("{}: found \"{}\"; this version reads format {} at most", file.string(),
                 io::excerpt(line), journal_format);
    }
    if (const auto key = key_in(line)) places_.push_back({*key, journals_.size(), offset});
  }
  journals_.push_back(file);
}

const StoreReader::Place* StoreReader::place_of(const CaseKey& key) const {
  const auto found = std::ranges::lower_bound(places_, key, {}, &Place::key);
  return found != places_.end() && found->key == key ? &*found : nullptr;
}

std::optional<StoredCase> StoreReader::find(const CaseKey& key) {
  constexpr std::size_t most_open_journals = 200;
  const Place* const place = place_of(key);
  if (place == nullptr) return {};
  const std::uint64_t number = place->journal;
  if (open_.size() >= most_open_journals && !open_.contains(number)) open_.clear();
  std::ifstream& journal =
      open_.try_emplace(number, journals_[number], std::ios::binary).first->second;
  journal.clear();
  journal.seekg(static_cast<std::streamoff>(place->offset));
  std::string line;
  if (!std::getline(journal, line) || key_in(line) != key) return {};

  const std::vector<std::string> fields = io::split(line, '\t');
  StoredCase stored{fields.at(2), fields.at(3)};
  for (std::size_t i = 4; i < fields.size(); ++i) {
    const std::vector<std::string> parts = io::split(fields[i], ' ');
    stored.results[parts[0]] = {io::parse_number(parts.at(1)).value(),
                                io::parse_number(parts.at(2)).value()};
  }
  return stored;
}

}  // namespace platen::sweeps
