/* Where a pause spends its cycles. A pause is too long for its values to be read in one view, so
 * each phase, and each function, gets a bit that is high while it runs. */
#ifndef WAVES_ACTIVITY_H
#define WAVES_ACTIVITY_H

#include <stddef.h>
#include <stdint.h>

enum { MOST_ACTIVITIES = 64 };

typedef struct activity {
    char *name;
    uint64_t cycles;
} activity;

/* In the order in which they first ran. An item's index is its bit. */
typedef struct activities {
    activity items[MOST_ACTIVITIES];
    size_t count;
    uint64_t running; /* one bit, or none */
} activities;

/* NULL starts nothing. Those that find no room share the last bit. */
void activities_start(activities *self, const char *name);
/* Counts cycles for the one that is running. */
void activities_spend(activities *self, uint64_t cycles);
/* Leaves it empty. */
void activities_free(activities *self);

#endif
