/* A retirement in words. */
#ifndef TESTBENCH_RETIREMENT_TEXT_H
#define TESTBENCH_RETIREMENT_TEXT_H

#include <jem/model.h>
#include <stdio.h>

const char *register_text(uint32_t number);
/* "barrier trap", "illegal instruction", "no trap" and so on. */
const char *trap_text(const jem_retirement *retirement);
/* Its cycle, address, instruction and effects, on one line and with no newline. */
void print_retirement(FILE *stream, const jem_retirement *retirement);

#endif
