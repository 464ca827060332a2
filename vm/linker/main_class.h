/* Puts the user's program on the class path, and finds where it starts. */
#ifndef VM_LINKER_MAIN_CLASS_H
#define VM_LINKER_MAIN_CLASS_H

#include "vm/linker/class_path.h"
#include "vm/linker/classes.h"
#include "vm/linker/linker.h"

typedef struct program_entry {
    const path_entry *place; /* holds the program's own classes */
    class_info *main_class;
    method_info *main_method;
} program_entry;

/* Builds the whole class path: the library, the program, and then the request's class path. */
program_entry open_program(universe *world, const link_request *request);

#endif
