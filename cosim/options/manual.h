/* The help, the man page and the completion for bash, all made from the tables of commands and
 * options. */
#ifndef COSIM_OPTIONS_MANUAL_H
#define COSIM_OPTIONS_MANUAL_H

#include "options.h"

typedef struct command {
    const char *name;
    command_id id;
    exit_status (*run)(const options *given);
    const char *operands; /* NULL if it takes none */
    const char *summary;
} command;

typedef struct command_table {
    const command *items;
    size_t count;
} command_table;

void print_usage(command_table commands, FILE *stream);
void print_command_help(const command *chosen);
void print_man_page(command_table commands);
void print_bash_completion(command_table commands);

#endif
