/* The model object: a core, and the memory system behind its ports. */
#ifndef MODEL_MACHINE_H
#define MODEL_MACHINE_H

#include "model/core.h"
#include "model/memory.h"

struct jem_model {
    memory *mem;
    core cpu;
};

#endif
