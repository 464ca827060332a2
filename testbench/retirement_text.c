#include "retirement_text.h"

#include <inttypes.h>

#include "testbench/stimulus/dice.h"

const char *register_text(uint32_t number) {
    static const char *const names[] = {
        "zero", "ra", "sp", "gp", "tp",  "t0",  "t1", "t2", "s0", "s1", "a0",
        "a1",   "a2", "a3", "a4", "a5",  "a6",  "a7", "s2", "s3", "s4", "s5",
        "s6",   "s7", "s8", "s9", "s10", "s11", "t3", "t4", "t5", "t6",
    };
    return number < LENGTH_OF(names) ? names[number] : "no register";
}

const char *trap_text(const jem_retirement *retirement) {
    static const char *const java_traps[] = {
        [JEM_TRAP_BARRIER] = "barrier trap",   [JEM_TRAP_NULL] = "null trap",
        [JEM_TRAP_BOUNDS] = "bounds trap",     [JEM_TRAP_DIVIDE] = "divide trap",
        [JEM_TRAP_OVERFLOW] = "overflow trap", [JEM_TRAP_UNDERFLOW] = "underflow trap",
    };
    static const char *const exceptions[] = {
        [JEM_CAUSE_FETCH_MISALIGNED] = "misaligned jump",
        [JEM_CAUSE_ILLEGAL] = "illegal instruction",
        [JEM_CAUSE_BREAKPOINT] = "breakpoint",
        [JEM_CAUSE_LOAD_MISALIGNED] = "misaligned load",
        [JEM_CAUSE_STORE_MISALIGNED] = "misaligned store",
        [JEM_CAUSE_ECALL] = "environment call",
        [JEM_CAUSE_STACK_FULL] = "stack full",
        [JEM_CAUSE_STACK_EMPTY] = "stack empty",
    };
    uint8_t cause = retirement->cause;
    switch (retirement->trap) {
    case JEM_NO_TRAP:
        return "no trap";
    case JEM_JAVA_TRAP:
        return cause < LENGTH_OF(java_traps) ? java_traps[cause] : "trap to software";
    case JEM_INTERRUPT:
        return cause == JEM_IRQ_TIMER ? "timer interrupt" : "external interrupt";
    default:
        return cause < LENGTH_OF(exceptions) && exceptions[cause] ? exceptions[cause] : "exception";
    }
}

void print_retirement(FILE *stream, const jem_retirement *retirement) {
    char text[64];
    jem_disassemble(retirement, text, sizeof text);
    (void)fprintf(stream, "%12" PRIu64 "  %08x  %-26s", retirement->cycle, retirement->pc, text);
    if (retirement->trap != JEM_NO_TRAP) {
        (void)fprintf(stream, " %s;", trap_text(retirement));
    }
    if (retirement->rd != 0) {
        (void)fprintf(stream, " %s=%08x", register_text(retirement->rd), retirement->rd_value);
    }
    if (retirement->csr != 0) {
        (void)fprintf(stream, " csr[%03x]=%08x", retirement->csr, retirement->csr_value);
    }
    if (retirement->mem_write) {
        (void)fprintf(stream, " [%08x]=%08x", retirement->mem_addr, retirement->mem_wdata[0]);
    }
    if (retirement->java) {
        (void)fprintf(stream, " JOSP=%u", retirement->josp);
    }
    if (retirement->java && retirement->josp > 0) {
        (void)fprintf(stream, " top=%08x", retirement->stack[0]);
    }
}
