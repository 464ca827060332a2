// Decodes RV32IM, Zicsr and the custom instructions. Whether a CSR exists is for jem_csr to say.
/* verilator lint_off MULTIDRIVEN */  // 5.032 takes each task below for a process of its own
module jem_risc_decoder (
    input  logic         [31:0] insn_i,
    output jem_pkg::op_t        op_o,
    output logic         [31:0] immediate_o
);

  localparam logic [6:0] LOAD = 7'h03;
  localparam logic [6:0] CUSTOM = 7'h0B;
  localparam logic [6:0] MISC_MEM = 7'h0F;
  localparam logic [6:0] OP_IMM = 7'h13;
  localparam logic [6:0] AUIPC = 7'h17;
  localparam logic [6:0] STORE = 7'h23;
  localparam logic [6:0] OP = 7'h33;
  localparam logic [6:0] LUI = 7'h37;
  localparam logic [6:0] BRANCH = 7'h63;
  localparam logic [6:0] JALR = 7'h67;
  localparam logic [6:0] JAL = 7'h6F;
  localparam logic [6:0] SYSTEM = 7'h73;

  localparam logic [2:0] RETJ = 3'd0;
  localparam logic [2:0] JPUSH = 3'd1;
  localparam logic [2:0] JPOP = 3'd2;
  localparam logic [2:0] JPEEK = 3'd3;
  localparam logic [2:0] JDROP = 3'd4;

  localparam logic [31:0] ECALL = 32'h0000_0073;
  localparam logic [31:0] EBREAK = 32'h0010_0073;
  localparam logic [31:0] WFI = 32'h1050_0073;
  localparam logic [31:0] MRET = 32'h3020_0073;

  logic [2:0] funct3;
  logic [6:0] funct7;
  logic [4:0] rd, rs1;
  logic [11:0] imm12;

  assign funct3 = insn_i[14:12];
  assign funct7 = insn_i[31:25];
  assign rd = insn_i[11:7];
  assign rs1 = insn_i[19:15];
  assign imm12 = insn_i[31:20];

  jem_pkg::op_t op;
  logic legal;

  task automatic arithmetic(input logic subtract);
    case (funct3)
      3'd0: op.alu = subtract ? jem_pkg::ALU_SUB : jem_pkg::ALU_ADD;
      3'd1: op.alu = jem_pkg::ALU_SLL;
      3'd2: op.alu = jem_pkg::ALU_SLT;
      3'd3: op.alu = jem_pkg::ALU_SLTU;
      3'd4: op.alu = jem_pkg::ALU_XOR;
      3'd5: op.alu = funct7[5] ? jem_pkg::ALU_SRA : jem_pkg::ALU_SRL;
      3'd6: op.alu = jem_pkg::ALU_OR;
      default: op.alu = jem_pkg::ALU_AND;
    endcase
  endtask

  task automatic custom;
    case (funct3)
      RETJ: begin
        legal = rd == '0;
        op.a_source = jem_pkg::A_RS1;
        op.flow = jem_pkg::FLOW_RETJ;
      end
      JPUSH: begin
        legal = rd == '0 && imm12 == '0;
        op.a_source = jem_pkg::A_RS1;
        op.writes_stack = 1'b1;
        op.pushes = 5'd1;
      end
      JPOP: begin
        legal = rs1 == '0 && imm12 == '0;
        op.a_source = jem_pkg::A_FIRST;
        op.rd = rd;
        op.pops = 5'd1;
      end
      JPEEK: begin  // pops down to its operand, and leaves them all in place
        legal = rs1 == '0 && imm12 < 12'd16;
        op.a_source = jem_pkg::A_FIRST;
        op.rd = rd;
        op.pops = imm12[4:0] + 5'd1;
        op.pushes = imm12[4:0] + 5'd1;
      end
      JDROP: begin
        legal = rd == '0 && rs1 == '0 && imm12 < 12'd16;
        op.pops = imm12[4:0];
      end
      default: legal = 1'b0;
    endcase
  endtask

  task automatic system;
    if (funct3[1:0] != 2'd0) begin
      op.a_source = funct3[2] ? jem_pkg::A_ZERO : jem_pkg::A_RS1;
      op.use_immediate = funct3[2];
      op.unit = jem_pkg::UNIT_CSR;
      op.rd = rd;
      immediate_o = 32'(rs1);
    end else begin
      case (insn_i)
        ECALL: op.fault = jem_pkg::FAULT_ECALL;
        EBREAK: op.fault = jem_pkg::FAULT_EBREAK;
        MRET: op.unit = jem_pkg::UNIT_MRET;
        default: legal = insn_i == WFI;
      endcase
    end
  endtask

  always_comb begin
    op = '0;
    legal = 1'b1;
    immediate_o = {{20{insn_i[31]}}, imm12};

    case (insn_i[6:0])
      OP_IMM: begin
        legal = funct3[1:0] != 2'd1 || funct7 == 7'h00 || (funct3[2] && funct7 == 7'h20);
        op.a_source = jem_pkg::A_RS1;
        op.use_immediate = 1'b1;
        op.rd = rd;
        arithmetic(1'b0);
      end
      OP: begin
        legal = funct7[6:1] == '0 || (funct7 == 7'h20 && (funct3 == 3'd0 || funct3 == 3'd5));
        op.a_source = jem_pkg::A_RS1;
        op.b_source = jem_pkg::B_RS2;
        op.rd = rd;
        arithmetic(funct7[5]);
        if (funct7[0]) begin
          op.unit = funct3[2] ? jem_pkg::UNIT_DIVIDE : jem_pkg::UNIT_MULTIPLY;
          op.funct3 = funct3;
        end
      end
      LOAD: begin
        legal = funct3 != 3'd3 && funct3 < 3'd6;
        op.a_source = jem_pkg::A_RS1;
        op.use_immediate = 1'b1;
        op.unit = jem_pkg::UNIT_MEMORY;
        op.size = funct3[1:0];
        op.is_unsigned = funct3[2];
        op.rd = rd;
      end
      STORE: begin
        legal = funct3 < 3'd3;
        op.a_source = jem_pkg::A_RS1;
        op.b_source = jem_pkg::B_RS2;
        op.use_immediate = 1'b1;
        op.unit = jem_pkg::UNIT_MEMORY;
        op.access = jem_pkg::ACCESS_STORE;
        op.size = funct3[1:0];
        immediate_o = {{20{insn_i[31]}}, funct7, rd};
      end
      BRANCH: begin
        op.a_source = jem_pkg::A_RS1;
        op.b_source = jem_pkg::B_RS2;
        op.flow = jem_pkg::FLOW_BRANCH;
        op.is_unsigned = funct3[1];
        immediate_o = {{20{insn_i[31]}}, insn_i[7], insn_i[30:25], insn_i[11:8], 1'b0};
        case (funct3)
          3'd0: op.condition = jem_pkg::IF_EQ;
          3'd1: op.condition = jem_pkg::IF_NE;
          3'd4, 3'd6: op.condition = jem_pkg::IF_LT;
          3'd5, 3'd7: op.condition = jem_pkg::IF_GE;
          default: legal = 1'b0;
        endcase
      end
      JAL: begin
        op.alu = jem_pkg::ALU_LINK;
        op.flow = jem_pkg::FLOW_BRANCH;
        op.rd = rd;
        immediate_o = {{12{insn_i[31]}}, insn_i[19:12], insn_i[20], insn_i[30:21], 1'b0};
      end
      JALR: begin
        legal = funct3 == 3'd0;
        op.a_source = jem_pkg::A_RS1;
        op.alu = jem_pkg::ALU_LINK;
        op.flow = jem_pkg::FLOW_JALR;
        op.rd = rd;
      end
      LUI, AUIPC: begin
        op.a_source = insn_i[6:0] == AUIPC ? jem_pkg::A_PC : jem_pkg::A_ZERO;
        op.use_immediate = 1'b1;
        op.rd = rd;
        immediate_o = {insn_i[31:12], 12'b0};
      end
      MISC_MEM: begin
        legal = funct3 < 3'd2;
        op.unit = funct3[0] ? jem_pkg::UNIT_FENCE_I : jem_pkg::UNIT_ALU;
      end
      CUSTOM: custom();
      SYSTEM: system();
      default: legal = 1'b0;
    endcase

    if (!legal) begin
      op = '0;
      op.fault = jem_pkg::FAULT_ILLEGAL;
    end
  end

  assign op_o = op;

endmodule
