/* The command line. The options are one table in table.c; parsing, --help and the commands that
 * reproduce a run all derive from it. */
#ifndef COSIM_OPTIONS_OPTIONS_H
#define COSIM_OPTIONS_OPTIONS_H

#include "cosim/support/support.h"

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
    FOR_MUTATE = 1 << 9,
    FOR_COVERAGE = 1 << 10,
} command_id;

#define ENGINES(X) X(COSIM, "cosim") X(MODEL, "model") X(RTL, "rtl") X(SYSTEMC, "systemc")
#define ENGINE_ENUMERATOR(name, text) USE_##name,
typedef enum engine_choice { ENGINES(ENGINE_ENUMERATOR) } engine_choice;

typedef struct shard {
    uint64_t index; /* from 1 */
    uint64_t count;
} shard;

/* A time, or a number of cycles: --mhz may come later on the line. */
typedef struct duration {
    double amount; /* 0 if not given */
    bool in_seconds;
} duration;

typedef struct cycle_range {
    uint64_t first;
    uint64_t last;
} cycle_range;

enum { MOST_OPTIONS = 96 };

/* A copy is a value: it shares its strings, which last as long as the process. */
typedef struct options {
    command_id command;
    string_list operands;  /* the words that are no options */
    string_list arguments; /* the guest's, after -- */
    const char *program;   /* the first operand, or NULL */

    engine_choice engine;
    const char *gc;
    uint64_t heap;
    uint64_t window;
    uint64_t stack;
    uint64_t eden;
    uint64_t stress;
    bool verify_heap;
    bool oracle;

    /* Lists with commas, for `pauses`. */
    const char *gc_list;
    const char *heap_list;
    const char *window_list;
    duration max_pause;
    const char *baseline;
    bool gc_log;

    const char *class_path;
    const char *main_class;
    const char *encoding;
    const char *files;

    uint64_t seed;
    int32_t wait_states;
    uint64_t interrupts;
    uint64_t max_cycles; /* 0 for no limit */
    uint64_t mhz;

    const char *rtl;
    const char *fault;
    bool untimed;
    uint64_t jobs; /* 0 if not given */

    const char *json;
    const char *out;
    const char *opcodes;
    bool quiet;

    uint64_t trap;
    uint64_t pause;
    cycle_range cycles;
    const char *checkpoint;
    const char *save_checkpoint;
    bool from_reset;
    bool png;
    bool vcd;
    bool open;

    shard shard;
    uint64_t seeds;
    const char *only;
    const char *junit;
    bool full;
    uint64_t mutants;
    const char *modules;
    bool list_cases;
    bool resume;
    bool slurm;
    uint64_t shards;

    /* By table row, the text that set each option; NULL if it has its default. */
    const char *given[MOST_OPTIONS];
} options;

options options_default(command_id command);
/* These two die on bad input. A flag's value is "". */
void options_parse(options *self, char *const *words);
void options_set(options *self, const char *name, const char *value);
bool options_has(const options *self, const char *name);
/* Sets the option if `from` was given it. */
void options_inherit(options *self, const options *from, const char *name);
/* Likewise for all that say what runs a program: the engine, the RTL and its fault. */
void options_inherit_machine(options *self, const options *from);
/* Makes `text` the only operand or guest argument. */
void options_set_program(options *self, const char *text);
void options_set_argument(options *self, const char *text);

void options_print_help(command_id command, FILE *stream);
/* Adds the options given here that `command` takes too, but for those that say where results go. */
void options_to_words(const options *self, command_id command, string_list *words);
/* A shell line such as "jemsim run prime --heap 96k -- 20" that repeats this run as `command`,
 * which is spelled `name`. `extra` is further options, already quoted, or NULL. */
char *options_to_shell(const options *self, command_id command, const char *name,
                       const char *extra);
/* --jobs, or one for each core. */
unsigned options_jobs(const options *self);
const char *engine_name(engine_choice engine);

/* values.c. `option` is the name to blame if they die. */

/* 500k, 500K, 1MB, 512KiB, 1.5m: all in units of 1024. */
uint64_t parse_size(const char *option, const char *text);
/* 1000000, 1_000_000, 1e6, 1M, 0xF4240. */
uint64_t parse_count(const char *option, const char *text);
/* 1ms, 250us, 0.1s, 125000cycles, 125000. */
duration parse_duration(const char *option, const char *text);
uint64_t duration_in_cycles(duration length, uint64_t mhz);
double cycles_in_ms(double cycles, uint64_t mhz);
char *format_size(uint64_t bytes);

typedef struct grouped_digits {
    char text[32];
} grouped_digits;

/* 1,234,567 */
grouped_digits with_commas(uint64_t number);

#ifdef __cplusplus
}
#endif

#endif
