/* Conveniences over Jansson. */
#ifndef COSIM_SUPPORT_JSON_H
#define COSIM_SUPPORT_JSON_H

#include <jansson.h>

#include "support.h"

/* A string of any bytes, as valid_utf8 repairs them; null for NULL. */
json_t *json_text(const char *text);
/* Takes over `value`, and returns it borrowed. */
json_t *json_put(json_t *object, const char *key, json_t *value);
void json_put_count(json_t *object, const char *key, uint64_t count);
/* A whole number is written as an integer. */
void json_put_number(json_t *object, const char *key, double number);

/* These give 0 and "" for what is missing. */
uint64_t json_get_count(const json_t *object, const char *key);
double json_get_number(const json_t *object, const char *key);
const char *json_get_text(const json_t *object, const char *key);

void json_print(FILE *stream, const json_t *root);
void json_write(const char *path, const json_t *root);
/* Dies unless the file holds an object whose "schema" is from 1 to `newest`. */
json_t *json_read(const char *path, unsigned newest);

#endif
