/* A simulator is built in two parts, each with its place in the cache. The harness, with
 * Verilator's runtime, does not depend on the RTL. The core is Verilated and linked against it. */
#include "rtl_build.h"

#include "cosim/support/support.h"
#include "rtl_sources.h"

#include <dlfcn.h>
#include <gnu/libc-version.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Options, with spaces between them. */
typedef struct flavour {
    const char *purpose; /* for the note that it is being built */
    const char *verilator;
    const char *compiler;
    const char *runtime; /* the files of Verilator's that it needs besides the common ones */
    const char *libraries;
} flavour;

/* The top module, and what surrounds it. The paths are below the shared files. */
typedef struct testbench {
    const char *top;
    const char *specification; /* the page that lists the top's ports */
    const char *wrapper;       /* the C++ around it */
    const char *harness;       /* folders and files, whose C sources are compiled */
    const char *left_out;      /* how the names of those begin that are not, or NULL */
} testbench;

#define VERILATOR_HARNESS                                                                          \
    "testbench/verilator testbench/stimulus/assembler.c testbench/stimulus/assembler.h"
#define SYSTEMC_HARNESS                                                                            \
    "testbench/systemc testbench/verilator/platform.c testbench/verilator/platform.h "             \
    "testbench/verilator/guard.c testbench/verilator/guard.h "                                     \
    "testbench/verilator/runtime_hooks.hh testbench/verilator/rvfi.hh"

static const testbench bare_core = {"jem_core", "cpu.md", "testbench/verilator/core.cc",
                                    VERILATOR_HARNESS, NULL};
static const testbench cached_system = {"jem_system", "system.md", "testbench/system/system.cc",
                                        VERILATOR_HARNESS " testbench/system", "ideal_"};
static const testbench core_in_systemc = {"jem_core", "cpu.md", "testbench/systemc/engine.cc",
                                          SYSTEMC_HARNESS, NULL};
static const testbench system_in_systemc = {
    "jem_system", "system.md", "testbench/systemc/cached_engine.cc", SYSTEMC_HARNESS, NULL};

static const flavour flavours[] = {
    [RTL_PLAIN] = {"", "--cc", "-O2 -DVM_TRACE=0 -DVM_COVERAGE=0", "", ""},
    [RTL_TRACE] = {", for waveforms", "--cc --trace-fst --trace-structs",
                   "-O1 -DVM_TRACE=1 -DVM_COVERAGE=0", "verilated_fst_c.cpp", "-lz -llz4"},
    [RTL_COVERAGE] = {", for coverage", "--cc --coverage-line", "-O1 -DVM_TRACE=0 -DVM_COVERAGE=1",
                      "verilated_cov.cpp", ""},
    [RTL_SYSTEMC] =
        {", for SystemC", "--sc",
         "-O2 -fno-plt -fno-semantic-interposition -DNDEBUG -DVM_TRACE=0 -DVM_COVERAGE=0 -DVM_SC=1",
         "", "-lsystemc"},
};

/* A block that Verilator splits repeats its conditions in each part, which costs 8% of the speed.
 * Unsplit blocks can look like a loop that is none, so it must not warn of those. */
static const char verilator_options[] =
    "verilator --prefix Vjem_core --Mdir verilated -O3 -fno-split --assert --no-timing "
    "--x-assign fast --x-initial unique --timescale-override 1ps/1ps --output-split 0 "
    "-Wno-fatal -Wno-lint -Wno-style -Wno-ENUMVALUE -Wno-MULTIDRIVEN -Wno-UNOPTFLAT "
    "-Werror-MODDUP --quiet-exit";
static const char compiler_options[] = "-fPIC -fvisibility=hidden -w -D_GNU_SOURCE";
static const char runtime_options[] =
    "-std=c++17 -DVL_USER_FINISH -DVL_USER_STOP -DVL_USER_FATAL -DVL_PRINTF=guard_printf "
    "-DVL_VPRINTF=guard_vprintf -include testbench/verilator/guard.h";
static const char common_runtime[] = "verilated.cpp verilated_threads.cpp";

static const char *const note_modules[] = {"run_notes", "model_notes"};

static const char common_harness[] = "testbench/engine.h model/include";

typedef struct build {
    const flavour *flavour;
    const testbench *bench;
    string_list top_options; /* the top module and its parameters, for Verilator */
    rtl_sources sources;
    string_list harness_files;
    cache_key harness_key;
    char *verilator_include;
} build;

static void add_words(string_list *list, const char *words) {
    while (*words != '\0') {
        size_t length = strcspn(words, " ");
        list_add(list, "%.*s", (int)length, words);
        words += length + strspn(words + length, " ");
    }
}

/* Runs a command in `folder`, and frees it. Returns what it printed. If it fails, shows that and
 * dies with `failure`. */
