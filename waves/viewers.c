#include "viewers.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The tools run in the capture's folder, on names that hold nothing special to them. */
static void convert(const char *folder, const char *stem, const char *extension, string_list *argv,
                    const char *draft_name) {
    char *scratch = scratch_folder();
    char *log = format_text("%s/log", scratch);
    char *draft = format_text("%s/%s", folder, draft_name);
    char *path = format_text("%s/%s.%s", folder, stem, extension);
    cleanup_add_path(draft);
    if (run_tool(argv->items, (tool_call){"gtkwave", folder, log}) != 0 ||
        rename(draft, path) != 0) {
        die("%s: cannot write it:\n%s", path, read_file(log, NULL));
    }
    cleanup_forget_path(draft);
    list_free(argv);
    free(path);
    free(draft);
    free(log);
    free(scratch);
}

static void write_vcd(const char *folder, const char *stem, const char *draft_name) {
    string_list argv = {0};
    list_add(&argv, "fst2vcd");
    list_add(&argv, "--output=%s", draft_name);
    list_add(&argv, "./%s.fst", stem);
    convert(folder, stem, "vcd", &argv, draft_name);
}

static void add_gtkwave(string_list *argv, const char *stem) {
    require_tool("gtkwave", "gtkwave");
    char *settings = resource_path("waves/gtkwaverc");
    list_add(argv, "gtkwave");
    list_add(argv, "--rcfile=%s", settings);
    list_add(argv, "./%s.gtkw", stem);
    free(settings);
}

static void write_png(const char *folder, const char *stem, const char *draft_name) {
    require_tool("xvfb-run", "xvfb");
    require_tool("xauth", "xauth");
    char *script = resource_path("waves/picture.tcl");
    string_list argv = {0};
    list_add(&argv, "env");
    /* xvfb-run leaves its own temporary folder behind when it is interrupted. */
    char *scratch = scratch_folder();
    list_add(&argv, "TMPDIR=%s", scratch);
    list_add(&argv, "JEMSIM_PICTURE=%s", draft_name);
    list_add(&argv, "NO_AT_BRIDGE=1");
    list_add(&argv, "GDK_BACKEND=x11");
    list_add(&argv, "timeout");
    list_add(&argv, "--foreground");
    list_add(&argv, "600");
    list_add(&argv, "xvfb-run");
    list_add(&argv, "--auto-servernum");
    list_add(&argv, "--server-args=-screen 0 1920x1400x24");
    add_gtkwave(&argv, stem);
    list_add(&argv, "--script=%s", script);
    convert(folder, stem, "png", &argv, draft_name);
    free(scratch);
    free(script);
}

static void open_gtkwave(const char *folder, const char *stem) {
    string_list argv = {0};
    add_gtkwave(&argv, stem);
    if (getenv("DISPLAY") == NULL && getenv("WAYLAND_DISPLAY") == NULL) {
        die("--open: there is no display; --png needs none");
    }
    if (run_tool(argv.items, (tool_call){.folder = folder}) != 0) {
        die("%s/%s.gtkw: GTKWave could not show it", folder, stem);
    }
    list_free(&argv);
}

void show_capture(const view_request *wanted, const char *folder, const char *stem, FILE *names) {
    char *draft_name = format_text("capture.draft-%d", (int)getpid());
    if (wanted->vcd) {
        write_vcd(folder, stem, draft_name);
        (void)fprintf(names, "%s/%s.vcd\n", folder, stem);
    }
    if (wanted->png) {
        write_png(folder, stem, draft_name);
        (void)fprintf(names, "%s/%s.png\n", folder, stem);
    }
    if (wanted->open) {
        open_gtkwave(folder, stem);
    }
    free(draft_name);
}

void print_waves_hint(FILE *stream, const char *fst) {
    char *layout = format_text("%.*s.gtkw", (int)(strlen(fst) - strlen(".fst")), fst);
    char *word = shell_quote(layout);
    (void)fprintf(stream, "\nWaveform: %s\nTo see it: gtkwave %s\n", fst, word);
    free(word);
    free(layout);
}
