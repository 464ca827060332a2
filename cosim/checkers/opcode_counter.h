/* Counts executed bytecodes by the opcode that they have in the class file. */
#ifndef COSIM_CHECKERS_OPCODE_COUNTER_H
#define COSIM_CHECKERS_OPCODE_COUNTER_H

#include "checker.h"

checker opcode_counter(const image *code);
/* Writes a line "name count" for each opcode of the JVM. */
void write_opcode_counts(const checker *counter, const char *path);

#endif
