// The signals `model.*` of a waveform: what the model expects on the rvfi port of the same name.
module model_notes (
    /* verilator lint_off UNUSEDSIGNAL */
    input logic        valid,
    input logic [31:0] pc,
    input logic [31:0] next_pc,
    input logic [31:0] insn,
    input logic        java,
    input logic [ 1:0] trap,
    input logic [ 7:0] cause,
    input logic [ 4:0] rd,
    input logic [31:0] rd_value,
    input logic [11:0] csr,
    input logic [31:0] csr_value,
    input logic        mem_write,
    input logic [31:0] mem_addr,
    input logic [31:0] mem_wdata,
    input logic [31:0] jbcr,
    input logic [31:0] jecr,
    input logic [ 1:0] jsr,
    input logic [ 4:0] josp,
    input logic [31:0] stack0,
    input logic [31:0] stack1,
    input logic [31:0] stack2,
    input logic [31:0] stack3
    /* verilator lint_on UNUSEDSIGNAL */
);
endmodule
