// The core with its caches, a timer and a UART, before a Wishbone B4 bus to external memory.
module jem_system #(
    parameter int ICACHE_BYTES = 65536,
    parameter int DCACHE_BYTES = 65536,
    parameter int LINE_BYTES = 16,
    parameter int UART_BIT_CYCLES = 2
) (
    // Reset is synchronous. The core leaves it once the caches are empty, when running_o rises.
    input  logic        clk_i,
    input  logic        rst_ni,
    input  logic [31:0] boot_addr_i,
    input  logic [31:2] ram_mask_i,     // the size of RAM, less one; a constant
    output logic        running_o,
    input  logic        irq_external_i,
    output logic        uart_tx_o,

    // Wishbone. A line moves as one linear burst, and a device's word as a classic cycle. All
    // outputs hold until ack, and none depends combinationally on an input.
    output logic        wb_cyc_o,
    output logic        wb_stb_o,
    output logic        wb_we_o,
    output logic [31:2] wb_adr_o,
    output logic [ 3:0] wb_sel_o,
    output logic [31:0] wb_dat_o,
    output logic [ 2:0] wb_cti_o,
    output logic [ 1:0] wb_bte_o,
    output logic        wb_tgc_o,  // the burst serves the instruction cache
    input  logic        wb_ack_i,
    input  logic [31:0] wb_dat_i,

    // The test port, which a chip ties low. It lets a testbench load a checkpoint: test_i parts the
    // core from its memory, so that each can be fed by itself, and holds MTIME at test_time_i.
    input logic        test_i,
    input logic        test_reset_i,   // resets the core alone
    input logic        test_ready_i,   // answers its fetch with test_data_i
    input logic        test_fetch_i,   // asks the instruction cache for test_addr_i
    input logic        test_access_i,  // loads from there, or stores test_data_i
    input logic [31:2] test_addr_i,
    input logic [ 3:0] test_wstrb_i,
    input logic [31:0] test_data_i,
    input logic [63:0] test_time_i,
    input logic        test_load_i,    // without test_i: the core's load gets test_data_i

    // The rest are for checkers, and a chip leaves them open: what the core asks, what its memory
    // answers, and the core's retirement port.
    output logic         ibus_req_o,
    output logic         ibus_first_o,
    output logic [ 31:0] ibus_addr_o,
    output logic         ibus_ready_o,
    output logic [ 31:0] ibus_rdata_o,
    output logic         dbus_req_o,
    output logic [ 31:0] dbus_addr_o,
    output logic [  3:0] dbus_wstrb_o,
    output logic [ 31:0] dbus_wdata_o,
    output logic         dbus_ready_o,
    output logic [ 31:0] dbus_rdata_o,
    output logic         irq_timer_o,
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

  jem_core u_core (
      .clk_i,
      .rst_ni      (rst_ni && running_o && !test_reset_i),
      .boot_addr_i,
      .ibus_req_o,
      .ibus_first_o,
      .ibus_addr_o,
      .ibus_ready_i(test_i ? test_ready_i : ibus_ready_o),
      .ibus_rdata_i(test_i ? test_data_i : ibus_rdata_o),
      .dbus_req_o,
      .dbus_addr_o,
      .dbus_wstrb_o,
      .dbus_wdata_o,
      .dbus_ready_i(!test_i && dbus_ready_o),
      .dbus_rdata_i(test_load_i ? test_data_i : dbus_rdata_o),
      .irq_timer_i (!test_i && irq_timer_o),
      .irq_external_i,
      .rvfi_valid_o,
      .rvfi_pc_o,
      .rvfi_next_pc_o,
      .rvfi_insn_o,
      .rvfi_rd_value_o,
      .rvfi_mem_addr_o,
      .rvfi_mem_wdata_o,
      .rvfi_csr_value_o,
      .rvfi_mtval_o,
      .rvfi_stack_o,
      .rvfi_jbcr_o,
      .rvfi_jecr_o,
      .rvfi_josp_o,
      .rvfi_jsr_o,
      .rvfi_csr_o,
      .rvfi_rd_o,
      .rvfi_mem_bytes_o,
      .rvfi_mem_write_o,
      .rvfi_java_o,
      .rvfi_next_java_o,
      .rvfi_trap_o,
      .rvfi_cause_o,
      .rvfi_mstatus_o
  );

  jem_system_memory #(
      .ICACHE_BYTES   (ICACHE_BYTES),
      .DCACHE_BYTES   (DCACHE_BYTES),
      .LINE_BYTES     (LINE_BYTES),
      .UART_BIT_CYCLES(UART_BIT_CYCLES)
  ) u_memory (
      .clk_i,
      .rst_ni,
      .ram_mask_i,
      .running_o,
      .set_time_i  (test_i),
      .time_i      (test_time_i),
      .ibus_req_i  (test_i ? test_fetch_i : ibus_req_o),
      .ibus_first_i(!test_i && ibus_first_o),
      .ibus_addr_i (test_i ? test_addr_i : ibus_addr_o[31:2]),
      .ibus_ready_o,
      .ibus_rdata_o,
      .dbus_req_i  (test_i ? test_access_i : dbus_req_o),
      .dbus_addr_i (test_i ? test_addr_i : dbus_addr_o[31:2]),
      .dbus_wstrb_i(test_i ? test_wstrb_i : dbus_wstrb_o),
      .dbus_wdata_i(test_i ? test_data_i : dbus_wdata_o),
      .dbus_ready_o,
      .dbus_rdata_o,
      .irq_timer_o,
      .trapped_i   (rvfi_valid_o && rvfi_trap_o != '0),
      .wb_cyc_o,
      .wb_we_o,
      .wb_adr_o,
      .wb_sel_o,
      .wb_dat_o,
      .wb_cti_o,
      .wb_tgc_o,
      .wb_ack_i,
      .wb_dat_i,
      .uart_tx_o
  );

  assign wb_stb_o = wb_cyc_o;
  assign wb_bte_o = 2'b00;

endmodule
