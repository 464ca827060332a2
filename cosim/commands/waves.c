#include "commands.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "cosim/run/report.h"
#include "cosim/support/json.h"
#include "cosim/support/out_folder.h"
#include "specs.h"
#include "waves/capture.h"

/* Tracing this many takes minutes, and GTKWave gigabytes. */
enum { LONGEST_CAPTURE = 10 * 1000 * 1000 };

static uint32_t word_at(const scout *ahead, uint32_t address) {
    return word_in_memory(jem_ram(ahead->now.model), ahead->config.ram_bytes, address);
}

static void print_trap(const scout *ahead, const image *code) {
    const jem_retirement *trap = &ahead->last;
    uint32_t handle = trap->stack[(trap->insn & 0xFF) == JEM_OP_AASTORE ? 2 : 1];
    uint32_t holder = word_at(ahead, handle) & JEM_HANDLE_ADDRESS;
    const char *type = code != NULL ? image_class_name(code, word_at(ahead, holder)) : NULL;
    char *holder_text = format_text("%s@%08x", type != NULL ? type : "", holder);
    char *place = describe_place(code, trap->pc);
    printf("%8" PRIu64 " %12" PRIu64 "  %-8s %-44s %s\n", ahead->counters.barrier_traps,
           trap->cycle, gc_state_name(ahead->log.state), holder_text, place);
    free(place);
    free(holder_text);
}

static exit_status list_traps(scout *ahead, const image *code) {
    printf("%8s %12s  %-8s %-44s %s\n", "trap", "cycle", "phase", "holder", "source");
    while (!ahead->ended) {
        uint64_t next = ahead->counters.barrier_traps + 1;
        scout_advance(ahead, JEM_NEVER, next);
        if (ahead->counters.barrier_traps == next) {
            print_trap(ahead, code);
        }
    }
    note("%s barrier traps and %s pauses; capture one with --trap N or --pause N",
         with_commas(ahead->counters.barrier_traps).text, with_commas(ahead->now.pauses).text);
    return ahead->last.cycle >= ahead->cycle_limit ? STATUS_LIMIT : STATUS_PASSED;
}

__attribute__((noreturn)) static void not_reached(const scout *ahead, const char *option,
                                                  uint64_t count, const char *things) {
    if (ahead->last.cycle >= ahead->cycle_limit) {
        note("%s: reached the limit of cycles after %s %s", option, with_commas(count).text,
             things);
        exit(STATUS_LIMIT);
    }
    die("%s: the run has only %s %s", option, with_commas(count).text, things);
}

static void require_ahead(const char *option, uint64_t wanted, uint64_t passed) {
    if (wanted <= passed) {
        die("%s: that lies before the checkpoint", option);
    }
}

static moment find_trap(scout *ahead, uint64_t number) {
    require_ahead("--trap", number, ahead->counters.barrier_traps);
    while (ahead->counters.barrier_traps < number) {
        if (ahead->ended) {
            not_reached(ahead, "--trap", ahead->counters.barrier_traps, "barrier traps");
        }
        scout_advance(ahead, JEM_NEVER, number);
    }
    return (moment){AT_TRAP, ahead->last.cycle, ahead->last.cycle, ahead->counters.retired};
}

static moment find_pause(scout *ahead, uint64_t number) {
    require_ahead("--pause", number, ahead->now.pauses);
    size_t index = number - ahead->now.pauses - 1;
    while (pause_log_closed(&ahead->log, &ahead->counters) <= index && !ahead->ended) {
        scout_advance(ahead, JEM_NEVER, JEM_NEVER);
    }
    if (ahead->log.count <= index) {
        not_reached(ahead, "--pause", ahead->now.pauses, "pauses");
    }
    const gc_pause *pause = &ahead->log.pauses[index];
    return (moment){AT_PAUSE, pause->start, pause->start + pause->cycles, 0};
}

static moment find_range(scout *ahead, cycle_range range) {
    require_ahead("--cycles", range.first + 1, ahead->counters.cycles);
    if (range.last - range.first > LONGEST_CAPTURE) {
        die("--cycles: a capture holds at most %s cycles", with_commas(LONGEST_CAPTURE).text);
    }
    while (ahead->last.cycle < range.last && !ahead->ended) {
        scout_advance(ahead, range.last, JEM_NEVER);
    }
    if (ahead->last.cycle < range.first) {
        not_reached(ahead, "--cycles", ahead->counters.cycles, "cycles");
    }
    uint64_t last = range.last < ahead->last.cycle ? range.last : ahead->last.cycle;
    return (moment){AT_RANGE, range.first, last, 0};
}

