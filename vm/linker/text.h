/* Small helpers for C strings. */
#ifndef VM_LINKER_TEXT_H
#define VM_LINKER_TEXT_H

#include <glib.h>

#include "vm/linker/arena.h"

typedef VECTOR(const char *) text_list;

/* A copy with one character in the place of another. */
char *replace_char(arena *memory, const char *text, char old, char new);
/* For sorting a text_list. */
int compare_texts(const void *left, const void *right);

#endif
