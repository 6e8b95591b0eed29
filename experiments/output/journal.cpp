#include "experiments/output/journal.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "experiments/config/limits.hpp"
#include "experiments/output/files.hpp"
#include "experiments/output/tables.hpp"

namespace redlab {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::json;

constexpr auto kSyncInterval = std::chrono::seconds(5);
constexpr std::array kFields{&Row::subject,     &Row::quantity,    &Row::exact,    &Row::asymptotic,
                             &Row::lower_bound, &Row::upper_bound, &Row::measured, &Row::ci_low,
                             &Row::ci_high,     &Row::unit,        &Row::note};

std::string checksum(std::string_view text) { return fmt::format("{:016x}", fingerprint(text)); }

void add_quoted(std::string& line, const std::string& text) {
  const bool plain = std::ranges::all_of(
      text, [](unsigned char c) { return c >= ' ' && c < 127 && c != '"' && c != '\\'; });
  if (plain)
    ((line += '"') += text) += '"';
  else
    line += Json(text).dump(-1, ' ', false, Json::error_handler_t::replace);
}

// A line that the end of the file cuts short does not count.
bool whole_line(std::istream& file, std::string& line) {
  return std::getline(file, line) && !file.eof();
}

void check_header(const fs::path& path, const std::string& line, const std::string& identity) {
  const Json header = Json::parse(line.substr(0, 1000), nullptr, false);
  const auto refuse = [&](const char* why) {
    throw InvalidInput(fmt::format("{}:1:1: {}", path.string(), why));
  };
  if (!header.is_object() || !header.contains("format") || !header.contains("fingerprint")) {
    refuse("this is not a redlab journal; run without --resume to start afresh");
  }
  if (header["format"] != kJournalFormat) refuse("its format needs a later redlab");
  if (header["fingerprint"] != identity) {
    refuse(
        "the config, a --set or a file that it reads has changed since this run began; undo the "
        "change, or run without --resume to start afresh");
  }
}

}  // namespace

std::string run_identity(const Points& points) {
  // By content and in sorted order, so that the folder of inputs can be moved.
  std::multiset<std::string> files;
  for (const fs::path& path : points.files()) {
    if (fs::is_regular_file(path)) files.insert(checksum(read_file(path, kMaxSampleBytes)));
  }
  std::string all = json_text(*points.config().root);
  for (const std::string& file : files) all += file;
  return checksum(all);
}

// [point, rows, checksum of all that comes before the checksum]
std::string point_line(std::size_t point, const std::vector<Row>& rows) {
  std::string line = fmt::format("[{},[", point);
  for (const Row& row : rows) {
    line += &row == rows.data() ? "[" : ",[";
    for (const auto field : kFields) {
      add_quoted(line, row.*field);
      line += field == kFields.back() ? ']' : ',';
    }
  }
  line += "],";
  return line + '"' + checksum(line) + "\"]";
}

std::optional<std::pair<std::size_t, std::vector<Row>>> read_point_line(const std::string& line) {
  constexpr std::size_t kTail = 19;
  if (line.size() < kTail) return std::nullopt;
  const std::size_t body = line.size() - kTail;
  if (line.compare(body + 1, 16, checksum(std::string_view(line).substr(0, body))) != 0)
    return std::nullopt;
  try {
    const Json json = Json::parse(line);
    std::vector<Row> rows;
    for (const Json& cells : json.at(1)) {
      Row& row = rows.emplace_back();
      for (std::size_t i = 0; i < kFields.size(); ++i) row.*kFields[i] = cells.at(i);
    }
    return std::pair(json.at(0).get<std::size_t>(), std::move(rows));
  } catch (const Json::exception&) {
    return std::nullopt;
  }
}

FolderLock::FolderLock(const fs::path& folder) {
  std::error_code error;
  fs::create_directories(folder, error);
  if (error) throw std::system_error(error, "cannot make the folder " + folder.string());
  file_ = open((folder / ".lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (file_ < 0) fail_on_file("write in", folder);
  // Some cluster file systems have no locks at all; the run then goes on without one.
  if (flock(file_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    close(file_);
    throw InvalidInput(
        fmt::format("another run is using {}; wait for it, or choose another folder with --out",
                    folder.string()));
  }
}

FolderLock::~FolderLock() { close(file_); }

Journal::Journal(const fs::path& folder, const std::string& identity, Results& results)
    : path_(path_in(folder)) {
  std::ifstream old(path_, std::ios::binary);
  std::string line;
  off_t kept = 0;
  if (whole_line(old, line)) {
    check_header(path_, line, identity);
    kept = std::ssize(line) + 1;
    // A damaged line is passed over, and its point is done again.
    for (; whole_line(old, line); kept += std::ssize(line) + 1) {
      const auto point = read_point_line(line);
      if (point && point->first < results.points()) results.set(point->first, point->second);
    }
  }
  file_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
  if (file_ < 0 || ftruncate(file_, kept) != 0) fail_on_file("write", path_);
  if (kept == 0) {
    append(fmt::format("{{\"format\":{},\"version\":\"{}\",\"fingerprint\":\"{}\"}}\n",
                       kJournalFormat, version(), identity));
  }
}

Journal::~Journal() { close(file_); }

void Journal::append(std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(file_, text.data(), text.size());
    if (written < 0 && errno != EINTR) fail_on_file("write", path_);
    if (written > 0) text.remove_prefix(written);
  }
}

void Journal::add(std::size_t point, const std::vector<Row>& rows) {
  append(point_line(point, rows) + '\n');
  if (std::chrono::steady_clock::now() - synced_ < kSyncInterval) return;
  if (fdatasync(file_) != 0) fail_on_file("write", path_);
  synced_ = std::chrono::steady_clock::now();
}

void Journal::remove() { fs::remove(path_); }

std::optional<fs::path> set_journal_aside(const fs::path& folder) {
  const fs::path path = Journal::path_in(folder);
  std::ifstream file(path);
  std::string line;
  const bool has_header = whole_line(file, line);
  const bool has_a_point = has_header && whole_line(file, line);
  if (!has_a_point) {
    fs::remove(path);
    return std::nullopt;
  }
  for (int number = 1;; ++number) {
    fs::path aside = folder / fmt::format("journal-{}.jsonl", number);
    if (fs::exists(aside)) continue;
    fs::rename(path, aside);
    return aside;
  }
}

}  // namespace redlab
