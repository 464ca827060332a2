/* Reporting to a profiler, for the stepper and for blocks. */
#ifndef MODEL_PROFILE_H
#define MODEL_PROFILE_H

#include "model/core.h"

static inline bool is_profiled(const core *cpu) {
    return cpu->probes.profiler.enter != NULL;
}

static inline uint32_t region_at(const core *cpu, position at) {
    const jem_profiler *profiler = &cpu->probes.profiler;
    return at.java ? JEM_JAVA_REGION : profiler->region_of(profiler->context, at.pc);
}

/* Reports the instruction that the stepper is about to do. */
void jem_profile_step(core *cpu);
/* The first operation of a block that is profiled. Its operands are made by region_operands. */
handler jem_handle_region;

/* The region takes the place of the four register numbers. */
static inline operands region_operands(uint32_t region, uint32_t pc) {
    operands fields = {.immediate = pc};
    memcpy(&fields, &region, sizeof region);
    return fields;
}

#endif
