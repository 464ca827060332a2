#include "json.h"

#include <stdlib.h>
#include <sys/stat.h>

#include "units.h"

json_t *json_text(const char *text) {
    if (text == NULL) {
        return json_null();
    }
    char *valid = valid_utf8(text);
    json_t *string = json_string(valid);
    free(valid);
    return string;
}

json_t *json_put(json_t *object, const char *key, json_t *value) {
    if (json_object_set_new(object, key, value) != 0) {
        die("cannot make the JSON value of \"%s\"", key);
    }
    return value;
}

void json_put_count(json_t *object, const char *key, uint64_t count) {
    (void)json_put(object, key, json_integer((json_int_t)count));
}

void json_put_number(json_t *object, const char *key, double number) {
    bool whole = number == (double)(json_int_t)number;
    (void)json_put(object, key, whole ? json_integer((json_int_t)number) : json_real(number));
}

double json_get_number(const json_t *object, const char *key) {
    return json_number_value(json_object_get(object, key));
}

uint64_t json_get_count(const json_t *object, const char *key) {
    return (uint64_t)json_integer_value(json_object_get(object, key));
}

const char *json_get_text(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text != NULL ? text : "";
}

void json_print(FILE *stream, const json_t *root) {
    (void)json_dumpf(root, stream, JSON_INDENT(2) | JSON_REAL_PRECISION(12));
    (void)fputc('\n', stream);
}

void json_write(const char *path, const json_t *root) {
    output_file file = output_open(path);
    json_print(file.stream, root);
    output_commit(&file);
}

/* Parsing takes time and memory for each value, so values are limited as well as bytes. A case of a
 * regression has about 50. */
enum { LARGEST_JSON_MIB = 128, MOST_JSON_VALUES = 2000000 };

static size_t count_values(const char *text) {
    size_t count = 0;
    bool in_string = false;
    for (const char *at = text; *at != '\0'; at++) {
        count += !in_string && (*at == ',' || *at == '[' || *at == '{');
        in_string ^= *at == '"';
        at += *at == '\\' && at[1] != '\0';
    }
    return count;
}

static char *read_within_limits(const char *path) {
    struct stat status;
    if (stat(path, &status) == 0 && status.st_size > (off_t)LARGEST_JSON_MIB << 20) {
        die("%s: larger than the limit of %d MiB for a result", path, LARGEST_JSON_MIB);
    }
    char *text = read_text_file(path, "UTF-8");
    if (count_values(text) > MOST_JSON_VALUES) {
        die("%s: has more than the limit of %s JSON values for a result", path,
            with_commas(MOST_JSON_VALUES).text);
    }
    return text;
}

json_t *json_read(const char *path, unsigned newest) {
    char *text = read_within_limits(path);
    json_error_t error;
    json_t *root = json_loads(text, 0, &error);
    free(text);
    if (root == NULL && error.text[0] == '\0') {
        die("%s: the host is out of memory for it", path);
    }
    if (root == NULL) {
        die("%s:%d: not valid JSON: %s", path, error.line, error.text);
    }
    uint64_t schema = json_get_count(root, "schema");
    if (schema == 0) {
        die("%s: not a result of jemsim: it has no \"schema\" number", path);
    }
    if (schema > newest) {
        die("%s: its schema is newer than %u; it needs a newer jemsim", path, newest);
    }
    return root;
}
