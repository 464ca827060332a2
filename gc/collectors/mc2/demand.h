/* How fast the program fills the old generation, and with how large objects. */
#ifndef GC_COLLECTORS_MC2_DEMAND_H
#define GC_COLLECTORS_MC2_DEMAND_H

#include "schedule.h"

/* A rate is the bytes in this many of the program's cycles. */
enum { RATE_CYCLES = 1024 };

typedef struct gauge {
    uint32_t rate;
    uint32_t bytes; /* since the rate was last revised */
} gauge;

typedef struct program_demand {
    gauge all; /* objects and their handles */
    gauge handles;
    gauge large;
    uint32_t tenured_bytes; /* ever, so it may wrap */
    /* These two fade as cycles go by. */
    uint32_t peak_rate;
    uint32_t largest_request;
} program_demand;

extern program_demand demand;

/* Objects have joined the old generation. `bytes` leaves out the large ones. */
void demand_note_tenured(uint32_t objects, uint32_t bytes, uint32_t large_bytes);
/* `turnover` is the part of the heap, out of WHOLE, that has been filled since the last call. */
void demand_fade(uint32_t turnover);

/* The part of all that is tenured, out of WHOLE, that one gauge accounts for. */
GC_INLINE uint32_t demand_part(const gauge *self) {
    return gc_min(self->rate * WHOLE / (demand.all.rate + 1), WHOLE);
}

#endif
