/* Finds every file of a design: those that are named, the headers that they include, and the
 * modules that they take from library folders. Each gets a name in a copy that stands alone. */
#ifndef COSIM_INPUTS_BUILDS_DESIGN_H
#define COSIM_INPUTS_BUILDS_DESIGN_H

#include <glib.h>

#include "cosim/inputs/machine_spec.h"
#include "file_list.h"

#define DESIGN_ROOT "rtl"

typedef enum file_role { ROLE_UNIT, ROLE_LIBRARY, ROLE_HEADER } file_role;

typedef struct design_file {
    char *name;     /* in the copy: rtl/jem_core.sv */
    char *path;     /* where the user keeps it */
    char *identity; /* that path without links */
    char *text;     /* in which each `include gives its header's name in the copy */
    file_role role;
    GPtrArray *headers; /* the design_files that it includes */
} design_file;

typedef struct design {
    GPtrArray *files;
    file_list list; /* what a file list said, with the folders and macros of the spec */
    bool is_folder;
} design;

/* `path` is a folder, a file list or a single file of Verilog. Dies if it is none of them. */
design design_gather(const char *path, const rtl_spec *spec);
/* Adds the product's own jem_system, unless the design has one. */
void design_add_system(design *self);
void design_free(design *self);

#endif
