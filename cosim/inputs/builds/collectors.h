/* The collectors of a firmware. Each folder in its gc/collectors/ is one. */
#ifndef COSIM_INPUTS_BUILDS_COLLECTORS_H
#define COSIM_INPUTS_BUILDS_COLLECTORS_H

#include "cosim/support/support.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The first two of the product's list. The regression and the thesis compare them in full. */
#define MC2_COLLECTOR "mc2"
#define BASELINE_COLLECTOR "mark-sweep"

/* The folder's file about.txt, if it has one, gives the summary, the least windows and the modes. A
 * mode is the same firmware with another gc_config.mode, and is chosen as FOLDER+MODE. */
typedef struct collector {
    const char *name;
    const char *summary;
    uint32_t least_windows; /* that a heap must hold; 0 if it takes no notice of the window size */
    const char *folder;
    uint32_t mode;
    struct collector *modes; /* They are numbered from 1, and have no modes themselves. */
    size_t mode_count;
} collector;

typedef struct collector_list {
    const collector *items;
    size_t count;
} collector_list;

/* `firmware` is a copy of the firmware's sources, or NULL for the product's own. MC² and mark-sweep
 * come first. The list lasts as long as the process. */
collector_list collectors_in(const char *firmware);
/* The same, with each collector followed by its modes. */
collector_list collectors_and_modes_in(const char *firmware);
/* Takes a name in any case, with or without its dashes. Dies if there is no such collector. */
const collector *find_collector(const char *firmware, const char *text);
bool is_thesis_collector(const char *name);

#ifdef __cplusplus
}
#endif

#endif
