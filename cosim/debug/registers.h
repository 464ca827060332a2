/* The registers that GDB sees, by the numbers that the target description gives them. */
#ifndef COSIM_DEBUG_REGISTERS_H
#define COSIM_DEBUG_REGISTERS_H

#include <jem/model.h>

size_t register_count(void);
size_t register_bytes(size_t number);
/* Returns false if no register has this name. */
bool register_named(const char *name, size_t *number);
uint64_t register_read(const jem_state *state, size_t number);
/* Returns false if the register cannot hold the value, or is not the debugger's to change. */
bool register_write(jem_state *state, size_t number, uint64_t value);

/* The XML from which GDB learns of them. The caller frees it. */
char *target_description(void);

#endif
