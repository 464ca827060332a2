// Decodes the bytecodes that run in hardware. Every other opcode comes out as FAULT_ILLEGAL.
/* verilator lint_off MULTIDRIVEN */  // 5.032 takes each task below for a process of its own
module jem_bytecode_decoder (
    input  logic         [ 7:0] opcode_i,
    input  logic         [15:0] operand_i,
    output jem_pkg::op_t        op_o,
    output logic         [31:0] immediate_o
);

  typedef enum logic [7:0] {
    NOP = 8'h00, ACONST_NULL = 8'h01, ICONST_M1 = 8'h02, ICONST_0 = 8'h03, ICONST_1 = 8'h04,
    ICONST_2 = 8'h05, ICONST_3 = 8'h06, ICONST_4 = 8'h07, ICONST_5 = 8'h08, LCONST_0 = 8'h09,
    LCONST_1 = 8'h0A, FCONST_0 = 8'h0B, FCONST_1 = 8'h0C, FCONST_2 = 8'h0D, DCONST_0 = 8'h0E,
    DCONST_1 = 8'h0F, BIPUSH = 8'h10, SIPUSH = 8'h11, LDC = 8'h12, LDC_W = 8'h13, LDC2_W = 8'h14,
    ILOAD = 8'h15, LLOAD = 8'h16, FLOAD = 8'h17, DLOAD = 8'h18, ALOAD = 8'h19, ILOAD_0 = 8'h1A,
    ILOAD_1 = 8'h1B, ILOAD_2 = 8'h1C, ILOAD_3 = 8'h1D, LLOAD_0 = 8'h1E, LLOAD_1 = 8'h1F,
    LLOAD_2 = 8'h20, LLOAD_3 = 8'h21, FLOAD_0 = 8'h22, FLOAD_1 = 8'h23, FLOAD_2 = 8'h24,
    FLOAD_3 = 8'h25, DLOAD_0 = 8'h26, DLOAD_1 = 8'h27, DLOAD_2 = 8'h28, DLOAD_3 = 8'h29,
    ALOAD_0 = 8'h2A, ALOAD_1 = 8'h2B, ALOAD_2 = 8'h2C, ALOAD_3 = 8'h2D, IALOAD = 8'h2E,
    LALOAD = 8'h2F, FALOAD = 8'h30, DALOAD = 8'h31, AALOAD = 8'h32, BALOAD = 8'h33, CALOAD = 8'h34,
    SALOAD = 8'h35, ISTORE = 8'h36, LSTORE = 8'h37, FSTORE = 8'h38, DSTORE = 8'h39, ASTORE = 8'h3A,
    ISTORE_0 = 8'h3B, ISTORE_1 = 8'h3C, ISTORE_2 = 8'h3D, ISTORE_3 = 8'h3E, LSTORE_0 = 8'h3F,
    LSTORE_1 = 8'h40, LSTORE_2 = 8'h41, LSTORE_3 = 8'h42, FSTORE_0 = 8'h43, FSTORE_1 = 8'h44,
    FSTORE_2 = 8'h45, FSTORE_3 = 8'h46, DSTORE_0 = 8'h47, DSTORE_1 = 8'h48, DSTORE_2 = 8'h49,
    DSTORE_3 = 8'h4A, ASTORE_0 = 8'h4B, ASTORE_1 = 8'h4C, ASTORE_2 = 8'h4D, ASTORE_3 = 8'h4E,
    IASTORE = 8'h4F, LASTORE = 8'h50, FASTORE = 8'h51, DASTORE = 8'h52, AASTORE = 8'h53,
    BASTORE = 8'h54, CASTORE = 8'h55, SASTORE = 8'h56, POP = 8'h57, POP2 = 8'h58, DUP = 8'h59,
    DUP_X1 = 8'h5A, DUP_X2 = 8'h5B, DUP2 = 8'h5C, DUP2_X1 = 8'h5D, DUP2_X2 = 8'h5E, SWAP = 8'h5F,
    IADD = 8'h60, ISUB = 8'h64, IMUL = 8'h68, IDIV = 8'h6C, IREM = 8'h70, INEG = 8'h74,
    ISHL = 8'h78, ISHR = 8'h7A, IUSHR = 8'h7C, IAND = 8'h7E, IOR = 8'h80, IXOR = 8'h82,
    IINC = 8'h84, I2L = 8'h85, L2I = 8'h88, I2B = 8'h91, I2C = 8'h92, I2S = 8'h93, IFEQ = 8'h99,
    IFNE = 8'h9A, IFLT = 8'h9B, IFGE = 8'h9C, IFGT = 8'h9D, IFLE = 8'h9E, IF_ICMPEQ = 8'h9F,
    IF_ICMPNE = 8'hA0, IF_ICMPLT = 8'hA1, IF_ICMPGE = 8'hA2, IF_ICMPGT = 8'hA3, IF_ICMPLE = 8'hA4,
    IF_ACMPEQ = 8'hA5, IF_ACMPNE = 8'hA6, GOTO = 8'hA7, ARRAYLENGTH = 8'hBE, IFNULL = 8'hC6,
    IFNONNULL = 8'hC7, GETFIELD_QUICK = 8'hE3, GETFIELD2_QUICK = 8'hE4, PUTFIELD_QUICK = 8'hE5,
    PUTFIELD2_QUICK = 8'hE6, APUTFIELD_QUICK = 8'hE7, GETSTATIC_QUICK = 8'hE8,
    GETSTATIC2_QUICK = 8'hE9, PUTSTATIC_QUICK = 8'hEA, PUTSTATIC2_QUICK = 8'hEB
  } opcode_e;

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
      NOP: op = '0;

      ACONST_NULL, FCONST_0: constant(32'd0);
      ICONST_M1, ICONST_0, ICONST_1, ICONST_2, ICONST_3, ICONST_4, ICONST_5:
        constant(32'(opcode_i[3:0]) - 32'd3);
      FCONST_1: constant(32'h3F80_0000);
      FCONST_2: constant(32'h4000_0000);
      LCONST_0, DCONST_0: constant_pair(jem_pkg::A_ZERO, 32'd0);
      LCONST_1: constant_pair(jem_pkg::A_ZERO, 32'd1);
      DCONST_1: constant_pair(jem_pkg::A_DOUBLE_ONE, 32'd0);
      BIPUSH: constant({{24{operand_i[7]}}, operand_i[7:0]});
      SIPUSH: constant({{16{operand_i[15]}}, operand_i});

      LDC, LDC_W, GETSTATIC_QUICK: begin
        variable(POOL, indexed);
        load(WORD);
      end
      LDC2_W, GETSTATIC2_QUICK: begin
        variable(POOL, indexed);
        load(PAIR);
      end
      PUTSTATIC_QUICK, PUTSTATIC2_QUICK: begin
        variable(POOL, indexed);
        store(opcode_i[0] ? PAIR : WORD);
      end

      ILOAD, LLOAD, FLOAD, DLOAD, ALOAD: begin
        variable(LOCALS, indexed);
        load(opcode_i[0] ? WORD : PAIR);
      end
      ILOAD_0, ILOAD_1, ILOAD_2, ILOAD_3,
      FLOAD_0, FLOAD_1, FLOAD_2, FLOAD_3,
      ALOAD_0, ALOAD_1, ALOAD_2, ALOAD_3: begin
        variable(LOCALS, loaded_local);
        load(WORD);
      end
      LLOAD_0, LLOAD_1, LLOAD_2, LLOAD_3,
      DLOAD_0, DLOAD_1, DLOAD_2, DLOAD_3: begin
        variable(LOCALS, loaded_local);
        load(PAIR);
      end
      ISTORE, LSTORE, FSTORE, DSTORE, ASTORE: begin
        variable(LOCALS, indexed);
        store(opcode_i[0] ? PAIR : WORD);
      end
      ISTORE_0, ISTORE_1, ISTORE_2, ISTORE_3,
      FSTORE_0, FSTORE_1, FSTORE_2, FSTORE_3,
      ASTORE_0, ASTORE_1, ASTORE_2, ASTORE_3: begin
        variable(LOCALS, stored_local);
        store(WORD);
      end
      LSTORE_0, LSTORE_1, LSTORE_2, LSTORE_3,
      DSTORE_0, DSTORE_1, DSTORE_2, DSTORE_3: begin
        variable(LOCALS, stored_local);
        store(PAIR);
      end
      IINC: begin
        variable(LOCALS, {22'b0, operand_i[15:8], 2'b00});
        op.access = jem_pkg::ACCESS_INCREMENT;
        op.size = WORD;
      end

      GETFIELD_QUICK, GETFIELD2_QUICK: begin
        field(indexed);
        load(opcode_i[0] ? WORD : PAIR);
      end
      PUTFIELD_QUICK, PUTFIELD2_QUICK: begin
        field(indexed);
        store(opcode_i[0] ? WORD : PAIR);
      end
      APUTFIELD_QUICK: begin
        field(indexed);
        store_reference();
      end

      ARRAYLENGTH: begin
        field(jem_pkg::ARRAY_LENGTH_OFFSET);
        load(WORD);
      end
      IALOAD, LALOAD, FALOAD, DALOAD, AALOAD: begin
        element();
        load(opcode_i[0] ? PAIR : WORD);
      end
      BALOAD, CALOAD, SALOAD: begin
        element();
        load(opcode_i == BALOAD ? BYTE : HALF);
        op.is_unsigned = opcode_i == CALOAD;
      end
      IASTORE, LASTORE, FASTORE, DASTORE: begin
        element();
        store(opcode_i[0] ? WORD : PAIR);
      end
      AASTORE: begin
        element();
        store_reference();
      end
      BASTORE, CASTORE, SASTORE: begin
        element();
        store(opcode_i == BASTORE ? BYTE : HALF);
      end

      POP: op.pops = 5'd1;
      POP2: op.pops = 5'd2;
      DUP: begin
        op.a_source = jem_pkg::A_FIRST;
        produce(5'd1, 5'd2);
      end
      DUP_X1: shuffle(5'd2, 5'd3);
      DUP_X2: shuffle(5'd3, 5'd4);
      DUP2: shuffle(5'd2, 5'd4);
      DUP2_X1: shuffle(5'd3, 5'd5);
      DUP2_X2: shuffle(5'd4, 5'd6);
      SWAP: begin
        binary(jem_pkg::ALU_B);
        op.unit = jem_pkg::UNIT_PAIR;
        op.pushes = 5'd2;
      end

      IADD: binary(jem_pkg::ALU_ADD);
      ISUB: binary(jem_pkg::ALU_SUB);
      IMUL: multiply_divide(3'd0);
      IDIV: multiply_divide(3'd4);
      IREM: multiply_divide(3'd6);
      ISHL: binary(jem_pkg::ALU_SLL);
      ISHR: binary(jem_pkg::ALU_SRA);
      IUSHR: binary(jem_pkg::ALU_SRL);
      IAND: binary(jem_pkg::ALU_AND);
      IOR: binary(jem_pkg::ALU_OR);
      IXOR: binary(jem_pkg::ALU_XOR);
      INEG: begin
        op.b_source = jem_pkg::B_FIRST;
        op.alu = jem_pkg::ALU_SUB;
        produce(5'd1, 5'd1);
      end
      I2L: begin
        unary(jem_pkg::ALU_SRA);
        with_immediate(32'd31);
        op.pushes = 5'd2;
      end
      L2I: begin
        op.pops = 5'd2;
        op.pushes = 5'd1;
      end
      I2B: unary(jem_pkg::ALU_EXTEND_BYTE);
      I2C: begin
        unary(jem_pkg::ALU_AND);
        with_immediate(32'h0000_FFFF);
      end
      I2S: unary(jem_pkg::ALU_EXTEND_HALF);

      IFEQ, IFNULL: branch(5'd1, jem_pkg::IF_EQ);
      IFNE, IFNONNULL: branch(5'd1, jem_pkg::IF_NE);
      IFLT: branch(5'd1, jem_pkg::IF_LT);
      IFGE: branch(5'd1, jem_pkg::IF_GE);
      IFGT: branch(5'd1, jem_pkg::IF_GT);
      IFLE: branch(5'd1, jem_pkg::IF_LE);
      IF_ICMPEQ, IF_ACMPEQ: branch(5'd2, jem_pkg::IF_EQ);
      IF_ICMPNE, IF_ACMPNE: branch(5'd2, jem_pkg::IF_NE);
      IF_ICMPLT: branch(5'd2, jem_pkg::IF_LT);
      IF_ICMPGE: branch(5'd2, jem_pkg::IF_GE);
      IF_ICMPGT: branch(5'd2, jem_pkg::IF_GT);
      IF_ICMPLE: branch(5'd2, jem_pkg::IF_LE);
      GOTO: branch(5'd0, jem_pkg::IF_ALWAYS);

      default: op.fault = jem_pkg::FAULT_ILLEGAL;
    endcase
  end

  assign op_o = op;

endmodule
