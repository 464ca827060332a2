/* What a debugger needs of the model. None of it changes a cycle or goes into a checkpoint.
 * Each setter replaces the set before it. The arrays stay the caller's, and must stay as they are
 * until they are replaced. */
#ifndef JEM_DEBUG_H
#define JEM_DEBUG_H

#include "model.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct jem_range {
    uint32_t address;
    uint32_t bytes;
} jem_range;

/* jem_run also stops after a retirement whose next_pc is one of these, in either mode. Of that
 * retirement it may give only `cycle`, `next_pc` and `next_java`, with the other fields zero. It
 * gives all of one that is an event, meets the goal or hits a watchpoint. */
void jem_set_breakpoints(jem_model *model, const uint32_t *pcs, size_t count);

typedef struct jem_watchpoint {
    jem_range range;
    bool reads;
    bool writes;
} jem_watchpoint;

/* jem_run also stops after a retirement with a transfer to RAM that overlaps one of these, be it
 * the read of a handle or a length. A range repeats as RAM does. */
void jem_set_watchpoints(jem_model *model, const jem_watchpoint *watchpoints, size_t count);
/* The watchpoint that the last jem_run stopped for, or NULL. */
const jem_watchpoint *jem_watchpoint_hit(const jem_model *model);

/* Takes `pc`, `java`, `x`, `stack`, `josp` and the writable bits of the CSRs from `state`, but not
 * its counters or devices. A new pc or mode empties the pipeline. */
void jem_set_registers(jem_model *model, const jem_state *state);

/* Gives what a load reads, in the low bytes. */
typedef uint32_t jem_device_reader(void *context, uint32_t address, uint32_t bytes);

/* Devices of the user's own. A data access that starts in one of these ranges takes its usual
 * cycles, but leaves RAM alone. These ranges do not repeat. They slow jem_run down to the speed of
 * jem_trace. */
void jem_set_devices(jem_model *model, const jem_range *ranges, size_t count,
                     jem_device_reader *read, void *context);

#ifdef __cplusplus
}
#endif

#endif
