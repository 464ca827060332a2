/* Tells where a program spends its cycles, at nearly the full speed of jem_run. It changes no
 * cycle, and goes into no checkpoint. */
#ifndef JEM_PROFILE_H
#define JEM_PROFILE_H

#include "model.h"

#ifdef __cplusplus
extern "C" {
#endif

/* All bytecodes are this region. The profiler divides RISC code into others. */
#define JEM_JAVA_REGION 0

/* The model just before the first instruction of a stay in a region. */
typedef struct jem_region_entry {
    uint64_t cycles;
    uint64_t bytecodes; /* hardware_bytecodes + trapped_bytecodes */
    uint32_t region;
    uint32_t pc;
    bool in_barrier_trap; /* a trap 0 awaits its retj */
} jem_region_entry;

/* Neither function may call the model. */
typedef struct jem_profiler {
    void *context;
    /* Numbers the region of a RISC instruction, from 1 up. An address keeps its region. */
    uint32_t (*region_of)(void *context, uint32_t pc);
    void (*enter)(void *context, const jem_region_entry *entry);
} jem_profiler;

/* From now on jem_run and jem_trace report each change of region. NULL ends that. Under random wait
 * states, a profiler slows jem_run down to the speed of jem_trace. */
void jem_set_profiler(jem_model *model, const jem_profiler *profiler);

#ifdef __cplusplus
}
#endif

#endif
