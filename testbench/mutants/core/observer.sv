// The core as a checker can see it: with each output shown only while the ports' contract gives it
// a meaning. The first cycle is one of reset.
module observer (
    input logic        clk_i,
    input logic [31:2] boot_word_i,
    input logic        ibus_ready_i,
    input logic [31:0] ibus_rdata_i,
    input logic        dbus_ready_i,
    input logic [31:0] dbus_rdata_i,
    input logic        irq_timer_i,
    input logic        irq_external_i,
    input logic        rst_ni,
    input logic [15:0] mutant,

    output logic [ 33:0] fetch_o,
    output logic [ 68:0] access_o,
    output logic [529:0] retirement_o
);

  logic ibus_req_o, ibus_first_o, dbus_req_o;
  logic [31:0] ibus_addr_o, dbus_addr_o, dbus_wdata_o, written;
  logic [3:0] dbus_wstrb_o;
  logic rvfi_valid_o, rvfi_mem_write_o, rvfi_java_o, rvfi_next_java_o;
  logic [31:0] rvfi_pc_o, rvfi_next_pc_o, rvfi_insn_o, rvfi_rd_value_o, rvfi_mem_addr_o;
  logic [31:0] rvfi_csr_value_o, rvfi_mtval_o, rvfi_jbcr_o, rvfi_jecr_o;
  logic [63:0] rvfi_mem_wdata_o;
  logic [127:0] rvfi_stack_o;
  logic [11:0] rvfi_csr_o;
  logic [7:0] rvfi_cause_o, rvfi_mstatus_o;
  logic [4:0] rvfi_josp_o, rvfi_rd_o;
  logic [3:0] rvfi_mem_bytes_o;
  logic [1:0] rvfi_jsr_o, rvfi_trap_o;

  jem_core core (
      .*,
      .rst_ni     (rst_ni && !$initstate),
      .boot_addr_i({boot_word_i, 2'b00})
  );

  for (genvar lane = 0; lane < 4; lane++) begin : g_lane
    assign written[8*lane+:8] = dbus_wstrb_o[lane] ? dbus_wdata_o[8*lane+:8] : '0;
  end

  assign fetch_o = ibus_req_o && !$initstate ? {1'b1, ibus_first_o, ibus_addr_o} : '0;
  assign access_o = dbus_req_o && !$initstate ? {1'b1, dbus_addr_o, dbus_wstrb_o, written} : '0;
  assign retirement_o = !rvfi_valid_o || $initstate ? '0 : {
    1'b1, rvfi_mem_write_o, rvfi_java_o, rvfi_next_java_o, rvfi_pc_o, rvfi_next_pc_o, rvfi_insn_o,
    rvfi_rd_value_o, rvfi_mem_addr_o, rvfi_csr_value_o, rvfi_mtval_o, rvfi_jbcr_o, rvfi_jecr_o,
    rvfi_mem_wdata_o, rvfi_stack_o, rvfi_csr_o, rvfi_cause_o, rvfi_mstatus_o, rvfi_josp_o,
    rvfi_rd_o, rvfi_mem_bytes_o, rvfi_jsr_o, rvfi_trap_o
  };

endmodule
