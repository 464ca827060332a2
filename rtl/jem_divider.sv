// div, divu, rem and remu: a cycle to take magnitudes, one for each bit, and one for the sign.
module jem_divider (
    input logic clk_i,

    // The operands hold while step_i counts up from 0. The result is valid with done_o.
    input  logic        valid_i,
    input  logic [ 5:0] step_i,
    input  logic [ 1:0] variant_i,  // the low bits of funct3
    input  logic [31:0] a_i,
    input  logic [31:0] b_i,
    output logic        done_o,
    output logic [31:0] result_o
);

  logic [31:0] divisor_q, remainder_q;
  logic [31:0] quotient_q;  // its bits move in from below as the dividend's move out
  logic        negate_q;

  logic is_signed, wants_remainder;
  logic [32:0] partial, difference;
  logic [31:0] magnitude;

  assign is_signed = !variant_i[0];
  assign wants_remainder = variant_i[1];
  assign partial = {remainder_q, quotient_q[31]};
  assign difference = partial - {1'b0, divisor_q};

  always_ff @(posedge clk_i) begin
    if (valid_i) begin
      if (step_i == '0) begin
        quotient_q <= is_signed && a_i[31] ? -a_i : a_i;
        divisor_q <= is_signed && b_i[31] ? -b_i : b_i;
        remainder_q <= '0;
        // A quotient by zero is all ones, whatever the dividend's sign.
        negate_q <= is_signed && (wants_remainder ? a_i[31] : a_i[31] != b_i[31] && b_i != '0);
      end else begin
        quotient_q <= {quotient_q[30:0], !difference[32]};
        remainder_q <= difference[32] ? partial[31:0] : difference[31:0];
      end
    end
  end

  assign done_o = step_i == 6'd33;
  assign magnitude = wants_remainder ? remainder_q : quotient_q;
  assign result_o = negate_q ? -magnitude : magnitude;

endmodule
