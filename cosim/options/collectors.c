#include "collectors.h"

#include <ctype.h>
#include <string.h>

#include "gc/api/collectors.h"

#define COLLECTOR_ROW(name, summary, windows) {name, summary, windows},
const collector collectors[] = {GC_COLLECTORS(COLLECTOR_ROW)};
const size_t collector_count = COUNT_OF(collectors);

static bool same_name(const char *text, const char *name) {
    for (;; text++, name++) {
        text += strspn(text, "-_ ");
        name += strspn(name, "-");
        if (strncmp(text, "²", strlen("²")) == 0 && *name == '2') {
            text++;
        } else if (tolower((unsigned char)*text) != *name) {
            return false;
        } else if (*name == '\0') {
            return true;
        }
    }
}

const collector *find_collector(const char *text) {
    for (size_t i = 0; i < collector_count; i++) {
        if (same_name(text, collectors[i].name)) {
            return &collectors[i];
        }
    }
    string_list names = {0};
    for (size_t i = 0; i < collector_count; i++) {
        list_add(&names, "%s", collectors[i].name);
    }
    die_unknown("collector", text, &names);
}

void require_workable_heap(const options *given) {
    const collector *chosen = find_collector(given->gc);
    if (given->window % GC_WINDOW_UNIT != 0) {
        die("--window %s: must be a multiple of %s", format_size(given->window),
            format_size(GC_WINDOW_UNIT));
    }
    uint64_t least = chosen->least_windows * given->window;
    if (given->heap < least) {
        die("--heap %s is too small for its windows: %s needs %u windows of %s, which is %s",
            format_size(given->heap), chosen->name, chosen->least_windows,
            format_size(given->window), format_size(least));
    }
}
