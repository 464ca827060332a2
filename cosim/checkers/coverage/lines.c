#include "lines.h"

#include <glib.h>
#include <stdlib.h>
#include <string.h>

/* A point is a line such as: C '\1f\2rtl/jem_alu.sv\1l\212\1o\2if' 40 */
static void print_key(FILE *stream, const char *point, const char *key, const char *after) {
    const char *value = strstr(point, key);
    value = value != NULL ? value + strlen(key) : "";
    (void)fprintf(stream, "%.*s%s", (int)strcspn(value, "\1'"), value, after);
}

/* The core's lines run both in the bare core and within jem_system, and count once. So this cuts
 * off the point's place in the hierarchy, which comes last. */
static void note_point(char *point, GPtrArray *points, GHashTable *ran) {
    bool has_run = !ends_with(point, "' 0");
    char *hierarchy = strstr(point, "\1h\2");
    if (hierarchy != NULL) {
        *hierarchy = '\0';
    }
    if (!g_ptr_array_find_with_equal_func(points, point, g_str_equal, NULL)) {
        g_ptr_array_add(points, point);
    }
    if (has_run) {
        g_hash_table_add(ran, point);
    }
}

static coverage_total count_points(char *text, FILE *misses) {
    GPtrArray *points = g_ptr_array_new();
    GHashTable *ran = g_hash_table_new(g_str_hash, g_str_equal);
    for (char *rest = text, *line; (line = strsep(&rest, "\n")) != NULL;) {
        if (strncmp(line, "C '", 3) == 0) {
            note_point(line, points, ran);
        }
    }
    coverage_total total = {.bins = points->len};
    for (size_t i = 0; i < points->len; i++) {
        const char *point = points->pdata[i];
        if (g_hash_table_contains(ran, point)) {
            total.hit++;
            continue;
        }
        (void)fputs("    never ran: ", misses);
        print_key(misses, point, "\1f\2", ":");
        print_key(misses, point, "\1l\2", " (");
        print_key(misses, point, "\1o\2", ")\n");
    }
    g_hash_table_destroy(ran);
    g_ptr_array_unref(points);
    return total;
}

coverage_total merge_line_counts(const char *folder, const char *merged, FILE *misses) {
    char *sum = format_text("%s/sum", folder);
    string_list argv = {0};
    list_add(&argv, "verilator_coverage");
    list_add(&argv, "--write");
    list_add(&argv, "%s", sum);
    find_files(folder, ".dat", &argv);
    if (run_tool(argv.items, (tool_call){.package = "verilator"}) != 0) {
        die("verilator_coverage cannot add up the counts");
    }
    size_t size = 0;
    char *text = read_file(sum, &size);
    write_file(merged, text, size);
    coverage_total total = count_points(text, misses);
    free(text);
    list_free(&argv);
    free(sum);
    return total;
}
