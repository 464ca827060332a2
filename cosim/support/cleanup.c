#include "support.h"

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* A path to remove or a child to end. The signal handler reads the list, so it changes only while
 * signals are blocked. */
typedef struct leftover {
    struct leftover *next;
    char *path;
    pid_t child;
} leftover;

static const int fatal_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};
static leftover *leftovers;
static char *bus_error_line;

static sigset_t block_signals(void) {
    sigset_t blocked;
    sigset_t before;
    (void)sigemptyset(&blocked);
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++) {
        (void)sigaddset(&blocked, fatal_signals[i]);
    }
    (void)sigprocmask(SIG_BLOCK, &blocked, &before);
    return before;
}

static void restore_signals(const sigset_t *before) {
    (void)sigprocmask(SIG_SETMASK, before, NULL);
}

static void end_children(void) {
    for (const leftover *item = leftovers; item != NULL; item = item->next) {
        if (item->child != 0) {
            (void)kill(-item->child, SIGTERM);
        }
    }
    for (const leftover *item = leftovers; item != NULL; item = item->next) {
        if (item->child != 0) {
            (void)waitpid(item->child, NULL, 0);
            (void)kill(-item->child, SIGKILL);
        }
    }
}

/* remove_tree allocates, which a signal handler may not. */
static void remove_from_handler(const char *path) {
    pid_t remover = _Fork();
    if (remover == 0) {
        (void)execl("/bin/rm", "rm", "-rf", "--", path, (char *)NULL);
        _exit(EXIT_FAILURE);
    }
    (void)waitpid(remover, NULL, 0);
}

static void clean_up(void (*remove_path)(const char *)) {
    (void)block_signals();
    progress_clear();
    end_children();
    for (const leftover *item = leftovers; item != NULL; item = item->next) {
        if (item->path != NULL) {
            remove_path(item->path);
        }
    }
    leftovers = NULL;
}

static void on_exit_clean_up(void) {
    clean_up(remove_tree);
}

static void on_signal_clean_up(int number) {
    clean_up(remove_from_handler);
    (void)signal(number, SIG_DFL);
    (void)raise(number);
}

static void on_bus_error(int number) {
    (void)number;
    clean_up(remove_from_handler);
    (void)!write(STDERR_FILENO, bus_error_line, strlen(bus_error_line));
    _exit(STATUS_BAD_INPUT);
}

void die_on_bus_error(const char *message) {
    free(bus_error_line);
    bus_error_line = message != NULL ? format_text("jemsim: %s\n", message) : NULL;
    struct sigaction action = {.sa_handler = message != NULL ? on_bus_error : SIG_DFL};
    (void)sigaction(SIGBUS, &action, NULL);
}

static void install_handlers(void) {
    static bool installed;
    if (installed) {
        return;
    }
    installed = true;
    (void)atexit(on_exit_clean_up);
    for (size_t i = 0; i < COUNT_OF(fatal_signals); i++) {
        struct sigaction action = {.sa_handler = on_signal_clean_up};
        struct sigaction inherited;
        (void)sigaction(fatal_signals[i], NULL, &inherited);
        if (inherited.sa_handler != SIG_IGN) {
            (void)sigaction(fatal_signals[i], &action, NULL);
        }
    }
    /* A file-size limit then shows as a failed write, like a full disk. */
    (void)signal(SIGXFSZ, SIG_IGN);
}

static void remember(leftover wanted) {
    leftover *item = allocate(sizeof *item);
    sigset_t before = block_signals();
    install_handlers();
    *item = wanted;
    item->next = leftovers;
    leftovers = item;
    restore_signals(&before);
}

static void forget(const char *path, pid_t child) {
    sigset_t before = block_signals();
    for (leftover **link = &leftovers; *link != NULL; link = &(*link)->next) {
        leftover *item = *link;
        if (item->child == child && (path == NULL || strcmp(item->path, path) == 0)) {
            *link = item->next;
            free(item->path);
            free(item);
            break;
        }
    }
    restore_signals(&before);
}

void cleanup_add_path(const char *path) {
    remember((leftover){.path = format_text("%s", path)});
}

void cleanup_forget_path(const char *path) {
    forget(path, 0);
}

static leftover *only_paths(leftover *list) {
    for (leftover **link = &list; *link != NULL;) {
        if ((*link)->path == NULL) {
            *link = (*link)->next;
        } else {
            link = &(*link)->next;
        }
    }
    return list;
}

static int fork_in_own_group(bool inherits_paths) {
    (void)fflush(NULL);
    pid_t parent = getpid();
    sigset_t before = block_signals();
    pid_t child = fork();
    if (child < 0) {
        die("cannot start a process: %s", strerror(errno));
    }
    /* Both sides set the group, so that it exists whichever runs first. */
    (void)setpgid(child, child);
    if (child == 0) {
        leftovers = inherits_paths ? only_paths(leftovers) : NULL;
        (void)prctl(PR_SET_PDEATHSIG, SIGTERM);
        if (getppid() != parent) {
            (void)raise(SIGTERM);
        }
    } else {
        remember((leftover){.child = child});
    }
    restore_signals(&before);
    return child;
}

int fork_child(void) {
    return fork_in_own_group(false);
}

int fork_guarded_child(void) {
    int guard = fork_in_own_group(true);
    if (guard != 0) {
        return guard;
    }
    int child = fork_child();
    if (child == 0) {
        return 0;
    }
    int status = 0;
    (void)wait_child(child, &status);
    _exit(status);
}

int wait_child(int pid, int *status) {
    int raw = 0;
    pid_t ended = 0;
    while ((ended = waitpid(pid, &raw, progress_is_shown() ? WNOHANG : 0)) == 0) {
        progress_tick();
        (void)usleep(2000);
    }
    progress_clear();
    if (ended < 0) {
        die("cannot wait for a process: %s", strerror(errno));
    }
    forget(NULL, ended);
    *status = WIFEXITED(raw) ? WEXITSTATUS(raw) : 128 + WTERMSIG(raw);
    return ended;
}

void stop_child(int pid) {
    int status = 0;
    (void)kill(-pid, SIGTERM);
    (void)wait_child(pid, &status);
}
