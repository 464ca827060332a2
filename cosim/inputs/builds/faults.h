/* The catalogue of known faults: small source edits, kept as data in testbench/faults/. */
#ifndef COSIM_INPUTS_BUILDS_FAULTS_H
#define COSIM_INPUTS_BUILDS_FAULTS_H

#include "cosim/support/support.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum fault_kind {
    FAULT_RTL,
    FAULT_TIMING, /* in the RTL, with every result right */
    FAULT_FIRMWARE,
} fault_kind;

typedef struct fault_edit {
    char *file; /* from the root of the sources: rtl/jem_trap.sv */
    char *before;
    char *after;
    bool appends; /* `after` goes at the end of the file, and `before` is empty */
} fault_edit;

typedef struct fault {
    char *name;
    char *story; /* one line on how it could arise */
    fault_kind kind;
    fault_edit *edits;
    size_t edit_count;
} fault;

/* All faults, in the catalogue's order. They last as long as the process. */
const fault *fault_list(size_t *count);
/* Dies with the nearest name if there is no such fault. */
const fault *fault_find(const char *name);
/* Whether it lies in jem_system, where only a run with caches meets it. */
bool fault_is_in_system(const fault *self);
void fault_add_to_key(const fault *self, cache_key *key);
/* Edits the copy of the sources below `root`. Dies unless each edit matches exactly once. */
void fault_apply(const fault *self, const char *root);

#ifdef __cplusplus
}
#endif

#endif