static char *run_step(const build *self, string_list *argv, const char *folder,
                      const char *failure) {
    const char *package = strcmp(argv->items[0], "verilator") == 0 ? "verilator" : "g++";
    char *log = format_text("%s/step.log", folder);
    int status = run_tool(argv->items, (tool_call){package, folder, log});
    char *printed = read_file(log, NULL);
    remove_tree(log);
    if (status != 0) {
        rtl_sources_print_messages(&self->sources, printed, stderr);
        die("%s", failure);
    }
    free(log);
    list_free(argv);
    return printed;
}

static char *find_verilator_include(const build *self, const char *folder) {
    string_list argv = {0};
    add_words(&argv, "verilator --getenv VERILATOR_ROOT");
    /* Perl may put warnings about the locale first. */
    char *printed = run_step(self, &argv, folder, "Verilator does not run");
    char *rest = printed;
    const char *root = "";
    while (rest != NULL && *rest != '\0') {
        root = strsep(&rest, "\n");
    }
    char *include = format_text("%s/include", root);
    free(printed);
    return include;
}

static string_list compiler_command(const build *self, bool is_cxx) {
    string_list argv = {0};
    char *share = resource_path(".");
    list_add(&argv, "%s", is_cxx ? "g++" : "gcc");
    add_words(&argv, compiler_options);
    list_add(&argv, "-I%s", share);
    list_add(&argv, "-I%s/model/include", share);
    if (is_cxx) {
        add_words(&argv, runtime_options);
        add_words(&argv, self->flavour->compiler);
        list_add(&argv, "-I%s", self->verilator_include);
        list_add(&argv, "-I%s/vltstd", self->verilator_include);
    }
    free(share);
    return argv;
}

/* Compiling many files as one saves reading Verilator's headers for each. */
static void write_bundle(const char *folder, const char *name, const string_list *files) {
    char *path = format_text("%s/%s", folder, name);
    output_file bundle = output_open(path);
    for (size_t i = 0; i < files->count; i++) {
        (void)fprintf(bundle.stream, "#include \"%s\"\n", files->items[i]);
    }
    output_commit(&bundle);
    free(path);
}

static void fill_runtime(const char *draft, void *context) {
    const build *self = context;
    string_list files = {0};
    add_words(&files, common_runtime);
    add_words(&files, self->flavour->runtime);
    write_bundle(draft, "runtime.cc", &files);
    list_free(&files);

    string_list argv = compiler_command(self, true);
    add_words(&argv, "-O1 -c runtime.cc");
    free(run_step(self, &argv, draft, "Verilator's runtime does not compile"));
}

static void fill_harness(const char *draft, void *context) {
    const build *self = context;
    string_list argv = compiler_command(self, false);
    add_words(&argv, "-std=c11 -O2 -r -o harness.o");
    for (size_t i = 0; i < self->harness_files.count; i++) {
        const char *path = self->harness_files.items[i];
        const char *left_out = self->bench->left_out;
        if (ends_with(path, ".c") && (left_out == NULL || !starts_with(basename(path), left_out))) {
            list_add(&argv, "%s", path);
        }
    }
    free(run_step(self, &argv, draft, "the simulator's harness does not compile"));
}

static void add_options_to_key(const build *self, cache_key *key) {
    key_add_text(key, compiler_options);
    key_add_text(key, gnu_get_libc_version());
    key_add_text(key, runtime_options);
    key_add_text(key, self->flavour->compiler);
    key_add_text(key, self->flavour->runtime);
}

/* A model's files may be compiled as one, but two models have static functions of one name. */
static void bundle_model(const char *verilated, const char *wrapper) {
    string_list paths = {0};
    string_list files = {0};
    find_files(verilated, ".cpp", &paths);
    for (size_t i = 0; i < paths.count; i++) {
        list_add(&files, "%s", paths.items[i] + strlen(verilated) + 1);
    }
    if (wrapper != NULL) {
        list_add(&files, "%s", wrapper);
    }
    write_bundle(verilated, "bundle.cc", &files);
    list_free(&files);
    list_free(&paths);
}

/* Leaves a folder and an object for each module. */
static void fill_notes(const char *draft, void *context) {
    const build *self = context;
    char *sources = resource_path("testbench/tracer");
    for (size_t i = 0; i < COUNT_OF(note_modules); i++) {
        const char *name = note_modules[i];
        string_list argv = {0};
        add_words(&argv, "verilator --cc --trace-fst --timescale-override 1ps/1ps -Wno-fatal");
        list_add(&argv, "--Mdir");
        list_add(&argv, "%s", name);
        list_add(&argv, "--top-module");
        list_add(&argv, "%s", name);
        list_add(&argv, "%s/ports_only.vlt", sources);
        list_add(&argv, "%s/%s.sv", sources, name);
        free(run_step(self, &argv, draft, "the waveform's notes do not Verilate"));
        char *verilated = path_in(draft, name);
        bundle_model(verilated, NULL);
        free(verilated);
        argv = compiler_command(self, true);
        list_add(&argv, "-c");
        list_add(&argv, "%s/bundle.cc", name);
        list_add(&argv, "-o%s.o", name);
        free(run_step(self, &argv, draft, "the waveform's notes do not compile"));
    }
    free(sources);
}

