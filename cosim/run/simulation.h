/* Runs one program on one engine, under its checkers. */
#ifndef COSIM_RUN_SIMULATION_H
#define COSIM_RUN_SIMULATION_H

#include "cosim/checkers/checker.h"
#include "cosim/checkers/pause_log.h"
#include "cosim/inputs/program/program.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { MOST_CHECKERS = 12, RECENT_RETIREMENTS = 12 };

typedef struct simulation_plan {
    const options *options; /* engine, RTL, fault, seed, wait states, limits, checkers */
    const program *program;
    const engine_api *rtl; /* in place of the one that the options name, or NULL */
    FILE *guest_out;       /* NULL to discard */
    FILE *guest_err;
    FILE *gc_log; /* takes a line for each pause, or NULL */
    /* Further checkers or recorders. They stay the caller's. */
    const checker *extra;
    size_t extra_count;
    /* Go on after a finding, for as long as any checker has found nothing. */
    bool keep_going;
    const char *line_counts; /* the file for those of an RTL_COVERAGE build, or NULL */
    bool unchecked;          /* run the RTL with no checker at all, to measure its speed */
} simulation_plan;

typedef struct outcome {
    exit_status status;
    uint32_t guest_status;
    bool rtl_at_fault; /* and not only the firmware that it ran */
    jem_counters counters;
    double host_seconds;
    pause_log pauses;
    /* At most one for each checker, the earliest first. A guest that failed or a limit that was
     * reached has one too, from "guest" or "limit". */
    finding findings[MOST_CHECKERS];
    size_t finding_count;
    /* Those up to the first finding, oldest first. The model at full speed records none. */
    jem_retirement recent[RECENT_RETIREMENTS];
    size_t recent_count;
} outcome;

void simulate(const simulation_plan *plan, outcome *result);
void outcome_free(outcome *result);

jem_config machine_config(const options *given, const program *loaded);
/* A model at reset, with the program in its RAM. */
jem_model *boot_model(const options *given, const program *loaded);
/* Dies if the run would pass without having tried the RTL that the options speak of. */
void refuse_rtl_options_on_model(const options *given);
/* Builds, if it is not in the cache, the RTL engine that the options name. */
const engine_api *load_rtl(const options *given);

#ifdef __cplusplus
}
#endif

#endif
