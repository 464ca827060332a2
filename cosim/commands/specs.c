#include "specs.h"

#include <string.h>

#include "cosim/inputs/builds/collectors.h"
#include "cosim/inputs/builds/faults.h"
#include "cosim/inputs/builds/firmware_build.h"
#include "cosim/inputs/program/generated.h"
#include "cosim/run/checkpoint.h"
#include "waves/rows.h"

/* The run would pass without having tried the RTL that the options speak of. */
static void refuse_rtl_options_on_model(const options *given) {
    static const char advice[] = "which --engine model does not run; use --engine cosim";
    const machine_spec *machine = &given->run.machine;
    if (machine->engine != USE_MODEL) {
        return;
    }
    static const char *const about_rtl[] = {"--untimed", "--rtl", "--define", "--include"};
    for (size_t i = 0; i < COUNT_OF(about_rtl); i++) {
        if (options_has(given, about_rtl[i])) {
            die("%s is about the RTL, %s", about_rtl[i], advice);
        }
    }
    if (machine->fault != NULL && fault_find(machine->fault)->kind != FAULT_FIRMWARE) {
        die("--fault %s is in the RTL, %s", machine->fault, advice);
    }
}

static bool has_same_caches(const memory_spec *one, const memory_spec *other) {
    jem_cache_config geometries[] = {cache_config_of(one), cache_config_of(other)};
    return memcmp(&geometries[0], &geometries[1], sizeof geometries[0]) == 0;
}

static void refuse_idle_memory_options(const machine_spec *machine) {
    memory_spec ideal = memory_spec_of(NULL);
    if (!machine->memory.is_cached && !has_same_caches(&machine->memory, &ideal)) {
        die("the options of the caches and the external memory need --memory cached");
    }
    if (machine->memory.is_cached && machine->wait_states != 0) {
        die("--wait-states is for --memory ideal; behind caches, set --memory-latency");
    }
}

static void adopt_saved_case(const options *given, run_spec *run) {
    test_case saved;
    (void)case_load(run->program.name, &run->machine, &saved);
    if (!options_has(given, "--seed")) {
        run->machine.seed = saved.seed;
    }
    if (!options_has(given, "--wait-states") && !run->machine.memory.is_cached) {
        run->machine.wait_states = saved.wait_states;
    }
    case_free(&saved);
}

static void adopt_checkpoint(const options *given, run_spec *run) {
    const run_spec *typed = &given->run;
    checkpoint_adopt_settings(run);
    if ((options_has(given, "--seed") && typed->machine.seed != run->machine.seed) ||
        (options_has(given, "--wait-states") &&
         typed->machine.wait_states != run->machine.wait_states)) {
        die("%s: a checkpoint keeps the --seed and --wait-states that it was saved with",
            run->checkpoint);
    }
    const memory_spec *memory = &typed->machine.memory;
    memory_spec ideal = memory_spec_of(NULL);
    if ((options_has(given, "--memory") && memory->is_cached != run->machine.memory.is_cached) ||
        (!has_same_caches(memory, &ideal) && !has_same_caches(memory, &run->machine.memory))) {
        die("%s: a checkpoint keeps the --memory and the caches that it was saved with",
            run->checkpoint);
    }
    const heap_spec *asked = &typed->program.heap;
    const heap_spec *saved = &run->program.heap;
    if ((options_has(given, "--gc") && strcmp(asked->gc, saved->gc) != 0) ||
        (options_has(given, "--heap") && asked->bytes != saved->bytes) ||
        (options_has(given, "--window") && asked->window_bytes != saved->window_bytes)) {
        note("warning: %s keeps what it was saved with: --gc %s --heap %s --window %s",
             run->checkpoint, saved->gc, format_size(saved->bytes),
             format_size(saved->window_bytes));
    }
}

static run_spec base_spec(const options *given) {
    run_spec run = given->run;
    bool is_erratic = run.machine.wait_states == JEM_WAIT_ERRATIC;
    if ((is_erratic || stimulus_reboots(run.program.name)) && !has_bare_pins(&run.machine)) {
        die("%s needs the bare core's pins: the ideal memory, and any engine but systemc",
            is_erratic ? "--wait-states erratic" : run.program.name);
    }
    if (given->command != FOR_WAVES) {
        refuse_rtl_options_on_model(given);
    }
    /* A mistake in it should not come to light only when a long run fails. */
    if (run.layout != NULL) {
        wave_rows rows = wave_rows_read(run.layout);
        wave_rows_free(&rows);
    }
    return run;
}

run_spec run_spec_from(const options *given) {
    run_spec run = base_spec(given);
    for (size_t i = 1; i < given->operands.count; i++) {
        list_add(&run.program.further_sources, "%s", given->operands.items[i]);
    }
    if (is_saved_case(run.program.name)) {
        adopt_saved_case(given, &run);
    }
    if (run.checkpoint != NULL) {
        adopt_checkpoint(given, &run);
    }
    refuse_idle_memory_options(&run.machine);
    if (run.machine.fault != NULL && !run.machine.memory.is_cached &&
        fault_is_in_system(fault_find(run.machine.fault))) {
        die("--fault %s lies in the caches, so it needs --memory cached", run.machine.fault);
    }
    run.program.heap.gc = find_collector(run.machine.firmware, run.program.heap.gc)->name;
    return run;
}

suite_spec suite_spec_from(const options *given) {
    suite_spec suite = {base_spec(given),
                        given->seeds,
                        given->only,
                        given->full,
                        .only_base_gc = options_has(given, "--gc"),
                        .forces_wait_states = options_has(given, "--wait-states")};
    refuse_idle_memory_options(&suite.base.machine);
    heap_spec *heap = &suite.base.program.heap;
    if (suite.only_base_gc) {
        heap->gc = find_collector(suite.base.machine.firmware, heap->gc)->name;
    }
    return suite;
}

static void refuse_idle_options(const run_spec *run, const program *loaded) {
    bool is_java = is_java_image(loaded->image);
    if (!is_java && (run->checks.oracle || run->machine.firmware != NULL)) {
        die("%s needs a Java program, and %s has no heap",
            run->checks.oracle ? "--oracle" : "--firmware", run->program.name);
    }
    const fault *chosen = run->machine.fault != NULL ? fault_find(run->machine.fault) : NULL;
    if (chosen != NULL && chosen->kind == FAULT_FIRMWARE &&
        (!is_java || !fault_changes_firmware(chosen, run->program.heap.gc))) {
        die("--fault %s is in %s, which this run does not use", chosen->name,
            chosen->edits[0].file);
    }
}

program load_run(const run_spec *run) {
    program loaded = program_load(&run->program, &run->machine);
    require_an_end(&loaded, run->program.name, run->checks.max_cycles);
    refuse_idle_options(run, &loaded);
    return loaded;
}
