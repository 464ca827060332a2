/* Where the command and its shared files lie. */
#include "support.h"

#include <errno.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

char *own_executable(void) {
    char *path = realpath("/proc/self/exe", NULL);
    if (path == NULL) {
        die("cannot find the program's own file: %s", strerror(errno));
    }
    return path;
}

const char *own_name(void) {
    return program_invocation_name;
}

/* share/ lies beside build/jemsim, and one level above an installed bin/jemsim. */
static const char *share_folder(void) {
    static char *found;
    if (found != NULL) {
        return found;
    }
    char *folder = own_executable();
    for (int level = 0; level < 2 && found == NULL && strchr(folder, '/') != NULL; level++) {
        *strrchr(folder, '/') = '\0';
        char *candidate = format_text("%s/share/jemsim", folder);
        if (is_folder(candidate)) {
            found = candidate;
        } else {
            free(candidate);
        }
    }
    free(folder);
    if (found == NULL) {
        die("cannot find share/jemsim near %s; run `make`, or install again", own_executable());
    }
    return found;
}

char *resource_path(const char *format, ...) {
    char name[FILENAME_MAX];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(name, sizeof name, format, arguments);
    va_end(arguments);
    return format_text("%s/%s", share_folder(), name);
}
