/* The .f file lists in which projects describe their RTL to a simulator. */
#ifndef COSIM_INPUTS_BUILDS_FILE_LIST_H
#define COSIM_INPUTS_BUILDS_FILE_LIST_H

#include "cosim/support/support.h"

/* All paths exist, and lead from the current folder. */
typedef struct file_list {
    string_list units;
    string_list libraries;       /* -v */
    string_list library_folders; /* -y */
    string_list extensions;      /* +libext+ */
    string_list include_folders;
    string_list defines;   /* NAME or NAME=VALUE */
    string_list variables; /* the names of those in the environment that it used */
} file_list;

/* Adds to `self`. Dies, naming the file and the line, of anything that it cannot honour. */
void file_list_read(file_list *self, const char *path);
void file_list_free(file_list *self);

/* Whether this is NAME or NAME=VALUE, on one line. */
bool is_macro_definition(const char *text);

#endif
