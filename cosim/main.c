/* The jemsim command: finds the subcommand, parses its options and runs it. */
#include <errno.h>
#include <string.h>

#include "cosim/commands/commands.h"
#include "cosim/options/manual.h"

static const command commands[] = {
    {"run", FOR_RUN, command_run, "PROGRAM", "Run one program"},
    {"regress", FOR_REGRESS, command_regress, NULL, "Run the co-simulation regression"},
    {"waves", FOR_WAVES, command_waves, "PROGRAM",
     "List the barrier traps, or capture a trap, a pause or a range for GTKWave"},
    {"debug", FOR_DEBUG, command_debug, "PROGRAM",
     "Run one program on the model under GDB, forwards and backwards"},
    {"export", FOR_EXPORT, command_export, "PROGRAM",
     "Write a program and a plain testbench for another simulator"},
    {"check", FOR_CHECK, command_check, "DIR",
     "Check the trace that another simulator has made of an export"},
    {"merge", FOR_MERGE, command_merge, "DIR|FILE...",
     "Join the results of a regression's shards, from their --out folders or --json files"},
    {"faults", FOR_FAULTS, command_faults, "[FAULT...]",
     "Show which checkers catch each known fault, and how soon"},
    {"pauses", FOR_PAUSES, command_pauses, "[PROGRAM...]",
     "Compare collectors' pauses, by default on chess, regex and kxml"},
    {"mutate", FOR_MUTATE, command_mutate, NULL,
     "Try the regression on mutants of the RTL that Yosys makes"},
    {"coverage", FOR_COVERAGE, command_coverage, NULL,
     "Measure the functional and line coverage of the regression's stimuli"},
    {"bench", FOR_BENCH, command_bench, "[PROGRAM...]",
     "Measure each engine's speed, by default on kxml and gcbench"},
    {"list", FOR_LIST, command_list, "workloads|collectors|faults|stimuli",
     "Print one a line, the name first"},
    {"copy-rtl", FOR_COPY_RTL, command_copy_rtl, "DIR",
     "Copy the RTL into a new folder, to edit for --rtl or to read with a fault in it"},
    {"copy-firmware", FOR_COPY_FIRMWARE, command_copy_firmware, "DIR",
     "Copy the collectors and the runtime into a new folder, to edit for --firmware"},
};

static const command_table all_commands = {commands, COUNT_OF(commands)};

static const command *find_command(const char *name) {
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (strcmp(name, commands[i].name) == 0) {
            return &commands[i];
        }
    }
    string_list names = {0};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        list_add(&names, "%s", commands[i].name);
    }
    list_add(&names, "--help");
    list_add(&names, "--version");
    die_unknown("command", name, &names);
}

static bool is_help(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static exit_status run_command(const command *chosen, char *const *words) {
    for (char *const *word = words; *word != NULL && strcmp(*word, "--") != 0; word++) {
        if (is_help(*word)) {
            print_command_help(chosen);
            return STATUS_PASSED;
        }
    }
    options given = options_default(chosen->id);
    options_parse(&given, words);
    if (chosen->operands == NULL && given.operands.count + given.run.program.arguments.count > 0) {
        die("unexpected '%s'; `jemsim %s` takes only options",
            given.operands.count > 0 ? given.operands.items[0]
                                     : given.run.program.arguments.items[0],
            chosen->name);
    }
    return chosen->run(&given);
}

static exit_status dispatch(char *const *words) {
    if (words[0] == NULL) {
        print_usage(all_commands, stderr);
        return STATUS_BAD_INPUT;
    }
    if (strcmp(words[0], "--version") == 0) {
        printf("jemsim %s\n", JEMSIM_VERSION);
    } else if (strcmp(words[0], "--man-page") == 0) {
        print_man_page(all_commands);
    } else if (strcmp(words[0], "--bash-completion") == 0) {
        print_bash_completion(all_commands);
    } else if (!is_help(words[0]) && strcmp(words[0], "help") != 0) {
        return run_command(find_command(words[0]), words + 1);
    } else if (words[1] != NULL) {
        print_command_help(find_command(words[1]));
    } else {
        print_usage(all_commands, stdout);
    }
    return STATUS_PASSED;
}

int main(int argc, char **argv) {
    /* The guest prints a byte at a time. Whole lines keep its two streams in order, cheaply. */
    (void)setvbuf(stdout, NULL, _IOLBF, 0);
    (void)setvbuf(stderr, NULL, _IOLBF, 0);
    progress_start();
    exit_status status = dispatch(argv + (argc > 0));
    if (fflush(stdout) != 0 || ferror(stdout)) {
        die("standard output: cannot write: %s", strerror(errno));
    }
    return (int)status;
}
