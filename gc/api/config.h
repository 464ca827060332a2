/* What the host tells a collector. It lies in the image's boot record. */
#ifndef GC_API_CONFIG_H
#define GC_API_CONFIG_H

#include <stdint.h>

typedef struct gc_config {
    uint32_t heap_start; /* zeroed memory that ends on a multiple of 1 KiB, below the firmware */
    uint32_t heap_bytes; /* handles and all collector metadata included */
    uint32_t window_bytes;
    uint32_t eden_percent;
    uint32_t stress_period; /* collect at every Nth allocation; 0 for never */
    uint32_t verify;        /* run the structure verifier around every pause */
    uint32_t statics;       /* address of the static reference fields, side by side */
    uint32_t static_count;
} gc_config;

#endif
