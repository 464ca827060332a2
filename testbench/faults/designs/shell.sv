// A jem_core around the product's own, which the catalogue renames to jem_pipeline. It puts a
// jem_adapter on the buses, and may report late and hear the interrupt lines late.
package jem_shell_pkg;

  typedef struct packed {
    logic        req;
    logic        first;
    logic [31:0] addr;
  } fetch_t;

  typedef struct packed {
    logic        req;
    logic [31:0] addr;
    logic [3:0]  wstrb;
    logic [31:0] wdata;
  } access_t;

  typedef struct packed {
    logic        ready;
    logic [31:0] rdata;
  } answer_t;

  function automatic logic is_device(input logic [31:0] address);
    is_device = address >= 32'hFFFF_F800;
  endfunction

  // RAM repeats, and may be as small as 1 KiB.
  function automatic logic may_be_same_word(input logic [31:0] a, input logic [31:0] b);
    may_be_same_word = ((a ^ b) & 32'h3FC) == '0;
  endfunction

endpackage

module jem_core (
    input logic clk_i,
    input logic rst_ni,
    input logic [31:0] boot_addr_i,
    output logic ibus_req_o,
    output logic ibus_first_o,
    output logic [31:0] ibus_addr_o,
    input logic ibus_ready_i,
    input logic [31:0] ibus_rdata_i,
    output logic dbus_req_o,
    output logic [31:0] dbus_addr_o,
    output logic [3:0] dbus_wstrb_o,
    output logic [31:0] dbus_wdata_o,
    input logic dbus_ready_i,
    input logic [31:0] dbus_rdata_i,
    input logic irq_timer_i,
    input logic irq_external_i,
    output logic rvfi_valid_o,
    output logic [31:0] rvfi_pc_o,
    output logic [31:0] rvfi_next_pc_o,
    output logic [31:0] rvfi_insn_o,
    output logic [31:0] rvfi_rd_value_o,
    output logic [31:0] rvfi_mem_addr_o,
    output logic [63:0] rvfi_mem_wdata_o,
    output logic [31:0] rvfi_csr_value_o,
    output logic [31:0] rvfi_mtval_o,
    output logic [127:0] rvfi_stack_o,
    output logic [31:0] rvfi_jbcr_o,
    output logic [31:0] rvfi_jecr_o,
    output logic [4:0] rvfi_josp_o,
    output logic [1:0] rvfi_jsr_o,
    output logic [11:0] rvfi_csr_o,
    output logic [4:0] rvfi_rd_o,
    output logic [3:0] rvfi_mem_bytes_o,
    output logic rvfi_mem_write_o,
    output logic rvfi_java_o,
    output logic rvfi_next_java_o,
    output logic [1:0] rvfi_trap_o,
    output logic [7:0] rvfi_cause_o,
    output logic [7:0] rvfi_mstatus_o
);

  localparam int LATE_CYCLES = 0;

  // What is late goes through the stages as one word.
  typedef struct packed {
    logic valid;
    logic [31:0] pc;
    logic [31:0] next_pc;
    logic [31:0] insn;
    logic [31:0] rd_value;
    logic [31:0] mem_addr;
    logic [63:0] mem_wdata;
    logic [31:0] csr_value;
    logic [31:0] mtval;
    logic [127:0] operands;
    logic [31:0] jbcr;
    logic [31:0] jecr;
    logic [4:0] josp;
    logic [1:0] jsr;
    logic [11:0] csr;
    logic [4:0] rd;
    logic [3:0] mem_bytes;
    logic mem_write;
    logic java;
    logic next_java;
    logic [1:0] trap;
    logic [7:0] cause;
    logic [7:0] mstatus;
    logic irq_timer;
    logic irq_external;
  } late_t;

  late_t early, late;

  assign early.irq_timer = irq_timer_i;
  assign early.irq_external = irq_external_i;
  assign rvfi_valid_o = late.valid;
  assign rvfi_pc_o = late.pc;
  assign rvfi_next_pc_o = late.next_pc;
  assign rvfi_insn_o = late.insn;
  assign rvfi_rd_value_o = late.rd_value;
  assign rvfi_mem_addr_o = late.mem_addr;
  assign rvfi_mem_wdata_o = late.mem_wdata;
  assign rvfi_csr_value_o = late.csr_value;
  assign rvfi_mtval_o = late.mtval;
  assign rvfi_stack_o = late.operands;
  assign rvfi_jbcr_o = late.jbcr;
  assign rvfi_jecr_o = late.jecr;
  assign rvfi_josp_o = late.josp;
  assign rvfi_jsr_o = late.jsr;
  assign rvfi_csr_o = late.csr;
  assign rvfi_rd_o = late.rd;
  assign rvfi_mem_bytes_o = late.mem_bytes;
  assign rvfi_mem_write_o = late.mem_write;
  assign rvfi_java_o = late.java;
  assign rvfi_next_java_o = late.next_java;
  assign rvfi_trap_o = late.trap;
  assign rvfi_cause_o = late.cause;
  assign rvfi_mstatus_o = late.mstatus;

  if (LATE_CYCLES == 0) begin : g_prompt
    assign late = early;
  end else begin : g_late
    late_t stages_q[LATE_CYCLES];

    always_ff @(posedge clk_i) begin
      for (int i = 0; i < LATE_CYCLES; i++) begin
        stages_q[i] <= !rst_ni ? '0 : i == 0 ? early : stages_q[(i+LATE_CYCLES-1)%LATE_CYCLES];
      end
    end

    assign late = stages_q[LATE_CYCLES-1];
  end

  jem_shell_pkg::fetch_t fetch;
  jem_shell_pkg::access_t access;
  jem_shell_pkg::answer_t fetched, accessed;

  jem_adapter u_adapter (
      .clk_i,
      .rst_ni,
      .fetch_i   (fetch),
      .fetched_o (fetched),
      .access_i  (access),
      .accessed_o(accessed),
      .ibus_o    ({ibus_req_o, ibus_first_o, ibus_addr_o}),
      .ibus_i    ({ibus_ready_i, ibus_rdata_i}),
      .dbus_o    ({dbus_req_o, dbus_addr_o, dbus_wstrb_o, dbus_wdata_o}),
      .dbus_i    ({dbus_ready_i, dbus_rdata_i})
  );

  jem_pipeline u_pipeline (
      .clk_i,
      .rst_ni,
      .boot_addr_i,
      .ibus_req_o(fetch.req),
      .ibus_first_o(fetch.first),
      .ibus_addr_o(fetch.addr),
      .ibus_ready_i(fetched.ready),
      .ibus_rdata_i(fetched.rdata),
      .dbus_req_o(access.req),
      .dbus_addr_o(access.addr),
      .dbus_wstrb_o(access.wstrb),
      .dbus_wdata_o(access.wdata),
      .dbus_ready_i(accessed.ready),
      .dbus_rdata_i(accessed.rdata),
      .irq_timer_i(late.irq_timer),
      .irq_external_i(late.irq_external),
      .rvfi_valid_o(early.valid),
      .rvfi_pc_o(early.pc),
      .rvfi_next_pc_o(early.next_pc),
      .rvfi_insn_o(early.insn),
      .rvfi_rd_value_o(early.rd_value),
      .rvfi_mem_addr_o(early.mem_addr),
      .rvfi_mem_wdata_o(early.mem_wdata),
      .rvfi_csr_value_o(early.csr_value),
      .rvfi_mtval_o(early.mtval),
      .rvfi_stack_o(early.operands),
      .rvfi_jbcr_o(early.jbcr),
      .rvfi_jecr_o(early.jecr),
      .rvfi_josp_o(early.josp),
      .rvfi_jsr_o(early.jsr),
      .rvfi_csr_o(early.csr),
      .rvfi_rd_o(early.rd),
      .rvfi_mem_bytes_o(early.mem_bytes),
      .rvfi_mem_write_o(early.mem_write),
      .rvfi_java_o(early.java),
      .rvfi_next_java_o(early.next_java),
      .rvfi_trap_o(early.trap),
      .rvfi_cause_o(early.cause),
      .rvfi_mstatus_o(early.mstatus)
  );

endmodule
