#include "support.h"

#include <stdarg.h>
#include <stdlib.h>

static exit_status status_of_death = STATUS_BAD_INPUT;

static void print_line(const char *format, va_list arguments) {
    progress_clear();
    (void)fflush(stdout);
    (void)fputs("jemsim: ", stderr);
    (void)vfprintf(stderr, format, arguments);
    (void)fputc('\n', stderr);
}

void die(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_line(format, arguments);
    va_end(arguments);
    exit((int)status_of_death);
}

void keep_verdict(exit_status verdict) {
    status_of_death = verdict == STATUS_BUG_FOUND ? verdict : STATUS_BAD_INPUT;
}

void note(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_line(format, arguments);
    va_end(arguments);
}
