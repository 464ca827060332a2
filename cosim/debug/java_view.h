/* The Java program, as it shows in the machine's memory. Nothing that is read there is trusted,
 * since a corrupt heap is the usual reason to look. The program must be a Java program. */
#ifndef COSIM_DEBUG_JAVA_VIEW_H
#define COSIM_DEBUG_JAVA_VIEW_H

#include "stops.h"

/* The frames of the running thread. Inside the firmware, those of the last bytecode. */
void print_java_stack(FILE *stream, timeline *time);
/* The object behind a handle, with the address of each field. */
void print_java_object(FILE *stream, const timeline *time, uint32_t handle);
/* Adds the bytecodes at which "File.java:LINE" or "Class.method" begins. */
void find_java_place(const timeline *time, const char *place, breakpoint_set *found);

#endif
