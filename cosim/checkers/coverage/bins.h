/* The groups of bins. Each is a cross of up to four axes, which bins.c lists. */
#ifndef COSIM_CHECKERS_COVERAGE_BINS_H
#define COSIM_CHECKERS_COVERAGE_BINS_H

#include "coverage.h"

enum { MOST_AXES = 4 };

typedef enum bin_group {
    BY_DEPTH,
    BY_ALIGNMENT,
    BY_PREDECESSOR,
    BY_BYTECODE_BEFORE,
    BY_POSITION,
    BY_DECIDING_BIT,
    BY_HOLDER_BIT,
    BY_JBCR_FORM,
    BY_DIRECT_REFERENCE,
    BY_LOOK_ALIKE,
    BY_BOUNDS,
    BY_INDEX_WIDTH,
    BY_RECENT_WRITE,
    BY_STALL,
    BY_INTERRUPT_CYCLE,
    BY_SQUASH,
    BY_BYSTANDER,
    BY_BYTECODE,
    BY_MACHINE_TRAP,
    BY_BURST,
    BIN_GROUPS,
} bin_group;

/* X(NAME, text) for the values of the axes that are not plain numbers. */
#define PREDECESSORS(X)                                                                            \
    X(AFTER_PLAIN, "a plain bytecode")                                                             \
    X(AFTER_READ, "a read")                                                                        \
    X(AFTER_WRITE, "a write")                                                                      \
    X(AFTER_MULTIPLY, "imul")                                                                      \
    X(AFTER_DIVIDE, "idiv")                                                                        \
    X(AFTER_SWAP, "swap")                                                                          \
    X(AFTER_TAKEN, "a taken branch")                                                               \
    X(AFTER_UNTAKEN, "an untaken branch")                                                          \
    X(AFTER_STORE, "a reference store")                                                            \
    X(AFTER_BARRIER, "the barrier's handler")                                                      \
    X(AFTER_RETJ, "retj")                                                                          \
    X(AFTER_MRET, "mret")
#define POSITIONS(X)                                                                               \
    X(FAR_BELOW, "far below JBCR")                                                                 \
    X(JUST_BELOW, "a word below JBCR")                                                             \
    X(AT_JBCR, "at JBCR")                                                                          \
    X(JUST_ABOVE, "a word above JBCR")                                                             \
    X(FAR_ABOVE, "far above JBCR")
#define VALUES(X)                                                                                  \
    X(VALUE_YOUNG, "low, to a young object")                                                       \
    X(VALUE_OLD, "low, to an old object")                                                          \
    X(HIGH_VALUE_YOUNG, "high, to a young object")                                                 \
    X(HIGH_VALUE_OLD, "high, to an old object")                                                    \
    X(VALUE_NULL, "null")                                                                          \
    X(VALUE_HOLDER, "the holder")
#define INDEXES(X)                                                                                 \
    X(INDEX_FIRST, "first")                                                                        \
    X(INDEX_LAST, "last")                                                                          \
    X(INDEX_LENGTH, "the length")                                                                  \
    X(INDEX_BEYOND, "beyond")                                                                      \
    X(INDEX_NEGATIVE, "negative")                                                                  \
    X(INDEX_OF_EMPTY, "into an empty array")
#define WRITES(X) X(WROTE_JBCR, "JBCR") X(WROTE_JSR, "JSR") X(WROTE_HANDLE, "the handle")
#define BURSTS(X)                                                                                  \
    X(CODE_FILLED, "its code's fill")                                                              \
    X(CODE_WRITTEN_BACK, "its code's write-back")                                                  \
    X(HANDLE_FILLED, "the handle's fill")                                                          \
    X(HANDLE_WRITTEN_BACK, "the handle's write-back")                                              \
    X(HOLDER_FILLED, "the holder's fill")                                                          \
    X(HOLDER_WRITTEN_BACK, "the holder's write-back")                                              \
    X(HANDLER_FILLED, "the handler's fill")

#define BIN_ENUMERATOR(name, text) name,
typedef enum predecessor { PREDECESSORS(BIN_ENUMERATOR) } predecessor;
typedef enum holder_position { POSITIONS(BIN_ENUMERATOR) } holder_position;
typedef enum value_kind { VALUES(BIN_ENUMERATOR) } value_kind;
typedef enum index_kind { INDEXES(BIN_ENUMERATOR) } index_kind;
typedef enum burst_role { BURSTS(BIN_ENUMERATOR) } burst_role;
typedef enum recent_write { WRITES(BIN_ENUMERATOR) } recent_write;

/* The ending axis is store_ending, with this in the place of STORE_UNKNOWN. */
enum { ENDING_INTERRUPTED = 5 };

typedef struct bin {
    uint32_t on[MOST_AXES];
} bin;

/* Where each group's bins start. */
typedef struct bin_layout {
    uint32_t starts[BIN_GROUPS + 1];
} bin_layout;

bin_layout lay_out_bins(void);
/* Does nothing if the bin is off an axis. */
void mark_bin(coverage *self, const bin_layout *layout, bin_group group, bin which);

#endif
