// The operand stack's registers. Slot 0 is the bottom, and slot JOSP - 1 the top.
module jem_stack (
    input logic clk_i,
    input logic rst_ni,

    // For X: a slot and the one above it.
    input  logic [ 3:0] first_slot_i,
    output logic [31:0] first_o,
    output logic [31:0] second_o,

    // For M, which may move a word in each cycle, and sets JOSP as an instruction completes.
    input  logic [ 3:0] read_slot_i,
    output logic [31:0] read_value_o,
    input  logic        write_i,
    input  logic [ 3:0] write_slot_i,
    input  logic [31:0] write_value_i,
    input  logic        set_josp_i,
    input  logic [ 4:0] josp_i,
    output logic [ 4:0] josp_o,

    // For the retirement port: the top four operands from bit 0 up, zero where there is none.
    output logic [127:0] probe_o
);

  logic [31:0] slot_q[16];
  logic [ 4:0] josp_q;

  always_ff @(posedge clk_i) begin
    if (write_i) begin
      slot_q[write_slot_i] <= write_value_i;
    end
    if (!rst_ni) begin
      josp_q <= '0;
    end else if (set_josp_i) begin
      josp_q <= josp_i;
    end
  end

  logic [3:0] second_slot;

  assign second_slot = first_slot_i + 4'd1;
  assign first_o = slot_q[first_slot_i];
  assign second_o = slot_q[second_slot];
  assign read_value_o = slot_q[read_slot_i];
  assign josp_o = josp_q;

  for (genvar depth = 0; depth < 4; depth++) begin : g_probe
    logic [3:0] slot;

    assign slot = josp_q[3:0] - 4'(depth + 1);
    assign probe_o[32*depth+:32] = slot_q[slot] & {32{josp_q > 5'(depth)}};
  end

`ifdef FORMAL
  always_comb begin
    never_overfull : assert (josp_q <= jem_pkg::STACK_SLOTS);
  end
`endif

endmodule
