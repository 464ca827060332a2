// dup_x1 to dup2_x2, as a move of one word in each cycle, from the new top slot down. The popped
// operands first move up to make room. The copies then go underneath, from where they now are.
module jem_shuffler (
    input logic [2:0] step_i,
    input logic [2:0] pops_i,
    input logic [2:0] pushes_i,
    input logic [3:0] write_slot_i,

    output logic [3:0] read_slot_o,
    output logic       done_o
);

  logic [2:0] copies, moves;

  assign copies = pushes_i - pops_i;
  // dup2 copies all that it pops, so the words underneath are right already.
  assign moves = copies == pops_i ? pops_i : pushes_i;

  assign read_slot_o = step_i < pops_i ? write_slot_i - 4'(copies) : write_slot_i + 4'(pops_i);
  assign done_o = step_i == moves - 3'd1;

endmodule
