/* Seeded random RISC programs. The same seed gives the same program on every machine. */
#ifndef TESTBENCH_STIMULUS_RISC_PROGRAM_H
#define TESTBENCH_STIMULUS_RISC_PROGRAM_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { RISC_PROGRAM_RAM_BYTES = 1 << 16, RISC_PROGRAM_ELF_BYTES = RISC_PROGRAM_RAM_BYTES + 4096 };

/* A machine-mode program of some 15,000 instructions for lock-step: hazards, every CSR, every
 * exception, both interrupts, the operand stack and code that rewrites itself. It fills `ram` and
 * returns the boot address. Whatever the wait states, it ends by storing 0 to JEM_IO_EXIT. */
uint32_t risc_machine_program(uint64_t seed, uint8_t ram[RISC_PROGRAM_RAM_BYTES]);

/* An RV32IM program as an ELF file that runs both under Linux and on the bare CPU, where it brings
 * its own handler for the system calls. It writes its data and registers to standard output. */
void risc_user_program(uint64_t seed, uint8_t elf[RISC_PROGRAM_ELF_BYTES]);

#ifdef __cplusplus
}
#endif

#endif
