#include "guard.h"

#include <pthread.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/time.h>

enum { WATCHDOG_SECONDS = 2 };

typedef struct guard {
    sigjmp_buf exit;
    pthread_t thread;
    char *message;
} guard;

volatile sig_atomic_t guard_heartbeat;
static guard *volatile active;

static void check_heartbeat(int signal_number) {
    (void)signal_number;
    if (active == NULL || !pthread_equal(active->thread, pthread_self())) {
        return;
    }
    if (!guard_heartbeat) {
        guard_abort("the RTL never finishes evaluating one cycle: it has an endless loop");
    }
    guard_heartbeat = 0;
}

void guard_watch(void) {
    struct sigaction action = {.sa_handler = check_heartbeat, .sa_flags = SA_RESTART | SA_NODEFER};
    struct itimerval timer = {{WATCHDOG_SECONDS, 0}, {WATCHDOG_SECONDS, 0}};
    (void)sigaction(SIGVTALRM, &action, NULL);
    (void)setitimer(ITIMER_VIRTUAL, &timer, NULL);
}

bool guard_run(void (*body)(void *context), void *context, char message[GUARD_MESSAGE_BYTES]) {
    guard self;
    self.thread = pthread_self();
    self.message = message;
    if (sigsetjmp(self.exit, 0) != 0) {
        active = NULL;
        return false;
    }
    guard_heartbeat = 1;
    active = &self;
    body(context);
    active = NULL;
    return true;
}

void guard_abort(const char *format, ...) {
    char unguarded[GUARD_MESSAGE_BYTES];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(active != NULL ? active->message : unguarded, GUARD_MESSAGE_BYTES, format,
                    arguments);
    va_end(arguments);
    if (active == NULL) {
        (void)fprintf(stderr, "jemsim: %s\n", unguarded);
        abort();
    }
    siglongjmp(active->exit, 1);
}

int guard_vprintf(const char *format, va_list arguments) {
    return vfprintf(stderr, format, arguments);
}

int guard_printf(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int count = guard_vprintf(format, arguments);
    va_end(arguments);
    return count;
}
