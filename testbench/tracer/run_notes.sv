// The signals `run.*` of a waveform: where the program is. The testbench drives the ports of this
// empty module, and Verilator traces it into the core's file.
module run_notes (
    /* verilator lint_off UNUSEDSIGNAL */
    input logic [ 63:0] cycle,
    input logic [511:0] source,     // text: a Java line or a firmware function
    input logic [191:0] phase,      // text: what the collector is doing
    input logic [ 63:0] phases,     // in a pause, a bit for each phase
    input logic [ 63:0] functions,  // and one for each function
    input logic         mismatch
    /* verilator lint_on UNUSEDSIGNAL */
);
endmodule
