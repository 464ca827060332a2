/* The checker of the caches. From the core's buses and the outer one it knows what each word should
 * hold and which lines are dirty, and so catches a stale, lost or misplaced line as it moves. */
#ifndef TESTBENCH_SYSTEM_LINE_MONITOR_H
#define TESTBENCH_SYSTEM_LINE_MONITOR_H

#include "testbench/verilator/platform.h"
#include "wishbone.h"

typedef struct line_monitor {
    const platform *program_view; /* RAM as the core's stores have left it */
    uint32_t line_bytes;
    uint32_t instruction_places;
    uint32_t data_places;
    jem_cache_line *instruction_lines; /* each as it was last filled */
    jem_cache_line *data_lines;
    /* Caches of another build than system.md's are held only to what the core gets from them. */
    bool any_organization;
    /* A bit for each word that the host has written behind the caches' back. Their copies of it
     * mean nothing from then on. */
    uint8_t *host_words;
} line_monitor;

/* Returns false if memory runs out. */
bool line_monitor_open(line_monitor *self, const platform *program_view,
                       const jem_cache_config *caches);
void line_monitor_close(line_monitor *self);

void line_monitor_host_write(line_monitor *self, uint32_t address);
bool line_monitor_is_hosts(const line_monitor *self, uint32_t address);

/* Each is called as a transfer to RAM ends, and aborts the engine on a finding. */
void line_monitor_fetch(const line_monitor *self, uint32_t address, uint32_t word);
void line_monitor_access(line_monitor *self, const bus_transfer *access);
void line_monitor_outer_word(line_monitor *self, const wishbone *bus);

#endif