/* `key` stands for this Verilator and the compiler's options. */
static void add_notes(build *self, cache_key key, string_list *argv) {
    char *sources = resource_path("testbench/tracer");
    key_add_tree(&key, sources, "");
    char *notes = cache_folder("notes", key, fill_notes, self);
    for (size_t i = 0; i < COUNT_OF(note_modules); i++) {
        list_add(argv, "-I%s/%s", notes, note_modules[i]);
        list_add(argv, "%s/%s.o", notes, note_modules[i]);
    }
    free(notes);
    free(sources);
}

static void add_cached_objects(build *self, string_list *argv) {
    cache_key key = {0};
    char *version = format_text("%s/verilated_config.h", self->verilator_include);
    key_add_file(&key, version);
    add_options_to_key(self, &key);
    char *runtime = cache_folder("verilator", key, fill_runtime, self);
    char *harness = cache_folder("harness", self->harness_key, fill_harness, self);
    list_add(argv, "%s/runtime.o", runtime);
    list_add(argv, "%s/harness.o", harness);
    if (self->flavour == &flavours[RTL_TRACE]) {
        add_notes(self, key, argv);
    }
    free(harness);
    free(runtime);
    free(version);
}

/* The key covers the copy, so a file from anywhere else could change with no new build. Verilator
 * lists what it read for make, along with its own files. */
static void require_only_the_copy_was_read(const build *self, const char *draft) {
    char *verilated = path_in(draft, "verilated");
    string_list lists = {0};
    find_files(verilated, "__ver.d", &lists);
    for (size_t i = 0; i < lists.count; i++) {
        char *text = read_file(lists.items[i], NULL);
        for (char *rest = text, *path; (path = strsep(&rest, " \n")) != NULL;) {
            bool is_outside = *path == '/' || strstr(path, "../") != NULL;
            if (is_outside && !starts_with(basename(path), "verilat")) {
                die("%s: a macro computes the path of the header %s, so an edit there would go "
                    "unseen; give its folder with --include or +incdir+, and compute only its name",
                    self->sources.folder, path);
            }
        }
        free(text);
    }
    list_free(&lists);
    free(verilated);
}

/* Verilator 5.032 writes a wide SystemC port word by word, which does not compile. Older versions
 * lack both that optimization and the option that turns it off. */
static void keep_wide_ports_whole(string_list *argv) {
    char *probe[] = {"verilator", "-fno-func-opt-split-cat", "--version", NULL};
    if (run_tool(probe, (tool_call){.log = "/dev/null"}) == 0) {
        list_add(argv, "%s", probe[1]);
    }
}

static void verilate(const build *self, const char *draft) {
    string_list argv = {0};
    add_words(&argv, verilator_options);
    add_words(&argv, self->flavour->verilator);
    if (self->flavour == &flavours[RTL_SYSTEMC]) {
        keep_wide_ports_whole(&argv);
    }
    for (size_t i = 0; i < self->top_options.count; i++) {
        list_add(&argv, "%s", self->top_options.items[i]);
    }
    rtl_sources_add_arguments(&self->sources, &argv);
    char *failure = format_text("%s: the RTL does not compile", self->sources.folder);
    char *warnings = run_step(self, &argv, draft, failure);
    /* Newer versions end with a report of their own running time. */
    char *report = strstr(warnings, "- V e r i l a t i o n");
    if (report != NULL) {
        *report = '\0';
    }
    rtl_sources_print_messages(&self->sources, warnings, stderr);
    require_only_the_copy_was_read(self, draft);
    free(warnings);
    free(failure);
}

/* A netlist of gates becomes functions so long that optimizing them takes longer than it saves. */
static bool is_too_large_to_optimize(const char *verilated) {
    enum { MOST_BYTES = 8 << 20 };
    string_list paths = {0};
    off_t bytes = 0;
    find_files(verilated, ".cpp", &paths);
    for (size_t i = 0; i < paths.count; i++) {
        struct stat facts;
        bytes += stat(paths.items[i], &facts) == 0 ? facts.st_size : 0;
    }
    list_free(&paths);
    return bytes > MOST_BYTES;
}

