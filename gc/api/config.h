/* What the host tells a collector. It lies in the image's boot record. */
#ifndef GC_API_CONFIG_H
#define GC_API_CONFIG_H

#include <stdint.h>

/* Utilization is the share of the time that lies outside pauses. A collector that schedules by time
 * holds it over every stretch of this many cycles, which is 10 ms at 125 MHz. */
enum { GC_UTILIZATION_CYCLES = 1250000, GC_DEFAULT_UTILIZATION = 50 };

typedef struct gc_config {
    uint32_t heap_start; /* zeroed memory that ends on a multiple of 1 KiB, below the firmware */
    uint32_t heap_bytes; /* handles and all collector metadata included */
    uint32_t window_bytes;
    uint32_t eden_percent;
    uint32_t stress_period; /* collect at every Nth allocation; 0 for never */
    uint32_t verify;        /* run the structure verifier around every pause */
    uint32_t statics;       /* address of the static reference fields, side by side */
    uint32_t static_count;
    uint32_t utilization_percent; /* to hold; 0 for the default */
    uint32_t mode; /* 0, or the number of a `mode` line in the collector's about.txt, from 1 */
} gc_config;

#endif
