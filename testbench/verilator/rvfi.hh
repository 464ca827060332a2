// The rvfi ports that are a field of jem_retirement as they stand. mem_wdata and stack are arrays.
#ifndef TESTBENCH_VERILATOR_RVFI_HH
#define TESTBENCH_VERILATOR_RVFI_HH

// clang-format off
#define RVFI_PLAIN_FIELDS(X) \
    X(pc) X(next_pc) X(insn) X(rd_value) X(mem_addr) X(csr_value) X(mtval) \
    X(jbcr) X(jecr) X(josp) X(jsr) X(csr) X(rd) X(mem_bytes) \
    X(mem_write) X(java) X(next_java) X(trap) X(cause) X(mstatus)
// clang-format on

#endif
