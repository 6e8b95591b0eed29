#include "tests/support/program.hpp"

#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>

namespace redlab {
namespace {

std::string shell_word(const std::string& word) {
  std::string quoted = "'";
  for (const char c : word) quoted += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return quoted + "' ";
}

}  // namespace

Folder::Folder() {
  std::string name = std::filesystem::temp_directory_path() / "redlab-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw std::runtime_error("cannot make " + name);
  path_ = name;
}

Folder::~Folder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::string Folder::write(const std::string& name, const std::string& bytes) const {
  std::ofstream(path_ / name, std::ios::binary) << bytes;
  return path_ / name;
}

std::string Folder::read(const std::string& name) const {
  const std::ifstream file(path_ / name, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + name);
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

Outcome run_command(const std::vector<std::string>& words) {
  const Folder folder;
  std::string command = "cd " + shell_word(folder / "") + "&& ";
  for (const std::string& word : words) command += shell_word(word);
  const int status = std::system((command + "</dev/null >out 2>err").c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), folder.read("out"),
          folder.read("err")};
}

Outcome run_redlab(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), program_path());
  return run_command(arguments);
}

std::string program_path() { return REDLAB_PROGRAM; }

std::string source_path(const std::string& name) { return REDLAB_SOURCE "/" + name; }

}  // namespace redlab
