#include "experiments/output/files.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <system_error>
#include <utility>

#include "core/errors.hpp"

namespace redlab {

namespace fs = std::filesystem;

std::string read_file(const fs::path& path, std::uint64_t most_bytes) {
  const auto unreadable = [&] {
    return InvalidInput(fmt::format("cannot read {}: {}", path.string(), std::strerror(errno)));
  };
  const auto too_large = [&] {
    return InvalidInput(
        fmt::format("{} is past the limit of {} MiB", path.string(), most_bytes >> 20));
  };
  std::ifstream file(path, std::ios::binary);
  if (!file) throw unreadable();
  std::error_code unknown;
  if (const auto size = fs::file_size(path, unknown); !unknown && size > most_bytes) {
    throw too_large();
  }
  std::string bytes;
  std::array<char, 1 << 16> block{};
  while (file.read(block.data(), block.size()) || file.gcount() > 0) {
    bytes.append(block.data(), file.gcount());
    if (bytes.size() > most_bytes) throw too_large();
  }
  if (file.bad()) throw unreadable();
  return bytes;
}

void fail_on_file(std::string_view doing, const fs::path& path) {
  const int cause = errno;
  throw std::system_error(cause, std::generic_category(),
                          fmt::format("cannot {} {}", doing, path.string()));
}

AtomicFile::AtomicFile(fs::path path) : path_(std::move(path)) {
  std::error_code absent;
  if (!fs::is_other(fs::status(path_, absent))) {
    temporary_ = path_.parent_path() / ("." + path_.filename().string() + ".part");
  }
  file_ = std::fopen((temporary_.empty() ? path_ : temporary_).c_str(), "wbe");
  if (file_ == nullptr) fail_on_file("write", path_);
}

AtomicFile::~AtomicFile() {
  if (file_ != nullptr) std::fclose(file_);
  if (!temporary_.empty()) std::remove(temporary_.c_str());
}

void AtomicFile::write(std::string_view bytes) {
  if (bytes.empty()) return;
  if (std::fwrite(bytes.data(), 1, bytes.size(), file_) != bytes.size()) {
    fail_on_file("write", path_);
  }
}

void AtomicFile::finish() {
  if (file_ == nullptr) return;
  if (std::fflush(file_) != 0 || (!temporary_.empty() && fdatasync(fileno(file_)) != 0) ||
      std::fclose(std::exchange(file_, nullptr)) != 0) {
    fail_on_file("write", path_);
  }
}

void AtomicFile::commit() {
  finish();
  if (temporary_.empty()) return;
  if (std::rename(temporary_.c_str(), path_.c_str()) != 0) fail_on_file("write", path_);
  temporary_.clear();
}

void write_file(const fs::path& path, std::string_view bytes) {
  AtomicFile file(path);
  file.write(bytes);
  file.commit();
}

std::uint64_t fingerprint(std::string_view bytes, std::uint64_t from) {
  for (const char c : bytes) from = (from ^ static_cast<unsigned char>(c)) * 0x100000001b3;
  return from;
}

}  // namespace redlab
