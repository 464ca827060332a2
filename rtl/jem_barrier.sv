// The write barrier. For aputfield_quick and aastore, in this order:
//
//   1. The null and bounds traps come first.
//   2. If H is set and the holder's masked address is >= JBCR (unsigned), take trap 0.
//   3. Otherwise the hardware stores.
module jem_barrier (
    // A reference store has reached the step that would write. With H set, a null holder never
    // gets that far: it traps in place of the handle's read.
    input logic reference_store_i,
    input logic out_of_bounds_i,

    input logic        handles_i,  // H
    input logic [31:0] handle_i,   // the holder's handle word
    input logic [31:0] jbcr_i,

    // In the same cycle, in place of the write.
    output logic trap_o
);

  logic [31:0] holder;
  logic        holder_is_old;

  assign holder = handle_i & jem_pkg::HANDLE_ADDRESS;
  assign holder_is_old = holder >= jbcr_i;
  assign trap_o = reference_store_i && !out_of_bounds_i && handles_i && holder_is_old;

endmodule
