#include "junit.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static void print_attribute(FILE *stream, const char *name, const char *value) {
    char *first_line = format_text("%.*s", (int)strcspn(value, "\n"), value);
    (void)fprintf(stream, " %s=\"", name);
    print_markup(stream, first_line);
    (void)fputc('"', stream);
    free(first_line);
}

static double seconds_of(const json_t *entry) {
    return json_number_value(json_object_get(entry, "host_seconds"));
}

static void print_case(FILE *stream, const json_t *entry) {
    const json_t *failure = json_object_get(entry, "failure");
    (void)fputs("    <testcase classname=\"jemsim.regress\"", stream);
    print_attribute(stream, "name", json_get_text(entry, "name"));
    (void)fprintf(stream, " time=\"%.3f\"", seconds_of(entry));
    if (case_has_status(entry, NOT_RUN)) {
        (void)fputs(">\n      <error type=\"" NOT_RUN "\"", stream);
        print_attribute(stream, "message", json_get_text(entry, "reason"));
        (void)fputs("/>\n    </testcase>\n", stream);
    } else if (json_is_object(failure)) {
        (void)fputs(">\n      <failure", stream);
        print_attribute(stream, "type", json_get_text(failure, "checker"));
        print_attribute(stream, "message", json_get_text(failure, "message"));
        (void)fputc('>', stream);
        print_markup(stream, json_get_text(failure, "report"));
        (void)fputs("</failure>\n    </testcase>\n", stream);
    } else {
        (void)fputs("/>\n", stream);
    }
}

void write_junit(const char *path, const json_t *results) {
    const json_t *cases = json_object_get(results, "cases");
    double seconds = 0;
    for (size_t i = 0; i < json_array_size(cases); i++) {
        seconds += seconds_of(json_array_get(cases, i));
    }
    char *totals =
        format_text("tests=\"%zu\" failures=\"%" PRIu64 "\" errors=\"%" PRIu64 "\" time=\"%.3f\"",
                    json_array_size(cases), json_get_count(results, "failed"),
                    json_get_count(results, "not_run"), seconds);
    output_file file = output_open(path);
    (void)fprintf(file.stream,
                  "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites %s>\n"
                  "  <testsuite name=\"jemsim regress\" %s>\n",
                  totals, totals);
    for (size_t i = 0; i < json_array_size(cases); i++) {
        print_case(file.stream, json_array_get(cases, i));
    }
    (void)fputs("  </testsuite>\n</testsuites>\n", file.stream);
    output_commit(&file);
    free(totals);
}
