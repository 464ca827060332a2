// An RV32IM core with a Java Extension Module, in three stages: F fetches, X decodes and computes,
// M accesses memory and commits. No output depends combinationally on an input.
module jem_core (
    // Reset is synchronous. The outputs mean nothing until it has been seen at a clock edge.
    input logic        clk_i,
    input logic        rst_ni,
    input logic [31:0] boot_addr_i,

    // Instruction bus. `first` marks a transfer's first cycle, and abandons any other. Short of
    // that, the request and its word-aligned address hold until `ready`, which brings the word.
    output logic        ibus_req_o,
    output logic        ibus_first_o,
    output logic [31:0] ibus_addr_o,
    input  logic        ibus_ready_i,
    input  logic [31:0] ibus_rdata_i,

    // Data bus. A request holds until `ready`, and is never abandoned. The address is word-aligned.
    // `wstrb` picks the byte lanes of a write, and is 0 for a read.
    output logic        dbus_req_o,
    output logic [31:0] dbus_addr_o,
    output logic [ 3:0] dbus_wstrb_o,
    output logic [31:0] dbus_wdata_o,
    input  logic        dbus_ready_i,
    input  logic [31:0] dbus_rdata_i,

    // Levels.
    input logic irq_timer_i,
    input logic irq_external_i,

    // Each retirement, in the cycle after it: the fields of jem_retirement in <jem/model.h>.
    // Only checkers read these, and a chip leaves them open.
    output logic         rvfi_valid_o,
    output logic [ 31:0] rvfi_pc_o,
    output logic [ 31:0] rvfi_next_pc_o,
    output logic [ 31:0] rvfi_insn_o,
    output logic [ 31:0] rvfi_rd_value_o,
    output logic [ 31:0] rvfi_mem_addr_o,
    output logic [ 63:0] rvfi_mem_wdata_o,
    output logic [ 31:0] rvfi_csr_value_o,
    output logic [ 31:0] rvfi_mtval_o,
    output logic [127:0] rvfi_stack_o,
    output logic [ 31:0] rvfi_jbcr_o,
    output logic [ 31:0] rvfi_jecr_o,
    output logic [  4:0] rvfi_josp_o,
    output logic [  1:0] rvfi_jsr_o,
    output logic [ 11:0] rvfi_csr_o,
    output logic [  4:0] rvfi_rd_o,
    output logic [  3:0] rvfi_mem_bytes_o,
    output logic         rvfi_mem_write_o,
    output logic         rvfi_java_o,
    output logic         rvfi_next_java_o,
    output logic [  1:0] rvfi_trap_o,
    output logic [  7:0] rvfi_cause_o,
    output logic [  7:0] rvfi_mstatus_o
);

  // A signal's prefix names the stage that drives it.

  logic f_valid, f_java;
  logic [31:0] f_pc, f_insn;

  logic x_ready, x_issue, x_taken, x_java, x_next_java;
  logic [31:0] x_pc, x_insn, x_a, x_b, x_result, x_next_pc;
  logic [4:0] x_rs1, x_rs2, x_josp;
  logic [3:0] x_first_slot;
  jem_pkg::op_t x_op;

  logic m_ready, m_retire, m_flush, m_java, m_next_java;
  logic [31:0] m_pc, m_insn, m_next_pc;
  logic m_forward_writes_stack, m_forward_late;
  logic [4:0] m_forward_josp, m_forward_rd;
  logic [31:0] m_forward_result;
  logic m_stack_write, m_set_josp;
  logic [4:0] m_rd;
  logic [3:0] m_write_slot, m_read_slot;
  logic [31:0] m_write_value;
  jem_pkg::trap_kind_e m_trap;
  logic [7:0] m_cause;
  logic [11:0] m_csr_written;
  logic [31:0] m_trap_value, m_csr_before, m_csr_probe_value, m_word_address;
  logic m_word_done, m_word_is_high;
  logic [1:0] m_access_size;

  logic [31:0] rs1_value, rs2_value, stack_first, stack_second, stack_value;
  logic [4:0] josp;

  jem_fetch u_fetch (
      .clk_i,
      .rst_ni,
      .boot_addr_i,
      .ibus_req_o,
      .ibus_first_o,
      .ibus_addr_o,
      .ibus_ready_i,
      .ibus_rdata_i,
      .redirect_i     (m_flush || x_taken),
      .redirect_pc_i  (m_flush ? m_next_pc : x_next_pc),
      .redirect_java_i(m_flush ? m_next_java : x_next_java),
      .valid_o        (f_valid),
      .ready_i        (x_ready),
      .pc_o           (f_pc),
      .java_o         (f_java),
      .insn_o         (f_insn)
  );

  jem_execute u_execute (
      .clk_i,
      .rst_ni,
      .f_valid_i       (f_valid),
      .f_ready_o       (x_ready),
      .f_pc_i          (f_pc),
      .f_java_i        (f_java),
      .f_insn_i        (f_insn),
      .rs1_o           (x_rs1),
      .rs2_o           (x_rs2),
      .rs1_value_i     (rs1_value),
      .rs2_value_i     (rs2_value),
      .first_slot_o    (x_first_slot),
      .first_i         (stack_first),
      .second_i        (stack_second),
      .m_josp_i        (m_forward_josp),
      .m_rd_i          (m_forward_rd),
      .m_writes_stack_i(m_forward_writes_stack),
      .m_late_i        (m_forward_late),
      .m_result_i      (m_forward_result),
      .m_ready_i       (m_ready),
      .flush_i         (m_flush),
      .issue_o         (x_issue),
      .taken_o         (x_taken),
      .pc_o            (x_pc),
      .java_o          (x_java),
      .insn_o          (x_insn),
      .op_o            (x_op),
      .a_o             (x_a),
      .b_o             (x_b),
      .result_o        (x_result),
      .josp_o          (x_josp),
      .next_pc_o       (x_next_pc),
      .next_java_o     (x_next_java)
  );

  jem_commit u_commit (
      .clk_i,
      .rst_ni,
      .ready_o               (m_ready),
      .issue_i               (x_issue),
      .pc_i                  (x_pc),
      .java_i                (x_java),
      .insn_i                (x_insn),
      .op_i                  (x_op),
      .a_i                   (x_a),
      .b_i                   (x_b),
      .result_i              (x_result),
      .josp_after_i          (x_josp),
      .next_pc_i             (x_next_pc),
      .next_java_i           (x_next_java),
      .flush_o               (m_flush),
      .next_pc_o             (m_next_pc),
      .next_java_o           (m_next_java),
      .forward_josp_o        (m_forward_josp),
      .forward_rd_o          (m_forward_rd),
      .forward_writes_stack_o(m_forward_writes_stack),
      .forward_late_o        (m_forward_late),
      .forward_result_o      (m_forward_result),
      .rd_o                  (m_rd),
      .write_value_o         (m_write_value),
      .stack_write_o         (m_stack_write),
      .stack_write_slot_o    (m_write_slot),
      .stack_read_slot_o     (m_read_slot),
      .stack_value_i         (stack_value),
      .set_josp_o            (m_set_josp),
      .josp_i                (josp),
      .dbus_req_o,
      .dbus_addr_o,
      .dbus_wstrb_o,
      .dbus_wdata_o,
      .dbus_ready_i,
      .dbus_rdata_i,
      .irq_timer_i,
      .irq_external_i,
      .retire_o              (m_retire),
      .pc_o                  (m_pc),
      .java_o                (m_java),
      .insn_o                (m_insn),
      .trap_o                (m_trap),
      .cause_o               (m_cause),
      .trap_value_o          (m_trap_value),
      .csr_written_o         (m_csr_written),
      .csr_before_o          (m_csr_before),
      .word_done_o           (m_word_done),
      .word_is_high_o        (m_word_is_high),
      .word_address_o        (m_word_address),
      .access_size_o         (m_access_size),
      .csr_probe_i           (rvfi_csr_o),
      .csr_probe_value_o     (m_csr_probe_value),
      .jsr_o                 (rvfi_jsr_o),
      .jbcr_o                (rvfi_jbcr_o),
      .jecr_o                (rvfi_jecr_o),
      .mstatus_o             (rvfi_mstatus_o)
  );

  jem_regfile u_regfile (
      .clk_i,
      .rs1_i        (x_rs1),
      .rs2_i        (x_rs2),
      .rs1_value_o  (rs1_value),
      .rs2_value_o  (rs2_value),
      .rd_i         (rst_ni ? m_rd : 5'd0),
      .rd_value_i   (m_write_value),
      .probe_i      (rvfi_rd_o),
      .probe_value_o(rvfi_rd_value_o)
  );

  jem_stack u_stack (
      .clk_i,
      .rst_ni,
      .first_slot_i (x_first_slot),
      .first_o      (stack_first),
      .second_o     (stack_second),
      .read_slot_i  (m_read_slot),
      .read_value_o (stack_value),
      .write_i      (m_stack_write),
      .write_slot_i (m_write_slot),
      .write_value_i(m_write_value),
      .set_josp_i   (m_set_josp),
      .josp_i       (m_forward_josp),
      .josp_o       (josp),
      .probe_o      (rvfi_stack_o)
  );

  assign rvfi_josp_o = josp;

  jem_rvfi u_rvfi (
      .clk_i,
      .rst_ni,
      .retire_i      (m_retire),
      .pc_i          (m_pc),
      .java_i        (m_java),
      .insn_i        (m_insn),
      .next_pc_i     (m_next_pc),
      .next_java_i   (m_next_java),
      .trap_i        (m_trap),
      .cause_i       (m_cause),
      .trap_value_i  (m_trap_value),
      .rd_i          (m_rd),
      .csr_written_i (m_csr_written),
      .csr_before_i  (m_csr_before),
      .csr_value_i   (m_csr_probe_value),
      .word_done_i   (m_word_done),
      .word_is_high_i(m_word_is_high),
      .word_address_i(m_word_address),
      .access_size_i (m_access_size),
      .dbus_wstrb_i  (dbus_wstrb_o),
      .dbus_wdata_i  (dbus_wdata_o),
      .rvfi_valid_o,
      .rvfi_pc_o,
      .rvfi_next_pc_o,
      .rvfi_insn_o,
      .rvfi_mem_addr_o,
      .rvfi_mem_wdata_o,
      .rvfi_csr_value_o,
      .rvfi_mtval_o,
      .rvfi_csr_o,
      .rvfi_rd_o,
      .rvfi_mem_bytes_o,
      .rvfi_mem_write_o,
      .rvfi_java_o,
      .rvfi_next_java_o,
      .rvfi_trap_o,
      .rvfi_cause_o
  );

endmodule
