#include "lines.h"

#include <stdlib.h>
#include <string.h>

/* A point is a line such as: C '\1f\2rtl/jem_alu.sv\1l\212\1o\2if' 40 */
static void print_key(FILE *stream, const char *point, const char *key, const char *after) {
    const char *value = strstr(point, key);
    value = value != NULL ? value + strlen(key) : "";
    (void)fprintf(stream, "%.*s%s", (int)strcspn(value, "\1'"), value, after);
}

static coverage_total count_points(char *text, FILE *misses) {
    coverage_total total = {0};
    for (char *rest = text, *point; (point = strsep(&rest, "\n")) != NULL;) {
        if (strncmp(point, "C '", 3) != 0) {
            continue;
        }
        total.bins++;
        if (!ends_with(point, "' 0")) {
            total.hit++;
            continue;
        }
        (void)fputs("    never ran: ", misses);
        print_key(misses, point, "\1f\2", ":");
        print_key(misses, point, "\1l\2", " (");
        print_key(misses, point, "\1o\2", ")\n");
    }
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
