/* The cycle-level model of the CPU and its platform. A model has no state outside its object, so
 * any number can run at once, one thread each. */
#ifndef JEM_MODEL_H
#define JEM_MODEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "arch.h"

#ifdef __cplusplus
extern "C" {
#endif

#define JEM_WAIT_RANDOM (-1)
/* Waits of any length that differ between the ports, and interrupt lines that flicker. */
#define JEM_WAIT_ERRATIC (-2)
#define JEM_NEVER UINT64_MAX
#define JEM_MIN_RAM_BYTES 1024

typedef struct jem_config {
    uint64_t seed;
    uint32_t ram_bytes; /* a power of two, from JEM_MIN_RAM_BYTES up */
    uint32_t boot_address;
    uint32_t tohost;     /* a RAM word whose stores are events; 0 for none */
    int32_t wait_states; /* for each transfer, or a JEM_WAIT_ value */
} jem_config;

typedef enum jem_trap_kind {
    JEM_NO_TRAP,
    JEM_JAVA_TRAP,
    JEM_EXCEPTION,
    JEM_INTERRUPT,
} jem_trap_kind;

/* One instruction leaving the pipeline, completed or trapped. A field that does not apply is zero
 * and there is no padding, so two retirements agree exactly if memcmp says so. */
typedef struct jem_retirement {
    uint64_t cycle;
    uint32_t pc;
    uint32_t next_pc;
    uint32_t insn;     /* for a bytecode: opcode | operand << 8 */
    uint32_t rd_value; /* a Java trap reports its write to ra */
    /* The data access, by its first byte: not a handle or bounds read, and none under a trap.
     * arraylength reports its length read, and iinc its write. */
    uint32_t mem_addr;
    uint32_t mem_wdata[2]; /* the bytes stored, from bit 0 up */
    uint32_t csr_value;    /* what `csr` reads as after the write */
    uint32_t mtval;        /* on an exception */
    /* From here to `jsr`, the state as this instruction left it. */
    uint32_t stack[4]; /* top first; zero below the operands in registers */
    uint32_t jbcr;
    uint32_t jecr;
    uint8_t josp;
    uint8_t jsr;
    uint16_t csr; /* the CSR written: mepc for a machine trap, mstatus for mret */
    uint8_t rd;
    uint8_t mem_bytes; /* 0, 1, 2, 4 or 8 */
    uint8_t mem_write;
    uint8_t java;      /* the mode of this instruction */
    uint8_t next_java; /* the mode at next_pc */
    uint8_t trap;      /* a jem_trap_kind */
    uint8_t cause;     /* the Java trap number, or the low byte of mcause */
    uint8_t mstatus;   /* its low byte, as this instruction left it */
} jem_retirement;

/* Totals over all retirements so far. */
typedef struct jem_counters {
    uint64_t cycles; /* the cycle of the last retirement, plus one */
    uint64_t retired;
    uint64_t hardware_bytecodes; /* completed without a trap */
    uint64_t trapped_bytecodes;  /* took a Java trap other than overflow and underflow */
    uint64_t barrier_stores;     /* aputfield_quick and aastore, completed or taking trap 0 */
    uint64_t barrier_traps;
    uint64_t barrier_cycles; /* from the retirement of each trap 0 to that of the next retj */
} jem_counters;

/* Architectural and device state: with RAM, all there is to the machine after a trap entry. */
typedef struct jem_state {
    uint64_t cycle; /* the next one; mcycle is its value in that cycle */
    uint64_t mcycle;
    uint64_t minstret;
    uint64_t mtimecmp;
    uint64_t noise_due;
    uint32_t pc;
    uint32_t x[32];
    uint32_t stack[JEM_STACK_SLOTS]; /* bottom first; zero from josp on */
    uint32_t java, josp, jsr, jbcr, jtba, jecr;
    uint32_t mstatus, mie, mtvec, mscratch, mepc, mcause, mtval;
} jem_state;

/* Where jem_run stops, besides at an event: a store to a device or to tohost. */
typedef struct jem_goal {
    uint64_t cycle;        /* at the first retirement in or after this cycle */
    uint64_t trap_cycle;   /* at the first trap of any kind in or after this cycle */
    uint64_t barrier_trap; /* when barrier_traps reaches this */
} jem_goal;

typedef struct jem_model jem_model;

/* Returns NULL if the configuration is invalid or memory runs out. */
jem_model *jem_create(const jem_config *config);
void jem_destroy(jem_model *model);

void jem_write_ram(jem_model *model, uint32_t address, const void *bytes, size_t count);
/* Address `a` is at index a % ram_bytes. */
const uint8_t *jem_ram(const jem_model *model);

/* Runs at full speed, and gives the retirement that it stopped at. */
void jem_run(jem_model *model, const jem_goal *goal, jem_retirement *last);
/* Records `capacity` retirements, or fewer if the last is an event. Returns how many. */
size_t jem_trace(jem_model *model, jem_retirement *out, size_t capacity);
/* One retirement, for checking a core with other timing. It takes `interrupt` (a JEM_IRQ number,
 * or 0) if that is enabled, and no other. If it reads a cycle counter, mip or MTIME, it reads
 * `counter`; but a bytecode takes the high word of MTIME from the model's own clock. */
void jem_step_untimed(jem_model *model, uint32_t interrupt, uint32_t counter, jem_retirement *out);

/* Memory, devices and interrupt lines of the user's own. Addresses are word-aligned. A transfer
 * starts in `cycle`, and its callback returns the number of wait cycles.
 *
 * Calls come in program order. So the cycles of each callback rise, but a fetch may start before
 * the data transfer that was asked for just before it. Wrong-path fetches are not made. */
typedef struct jem_bus {
    void *context;
    uint32_t (*fetch)(void *context, uint64_t cycle, uint32_t address, uint32_t *word);
    /* `strobe` has a bit for each byte lane of `*word` to write. If it is 0, this is a read. */
    uint32_t (*transfer)(void *context, uint64_t cycle, uint32_t address, uint32_t strobe,
                         uint32_t *word);
    /* The levels in `cycle`, as bits JEM_IRQ_TIMER and JEM_IRQ_EXTERNAL. */
    uint32_t (*interrupt_lines)(void *context, uint64_t cycle);
} jem_bus;

/* One retirement, with `bus` in place of the model's RAM, devices and wait states. A model is
 * stepped in this way from reset on, or not at all. */
void jem_step_on_bus(jem_model *model, const jem_bus *bus, jem_retirement *out);

void jem_get_state(const jem_model *model, jem_state *state);
void jem_get_counters(const jem_model *model, jem_counters *counters);

/* A versioned image of the whole model, at any retirement. The caller frees it.
 * Returns NULL if memory runs out. */
void *jem_save(const jem_model *model, size_t *size);
/* Returns NULL and a static message if the bytes are no whole checkpoint. */
jem_model *jem_restore(const void *bytes, size_t size, const char **error);
void jem_get_config(const jem_model *model, jem_config *config);

/* Writes a retirement's instruction as assembly text. */
void jem_disassemble(const jem_retirement *retirement, char *text, size_t size);

#ifdef __cplusplus
}
#endif

#endif
