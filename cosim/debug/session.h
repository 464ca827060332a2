/* One GDB, debugging one timeline. docs/reference/debugging.md tells what the user sees. */
#ifndef COSIM_DEBUG_SESSION_H
#define COSIM_DEBUG_SESSION_H

#include "connection.h"
#include "stops.h"

typedef struct debug_target {
    timeline *time;
    char *elf;     /* the file with the symbols, or NULL */
    char *sources; /* the folder that its paths start from, or NULL */
    /* Whether the run goes on when GDB quits, as a process does that GDB has attached to. */
    bool outlives_gdb;
    /* Records the RTL around a cycle, and says on standard error where. It runs in a process of its
     * own, so it may die. */
    void (*capture)(void *context, uint64_t cycle);
    void *context;
} debug_target;

typedef enum session_end {
    SESSION_OPEN,
    SESSION_DISCONNECTED,
    SESSION_DETACHED,
    SESSION_KILLED,
    SESSION_GUEST_EXITED,
} session_end;

typedef struct session {
    const debug_target *target;
    connection *link;
    stop_conditions conditions;
    session_end end;
} session;

/* session.c */

/* Takes over the socket, and answers packets until the session ends. */
session_end serve_session(const debug_target *target, int socket);

/* monitor.c */

/* Runs a `monitor` command, and prints its answer. Returns false if it was refused. */
bool run_monitor_command(session *self, char *line, FILE *answer);
/* Tells why and where a stop was made that GDB cannot explain, and disarms its condition. */
void explain_stop(session *self, stop_reason reason, FILE *answer);

#endif
