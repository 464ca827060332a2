/* The host's side of HTIF, by which bare RISC-V programs print and end. The guest stores a request
 * in `tohost`; the host answers at once, by writing RAM between two instructions. The answer
 * depends on retirements and RAM alone, so every engine and every copy of the model gets the same.
 */
#ifndef COSIM_RUN_HTIF_H
#define COSIM_RUN_HTIF_H

#include <jem/model.h>

#include "cosim/inputs/program/program.h"

typedef struct htif {
    uint32_t tohost; /* these two are 0 if the program lacks them */
    uint32_t fromhost;
    uint32_t ram_bytes;
    /* While a request may be incomplete, the host looks again after the first retirement in or
     * after this cycle, so whoever runs the machine must stop there. Else JEM_NEVER. */
    uint64_t due;
    uint64_t patience;
    bool stores_may_be_late; /* so the host lets each request reach RAM before it answers */
} htif;

typedef enum htif_verdict { HTIF_GOES_ON, HTIF_EXITS, HTIF_REFUSED } htif_verdict;

typedef struct host_write {
    uint32_t address;
    uint32_t value;
} host_write;

typedef struct htif_answer {
    htif_verdict verdict;
    uint32_t number; /* the exit status, or the system call that is refused */
    /* The guest prints `length` bytes of RAM, on the file descriptor 1 or 2. */
    uint32_t descriptor;
    uint32_t text;
    uint32_t length;
    size_t write_count;
    host_write writes[4];
} htif_answer;

htif htif_open(const program *loaded, const jem_config *config, bool untimed);
bool stores_to_tohost(const jem_config *config, const jem_retirement *retired);

static inline uint64_t htif_bound(const htif *self, uint64_t cycle) {
    return cycle < self->due ? cycle : self->due;
}

/* Call this wherever the machine stops. The caller prints, and then makes the writes. */
htif_answer htif_answer_after(htif *self, const jem_retirement *last, const uint8_t *ram);
/* The same for a model that only follows or scouts: it makes the writes, and prints nothing. */
htif_verdict htif_serve_model(htif *self, const jem_retirement *last, jem_model *model);

#endif
