#include "records.h"

#include "gc/parts/heap.h"

enum { HEAP_BYTES_PER_RECORD = 256 };

record_pool records;

uint32_t records_init(uint32_t start) {
    record *pool = gc_pointer(start);
    records.size = gc_settings.heap_bytes / HEAP_BYTES_PER_RECORD;
    for (uint32_t i = 0; i < records.size; i++) {
        records_release(&pool[i]);
    }
    return gc_address(pool + records.size);
}

void records_join(record_list *to, record_list *from) {
    if (*from == NULL) {
        return;
    }
    if (*to != NULL) {
        record *first = (*to)->next;
        (*to)->next = (*from)->next;
        (*from)->next = first;
    }
    *to = *from;
    *from = NULL;
}
