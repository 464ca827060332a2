/* Keeps runs that were given the same --out from writing over each other. */
#ifndef COSIM_SUPPORT_OUT_FOLDER_H
#define COSIM_SUPPORT_OUT_FOLDER_H

#include "support.h"

/* The folders that a run tries in turn: `out`, then `out`/run-2, `out`/run-3 and so on. */
char *out_candidate(const char *out, unsigned number);
/* The first of them in which no run that overlaps this process is writing the files called `name`.
 * They are then ours until this process ends. */
char *out_claim(const char *out, const char *name);

/* A file of numbered locks, which this process and its children hold until they end. Where the
 * folder is closed to us or has no locks, every lock is granted. */
typedef struct lock_file {
    int descriptor;
} lock_file;

lock_file lock_open(const char *folder, const char *name);
bool lock_try(lock_file self, uint64_t number);
void lock_wait(lock_file self, uint64_t number);
void lock_release(lock_file self, uint64_t number);
/* Whether another process holds this lock, or any with a higher number. */
bool lock_is_held_from(lock_file self, uint64_t number);
void lock_close(lock_file self);

#endif
