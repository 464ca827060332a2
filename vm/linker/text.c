#include "vm/linker/text.h"

#include <string.h>

char *replace_char(arena *memory, const char *text, char old, char new) {
    return g_strdelimit(arena_text(memory, text), (char[]){old, '\0'}, new);
}

int compare_texts(const void *left, const void *right) {
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}
