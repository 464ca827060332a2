#include "testbench_files.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/inputs/builds/rtl_sources.h"
#include "cosim/run/guest_events.h"
#include "cosim/run/machines.h"

enum {
    /* Its trace would take over 100 GB. */
    LONGEST_RUN = 1000 * 1000 * 1000,
    /* A core with other timing may be this much slower, and take this long to start. */
    SLOWEST_FACTOR = 10,
    SPARE_CYCLES = 100 * 1000,
};

static void copy_resource(const char *folder, const char *name) {
    char *from = resource_path("testbench/export/%s", name);
    char *to = format_text("%s/%s", folder, name);
    copy_file(from, to);
    free(to);
    free(from);
}

static void write_rtl(const char *folder, const machine_spec *machine) {
    rtl_sources sources = rtl_sources_read(&machine->rtl, machine->fault);
    string_list arguments = {0};
    rtl_sources_write(&sources, folder);
    rtl_sources_add_arguments(&sources, &arguments);
    char *path = format_text("%s/rtl.f", folder);
    output_file list = output_open(path);
    for (size_t i = 0; i < arguments.count; i++) {
        const char *word = arguments.items[i];
        /* Every simulator knows +incdir+, and only some know -I. */
        if (strncmp(word, "-I", 2) == 0) {
            (void)fprintf(list.stream, "+incdir+%s\n", word + 2);
        } else {
            (void)fprintf(list.stream, strcmp(word, "-v") == 0 ? "%s " : "%s\n", word);
        }
    }
    output_commit(&list);
    free(path);
    list_free(&arguments);
    rtl_sources_free(&sources);
}

/* Returns the cycle in which the program ends, or `limit` if that comes first. */
static uint64_t try_on_model(const run_spec *spec, const program *loaded, uint64_t limit) {
    jem_config config = machine_config(&spec->machine, loaded);
    jem_model *model = boot_model(&spec->machine, loaded);
    htif host = htif_open(loaded, &config, false);
    jem_goal goal = {limit, loaded->memory.lacks_reset_handler ? 0 : JEM_NEVER, JEM_NEVER};
    jem_retirement last = {0};
    htif_answer answer = {0};
    while (last.cycle < limit && !ends_guest(&last) && !is_stray_trap(loaded, &last) &&
           answer.verdict == HTIF_GOES_ON) {
        goal.cycle = htif_bound(&host, limit);
        jem_run(model, &goal, &last);
        answer = htif_answer_after(&host, &last, jem_ram(model));
        if (answer.write_count > 0) {
            die("%s: it calls the host through tohost, which the exported testbench does not "
                "answer; print by storing bytes to 0x%X",
                spec->program.name, JEM_IO_STDOUT);
        }
    }
    jem_destroy(model);
    return last.cycle < limit ? last.cycle : limit;
}

/* The testbench checks nothing, so without a limit a lost core would fill the disk. */
static uint64_t cycle_limit(const run_spec *spec, const program *loaded) {
    uint64_t max_cycles = spec->checks.max_cycles;
    uint64_t limit = max_cycles != 0 && max_cycles < LONGEST_RUN ? max_cycles : LONGEST_RUN;
    uint64_t end = try_on_model(spec, loaded, limit);
    note("the program takes %s%s cycles on the model", end < limit ? "" : "over ",
         with_commas(end + (end < limit)).text);
    /* A run reaches its limit only with the next retirement. */
    jem_config config = machine_config(&spec->machine, loaded);
    return max_cycles != 0 ? max_cycles + engine_patience(&config)
                           : SLOWEST_FACTOR * end + SPARE_CYCLES;
}

static void write_top(const char *folder, const run_spec *spec, const program *loaded) {
    const image_memory *memory = &loaded->memory;
    char *path = format_text("%s/jem_top.sv", folder);
    output_file top = output_open(path);
    (void)fprintf(top.stream,
                  "// The testbench, set up for the exported program.\n"
                  "module jem_top;\n\n"
                  "  jem_testbench #(\n"
                  "      .RAM_BYTES(32'h%08" PRIx32 "),\n"
                  "      .BOOT_ADDRESS(32'h%08" PRIx32 "),\n"
                  "      .TOHOST(32'h%08" PRIx32 "),\n"
                  "      .WAIT_STATES(%" PRId32 "),\n"
                  "      .SEED(64'd%" PRIu64 "),\n"
                  "      .MAX_CYCLES(64'd%" PRIu64 ")\n"
                  "  ) u_testbench ();\n\n"
                  "endmodule\n",
                  memory->ram_bytes, memory->boot_address, memory->tohost,
                  spec->machine.wait_states, spec->machine.seed, cycle_limit(spec, loaded));
    output_commit(&top);
    free(path);
}

void write_testbench_files(const char *folder, const run_spec *spec, const program *loaded) {
    copy_resource(folder, "Makefile");
    copy_resource(folder, "jem_probe.sv");
    copy_resource(folder, "jem_testbench.sv");
    write_rtl(folder, &spec->machine);
    write_top(folder, spec, loaded);
}
