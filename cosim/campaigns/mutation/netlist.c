#include "netlist.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cosim/inputs/builds/rtl_sources.h"

void mutant_list_add(mutant_list *self, mutant added) {
    self->items = reallocate(self->items, self->count + 1, sizeof added);
    self->items[self->count++] = added;
}

char *mutants_run_tool(const mutation_spec *spec, string_list *argv) {
    char *log = format_text("%s/%d.log", spec->folder, (int)getpid());
    int status = run_tool(argv->items, (tool_call){"yosys", spec->folder, log});
    char *printed = read_file(log, NULL);
    remove_tree(log);
    if (status != 0) {
        (void)fputs(printed, stderr);
        die("%s failed on the RTL", argv->items[0]);
    }
    free(log);
    list_free(argv);
    return printed;
}

static void copy_into(const char *source, const char *folder) {
    char *copy = path_in(folder, basename(source));
    copy_file(source, copy);
    free(copy);
}

/* Yosys takes no path with a space in a script, so the scripts run from copies. */
static void copy_scripts(const mutation_spec *spec) {
    const char *const folders[] = {"common", spec->machine.memory.is_cached ? "caches" : "core"};
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        char *folder = resource_path("testbench/mutants/%s", folders[i]);
        string_list paths = {0};
        find_files(folder, "", &paths);
        for (size_t j = 0; j < paths.count; j++) {
            copy_into(paths.items[j], spec->folder);
        }
        list_free(&paths);
        free(folder);
    }
}

static void add_sources(const mutation_spec *spec, string_list *argv) {
    const machine_spec *machine = &spec->machine;
    rtl_sources sources = machine->memory.is_cached ? rtl_sources_read_system(&machine->rtl, NULL)
                                                    : rtl_sources_read(&machine->rtl, NULL);
    string_list files = {0};
    rtl_sources_write(&sources, spec->folder);
    rtl_sources_add_arguments(&sources, &files);
    for (size_t i = 0; i < files.count; i++) {
        if (files.items[i][0] != '-') {
            list_add(argv, "%s", files.items[i]);
        }
    }
    list_free(&files);
    rtl_sources_free(&sources);
}

/* The system is flattened, so its modules are known by their files. */
static char *selection_of(const mutation_spec *spec) {
    bool in_system = spec->machine.memory.is_cached;
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_text(&text, &length);
    (void)fputs(spec->modules.count == 0 ? "*" : "", stream);
    for (size_t i = 0; i < spec->modules.count; i++) {
        (void)fprintf(stream, in_system ? " a:src=*/%s.sv:*" : " %s", spec->modules.items[i]);
    }
    (void)fputs(in_system ? " %% @mutable %i" : "", stream);
    (void)fclose(stream);
    return text;
}

static mutant_list read_mutants(const mutation_spec *spec) {
    mutant_list drawn = {0};
    char *path = path_in(spec->folder, "drawn.ys");
    char *text = read_file(path, NULL);
    for (char *rest = text, *line; (line = strsep(&rest, "\n")) != NULL;) {
        if (*line != '\0') {
            uint32_t number = spec->first_number + (uint32_t)drawn.count;
            mutant_list_add(&drawn, (mutant){number, format_text("%s", line)});
        }
    }
    free(text);
    free(path);
    return drawn;
}

mutant_list mutants_draw(const mutation_spec *spec) {
    const memory_spec *memory = &spec->machine.memory;
    remove_tree(spec->folder);
    make_folders(spec->folder);
    copy_scripts(spec);
    char *selection = selection_of(spec);
    string_list argv = list_split("yosys|-q|-fverilog -sv -Irtl", "|");
    if (memory->is_cached) {
        list_add(&argv,
                 "-pchparam -set ICACHE_BYTES %" PRIu64 " -set DCACHE_BYTES %" PRIu64
                 " -set LINE_BYTES %" PRIu64 " jem_system",
                 memory->icache_bytes, memory->dcache_bytes, memory->line_bytes);
    }
    list_add(&argv, "-pscript prepare.ys");
    list_add(&argv, "-pmutate -list %" PRIu64 " -seed %d -ctrl mutant %d %u -o drawn.ys %s",
             spec->count, (int)(spec->machine.seed % INT32_MAX), MUTANT_SELECT_BITS,
             spec->first_number, selection);
    add_sources(spec, &argv);
    free(mutants_run_tool(spec, &argv));
    free(selection);
    return read_mutants(spec);
}

void mutants_run_script(const mutation_spec *spec, const mutant_list *chosen, const char *script) {
    char *path = path_in(spec->folder, "chosen.ys");
    output_file commands = output_open(path);
    for (size_t i = 0; i < chosen->count; i++) {
        (void)fprintf(commands.stream, "%s\n", chosen->items[i].command);
    }
    output_commit(&commands);
    string_list argv = list_split("yosys|-q|-pscript chosen.ys", "|");
    list_add(&argv, "-pscript %s", script);
    list_add(&argv, "design.il");
    free(mutants_run_tool(spec, &argv));
    free(path);
}

char *mutants_combine(const mutation_spec *spec, const mutant_list *chosen, const char *name) {
    static const char *const parts[] = {"mutants.v", "choose.sv", "bind.sv"};
    char *netlist = path_in(spec->folder, name);
    mutants_run_script(spec, chosen, "combine.ys");
    make_folders(netlist);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        char *part = path_in(spec->folder, parts[i]);
        copy_into(part, netlist);
        free(part);
    }
    return netlist;
}

/* The word after `option` in a command, up to any of `ends`; empty if there is none. */
static char *argument_of(const char *command, const char *option, const char *ends) {
    const char *at = strstr(command, option);
    at = at != NULL ? at + strlen(option) : "";
    return format_text("%.*s", (int)strcspn(at, ends), at);
}

/* A cell's sources include the statements and instances around it, as in "-src rtl/a.sv:3.5-9.8".
 * This finds one within a single line if there is any, or else the first, or NULL. */
static const char *narrowest_source(const char *command) {
    static const char option[] = " -src rtl/";
    for (const char *at = command; (at = strstr(at, option)) != NULL; at++) {
        char *end = NULL;
        const char *colon = strchr(at, ':');
        long first = colon != NULL ? strtol(colon + 1, &end, 10) : 0;
        if (first != 0 && strchr(end, '-') != NULL &&
            strtol(strchr(end, '-') + 1, NULL, 10) == first) {
            return at;
        }
    }
    return strstr(command, option);
}

char *mutant_describe(const mutant *self) {
    const char *command = self->command;
    bool has_wire = strstr(command, " -wire ") != NULL;
    const char *source = narrowest_source(command);
    char *place = source != NULL ? argument_of(source, " -src rtl/", " -")
                                 : argument_of(command, " -module ", " ");
    char *signal = argument_of(command, has_wire ? " -wire " : " -port ", " ");
    char *bit = argument_of(command, has_wire ? " -wirebit " : " -portbit ", " ");
    char *mode = argument_of(command, " -mode ", " ");
    char *column = strrchr(place, '.');
    char *text = format_text("%.*s %s%s[%s] %s",
                             (int)(column != NULL ? (size_t)(column - place) : strlen(place)),
                             place, has_wire ? "" : "a cell's ", signal, bit, mode);
    free(mode);
    free(bit);
    free(signal);
    free(place);
    return text;
}
