// Decodes the bytecodes that run in hardware. Every other opcode comes out as FAULT_ILLEGAL.
module jem_bytecode_decoder (
    input  logic         [ 7:0] opcode_i,
    input  logic         [15:0] operand_i,
    output jem_pkg::op_t        op_o,
    output logic         [31:0] immediate_o
);

  localparam logic LOCALS = 1'b0;
  localparam logic POOL = 1'b1;

  localparam logic [1:0] BYTE = jem_pkg::SIZE_BYTE;
  localparam logic [1:0] HALF = jem_pkg::SIZE_HALF;
  localparam logic [1:0] WORD = jem_pkg::SIZE_WORD;
  localparam logic [1:0] PAIR = jem_pkg::SIZE_PAIR;

  jem_pkg::op_t op;

  // The byte offset of the word that the operand numbers, and of the local that an opcode from
  // iload_0 to aload_3, or from istore_0 to astore_3, names.
  logic [31:0] indexed, loaded_local, stored_local;

  assign indexed = {14'b0, operand_i, 2'b00};
  assign loaded_local = {28'b0, opcode_i[1:0] - 2'd2, 2'b00};
  assign stored_local = {28'b0, opcode_i[1:0] - 2'd3, 2'b00};

  task automatic produce(input logic [4:0] pops, input logic [4:0] pushes);
    op.pops = pops;
    op.pushes = pushes;
    op.writes_stack = 1'b1;
  endtask

  task automatic with_immediate(input logic [31:0] value);
    op.use_immediate = 1'b1;
    immediate_o = value;
  endtask

  task automatic constant(input logic [31:0] value);
    with_immediate(value);
    produce(5'd0, 5'd1);
  endtask

  task automatic constant_pair(input jem_pkg::a_source_e high, input logic [31:0] low);
    op.a_source = high;
    op.alu = jem_pkg::ALU_B;
    op.unit = jem_pkg::UNIT_PAIR;
    with_immediate(low);
    produce(5'd0, 5'd2);
  endtask

  task automatic unary(input jem_pkg::alu_e alu);
    op.a_source = jem_pkg::A_FIRST;
    op.alu = alu;
    produce(5'd1, 5'd1);
  endtask

  task automatic binary(input jem_pkg::alu_e alu);
    op.a_source = jem_pkg::A_FIRST;
    op.b_source = jem_pkg::B_SECOND;
    op.alu = alu;
    produce(5'd2, 5'd1);
  endtask

  task automatic multiply_divide(input logic [2:0] funct3);
    binary(jem_pkg::ALU_ADD);
    op.unit = funct3[2] ? jem_pkg::UNIT_DIVIDE : jem_pkg::UNIT_MULTIPLY;
    op.funct3 = funct3;
  endtask

  task automatic shuffle(input logic [4:0] pops, input logic [4:0] pushes);
    op.unit = jem_pkg::UNIT_SHUFFLE;
    produce(pops, pushes);
  endtask

  // With one operand, the comparison is against zero.
  task automatic branch(input logic [4:0] pops, input jem_pkg::condition_e condition);
    op.a_source = jem_pkg::A_FIRST;
    op.b_source = pops == 5'd2 ? jem_pkg::B_SECOND : jem_pkg::B_ZERO;
    op.flow = jem_pkg::FLOW_BRANCH;
    op.condition = condition;
    op.pops = pops;
  endtask

  // A memory access is one of these three, and then a load or a store.

  task automatic variable(input logic base, input logic [31:0] offset);
    op.unit = jem_pkg::UNIT_MEMORY;
    op.a_source = base == POOL ? jem_pkg::A_RS2 : jem_pkg::A_RS1;
    with_immediate(offset);
  endtask

  task automatic field(input logic [31:0] offset);
    op.unit = jem_pkg::UNIT_MEMORY;
    op.place = jem_pkg::PLACE_FIELD;
    op.a_source = jem_pkg::A_FIRST;
    op.alu = jem_pkg::ALU_B;
    op.pops = 5'd1;
    with_immediate(offset);
  endtask

  task automatic element;
    op.unit = jem_pkg::UNIT_MEMORY;
    op.place = jem_pkg::PLACE_ELEMENT;
    op.a_source = jem_pkg::A_FIRST;
    op.b_source = jem_pkg::B_SECOND;
    op.alu = jem_pkg::ALU_ELEMENT;
    op.pops = 5'd2;
  endtask

  task automatic load(input logic [1:0] size);
    op.size = size;
    produce(op.pops, size == PAIR ? 5'd2 : 5'd1);
  endtask

  task automatic store(input logic [1:0] size);
    op.access = jem_pkg::ACCESS_STORE;
    op.size = size;
    op.pops = op.pops + (size == PAIR ? 5'd2 : 5'd1);
  endtask

  task automatic store_reference;
    store(WORD);
    op.access = jem_pkg::ACCESS_STORE_REFERENCE;
  endtask

  always_comb begin
    op = '0;
    immediate_o = {{16{operand_i[15]}}, operand_i};

    case (opcode_i)
      8'h00: op = '0;  // nop

      8'h01, 8'h0B: constant(32'd0);  // aconst_null, fconst_0
      8'h02, 8'h03, 8'h04, 8'h05, 8'h06, 8'h07, 8'h08:  // iconst_m1 to iconst_5
        constant(32'(opcode_i[3:0]) - 32'd3);
      8'h0C: constant(32'h3F80_0000);  // fconst_1
      8'h0D: constant(32'h4000_0000);  // fconst_2
      8'h09, 8'h0E: constant_pair(jem_pkg::A_ZERO, 32'd0);  // lconst_0, dconst_0
      8'h0A: constant_pair(jem_pkg::A_ZERO, 32'd1);  // lconst_1
      8'h0F: constant_pair(jem_pkg::A_DOUBLE_ONE, 32'd0);  // dconst_1
      8'h10: constant({{24{operand_i[7]}}, operand_i[7:0]});  // bipush
      8'h11: constant({{16{operand_i[15]}}, operand_i});  // sipush

      8'h12, 8'h13, 8'hE8: begin  // ldc, ldc_w, getstatic_quick
        variable(POOL, indexed);
        load(WORD);
      end
      8'h14, 8'hE9: begin  // ldc2_w, getstatic2_quick
        variable(POOL, indexed);
        load(PAIR);
      end
      8'hEA, 8'hEB: begin  // putstatic_quick, putstatic2_quick
        variable(POOL, indexed);
        store(opcode_i[0] ? PAIR : WORD);
      end

      8'h15, 8'h16, 8'h17, 8'h18, 8'h19: begin  // iload, lload, fload, dload, aload
        variable(LOCALS, indexed);
        load(opcode_i[0] ? WORD : PAIR);
      end
      8'h1A, 8'h1B, 8'h1C, 8'h1D,  // iload_n
      8'h22, 8'h23, 8'h24, 8'h25,  // fload_n
      8'h2A, 8'h2B, 8'h2C, 8'h2D: begin  // aload_n
        variable(LOCALS, loaded_local);
        load(WORD);
      end
      8'h1E, 8'h1F, 8'h20, 8'h21,  // lload_n
      8'h26, 8'h27, 8'h28, 8'h29: begin  // dload_n
        variable(LOCALS, loaded_local);
        load(PAIR);
      end
      8'h36, 8'h37, 8'h38, 8'h39, 8'h3A: begin  // istore, lstore, fstore, dstore, astore
        variable(LOCALS, indexed);
        store(opcode_i[0] ? PAIR : WORD);
      end
      8'h3B, 8'h3C, 8'h3D, 8'h3E,  // istore_n
      8'h43, 8'h44, 8'h45, 8'h46,  // fstore_n
      8'h4B, 8'h4C, 8'h4D, 8'h4E: begin  // astore_n
        variable(LOCALS, stored_local);
        store(WORD);
      end
      8'h3F, 8'h40, 8'h41, 8'h42,  // lstore_n
      8'h47, 8'h48, 8'h49, 8'h4A: begin  // dstore_n
        variable(LOCALS, stored_local);
        store(PAIR);
      end
      8'h84: begin  // iinc
        variable(LOCALS, {22'b0, operand_i[15:8], 2'b00});
        op.access = jem_pkg::ACCESS_INCREMENT;
        op.size = WORD;
      end

      8'hE3, 8'hE4: begin  // getfield_quick, getfield2_quick
        field(indexed);
        load(opcode_i[0] ? WORD : PAIR);
      end
      8'hE5, 8'hE6: begin  // putfield_quick, putfield2_quick
        field(indexed);
        store(opcode_i[0] ? WORD : PAIR);
      end
      8'hE7: begin  // aputfield_quick
        field(indexed);
        store_reference();
      end

      8'hBE: begin  // arraylength
        field(jem_pkg::ARRAY_LENGTH_OFFSET);
        load(WORD);
      end
      8'h2E, 8'h2F, 8'h30, 8'h31, 8'h32: begin  // iaload, laload, faload, daload, aaload
        element();
        load(opcode_i[0] ? PAIR : WORD);
      end
      8'h33, 8'h34, 8'h35: begin  // baload, caload, saload
        element();
        load(opcode_i == 8'h33 ? BYTE : HALF);
        op.is_unsigned = opcode_i == 8'h34;
      end
      8'h4F, 8'h50, 8'h51, 8'h52: begin  // iastore, lastore, fastore, dastore
        element();
        store(opcode_i[0] ? WORD : PAIR);
      end
      8'h53: begin  // aastore
        element();
        store_reference();
      end
      8'h54, 8'h55, 8'h56: begin  // bastore, castore, sastore
        element();
        store(opcode_i == 8'h54 ? BYTE : HALF);
      end

      8'h57: op.pops = 5'd1;  // pop
      8'h58: op.pops = 5'd2;  // pop2
      8'h59: begin  // dup
        op.a_source = jem_pkg::A_FIRST;
        produce(5'd1, 5'd2);
      end
      8'h5A: shuffle(5'd2, 5'd3);  // dup_x1
      8'h5B: shuffle(5'd3, 5'd4);  // dup_x2
      8'h5C: shuffle(5'd2, 5'd4);  // dup2
      8'h5D: shuffle(5'd3, 5'd5);  // dup2_x1
      8'h5E: shuffle(5'd4, 5'd6);  // dup2_x2
      8'h5F: begin  // swap
        binary(jem_pkg::ALU_B);
        op.unit = jem_pkg::UNIT_PAIR;
        op.pushes = 5'd2;
      end

      8'h60: binary(jem_pkg::ALU_ADD);  // iadd
      8'h64: binary(jem_pkg::ALU_SUB);  // isub
      8'h68: multiply_divide(3'd0);  // imul
      8'h6C: multiply_divide(3'd4);  // idiv
      8'h70: multiply_divide(3'd6);  // irem
      8'h78: binary(jem_pkg::ALU_SLL);  // ishl
      8'h7A: binary(jem_pkg::ALU_SRA);  // ishr
      8'h7C: binary(jem_pkg::ALU_SRL);  // iushr
      8'h7E: binary(jem_pkg::ALU_AND);  // iand
      8'h80: binary(jem_pkg::ALU_OR);  // ior
      8'h82: binary(jem_pkg::ALU_XOR);  // ixor
      8'h74: begin  // ineg
        op.b_source = jem_pkg::B_FIRST;
        op.alu = jem_pkg::ALU_SUB;
        produce(5'd1, 5'd1);
      end
      8'h85: begin  // i2l
        unary(jem_pkg::ALU_SRA);
        with_immediate(32'd31);
        op.pushes = 5'd2;
      end
      8'h88: begin  // l2i
        op.pops = 5'd2;
        op.pushes = 5'd1;
      end
      8'h91: unary(jem_pkg::ALU_EXTEND_BYTE);  // i2b
      8'h92: begin  // i2c
        unary(jem_pkg::ALU_AND);
        with_immediate(32'h0000_FFFF);
      end
      8'h93: unary(jem_pkg::ALU_EXTEND_HALF);  // i2s

      8'h99, 8'hC6: branch(5'd1, jem_pkg::IF_EQ);  // ifeq, ifnull
      8'h9A, 8'hC7: branch(5'd1, jem_pkg::IF_NE);  // ifne, ifnonnull
      8'h9B: branch(5'd1, jem_pkg::IF_LT);  // iflt
      8'h9C: branch(5'd1, jem_pkg::IF_GE);  // ifge
      8'h9D: branch(5'd1, jem_pkg::IF_GT);  // ifgt
      8'h9E: branch(5'd1, jem_pkg::IF_LE);  // ifle
      8'h9F, 8'hA5: branch(5'd2, jem_pkg::IF_EQ);  // if_icmpeq, if_acmpeq
      8'hA0, 8'hA6: branch(5'd2, jem_pkg::IF_NE);  // if_icmpne, if_acmpne
      8'hA1: branch(5'd2, jem_pkg::IF_LT);  // if_icmplt
      8'hA2: branch(5'd2, jem_pkg::IF_GE);  // if_icmpge
      8'hA3: branch(5'd2, jem_pkg::IF_GT);  // if_icmpgt
      8'hA4: branch(5'd2, jem_pkg::IF_LE);  // if_icmple
      8'hA7: branch(5'd0, jem_pkg::IF_ALWAYS);  // goto

      default: op.fault = jem_pkg::FAULT_ILLEGAL;
    endcase
  end

  assign op_o = op;

endmodule
