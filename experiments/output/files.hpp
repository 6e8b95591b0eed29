// Reading files within a limit, and writing them whole or not at all.
#pragma once

#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <string>
#include <string_view>

namespace redlab {

// Throws InvalidInput if the file cannot be read or has more than `most_bytes`.
std::string read_file(const std::filesystem::path& path, std::uint64_t most_bytes);

// Written under another name until commit(). Failures throw std::system_error.
class AtomicFile {
 public:
  explicit AtomicFile(std::filesystem::path path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  void write(std::string_view bytes);
  // Puts it all on the disk, so that commit() can no longer fail for lack of space.
  void finish();
  void commit();

 private:
  std::filesystem::path path_;
  std::filesystem::path temporary_;  // empty when `path_` is a device or a pipe
  std::FILE* file_ = nullptr;
};

void write_file(const std::filesystem::path& path, std::string_view bytes);

// Throws std::system_error for errno: "cannot <doing> <path>: <cause>".
[[noreturn]] void fail_on_file(std::string_view doing, const std::filesystem::path& path);

// 64-bit FNV-1a. Stored in journals and used to key random streams, so it must never change.
std::uint64_t fingerprint(std::string_view bytes, std::uint64_t from = 0xcbf29ce484222325);

}  // namespace redlab
