// The length of a bytecode, whether or not it runs in hardware.
module jem_bytecode_length (
    input  logic [7:0] opcode_i,
    output logic [2:0] bytes_o
);

  always_comb begin
    casez (opcode_i)
      8'h10, 8'h12,  // bipush, ldc
      8'h15, 8'h16, 8'h17, 8'h18, 8'h19,  // iload to aload
      8'h36, 8'h37, 8'h38, 8'h39, 8'h3A,  // istore to astore
      8'hA9, 8'hBC:  // ret, newarray
        bytes_o = 3'd2;

      8'h11, 8'h13, 8'h14, 8'h84,  // sipush, ldc_w, ldc2_w, iinc
      8'h99, 8'h9A, 8'h9B, 8'b1001_11??, 8'b1010_0???,  // ifeq to goto
      8'hA8, 8'hAA, 8'hAB,  // jsr, the switches
      8'hB2, 8'hB3, 8'b1011_01??, 8'b1011_10??,  // getstatic to new
      8'hBD, 8'hC0, 8'hC1,  // anewarray, checkcast, instanceof
      8'b1100_01??, 8'hC8, 8'hC9,  // wide to jsr_w
      8'b1101_1???, 8'b111?_????:  // the quick forms, and the long spare opcodes
        bytes_o = 3'd3;

      default: bytes_o = 3'd1;
    endcase
  end

endmodule