static moment find_moment(const options *given, scout *ahead, char **stem) {
    char *name = program_short_name(given->run.program.name);
    moment at;
    if (given->trap != 0) {
        at = find_trap(ahead, given->trap);
        *stem = format_text("%s-trap-%" PRIu64, name, given->trap);
        note("barrier trap %" PRIu64 " is in cycle %" PRIu64, given->trap, at.first);
    } else if (given->pause != 0) {
        at = find_pause(ahead, given->pause);
        *stem = format_text("%s-pause-%" PRIu64, name, given->pause);
        note("pause %" PRIu64 " is in cycles %" PRIu64 ":%" PRIu64, given->pause, at.first,
             at.last);
    } else {
        at = find_range(ahead, given->cycles);
        *stem = format_text("%s-cycles-%" PRIu64 "-%" PRIu64, name, at.first, given->cycles.last);
    }
    free(name);
    return at;
}

static void write_json(const capture *made, const outcome *result, const char *path) {
    char *fst = format_text("%s/%s.fst", made->folder, made->stem);
    json_t *root = outcome_to_json(made->spec, result, made->loaded->image, fst);
    json_t *about = json_put(root, "capture", json_object());
    json_put(about, "waves", json_text(fst));
    json_put_count(about, "first_cycle", made->at.first);
    json_put_count(about, "last_cycle", made->at.last);
    json_write(path, root);
    json_decref(root);
    free(fst);
}

static exit_status capture_moment(const options *given, const run_spec *run, const program *loaded,
                                  scout *ahead, const checkpoint *start) {
    char *stem = NULL;
    moment at = find_moment(given, ahead, &stem);
    char *folder = out_claim(given->out, stem);
    capture plan = {run, loaded, at, folder, stem};
    checkpoint near = given->from_reset ? checkpoint_copy(start)
                                        : scout_back_to(ahead, start, capture_start(&plan.at));
    if (given->save_checkpoint != NULL) {
        checkpoint_save(&near, run, loaded, given->save_checkpoint);
    }
    outcome *result = allocate(sizeof *result);
    capture_record(&plan, &near, result);
    exit_status status = result->status == STATUS_BUG_FOUND ? STATUS_BUG_FOUND : STATUS_PASSED;
    keep_verdict(status);
    if (status != STATUS_PASSED) {
        print_failure(stderr, result, loaded->image);
    }
    if (status != STATUS_PASSED && result->findings[0].cycle < capture_start(&at)) {
        note("the RTL failed on the way there, so the capture shows that failure");
        free(capture_failure(run, loaded, result, folder, stem));
    }
    if (given->json != NULL) {
        write_json(&plan, result, given->json);
    }
    printf("%s/%s.fst\n%s/%s.gtkw\n", folder, stem, folder, stem);
    show_capture(&given->view, folder, stem, stdout);
    outcome_free(result);
    checkpoint_free(&near);
    free(result);
    free(folder);
    free(stem);
    return status;
}

exit_status command_waves(const options *given) {
    run_spec run = run_spec_from(given);
    int moments = (given->trap != 0) + (given->pause != 0) + options_has(given, "--cycles");
    bool wants_capture = given->view.png || given->view.vcd || given->view.open ||
                         given->save_checkpoint || given->json;
    if (moments > 1 || (moments == 0 && wants_capture)) {
        die("say what to capture with one of --trap N, --pause N and --cycles A:B");
    }
    require_writable(given->json);
    require_writable(given->save_checkpoint);
    program loaded = load_run(&run);
    checkpoint start = first_checkpoint(&run, &loaded);
    scout ahead = scout_from(&loaded, &start, run.checks.max_cycles);
    exit_status status = moments == 0 ? list_traps(&ahead, loaded.image)
                                      : capture_moment(given, &run, &loaded, &ahead, &start);
    scout_free(&ahead);
    checkpoint_free(&start);
    program_free(&loaded);
    return status;
}
