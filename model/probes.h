/* What a debugger or a profiler has set on a core. */
#ifndef MODEL_PROBES_H
#define MODEL_PROBES_H

#include <jem/debug.h>
#include <jem/profile.h>

typedef struct probes {
    const uint32_t *breakpoints;
    size_t breakpoint_count;

    const jem_watchpoint *watchpoints;
    size_t watchpoint_count;
    bool watches_reads;
    const jem_watchpoint *hit;

    const jem_range *devices;
    size_t device_count;
    jem_device_reader *read_device;
    void *device_context;

    jem_profiler profiler;
    uint32_t region; /* the last that it was told of */
} probes;

static inline bool is_breakpoint(const probes *set, uint32_t pc) {
    for (size_t i = 0; i < set->breakpoint_count; i++) {
        if (set->breakpoints[i] == pc) {
            return true;
        }
    }
    return false;
}

static inline bool is_users_device(const probes *set, uint32_t address) {
    for (size_t i = 0; i < set->device_count; i++) {
        if (address - set->devices[i].address < set->devices[i].bytes) {
            return true;
        }
    }
    return false;
}

/* Sets `hit` if the access overlaps a watchpoint. */
void jem_match_watchpoints(probes *set, uint32_t ram_mask, jem_range access, bool is_write);

#endif
