/* Gives classes, fields and virtual methods their places, and writes the records of classes. */
#ifndef VM_LINKER_LAYOUT_H
#define VM_LINKER_LAYOUT_H

#include "vm/linker/output.h"
#include "vm/linker/reach.h"

/* layout.c. It comes before any other output. Returns the number of static references, which
 * start the pool. */
uint32_t lay_out_program(output *out, const closure *program);

/* class_records.c. Every method must have its address by now. */
vm_table write_classes(output *out, const closure *program);

#endif
