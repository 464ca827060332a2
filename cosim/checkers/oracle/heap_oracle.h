/* The heap oracle: no pause may change the reachable object graph, and garbage must go. */
#ifndef COSIM_CHECKERS_ORACLE_HEAP_ORACLE_H
#define COSIM_CHECKERS_ORACLE_HEAP_ORACLE_H

#include "cosim/checkers/checker.h"

#ifdef __cplusplus
extern "C" {
#endif

/* For a Java program, from reset. */
checker heap_oracle(const check_context *context);

#ifdef __cplusplus
}
#endif

#endif
