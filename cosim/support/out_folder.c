#include "out_folder.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

lock_file lock_open(const char *folder, const char *name) {
    char *path = format_text("%s/.%s.lock", folder, name);
    lock_file self = {can_write_in(folder) ? open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666) : -1};
    free(path);
    return self;
}

static bool change_lock(lock_file self, int command, short type, uint64_t number) {
    struct flock range = {.l_type = type, .l_start = (off_t)number, .l_len = 1};
    return fcntl(self.descriptor, command, &range) == 0 || (errno != EAGAIN && errno != EACCES);
}

bool lock_try(lock_file self, uint64_t number) {
    return change_lock(self, F_OFD_SETLK, F_WRLCK, number);
}

void lock_wait(lock_file self, uint64_t number) {
    (void)change_lock(self, F_OFD_SETLKW, F_WRLCK, number);
}

void lock_release(lock_file self, uint64_t number) {
    (void)change_lock(self, F_OFD_SETLK, F_UNLCK, number);
}

bool lock_is_held_from(lock_file self, uint64_t number) {
    struct flock range = {.l_type = F_WRLCK, .l_start = (off_t)number};
    return fcntl(self.descriptor, F_OFD_GETLK, &range) == 0 && range.l_type != F_UNLCK;
}

void lock_close(lock_file self) {
    (void)close(self.descriptor);
}

char *out_candidate(const char *out, unsigned number) {
    return number == 1 ? format_text("%s", out) : format_text("%s/run-%u", out, number);
}

static double wall_seconds(void) {
    struct timespec now;
    (void)clock_gettime(CLOCK_REALTIME, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static double process_start;

__attribute__((constructor)) static void note_process_start(void) {
    process_start = wall_seconds();
}

/* The lock's file holds the time of the last claim. One made since we began is that of a run that
 * overlapped ours, even if it has ended. */
static bool claim(lock_file lock) {
    double now = wall_seconds();
    double last = 0;
    (void)!pread(lock.descriptor, &last, sizeof last, 0);
    if ((last > process_start && last <= now) || !lock_try(lock, 0)) {
        return false;
    }
    (void)!pwrite(lock.descriptor, &now, sizeof now, 0);
    return true;
}

char *out_claim(const char *out, const char *name) {
    for (unsigned number = 1;; number++) {
        char *folder = out_candidate(out, number);
        lock_file lock = lock_open(folder, name);
        if (claim(lock)) {
            if (number > 1) {
                note("another run is using %s, so this one writes to %s", out, folder);
            }
            return folder;
        }
        lock_close(lock);
        free(folder);
    }
}
