#include "server.h"

#include <arpa/inet.h>
#include <errno.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

int listen_for_gdb(uint16_t port) {
    struct sockaddr_in address = {
        .sin_family = AF_INET, .sin_port = htons(port), .sin_addr = {htonl(INADDR_LOOPBACK)}};
    int on = 1;
    int listener = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
    if (listener < 0 || setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &on, sizeof on) != 0 ||
        bind(listener, (struct sockaddr *)&address, sizeof address) != 0 ||
        listen(listener, 1) != 0) {
        die("cannot listen for GDB on port %u: %s", port, strerror(errno));
    }
    return listener;
}

static unsigned port_of(int listener) {
    struct sockaddr_in address = {0};
    socklen_t size = sizeof address;
    (void)getsockname(listener, (struct sockaddr *)&address, &size);
    return ntohs(address.sin_port);
}

static session_end serve_next(const debug_target *target, int listener) {
    int on = 1;
    int client = accept4(listener, NULL, NULL, SOCK_CLOEXEC);
    if (client < 0 && errno != ECONNABORTED && errno != EINTR) {
        die("cannot accept GDB's connection: %s", strerror(errno));
    }
    /* Packets are short and each waits for an answer, so gathering them would only stall. */
    (void)setsockopt(client, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    return client < 0 ? SESSION_DISCONNECTED : serve_session(target, client);
}

static string_list gdb_command(const debug_target *target, int listener) {
    string_list words = {0};
    list_add(&words, GDB_COMMAND);
    list_add(&words, "-q");
    if (target->sources != NULL) {
        list_add(&words, "--directory=%s", target->sources);
    }
    if (target->elf != NULL) {
        list_add(&words, "--se=%s", target->elf);
    }
    list_add(&words, "-ex");
    list_add(&words, "target remote 127.0.0.1:%u", port_of(listener));
    return words;
}

session_end wait_for_gdb(const debug_target *target, int listener) {
    string_list words = gdb_command(target, listener);
    for (size_t i = 0; i < words.count; i++) {
        char *plain = words.items[i];
        words.items[i] = shell_quote(plain);
        free(plain);
    }
    char *command = list_join(&words, " ");
    session_end end = SESSION_DISCONNECTED;
    while (end == SESSION_DISCONNECTED) {
        note("waiting for GDB on port %u: %s", port_of(listener), command);
        end = serve_next(target, listener);
    }
    (void)close(listener);
    free(command);
    list_free(&words);
    return end;
}

/* GDB stays in our process group, where it can use the terminal. It inherits `lifeline`, the end of
 * a pipe that therefore closes when it exits. */
static pid_t start_gdb(char *const *argv, int lifeline) {
    (void)fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        (void)prctl(PR_SET_PDEATHSIG, SIGTERM);
        (void)execvp(argv[0], argv);
        note("cannot run %s: %s", argv[0], strerror(errno));
        _exit(STATUS_BAD_INPUT);
    }
    if (child < 0) {
        die("cannot start a process: %s", strerror(errno));
    }
    (void)close(lifeline);
    return child;
}

/* Returns false if GDB exits first. */
static bool await_connection(int listener, int lifeline) {
    struct pollfd watched[] = {{listener, POLLIN, 0}, {lifeline, POLLIN, 0}};
    while (poll(watched, COUNT_OF(watched), -1) < 0 && errno == EINTR) {
    }
    return watched[0].revents != 0;
}

bool run_gdb(const debug_target *target, char *const *arguments) {
    int listener = listen_for_gdb(0);
    int lifeline[2];
    if (pipe(lifeline) != 0) {
        die("cannot make a pipe: %s", strerror(errno));
    }
    string_list words = gdb_command(target, listener);
    for (; arguments != NULL && *arguments != NULL; arguments++) {
        list_add(&words, "%s", *arguments);
    }
    pid_t gdb = start_gdb(words.items, lifeline[1]);
    /* Ctrl-C is for GDB, which passes it on through the socket. */
    (void)signal(SIGINT, SIG_IGN);
    while (await_connection(listener, lifeline[0]) &&
           serve_next(target, listener) == SESSION_DISCONNECTED) {
    }
    (void)close(listener);
    (void)close(lifeline[0]);
    int status = 0;
    (void)waitpid(gdb, &status, 0);
    list_free(&words);
    return status == 0;
}
