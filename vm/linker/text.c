#include "vm/linker/text.h"

#include <string.h>

bool has_prefix(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool has_suffix(const char *text, const char *suffix) {
    size_t length = strlen(text);
    return length >= strlen(suffix) && strcmp(text + length - strlen(suffix), suffix) == 0;
}

char *respell(arena *memory, const char *text, char old, char new) {
    char *copy = arena_text(memory, text);
    for (char *place = copy; (place = strchr(place, old)) != NULL;) {
        *place = new;
    }
    return copy;
}

int compare_texts(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}
