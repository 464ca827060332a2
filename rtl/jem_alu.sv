// Single-cycle arithmetic.
module jem_alu (
    input  jem_pkg::alu_e        operation_i,
    input  logic          [31:0] a_i,
    input  logic          [31:0] b_i,
    input  logic          [ 1:0] element_size_i,
    input  logic          [31:0] link_i,
    output logic          [31:0] result_o
);

  always_comb begin
    case (operation_i)
      jem_pkg::ALU_ADD: result_o = a_i + b_i;
      jem_pkg::ALU_SUB: result_o = a_i - b_i;
      jem_pkg::ALU_SLL: result_o = a_i << b_i[4:0];
      jem_pkg::ALU_SRL: result_o = a_i >> b_i[4:0];
      jem_pkg::ALU_SRA: result_o = $signed(a_i) >>> b_i[4:0];
      jem_pkg::ALU_SLT: result_o = {31'b0, $signed(a_i) < $signed(b_i)};
      jem_pkg::ALU_SLTU: result_o = {31'b0, a_i < b_i};
      jem_pkg::ALU_XOR: result_o = a_i ^ b_i;
      jem_pkg::ALU_OR: result_o = a_i | b_i;
      jem_pkg::ALU_AND: result_o = a_i & b_i;
      jem_pkg::ALU_B: result_o = b_i;
      jem_pkg::ALU_EXTEND_BYTE: result_o = {{24{a_i[7]}}, a_i[7:0]};
      jem_pkg::ALU_EXTEND_HALF: result_o = {{16{a_i[15]}}, a_i[15:0]};
      jem_pkg::ALU_ELEMENT: result_o = (b_i << element_size_i) + jem_pkg::ARRAY_DATA_OFFSET;
      default: result_o = link_i;
    endcase
  end

endmodule
