#include "netlist.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cosim/inputs/builds/rtl_sources.h"

enum { SELECT_BITS = 16 };

static void add_script(string_list *argv, const char *name) {
    char *path = resource_path("testbench/mutants/%s", name);
    list_add(argv, "-s");
    list_add(argv, "%s", path);
    free(path);
}

/* Frees the command. Returns what it printed. */
static char *run_in(const char *folder, string_list *argv) {
    char *log = format_text("%s/%d.log", folder, (int)getpid());
    int status = run_tool(argv->items, (tool_call){"yosys", folder, log});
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

static string_list yosys_command(void) {
    string_list argv = {0};
    list_add(&argv, "yosys");
    list_add(&argv, "-q");
    return argv;
}

static char *module_selection(const char *modules) {
    char *selection = format_text("%s", modules);
    for (char *at = selection; *at != '\0'; at++) {
        if (*at == ',') {
            *at = ' ';
        } else if (strchr(" \t\n;#!\"", *at) != NULL || *selection == '-') {
            die("--modules %s: must be names of modules, separated by commas", modules);
        }
    }
    return selection;
}

static void list_mutants(const char *folder, const mutation_spec *spec) {
    char *selection = module_selection(spec->modules);
    rtl_sources sources = rtl_sources_read(&spec->machine->rtl, NULL);
    rtl_sources_write(&sources, folder);
    string_list files = {0};
    rtl_sources_add_arguments(&sources, &files);
    string_list argv = yosys_command();
    list_add(&argv, "-fverilog -sv -Irtl");
    add_script(&argv, "prepare.ys");
    list_add(&argv, "-pmutate -list %" PRIu64 " -seed %d -ctrl mutant %d 1 -o mutants.ys %s",
             spec->count, (int)(spec->machine->seed % INT32_MAX), SELECT_BITS, selection);
    for (size_t i = 0; i < files.count; i++) {
        if (files.items[i][0] != '-') {
            list_add(&argv, "%s", files.items[i]);
        }
    }
    free(run_in(folder, &argv));
    list_free(&files);
    rtl_sources_free(&sources);
    free(selection);
}

static void read_commands(mutant_set *self) {
    char *path = format_text("%s/mutants.ys", self->folder);
    char *text = read_file(path, NULL);
    for (char *rest = text, *line; (line = strsep(&rest, "\n")) != NULL;) {
        const char *without_select = strstr(line, " -mode ");
        if (without_select != NULL) {
            list_add(&self->commands, "mutate%s", without_select);
        }
    }
    free(text);
    free(path);
}

static void copy_resource(const char *name, const char *folder) {
    char *source = resource_path("testbench/mutants/%s", name);
    char *copy = format_text("%s/%s", folder, name);
    char *text = read_file(source, NULL);
    write_file(copy, text, strlen(text));
    free(text);
    free(copy);
    free(source);
}

static void transform_design(const char *folder, const char *script) {
    string_list argv = yosys_command();
    add_script(&argv, script);
    list_add(&argv, "design.il");
    free(run_in(folder, &argv));
}

static void combine(const mutant_set *self) {
    make_folders(self->netlist);
    copy_resource("choose.sv", self->netlist);
    transform_design(self->folder, "combine.ys");
    copy_resource("observer.sv", self->folder);
    copy_resource("compare.v", self->folder);
    copy_resource("join.ys", self->folder);
    transform_design(self->folder, "miter.ys");
}

mutant_set mutants_make(const mutation_spec *spec) {
    mutant_set self = {.folder = format_text("%s/mutate", spec->out)};
    char *final = self.folder;
    self.folder = draft_folder(final);
    self.netlist = format_text("%s/netlist", self.folder);
    list_mutants(self.folder, spec);
    read_commands(&self);
    if (self.commands.count == 0) {
        die("--modules %s: the RTL has no such module, or no logic in it", spec->modules);
    }
    combine(&self);
    publish_folder(self.folder, final);
    free(self.netlist);
    self.folder = final;
    self.netlist = format_text("%s/netlist", final);
    return self;
}

/* The word after `option` in a command, up to any of `ends`; empty if there is none. */
static char *argument_of(const char *command, const char *option, const char *ends) {
    const char *at = strstr(command, option);
    at = at != NULL ? at + strlen(option) : "";
    return format_text("%.*s", (int)strcspn(at, ends), at);
}

char *mutant_describe(const mutant_set *self, size_t index) {
    const char *command = self->commands.items[index];
    bool has_wire = strstr(command, " -wire ") != NULL;
    bool has_source = strstr(command, " -src rtl/") != NULL;
    char *place = argument_of(command, has_source ? " -src rtl/" : " -module ", " -");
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

static bool proves(const mutant_set *self, const char *miter, size_t index, unsigned cpu_seconds) {
    string_list argv = {0};
    list_add(&argv, "yosys-abc");
    list_add(&argv, "-qread %s; logic", miter);
    for (unsigned bit = 0; bit < SELECT_BITS; bit++) {
        list_add(&argv, "-qcof mutant[%u] %zu", bit, (index + 1) >> bit & 1);
    }
    list_add(&argv, "-qstrash; orpos; scleanup; pdr -T %u", cpu_seconds);
    char *printed = run_in(self->folder, &argv);
    bool proven = strstr(printed, "Property proved") != NULL;
    free(printed);
    return proven;
}

bool mutant_is_equivalent(const mutant_set *self, size_t index, unsigned cpu_seconds) {
    return proves(self, "traps.aig", index, cpu_seconds) ||
           proves(self, "ports.aig", index, cpu_seconds);
}
