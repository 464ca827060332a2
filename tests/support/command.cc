#include "command.h"

#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <sstream>

namespace fs = std::filesystem;

Sandbox::Sandbox() : folder_(fs::temp_directory_path() / "jemsim-test-XXXXXX") {
    if (mkdtemp(folder_.data()) == nullptr) {
        throw std::runtime_error("cannot make " + folder_);
    }
}

Sandbox::~Sandbox() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
}

std::string Sandbox::path(const std::string &name) const {
    return fs::path(folder_) / name;
}

std::string Sandbox::write(const std::string &name, const std::string &bytes) const {
    fs::create_directories(fs::path(path(name)).parent_path());
    std::ofstream(path(name), std::ios::binary) << bytes;
    return path(name);
}

void Sandbox::replace(const std::string &name, const std::string &before,
                      const std::string &after) const {
    std::string text = read(name);
    write(name, text.replace(text.find(before), before.size(), after));
}

std::string Sandbox::read(const std::string &name) const {
    std::ifstream file(path(name), std::ios::binary);
    if (!file) {
        throw std::runtime_error("cannot read " + path(name));
    }
    std::ostringstream bytes;
    bytes << file.rdbuf();
    return bytes.str();
}

Outcome Sandbox::run(const std::vector<std::string> &argv) const {
    std::vector<char *> words;
    words.reserve(argv.size() + 1);
    for (const std::string &word : argv) {
        words.push_back(const_cast<char *>(word.c_str()));
    }
    words.push_back(nullptr);
    const pid_t child = fork();
    if (child == 0) {
        const int flags = O_WRONLY | O_CREAT | O_TRUNC;
        dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
        dup2(open(path(".stdout").c_str(), flags, 0600), STDOUT_FILENO);
        dup2(open(path(".stderr").c_str(), flags, 0600), STDERR_FILENO);
        if (chdir(folder_.c_str()) == 0) {
            execvp(words[0], words.data());
        }
        _exit(127);
    }
    int status = 0;
    waitpid(child, &status, 0);
    const int code = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    return {code, read(".stdout"), read(".stderr")};
}

Outcome Sandbox::jemsim(std::vector<std::string> arguments) const {
    arguments.insert(arguments.begin(), JEMSIM);
    return run(arguments);
}
