// The finished points of a run that is under way, kept so that --resume can complete it.
#pragma once

#include <chrono>
#include <filesystem>

#include "experiments/runner/points.hpp"
#include "experiments/runner/results.hpp"

namespace redlab {

inline constexpr int kJournalFormat = 1;

// A fingerprint of the config and the files that it reads. The points must have been validated.
std::string run_identity(const Points& points);

// A point as one line of JSON, and back. Decoding gives nothing for a line that is not whole.
std::string point_line(std::size_t point, const std::vector<Row>& rows);
std::optional<std::pair<std::size_t, std::vector<Row>>> read_point_line(const std::string& line);

// Makes the folder, and keeps other runs out of it until the end of the scope or of the process.
class FolderLock {
 public:
  explicit FolderLock(const std::filesystem::path& folder);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

 private:
  int file_ = -1;
};

class Journal {
 public:
  static std::filesystem::path path_in(const std::filesystem::path& folder) {
    return folder / "journal.jsonl";
  }

  // Puts the points of the folder's journal, if it has one, into `results`, and appends after
  // them. Throws InvalidInput if that journal is of another config.
  Journal(const std::filesystem::path& folder, const std::string& identity, Results& results);
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;
  ~Journal();

  void add(std::size_t point, const std::vector<Row>& rows);
  // For when the tables are safely written.
  void remove();

 private:
  void append(std::string_view text);

  std::filesystem::path path_;
  int file_ = -1;
  std::chrono::steady_clock::time_point synced_ = std::chrono::steady_clock::now();
};

// Renames the folder's journal so that a fresh run does not lose it. Returns the new path, if it
// had any point.
std::optional<std::filesystem::path> set_journal_aside(const std::filesystem::path& folder);

}  // namespace redlab
