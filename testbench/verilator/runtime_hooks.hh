// Sets up Verilator's runtime for RTL that may be broken. One file of each engine includes this.
#ifndef TESTBENCH_VERILATOR_RUNTIME_HOOKS_HH
#define TESTBENCH_VERILATOR_RUNTIME_HOOKS_HH

#include "guard.h"

#include <verilated.h>

inline VerilatedContext *configure(VerilatedContext &context, uint64_t seed) {
    context.threads(1);
    context.randReset(2);
    context.randSeed(static_cast<int>(seed % INT32_MAX) + 1);
    context.traceEverOn(VM_TRACE);
    return &context;
}

// Verilator calls these three for $finish, for $stop and failed assertions, and for logic that
// does not settle.

void vl_finish(const char *filename, int linenum, const char * /*hier*/) {
    guard_abort("the RTL called $finish at %s:%d", filename, linenum);
}

void vl_stop(const char *filename, int linenum, const char * /*hier*/) {
    guard_abort("the RTL called $stop or failed an assertion at %s:%d", filename, linenum);
}

void vl_fatal(const char *filename, int linenum, const char * /*hier*/, const char *msg) {
    const bool loops = std::strstr(msg, "converge") != nullptr;
    guard_abort("%s at %s:%d: %s",
                loops ? "a combinational loop does not settle" : "Verilator stops", filename,
                linenum, msg);
}

#endif
