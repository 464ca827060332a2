// The general registers. A read shows every write of an earlier cycle.
module jem_regfile (
    input logic clk_i,

    // The numbers come straight from flip-flops, which lets synthesis use block RAM.
    input  logic [ 4:0] rs1_i,
    input  logic [ 4:0] rs2_i,
    output logic [31:0] rs1_value_o,
    output logic [31:0] rs2_value_o,

    // Written in every cycle, unless rd_i is 0.
    input logic [ 4:0] rd_i,
    input logic [31:0] rd_value_i,

    // For the retirement port.
    input  logic [ 4:0] probe_i,
    output logic [31:0] probe_value_o
);

  logic [31:0] x_q[32];

  initial begin
    for (int i = 0; i < 32; i++) begin
      x_q[i] = '0;
    end
  end

  always_ff @(posedge clk_i) begin
    if (rd_i != '0) begin
      x_q[rd_i] <= rd_value_i;
    end
  end

  assign rs1_value_o = x_q[rs1_i];
  assign rs2_value_o = x_q[rs2_i];
  assign probe_value_o = x_q[probe_i];

endmodule
