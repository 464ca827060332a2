// Runs programs as a user would, in a folder that lasts for one test.
#ifndef TESTS_SUPPORT_COMMAND_H
#define TESTS_SUPPORT_COMMAND_H

#include <string>
#include <vector>

constexpr const char *JEMSIM = BUILD_DIR "/jemsim";

struct Outcome {
    int status; // the exit status, or 128 plus the signal
    std::string out;
    std::string err;
};

class Sandbox {
  public:
    Sandbox();
    ~Sandbox();
    Sandbox(const Sandbox &) = delete;
    Sandbox &operator=(const Sandbox &) = delete;

    std::string path(const std::string &name) const;
    // Makes the folders on the way, and returns the file's path.
    std::string write(const std::string &name, const std::string &bytes) const;
    std::string read(const std::string &name) const;
    // Replaces the first `before` in a file, and throws if there is none.
    void replace(const std::string &name, const std::string &before,
                 const std::string &after) const;
    Outcome run(const std::vector<std::string> &argv) const;
    Outcome jemsim(std::vector<std::string> arguments) const;

  private:
    std::string folder_;
};

#endif
