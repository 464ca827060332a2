/* Something that watches a run's retirements: a checker, or a recorder that never objects. */
#ifndef COSIM_CHECKERS_CHECKER_H
#define COSIM_CHECKERS_CHECKER_H

#include "cosim/support/support.h"
#include "testbench/engine.h"
#include "vm/linker/linker.h"

#ifdef __cplusplus
extern "C" {
#endif

enum {
    FINDING_BYTES = 2048,
    /* A core with other timing may report an instruction this many retirements after it acted. */
    UNTIMED_MOST_LAG = 16,
};

typedef struct finding {
    const char *checker; /* the run loop fills this in */
    uint64_t cycle;
    uint32_t pc;
    bool timing_only; /* a correct core with other timing could do the same */
    /* What broke, with values. The first line stands alone; further lines may follow. The run loop
     * adds the source line of `pc` and the last retirements. */
    char message[FINDING_BYTES];
} finding;

/* Fills in a finding at this retirement. Returns false, for a checker to return in turn. */
bool found(finding *out, const jem_retirement *at, const char *format, ...) PRINTF_LIKE(3);
/* The same for a message of one line, to which it adds the instruction. */
bool found_at_instruction(finding *out, const jem_retirement *at, const char *format, ...)
    PRINTF_LIKE(3);

typedef struct checker {
    const char *name;
    void *self;
    /* Returns false on a finding, and is then not called again. A store to a device is always the
     * last of its batch, and `ram` is as that batch left it. On the model alone a batch has no
     * transfers. */
    bool (*watch)(void *self, const batch *seen, const uint8_t *ram, finding *out);
    /* Called when the guest has ended with nothing found. May be NULL. */
    bool (*finish)(void *self, finding *out);
    /* May be NULL. */
    void (*destroy)(void *self);
    /* Called when the host changes a word of RAM between two batches. May be NULL. */
    void (*host_wrote)(void *self, uint32_t address, uint32_t value);
} checker;

/* All that a checker may know of a run. */
typedef struct check_context {
    const jem_config *config;
    const uint8_t *ram;      /* at the start; valid only while the checker is being made */
    const jem_state *resume; /* the state at the start, or NULL for reset; likewise */
    const image *image;      /* symbols and layouts; NULL for a generated program */
} check_context;

/* Holds the RTL to `model`, which must stand where the RTL does, and stays the caller's. */
checker lockstep_checker(jem_model *model, bool untimed);

/* Steps the model with the interrupt, and the value of any counter, that the RTL reports. */
void step_model_untimed(jem_model *model, const jem_retirement *rtl, jem_retirement *expected);

/* "pkg.Class.method (File.java:12)", a C function, or a bare address. `code` may be NULL. */
char *describe_place(const image *code, uint32_t pc);

#ifdef __cplusplus
}
#endif

#endif
