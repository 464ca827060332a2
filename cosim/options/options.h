/* The command line. The options are one table in table.c; parsing, --help and the commands that
 * reproduce a run all derive from it. Only the commands include this header: they hand the typed
 * parts of it to the layers below. */
#ifndef COSIM_OPTIONS_OPTIONS_H
#define COSIM_OPTIONS_OPTIONS_H

#include "cosim/run/run_spec.h"
#include "waves/viewers.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef enum command_id {
    FOR_RUN = 1 << 0,
    FOR_REGRESS = 1 << 1,
    FOR_FAULTS = 1 << 2,
    FOR_WAVES = 1 << 3,
    FOR_PAUSES = 1 << 4,
    FOR_LIST = 1 << 5,
    FOR_MERGE = 1 << 6,
    FOR_BENCH = 1 << 7,
    FOR_COPY_RTL = 1 << 8,
    FOR_COPY_FIRMWARE = 1 << 9,
    FOR_MUTATE = 1 << 10,
    FOR_COVERAGE = 1 << 11,
    FOR_DEBUG = 1 << 12,
    FOR_EXPORT = 1 << 13,
    FOR_CHECK = 1 << 14,
} command_id;

typedef struct shard {
    uint64_t index; /* from 1 */
    uint64_t count;
} shard;

typedef struct cycle_range {
    uint64_t first;
    uint64_t last;
} cycle_range;

enum { MOST_OPTIONS = 128 };

/* A copy is a value: it shares its strings, which last as long as the process. */
typedef struct options {
    command_id command;
    string_list operands; /* the words that are no options */
    run_spec run;         /* its program is the first operand */
    uint64_t jobs;        /* 0 if not given */

    /* Lists with commas, for `pauses`. */
    const char *gc_list;
    const char *heap_list;
    const char *window_list;
    const char *memory_list;

    const char *json;
    const char *junit;
    const char *out;
    const char *opcodes;
    const char *baseline;
    bool gc_log;
    bool quiet;

    uint64_t trap;
    uint64_t pause;
    cycle_range cycles;
    const char *save_checkpoint;
    bool from_reset;
    view_request view;

    uint64_t gdb_port;
    const char *gdb_arguments;
    uint64_t stop_after;
    const char *trace;

    uint64_t seeds;
    const char *only;
    bool full;
    bool fail_fast;
    bool list_cases;
    bool resume;
    shard shard;
    bool slurm;
    uint64_t shards;

    uint64_t mutants;
    const char *modules;

    bool given[MOST_OPTIONS]; /* by table row */
} options;

options options_default(command_id command);
/* These two die on bad input. A flag's value is "". */
void options_parse(options *self, char *const *words);
void options_set(options *self, const char *name, const char *value);
bool options_has(const options *self, const char *name);
/* --jobs, or one for each core. */
unsigned options_jobs(const options *self);

/* A shell line such as "jemsim run prime --heap 96k -- 20" that repeats the command, which is
 * spelled `name`. It leaves out the options that say where results go. */
char *options_to_shell(const options *self, const char *name);
/* The `jemsim run` line that repeats a run. */
char *spell_run(const run_spec *run);
/* The words after `jemsim debug` that repeat it. */
char *spell_debug_words(const run_spec *run);

#ifdef __cplusplus
}
#endif

#endif
