#include "bump.h"

#include "heap.h"
#include "words.h"

gc_bump_region gc_bump;

void gc_bump_extend(uint32_t bytes, uint32_t slice) {
    uint32_t spare = gc_settings.stress_period == 0 ? slice - slice % GC_WORD_BYTES : 0;
    uint32_t limit = gc_min(gc_bump.top + bytes + spare, gc_bump.end);
    if (limit > gc_bump.limit) {
        gc_zero_words(gc_bump.limit, limit);
    }
    gc_bump.limit = limit;
}
