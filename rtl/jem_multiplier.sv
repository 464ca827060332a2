// mul, mulh, mulhsu and mulhu, in one cycle.
module jem_multiplier (
    input  logic [ 1:0] variant_i,  // the low bits of funct3
    input  logic [31:0] a_i,
    input  logic [31:0] b_i,
    output logic [31:0] result_o
);

  // An operand that is negative counts 2^32 too much as an unsigned one, which the high word of
  // the product then has to give back. That keeps the array at 32 by 32 bits.
  logic [63:0] product;
  logic [31:0] a_excess, b_excess;

  assign product = 64'(a_i) * 64'(b_i);
  assign a_excess = b_i & {32{variant_i != 2'd3 && a_i[31]}};
  assign b_excess = a_i & {32{variant_i == 2'd1 && b_i[31]}};
  assign result_o = variant_i == 2'd0 ? product[31:0] : product[63:32] - a_excess - b_excess;

endmodule
