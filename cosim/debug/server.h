/* Brings GDB and a session together. The server listens on the loopback address only. */
#ifndef COSIM_DEBUG_SERVER_H
#define COSIM_DEBUG_SERVER_H

#include "session.h"

#define GDB_COMMAND "gdb-multiarch"

/* Dies if the port cannot be had. Port 0 stands for any that is free. */
int listen_for_gdb(uint16_t port);
/* Says how to connect, and serves one GDB after another until one does more than disconnect. */
session_end wait_for_gdb(const debug_target *target, int listener);
/* Starts GDB on this terminal, connected, and returns whether it ends with status 0. */
bool run_gdb(const debug_target *target, char *const *arguments);

#endif
