// `jemsim run --gdb` in the background, and a bare client for it.
#ifndef TESTS_DEBUG_SERVER_H
#define TESTS_DEBUG_SERVER_H

#include <arpa/inet.h>
#include <fcntl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <regex>
#include <stdexcept>
#include <thread>

#include "tests/support/command.h"

// A command whose two streams go to one file of the sandbox.
class Background {
  public:
    Background(const Sandbox &box, const std::string &log, std::vector<std::string> argv)
        : box_(box), log_(log) {
        const std::string path = box.write(log, "");
        std::vector<char *> words(argv.size() + 1);
        for (size_t i = 0; i < argv.size(); i++) {
            words[i] = argv[i].data();
        }
        pid_ = fork();
        if (pid_ == 0) {
            dup2(open("/dev/null", O_RDONLY), STDIN_FILENO);
            dup2(open(path.c_str(), O_WRONLY | O_APPEND), STDOUT_FILENO);
            dup2(STDOUT_FILENO, STDERR_FILENO);
            if (setpgid(0, 0) == 0 && signal(SIGINT, SIG_DFL) != SIG_ERR &&
                chdir(box.path("").c_str()) == 0) {
                execvp(words[0], words.data());
            }
            _exit(127);
        }
    }
    Background(const Background &) = delete;
    Background &operator=(const Background &) = delete;
    ~Background() {
        if (pid_ != 0) {
            kill(pid_, SIGTERM);
            wait();
        }
    }

    std::string log() const {
        return box_.read(log_);
    }

    // Waits until the log matches, and gives the pattern's last group.
    std::string await(const std::string &pattern) const {
        for (bool running = true; running;) {
            siginfo_t ended{};
            waitid(P_PID, pid_, &ended, WEXITED | WNOHANG | WNOWAIT);
            running = ended.si_pid == 0;
            const std::string text = log();
            std::smatch found;
            if (std::regex_search(text, found, std::regex(pattern))) {
                return found[found.size() - 1];
            }
            std::this_thread::sleep_for(std::chrono::milliseconds(10));
        }
        throw std::runtime_error("no '" + pattern + "' in: " + log());
    }

    // As a terminal does, to the whole process group.
    void press_control_c() const {
        kill(-pid_, SIGINT);
    }

    int wait() {
        int status = 0;
        waitpid(pid_, &status, 0);
        pid_ = 0;
        return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    }

  private:
    const Sandbox &box_;
    std::string log_;
    pid_t pid_;
};

class Server : public Background {
  public:
    Server(const Sandbox &box, std::vector<std::string> words)
        : Background(box, "server.log", with_command(std::move(words))),
          port(await("on port (\\d+):")) {}

    const std::string port;

  private:
    static std::vector<std::string> with_command(std::vector<std::string> words) {
        words.insert(words.begin(), {JEMSIM, "run", "--gdb", "0"});
        return words;
    }
};

class Client {
  public:
    explicit Client(const Server &server) : socket_(socket(AF_INET, SOCK_STREAM, 0)) {
        sockaddr_in address{AF_INET, htons(std::stoi(server.port)), {htonl(INADDR_LOOPBACK)}, {}};
        const timeval patience{60, 0};
        setsockopt(socket_, SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
        if (connect(socket_, reinterpret_cast<sockaddr *>(&address), sizeof address) != 0) {
            throw std::runtime_error("cannot connect");
        }
    }
    Client(const Client &) = delete;
    Client &operator=(const Client &) = delete;
    ~Client() {
        close(socket_);
    }

    static std::string framed(const std::string &text) {
        unsigned sum = 0;
        for (const char each : text) {
            sum += static_cast<unsigned char>(each);
        }
        std::array<char, 3> digits{};
        snprintf(digits.data(), digits.size(), "%02x", sum % 256);
        return "$" + text + "#" + digits.data();
    }

    void send_raw(const std::string &bytes) const {
        send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL);
    }

    char next_byte() const {
        char byte = 0;
        if (recv(socket_, &byte, 1, 0) != 1) {
            throw std::runtime_error("the server does not answer");
        }
        return byte;
    }

    std::string receive() const {
        while (next_byte() != '$') {
        }
        std::string text;
        for (char byte = next_byte(); byte != '#'; byte = next_byte()) {
            text += byte;
        }
        next_byte();
        next_byte();
        return text;
    }

    std::string ask(const std::string &text) const {
        send_raw(framed(text));
        return receive();
    }

  private:
    int socket_;
};

#endif
