/* Runs RTL that may be broken in any way, and turns what would end or hang the process into a
 * message. One thread at a time may use a build of the RTL. */
#ifndef TESTBENCH_VERILATOR_GUARD_H
#define TESTBENCH_VERILATOR_GUARD_H

#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { GUARD_MESSAGE_BYTES = 320 };

/* Guarded code sets this at least once in every few seconds of processor time, or is stopped. */
extern volatile sig_atomic_t guard_heartbeat;

/* Starts the watchdog for this process. It uses SIGVTALRM. */
void guard_watch(void);
/* Returns whether `body` came to its end. If not, `message` says why. */
bool guard_run(void (*body)(void *context), void *context, char message[GUARD_MESSAGE_BYTES]);
__attribute__((noreturn, format(printf, 1, 2))) void guard_abort(const char *format, ...);

/* Standard output is the guest's, so Verilator is built to print through these. */
int guard_printf(const char *format, ...);
int guard_vprintf(const char *format, va_list arguments);

#ifdef __cplusplus
}
#endif

#endif
