#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <bit>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <map>

#include "plots/gnuplot.hpp"
#include "plots/text.hpp"

namespace redlab {
namespace {

struct Ended {
  int error = 0;  // errno, if it did not start
  int status = 0;
  std::string said;
};

// Without a shell, so that no path is ever read as a command.
Ended run_program(std::vector<std::string> words, const std::filesystem::path& folder) {
  std::array<int, 2> messages{};
  if (pipe2(messages.data(), O_CLOEXEC) != 0) return {errno};
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, folder.c_str());
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, messages[1], STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, messages[1], STDERR_FILENO);
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  pid_t child = 0;
  const int error =
      posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(messages[1]);
  std::string said;
  std::array<char, 4096> block{};
  for (ssize_t count = 0; (count = read(messages[0], block.data(), block.size())) != 0;) {
    if (count < 0 && errno != EINTR) break;
    if (count > 0) said.append(block.data(), count);
  }
  close(messages[0]);
  int status = 0;
  while (error == 0 && waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return {error, status, said};
}

// gnuplot reports no failed write, so a full disk shows only in a file without its ending.
bool is_whole(const std::filesystem::path& path, std::string_view ending) {
  std::string tail(16, ' ');
  std::ifstream(path, std::ios::binary)
      .seekg(-std::ssize(tail), std::ios::end)
      .read(tail.data(), std::ssize(tail));
  return tail.find(ending) != std::string::npos;
}

// True also if there is no fontconfig to ask.
bool has_font(std::string_view character) {
  unsigned code = character[0] & (0x7F >> character.size());
  for (const char c : character.substr(1)) code = code << 6 | (c & 0x3F);
  const Ended fonts = run_program({"fc-list", fmt::format(":charset={:x}", code), "family"}, ".");
  return fonts.error != 0 || fonts.status != 0 || !fonts.said.empty();
}

}  // namespace

std::string replace_characters_without_font(std::string& script) {
  std::map<std::string, bool> known;
  std::string missing;
  for (std::size_t at = 0; at < script.size(); ++at) {
    const int bytes = std::countl_one(static_cast<unsigned char>(script[at]));
    if (bytes < 2) continue;
    const auto [character, fresh] = known.try_emplace(script.substr(at, bytes));
    if (fresh) character->second = has_font(character->first);
    if (character->second) continue;
    if (fresh) missing += character->first;
    script.replace(at, bytes, "?");
  }
  return missing;
}

std::string run_gnuplot(const std::filesystem::path& script) {
  const auto [error, status, said] =
      run_program({"gnuplot", "--default-settings", script.filename()}, script.parent_path());
  if (error == ENOENT) {
    return "gnuplot is not installed, so no figure was drawn; install it (Debian: gnuplot-nox) and "
           "run `redlab plot` on the folder";
  }
  if (error != 0) return fmt::format("cannot run gnuplot: {}", std::strerror(error));
  if (status != 0) {
    return fmt::format(
        "gnuplot failed on {}: {}", script.filename().string(),
        one_line(said.substr(said.size() - std::min<std::size_t>(said.size(), 300))));
  }
  for (const auto& [kind, ending] :
       {std::pair{"svg", "</svg>"}, {"png", "IEND"}, {"pdf", "%%EOF"}}) {
    const auto file = std::filesystem::path(script).replace_extension(kind);
    if (!is_whole(file, ending))
      return fmt::format("gnuplot could not write all of {}; is the disk full?",
                         file.filename().string());
  }
  return "";
}

}  // namespace redlab
