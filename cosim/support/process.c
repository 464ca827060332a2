#include "support.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

/* A relative path is relative to the folder in which the tool will run, so it passes here. */
bool tool_exists(const char *name) {
    char *path = g_find_program_in_path(name);
    bool found = path != NULL || (name[0] != '/' && strchr(name, '/') != NULL);
    free(path);
    return found;
}

__attribute__((noreturn)) static void become_tool(char *const *argv, tool_call call) {
    int flags = O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC;
    int output = call.log != NULL ? open(call.log, flags, 0666) : STDERR_FILENO;
    if (output < 0) {
        die("%s: cannot write: %s", call.log, strerror(errno));
    }
    if (call.folder != NULL && chdir(call.folder) != 0) {
        die("%s: %s", call.folder, strerror(errno));
    }
    (void)dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    (void)dup2(output, STDOUT_FILENO);
    (void)dup2(output, STDERR_FILENO);
    /* A make that runs us keeps its job slots to itself. */
    (void)unsetenv("MAKEFLAGS");
    (void)unsetenv("MFLAGS");
    (void)unsetenv("MAKELEVEL");
    (void)execvp(argv[0], argv);
    die("cannot run %s: %s", argv[0], strerror(errno));
}

void require_tool(const char *name, const char *package) {
    if (!tool_exists(name)) {
        die("%s is not installed; install the Debian package %s", name,
            package != NULL ? package : name);
    }
}

int run_tool(char *const *argv, tool_call call) {
    require_tool(argv[0], call.package);
    int child = fork_guarded_child();
    if (child == 0) {
        become_tool(argv, call);
    }
    int status = 0;
    (void)wait_child(child, &status);
    return status;
}

unsigned processor_count(void) {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? (unsigned)CPU_COUNT(&allowed) : 1;
}

double seconds_now(void) {
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}
