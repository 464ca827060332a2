// Writes what crosses the ports of a jem_core as a text trace, for `jemsim check`. It drives
// nothing, and its ports have the names of the core's, so any testbench can take it in one line:
//
//   bind jem_core jem_probe u_probe (.*);
//
// The trace goes to TRACE, or to the file that +jem_trace=FILE names.
module jem_probe #(
    parameter TRACE = "trace.txt",
    // A core counts as hung after this many cycles in which it neither retires nor waits for a bus.
    parameter int PATIENCE = 2000
) (
    input logic        clk_i,
    input logic        rst_ni,
    input logic [31:0] boot_addr_i,

    input logic        ibus_req_o,
    input logic        ibus_first_o,
    input logic [31:0] ibus_addr_o,
    input logic        ibus_ready_i,
    input logic [31:0] ibus_rdata_i,

    input logic        dbus_req_o,
    input logic [31:0] dbus_addr_o,
    input logic [ 3:0] dbus_wstrb_o,
    input logic [31:0] dbus_wdata_o,
    input logic        dbus_ready_i,
    input logic [31:0] dbus_rdata_i,

    input logic irq_timer_i,
    input logic irq_external_i,

    input logic         rvfi_valid_o,
    input logic [ 31:0] rvfi_pc_o,
    input logic [ 31:0] rvfi_next_pc_o,
    input logic [ 31:0] rvfi_insn_o,
    input logic [ 31:0] rvfi_rd_value_o,
    input logic [ 31:0] rvfi_mem_addr_o,
    input logic [ 63:0] rvfi_mem_wdata_o,
    input logic [ 31:0] rvfi_csr_value_o,
    input logic [ 31:0] rvfi_mtval_o,
    input logic [127:0] rvfi_stack_o,
    input logic [ 31:0] rvfi_jbcr_o,
    input logic [ 31:0] rvfi_jecr_o,
    input logic [  4:0] rvfi_josp_o,
    input logic [  1:0] rvfi_jsr_o,
    input logic [ 11:0] rvfi_csr_o,
    input logic [  4:0] rvfi_rd_o,
    input logic [  3:0] rvfi_mem_bytes_o,
    input logic         rvfi_mem_write_o,
    input logic         rvfi_java_o,
    input logic         rvfi_next_java_o,
    input logic [  1:0] rvfi_trap_o,
    input logic [  7:0] rvfi_cause_o,
    input logic [  7:0] rvfi_mstatus_o
);

  localparam logic [31:0] DEVICES = 32'hFFFF_F800;

  int file;
  // Set once the trace holds a finding, after which a testbench may as well finish.
  bit failed;

  // Cycle 0 is the first after the first reset, and the count goes on through later ones.
  longint unsigned cycle;
  bit was_reset, running;
  int idle_cycles;
  bit [1:0] lines;

  // The requests that the last cycle left waiting.
  bit fetch_waits, access_waits;
  logic [31:0] fetch_address, access_address, access_data;
  logic [3:0] access_strobe;

  initial begin
    string path;
    if (!$value$plusargs("jem_trace=%s", path)) begin
      path = TRACE;
    end
    file = $fopen(path, "w");
    if (file == 0) begin
      $fatal(1, "jem_probe: cannot write %s", path);
    end
    $fwrite(file, "jemsim-trace 1\n");
  end

  task automatic fail(input string kind, input string text);
    $fwrite(file, "%s %0d %s\n", kind, cycle, text);
    $fflush(file);
    failed <= 1'b1;
  endtask

  // Other values are written as they are, and their X and Z digits left to the reader.
  task automatic require_known(input logic level, input string port);
    if (level !== 1'b0 && level !== 1'b1) begin
      fail("X", port);
    end
  endtask

  task automatic record_retirement;
    $fwrite(file, "R %0d %h %h %h %h %h %h %h", cycle - 1, rvfi_pc_o, rvfi_java_o, rvfi_insn_o,
            rvfi_trap_o, rvfi_cause_o, rvfi_next_pc_o, rvfi_next_java_o);
    $fwrite(file, " %h %h %h %h %h", rvfi_rd_o, rvfi_rd_value_o, rvfi_csr_o, rvfi_csr_value_o,
            rvfi_mtval_o);
    $fwrite(file, " %h %h %h %h", rvfi_mem_bytes_o, rvfi_mem_write_o, rvfi_mem_addr_o,
            rvfi_mem_wdata_o);
    $fwrite(file, " %h %h %h %h %h %h\n", rvfi_josp_o, rvfi_stack_o, rvfi_jsr_o, rvfi_jbcr_o,
            rvfi_jecr_o, rvfi_mstatus_o);
    // A program ends with a store to a device, and a reader on a pipe should see that at once.
    if (rvfi_mem_write_o && rvfi_mem_addr_o >= DEVICES) begin
      $fflush(file);
    end
  endtask

  task automatic record_fetch;
    require_known(ibus_first_o, "ibus_first_o");
    require_known(^ibus_addr_o, "ibus_addr_o");
    require_known(ibus_ready_i, "ibus_ready_i");
    if (!ibus_first_o && !(fetch_waits && ibus_addr_o == fetch_address)) begin
      fail("E", "a new fetch began without ibus_first_o");
    end
    if (ibus_ready_i) begin
      $fwrite(file, "F %0d %h %h\n", cycle, ibus_addr_o, ibus_rdata_i);
    end
  endtask

  task automatic record_access;
    require_known(^dbus_addr_o, "dbus_addr_o");
    require_known(^dbus_wstrb_o, "dbus_wstrb_o");
    require_known(dbus_ready_i, "dbus_ready_i");
    if (access_waits && (dbus_addr_o != access_address || dbus_wstrb_o != access_strobe ||
                         (access_strobe != '0 && dbus_wdata_o !== access_data))) begin
      fail("E", "a data request changed before dbus_ready_i");
    end
    if (dbus_ready_i) begin
      $fwrite(file, "D %0d %h %h %h\n", cycle, dbus_addr_o, dbus_wstrb_o,
              dbus_wstrb_o != '0 ? dbus_wdata_o : dbus_rdata_i);
    end
  endtask

  task automatic record_cycle;
    require_known(rst_ni, "rst_ni");
    if (!running) begin
      $fwrite(file, "B %0d %h\n", cycle, boot_addr_i);
    end
    require_known(rvfi_valid_o, "rvfi_valid_o");
    if (rvfi_valid_o && !running) begin
      fail("E", "rvfi_valid_o is high after a clock edge with reset");
    end
    require_known(irq_timer_i, "irq_timer_i");
    require_known(irq_external_i, "irq_external_i");
    if ({irq_timer_i, irq_external_i} !== lines) begin
      $fwrite(file, "I %0d %h %h\n", cycle, irq_timer_i, irq_external_i);
    end
    require_known(ibus_req_o, "ibus_req_o");
    if (ibus_req_o) begin
      record_fetch();
    end
    require_known(dbus_req_o, "dbus_req_o");
    if (dbus_req_o) begin
      record_access();
    end else if (access_waits && !dbus_req_o) begin
      fail("E", "dbus_req_o fell before dbus_ready_i");
    end
    if (idle_cycles == PATIENCE) begin
      fail("H", "nothing retires, though no bus keeps the core waiting");
    end
  endtask

  always @(posedge clk_i) begin
    if (running && rvfi_valid_o && !failed) begin
      record_retirement();
    end
    if (rst_ni === 1'b0) begin
      was_reset <= 1'b1;
      running <= 1'b0;
      cycle <= cycle == 0 ? 0 : cycle + 1;
      idle_cycles <= 0;
      fetch_waits <= 1'b0;
      access_waits <= 1'b0;
    end else if (was_reset && !failed) begin
      record_cycle();
      running <= 1'b1;
      cycle <= cycle + 1;
      if (rvfi_valid_o) begin
        idle_cycles <= 0;
      end else if (!fetch_waits && !access_waits) begin
        idle_cycles <= idle_cycles + 1;
      end
      lines <= {irq_timer_i, irq_external_i};
      fetch_waits <= ibus_req_o && !ibus_ready_i;
      fetch_address <= ibus_addr_o;
      access_waits <= dbus_req_o && !dbus_ready_i;
      access_address <= dbus_addr_o;
      access_strobe <= dbus_wstrb_o;
      access_data <= dbus_wdata_o;
    end
  end

endmodule