static void compile_core(build *self, const char *draft) {
    char *verilated = format_text("%s/verilated", draft);
    bundle_model(verilated, self->bench->wrapper);
    string_list argv = compiler_command(self, true);
    add_words(&argv, is_too_large_to_optimize(verilated) ? "-O0" : "");
    add_words(&argv, "-Iverilated -fmax-errors=3 -shared -Wl,-z,defs -o engine.so");
    add_words(&argv, "verilated/bundle.cc -pthread");
    add_cached_objects(self, &argv);
    add_words(&argv, self->flavour->libraries);
    char *failure = format_text("%s: the RTL does not fit the testbench; %s needs the ports "
                                "that docs/reference/%s lists, and no DPI",
                                self->sources.folder, self->bench->top, self->bench->specification);
    free(run_step(self, &argv, draft, failure));
    remove_tree(verilated);
    free(failure);
    free(verilated);
}

static void fill_engine(const char *draft, void *context) {
    build *self = context;
    const fault *applied = self->sources.fault;
    if (self->flavour == &flavours[RTL_SYSTEMC] && !is_file("/usr/include/systemc") &&
        !is_file("/usr/local/include/systemc")) {
        die("SystemC is not installed; install the Debian package libsystemc-dev");
    }
    rtl_sources_write(&self->sources, draft);
    note("building the RTL%s%s%s%s",
         strcmp(self->bench->top, cached_system.top) == 0 ? " with caches" : "",
         applied != NULL ? " with fault " : "", applied != NULL ? applied->name : "",
         self->flavour->purpose);
    self->verilator_include = find_verilator_include(self, draft);
    verilate(self, draft);
    compile_core(self, draft);
}

static void read_harness(build *self) {
    string_list names = {0};
    add_words(&names, common_harness);
    add_words(&names, self->bench->harness);
    for (size_t i = 0; i < names.count; i++) {
        char *path = resource_path("%s", names.items[i]);
        find_files(path, "", &self->harness_files);
        free(path);
    }
    list_free(&names);
    for (size_t i = 0; i < self->harness_files.count; i++) {
        key_add_file(&self->harness_key, self->harness_files.items[i]);
    }
    key_add_text(&self->harness_key, compiler_options);
    /* Machines of two releases may share a home folder. */
    key_add_text(&self->harness_key, gnu_get_libc_version());
}

/* A netlist has its sizes built in, and Verilator refuses to set a parameter that is not there. */
static void set_parameter(build *self, const char *name, uint32_t value) {
    for (size_t i = 0; i < self->sources.texts.count; i++) {
        if (strstr(self->sources.texts.items[i], name) != NULL) {
            list_add(&self->top_options, "-G%s=%u", name, value);
            return;
        }
    }
}

static build plan_build(const rtl_request *request) {
    const jem_cache_config *caches = request->caches;
    build self = {.flavour = &flavours[request->flavour]};
    if (caches == NULL) {
        self.bench = request->flavour == RTL_SYSTEMC ? &core_in_systemc : &bare_core;
        self.sources = rtl_sources_read(&request->rtl, request->fault);
    } else {
        self.bench = request->flavour == RTL_SYSTEMC ? &system_in_systemc : &cached_system;
        self.sources = rtl_sources_read_system(&request->rtl, request->fault);
        set_parameter(&self, "ICACHE_BYTES", caches->icache_bytes);
        set_parameter(&self, "DCACHE_BYTES", caches->dcache_bytes);
        set_parameter(&self, "LINE_BYTES", caches->line_bytes);
        set_parameter(&self, "UART_BIT_CYCLES", JEM_UART_BIT_CYCLES);
    }
    list_add(&self.top_options, "--top-module");
    list_add(&self.top_options, "%s", self.bench->top);
    return self;
}

const engine_api *rtl_engine_load(const rtl_request *request) {
    build self = plan_build(request);
    read_harness(&self);
    cache_key key = self.harness_key;
    add_options_to_key(&self, &key);
    key_add_text(&key, verilator_options);
    key_add_text(&key, self.flavour->verilator);
    for (size_t i = 0; i < self.top_options.count; i++) {
        key_add_text(&key, self.top_options.items[i]);
    }
    rtl_sources_add_to_key(&self.sources, &key);

    char *folder = cache_folder("rtl", key, fill_engine, &self);
    char *path = format_text("%s/engine.so", folder);
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    const engine_api *api = library != NULL ? dlsym(library, "jem_engine") : NULL;
    if (api == NULL) {
        die("cannot load the simulator: %s; remove %s to build it again", dlerror(), folder);
    }
    free(path);
    free(folder);
    free(self.verilator_include);
    list_free(&self.top_options);
    list_free(&self.harness_files);
    rtl_sources_free(&self.sources);
    return api;
}
