#include "outcome.h"

#include <string.h>

const finding *first_objection(const outcome *failed) {
    return &failed->findings[strcmp(failed->findings[0].checker, STRAY_WRITE) == 0];
}

void outcome_add_finding(outcome *result, const char *checker_name, exit_status status,
                         finding *what) {
    if (result->finding_count == MOST_CHECKERS) {
        return;
    }
    what->checker = checker_name;
    size_t place = result->finding_count++;
    for (; place > 0 && result->findings[place - 1].cycle > what->cycle; place--) {
        result->findings[place] = result->findings[place - 1];
    }
    result->findings[place] = *what;
    if (result->status != STATUS_BUG_FOUND) {
        result->status = status;
    }
}

void outcome_free(outcome *result) {
    pause_log_free(&result->pauses);
}
