#include "progress.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <time.h>
#include <unistd.h>

/* Nothing is drawn for a stage that ends before the user starts to wonder. */
static const double first_delay = 1.0;
static const double redraw_interval = 0.25;

/* Shared with all children. */
struct board {
    atomic_uint_least64_t cycles;
    atomic_uint_least64_t expected_cycles;
    atomic_bool drawn;
};

static struct board *board;

static struct {
    pid_t drawer;
    double start;
    double next_draw;
    size_t cases;
    size_t finished;
    double share;
} stage;

static double now(void) {
    struct timespec time;
    (void)clock_gettime(CLOCK_MONOTONIC_COARSE, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

void progress_start(void) {
    const char *terminal = getenv("TERM");
    if (!isatty(STDERR_FILENO) || terminal == NULL || strcmp(terminal, "dumb") == 0) {
        return;
    }
    void *page =
        mmap(NULL, sizeof *board, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    board = page != MAP_FAILED ? page : NULL;
    stage.drawer = getpid();
    progress_begin(0);
}

bool progress_is_shown(void) {
    return board != NULL && getpid() == stage.drawer;
}

void progress_begin(size_t cases) {
    if (progress_is_shown()) {
        progress_clear();
        board->cycles = 0;
        board->expected_cycles = 0;
        stage.start = now();
        stage.next_draw = stage.start + first_delay;
        stage.cases = cases;
        stage.finished = 0;
        stage.share = 0;
    }
}

void progress_expect_cycles(uint64_t cycles) {
    if (board != NULL) {
        board->expected_cycles = cycles;
    }
}

void progress_add_cycles(uint64_t cycles) {
    if (board != NULL) {
        board->cycles += cycles;
        progress_tick();
    }
}

void progress_finish_case(void) {
    stage.share = (double)++stage.finished / (double)stage.cases;
}

void progress_set_share(double share) {
    stage.share = share;
}

static void print_time(FILE *line, double seconds, const char *label) {
    (void)fprintf(line, "%u:%02u %s", (unsigned)seconds / 60, (unsigned)seconds % 60, label);
}

static void describe_stage(FILE *line, double elapsed) {
    double cycles = (double)board->cycles;
    double expected = (double)board->expected_cycles;
    double share = stage.cases > 0 ? stage.share : expected > 0 ? cycles / expected : 0;
    if (stage.cases > 0) {
        (void)fprintf(line, "%zu of %zu done, ", stage.finished, stage.cases);
    }
    if (cycles > 0) {
        (void)fprintf(line, "%.0f M cycles at %.1f M/s, ", cycles / 1e6, cycles / 1e6 / elapsed);
    }
    print_time(line, elapsed, "so far");
    if (share > 0.01 && share < 1) {
        (void)fputs(", about ", line);
        print_time(line, elapsed * (1 - share) / share + 1, "left");
    }
}

void progress_tick(void) {
    if (board == NULL || now() < stage.next_draw) {
        return;
    }
    stage.next_draw = now() + redraw_interval;
    char text[160] = "";
    bool in_front = progress_is_shown() && tcgetpgrp(STDERR_FILENO) == getpgrp();
    FILE *line = in_front ? fmemopen(text, sizeof text - 1, "w") : NULL;
    if (line == NULL) {
        return;
    }
    describe_stage(line, now() - stage.start);
    (void)fclose(line);
    struct winsize window = {0};
    (void)ioctl(STDERR_FILENO, TIOCGWINSZ, &window);
    /* The cursor goes back to the start, so whatever a tool prints covers the line. */
    (void)dprintf(STDERR_FILENO, "\033[K%.*s\r", window.ws_col > 0 ? window.ws_col - 1 : 79, text);
    board->drawn = true;
}

void progress_clear(void) {
    static const char erase[] = "\033[K";
    if (board != NULL && board->drawn) {
        board->drawn = false;
        (void)!write(STDERR_FILENO, erase, sizeof erase - 1);
    }
}

void note_progress(size_t finished, size_t count, const char *name, const char *verdict,
                   double seconds) {
    enum { MOST_ROUTINE_LINES = 40 };
    size_t every = (count + MOST_ROUTINE_LINES - 1) / MOST_ROUTINE_LINES;
    bool routine = strcmp(verdict, "passed") == 0 || strcmp(verdict, "kept") == 0;
    if (routine && finished % every != 0 && finished != count) {
        return;
    }
    progress_clear();
    int width = snprintf(NULL, 0, "%zu", count);
    (void)fprintf(stderr, "[%*zu/%zu] %-40s %s (%.1f s)\n", width, finished, count, name, verdict,
                  seconds);
}
