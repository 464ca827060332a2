// Stage X: decodes, reads operands, computes and branches. It changes no architectural state.
module jem_execute (
    input logic clk_i,
    input logic rst_ni,

    // From F. While X holds an instruction, F's pc is the address that follows it.
    input  logic        f_valid_i,
    output logic        f_ready_o,
    input  logic [31:0] f_pc_i,
    input  logic        f_java_i,
    input  logic [31:0] f_insn_i,

    // The general registers and the operand stack, without what M has yet to write.
    output logic [ 4:0] rs1_o,
    output logic [ 4:0] rs2_o,
    input  logic [31:0] rs1_value_i,
    input  logic [31:0] rs2_value_i,
    output logic [ 3:0] first_slot_o,
    input  logic [31:0] first_i,
    input  logic [31:0] second_i,

    // What the instruction in M will leave, unless it traps. A late result is not yet known.
    input logic [ 4:0] m_josp_i,
    input logic [ 4:0] m_rd_i,            // 0 for none
    input logic        m_writes_stack_i,  // an early result goes to the top slot
    input logic        m_late_i,
    input logic [31:0] m_result_i,

    // To M. The instruction moves in a cycle with issue_o, which needs m_ready_i. flush_i drops it
    // instead. taken_o asks for a redirect to next_pc_o in that same cycle.
    input  logic                m_ready_i,
    input  logic                flush_i,
    output logic                issue_o,
    output logic                taken_o,
    output logic         [31:0] pc_o,
    output logic                java_o,
    output logic         [31:0] insn_o,
    output jem_pkg::op_t        op_o,
    output logic         [31:0] a_o,
    output logic         [31:0] b_o,
    output logic         [31:0] result_o,
    output logic         [ 4:0] josp_o,       // once the instruction has completed
    output logic         [31:0] next_pc_o,
    output logic                next_java_o
);

  logic        valid_q;
  logic [31:0] pc_q;
  logic        java_q;
  logic [31:0] insn_q;
  logic [4:0] rs1_q, rs2_q;

  always_ff @(posedge clk_i) begin
    if (!rst_ni || flush_i || taken_o) begin
      valid_q <= 1'b0;
    end else if (f_ready_o) begin
      valid_q <= f_valid_i;
    end
    if (f_ready_o && f_valid_i) begin
      pc_q <= f_pc_i;
      java_q <= f_java_i;
      insn_q <= f_insn_i;
      rs1_q <= f_java_i ? jem_pkg::REG_LOCALS : f_insn_i[19:15];
      rs2_q <= f_java_i ? jem_pkg::REG_POOL : f_insn_i[24:20];
    end
  end

  // Decode.

  jem_pkg::op_t risc_op, bytecode_op, op;
  logic [31:0] risc_immediate, bytecode_immediate, immediate;

  jem_risc_decoder u_risc_decoder (
      .insn_i     (insn_q),
      .op_o       (risc_op),
      .immediate_o(risc_immediate)
  );

  jem_bytecode_decoder u_bytecode_decoder (
      .opcode_i   (insn_q[7:0]),
      .operand_i  (insn_q[23:8]),
      .op_o       (bytecode_op),
      .immediate_o(bytecode_immediate)
  );

  assign op = java_q ? bytecode_op : risc_op;
  assign immediate = java_q ? bytecode_immediate : risc_immediate;

  // Operands, forwarded from M where it is about to write them.

  logic rs1_in_m, rs2_in_m, first_in_m, second_in_m;
  logic [31:0] rs1_value, rs2_value, first, second;

  assign rs1_o = rs1_q;
  assign rs2_o = rs2_q;
  assign first_slot_o = m_josp_i[3:0] - op.pops[3:0];

  assign rs1_in_m = m_rd_i != '0 && m_rd_i == rs1_q;
  assign rs2_in_m = m_rd_i != '0 && m_rd_i == rs2_q;
  assign first_in_m = m_writes_stack_i && op.pops == 5'd1;
  assign second_in_m = m_writes_stack_i && op.pops == 5'd2;

  assign rs1_value = rs1_in_m ? m_result_i : rs1_value_i;
  assign rs2_value = rs2_in_m ? m_result_i : rs2_value_i;
  assign first = first_in_m ? m_result_i : first_i;
  assign second = second_in_m ? m_result_i : second_i;

  always_comb begin
    case (op.a_source)
      jem_pkg::A_RS1: a_o = rs1_value;
      jem_pkg::A_RS2: a_o = rs2_value;
      jem_pkg::A_FIRST: a_o = first;
      jem_pkg::A_PC: a_o = pc_q;
      jem_pkg::A_DOUBLE_ONE: a_o = 32'h3FF0_0000;
      default: a_o = '0;
    endcase
    case (op.b_source)
      jem_pkg::B_RS2: b_o = rs2_value;
      jem_pkg::B_FIRST: b_o = first;
      jem_pkg::B_SECOND: b_o = second;
      default: b_o = '0;
    endcase
  end

  jem_alu u_alu (
      .operation_i   (op.alu),
      .a_i           (a_o),
      .b_i           (op.use_immediate ? immediate : b_o),
      .element_size_i(op.size),
      .link_i        (f_pc_i),
      .result_o
  );

  // Branches.

  logic equal, less, holds, jumps;
  logic [31:0] target;

  assign equal = a_o == b_o;
  assign less = {a_o[31] ^ !op.is_unsigned, a_o[30:0]} < {b_o[31] ^ !op.is_unsigned, b_o[30:0]};

  always_comb begin
    case (op.condition)
      jem_pkg::IF_EQ: holds = equal;
      jem_pkg::IF_NE: holds = !equal;
      jem_pkg::IF_LT: holds = less;
      jem_pkg::IF_GE: holds = !less;
      jem_pkg::IF_GT: holds = !less && !equal;
      jem_pkg::IF_LE: holds = less || equal;
      default: holds = 1'b1;
    endcase
  end

  assign jumps = op.flow != jem_pkg::FLOW_NEXT && holds;
  assign target = ((op.flow == jem_pkg::FLOW_BRANCH ? pc_q : rs1_value) + immediate) &
      {{31{1'b1}}, op.flow != jem_pkg::FLOW_JALR};
  assign next_pc_o = jumps ? target : f_pc_i;
  assign next_java_o = java_q || op.flow == jem_pkg::FLOW_RETJ;

  // Faults. M takes the trap, and so undoes a branch that should not have been taken.

  assign josp_o = m_josp_i - op.pops + op.pushes;

  always_comb begin
    op_o = op;
    if (m_josp_i < op.pops) begin
      op_o.fault = jem_pkg::FAULT_UNDERFLOW;
    end else if (josp_o > jem_pkg::STACK_SLOTS) begin
      op_o.fault = jem_pkg::FAULT_OVERFLOW;
    end else if (jumps && !next_java_o && target[1]) begin
      op_o.fault = jem_pkg::FAULT_TARGET;
    end
  end

  // Handover.

  logic needs_m_result, interlock;

  assign needs_m_result = (op.a_source == jem_pkg::A_RS1 && rs1_in_m) ||
      (op.b_source == jem_pkg::B_RS2 && rs2_in_m) || (op.pops != '0 && m_writes_stack_i);
  assign interlock = m_late_i && needs_m_result;

  assign issue_o = valid_q && m_ready_i && !interlock && !flush_i;
  assign taken_o = issue_o && jumps;
  assign f_ready_o = !valid_q || issue_o;
  assign pc_o = pc_q;
  assign java_o = java_q;
  assign insn_o = insn_q;

`ifdef FORMAL
  always_comb begin
    follows_in_the_same_mode : assert (!valid_q || java_q == f_java_i);
    registers_match_the_encoding : assert (!valid_q || java_q || rs1_q == insn_q[19:15]);
    late_operands_are_awaited : assert (!(issue_o && m_late_i && (first_in_m || second_in_m)));
  end
`endif

endmodule
