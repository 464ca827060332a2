/* Links a Java program in any of the forms that the command takes. */
#ifndef COSIM_INPUTS_PROGRAM_JAVA_PROGRAM_H
#define COSIM_INPUTS_PROGRAM_JAVA_PROGRAM_H

#include "program.h"
#include "testbench/workloads/workloads.h"

image *link_workload(const program_spec *spec, const machine_spec *machine,
                     const struct workload *workload);
/* Sources, a class file, a folder or a jar. */
image *link_files(const program_spec *spec, const machine_spec *machine);
/* A main class that lies on --cp, as `java` runs one. */
image *link_from_class_path(const program_spec *spec, const machine_spec *machine,
                            const char *main_class);

#endif
