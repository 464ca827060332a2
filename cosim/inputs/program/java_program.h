/* Links a Java program in any of the forms that the command takes. */
#ifndef COSIM_INPUTS_PROGRAM_JAVA_PROGRAM_H
#define COSIM_INPUTS_PROGRAM_JAVA_PROGRAM_H

#include "program.h"
#include "testbench/workloads/workloads.h"

image *link_workload(const options *given, const struct workload *workload);
/* Sources, a class file, a folder or a jar. */
image *link_files(const options *given);
/* A main class that lies on --cp, as `java` runs one. */
image *link_from_class_path(const options *given, const char *main_class);

#endif
