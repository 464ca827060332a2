/* The table of collectors, as the command needs it. */
#ifndef COSIM_OPTIONS_COLLECTORS_H
#define COSIM_OPTIONS_COLLECTORS_H

#include "options.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct collector {
    const char *name;
    const char *summary;
    uint32_t least_windows; /* 0 if it takes no notice of --window */
} collector;

extern const collector collectors[];
extern const size_t collector_count;

/* Takes a name in any case, with or without its dashes. Dies if there is no such collector. */
const collector *find_collector(const char *text);
/* Dies unless the collector can work in this heap with this window. */
void require_workable_heap(const options *given);

#ifdef __cplusplus
}
#endif

#endif
