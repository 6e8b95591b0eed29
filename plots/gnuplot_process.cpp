#include <fcntl.h>
#include <fmt/core.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>

#include "plots/gnuplot.hpp"
#include "plots/text.hpp"

namespace redlab {

// Without a shell, so that no path is ever read as a command.
std::string run_gnuplot(const std::filesystem::path& script) {
  std::array<int, 2> messages{};
  if (pipe2(messages.data(), O_CLOEXEC) != 0)
    return fmt::format("cannot run gnuplot: {}", std::strerror(errno));
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addchdir_np(&actions, script.parent_path().c_str());
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, messages[1], STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, messages[1], STDERR_FILENO);
  std::array<std::string, 3> words{"gnuplot", "--default-settings", script.filename().string()};
  const std::array<char*, 4> arguments{words[0].data(), words[1].data(), words[2].data(), nullptr};
  pid_t child = 0;
  const int error = posix_spawnp(&child, "gnuplot", &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(messages[1]);
  std::string said;
  std::array<char, 4096> block{};
  for (ssize_t count = 0; (count = read(messages[0], block.data(), block.size())) != 0;) {
    if (count < 0 && errno != EINTR) break;
    if (count > 0) said.append(block.data(), count);
  }
  close(messages[0]);
  if (error == ENOENT) {
    return "gnuplot is not installed, so no figure was drawn; install it (Debian: gnuplot-nox) and "
           "run `redlab plot` on the folder";
  }
  if (error != 0) return fmt::format("cannot run gnuplot: {}", std::strerror(error));
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (status == 0) return "";
  return fmt::format("gnuplot failed on {}: {}", script.string(),
                     one_line(said.substr(said.size() - std::min<std::size_t>(said.size(), 300))));
}

}  // namespace redlab
