// A jem_core with the RAM, devices and wait states that jemsim gives it, and a jem_probe on its
// ports. It prints the program's output, and finishes when the program does. It checks nothing:
// `jemsim check` does that, from the trace.
module jem_testbench #(
    parameter IMAGE = "memory.hex",
    parameter logic [31:0] RAM_BYTES = 1024,
    parameter logic [31:0] BOOT_ADDRESS = '0,
    parameter logic [31:0] TOHOST = '0,  // 0 for none
    parameter int WAIT_STATES = 0,  // negative for random ones
    parameter logic [63:0] SEED = 64'd1,
    parameter logic [63:0] MAX_CYCLES = '1  // +max_cycles=N overrides it
);

  localparam logic [31:0] DEVICES = 32'hFFFF_F800;
  localparam logic [31:0] STDOUT = DEVICES + 32'h00;
  localparam logic [31:0] STDERR = DEVICES + 32'h04;
  localparam logic [31:0] EXIT = DEVICES + 32'h08;
  localparam logic [31:0] MTIME = DEVICES + 32'h10;
  localparam logic [31:0] MTIMECMP = DEVICES + 32'h18;
  localparam logic [31:0] NOISE = DEVICES + 32'h20;
  localparam logic [31:0] REBOOT = DEVICES + 32'h24;
  localparam logic [63:0] NEVER = '1;
  localparam logic [63:0] INSTRUCTION_PORT = 0, DATA_PORT = 1, NOISE_SOURCE = 2;
  localparam int RAM_BITS = $clog2(RAM_BYTES);
  localparam int RESET_CYCLES = 4;

  logic clk_i = 1'b0;
  logic rst_ni;
  logic [31:0] boot_addr_i = BOOT_ADDRESS;
  logic ibus_req_o, ibus_first_o, ibus_ready_i, dbus_req_o, dbus_ready_i;
  logic [31:0] ibus_addr_o, ibus_rdata_i, dbus_addr_o, dbus_wdata_o, dbus_rdata_i;
  logic [3:0] dbus_wstrb_o;
  logic irq_timer_i, irq_external_i;

  logic rvfi_valid_o, rvfi_mem_write_o, rvfi_java_o, rvfi_next_java_o;
  logic [1:0] rvfi_jsr_o, rvfi_trap_o;
  logic [3:0] rvfi_mem_bytes_o;
  logic [4:0] rvfi_josp_o, rvfi_rd_o;
  logic [7:0] rvfi_cause_o, rvfi_mstatus_o;
  logic [11:0] rvfi_csr_o;
  logic [31:0] rvfi_pc_o, rvfi_next_pc_o, rvfi_insn_o, rvfi_rd_value_o, rvfi_mem_addr_o;
  logic [31:0] rvfi_csr_value_o, rvfi_mtval_o, rvfi_jbcr_o, rvfi_jecr_o;
  logic [63:0] rvfi_mem_wdata_o;
  logic [127:0] rvfi_stack_o;

  jem_core u_core (.*);
  jem_probe u_probe (.*);

  // Two-state, so that what the image leaves out is zero.
  bit [31:0] ram[0:RAM_BYTES/4-1];
  logic [63:0] cycle = '0;
  logic [63:0] mtimecmp = NEVER;
  logic [63:0] noise_due = NEVER;
  logic [63:0] max_cycles;
  int power_up_cycles = RESET_CYCLES;
  // From a store to REBOOT until `reset_end`, the core's stores have no effect.
  logic [63:0] reset_start = '0;
  logic [63:0] reset_end = '0;
  logic rebooting;

  initial begin
    $readmemh(IMAGE, ram);
    if (!$value$plusargs("max_cycles=%d", max_cycles)) begin
      max_cycles = MAX_CYCLES;
    end
    forever #5 clk_i = !clk_i;
  end

  assign rebooting = cycle < reset_end;
  assign rst_ni = power_up_cycles == 0 && !(rebooting && cycle >= reset_start);
  assign irq_timer_i = cycle >= mtimecmp;
  assign irq_external_i = cycle >= noise_due;

  // The source of all randomness, as the CPU's reference defines it.
  function automatic logic [31:0] mix(input logic [63:0] stream, input logic [63:0] now);
    logic [63:0] z;
    z = (4 * now + stream + 1) * 64'h9E37_79B9_7F4A_7C15 + SEED * 64'hD1B5_4A32_D192_ED03;
    z = (z ^ (z >> 32)) * 64'hD6E8_FEB8_6659_FD93;
    mix = z[63:32];
  endfunction

  function automatic logic [31:0] wait_states(input logic [63:0] port, input logic [63:0] now);
    if (WAIT_STATES >= 0) begin
      wait_states = WAIT_STATES;
    end else begin
      case (mix(port, now) % 8)
        4, 5: wait_states = 1;
        6: wait_states = 2;
        7: wait_states = 5;
        default: wait_states = 0;
      endcase
    end
  endfunction

  // The waits that each transfer has left. Read data is X in every cycle without `ready`, so that
  // a four-state simulator shows a core that uses it then.
  logic [31:0] fetch_waits, fetch_waits_q, access_waits, access_waits_q;
  logic access_waiting = 1'b0;
  logic [31:0] fetched_word, ram_word, device_word, written_bits;

  // RAM answers in the middle of the cycle, since Icarus 11 cannot read it in an `assign`.
  always @(negedge clk_i) begin
    fetched_word <= ram[ibus_addr_o[RAM_BITS-1:2]];
    ram_word <= ram[dbus_addr_o[RAM_BITS-1:2]];
  end

  assign fetch_waits = ibus_first_o ? wait_states(INSTRUCTION_PORT, cycle) : fetch_waits_q;
  assign ibus_ready_i = rst_ni && ibus_req_o && fetch_waits == 0;
  assign ibus_rdata_i = ibus_ready_i ? fetched_word : 'x;

  assign access_waits = access_waiting ? access_waits_q : wait_states(DATA_PORT, cycle);
  assign dbus_ready_i = rst_ni && dbus_req_o && access_waits == 0;
  assign device_word = dbus_addr_o == MTIME ? cycle[31:0] :
      dbus_addr_o == MTIME + 4 ? cycle[63:32] :
      dbus_addr_o == MTIMECMP ? mtimecmp[31:0] :
      dbus_addr_o == MTIMECMP + 4 ? mtimecmp[63:32] : '0;
  assign dbus_rdata_i = !dbus_ready_i || dbus_wstrb_o != '0 ? 'x :
      dbus_addr_o < DEVICES ? ram_word : device_word;
  assign written_bits = {
    {8{dbus_wstrb_o[3]}}, {8{dbus_wstrb_o[2]}}, {8{dbus_wstrb_o[1]}}, {8{dbus_wstrb_o[0]}}
  };

  task automatic schedule_reset;
    logic [63:0] drawn, start;
    drawn = {32'b0, mix(NOISE_SOURCE, cycle)};
    start = cycle + 1 + drawn % 128;
    reset_start <= start;
    reset_end <= start + (drawn[8:7] == 3 ? 9 : drawn[8:7] == 2 ? 2 : 1);
    boot_addr_i <= dbus_wdata_o & ~32'h3;
  endtask

  task automatic write_word;
    if (dbus_addr_o < DEVICES) begin
      ram[dbus_addr_o[RAM_BITS-1:2]] <= ram_word & ~written_bits | dbus_wdata_o & written_bits;
    end else if ((dbus_addr_o == STDOUT || dbus_addr_o == STDERR) && dbus_wstrb_o[0]) begin
      $write("%c", dbus_wdata_o[7:0]);
    end else if (dbus_wstrb_o == '1 && dbus_addr_o == MTIMECMP) begin
      mtimecmp[31:0] <= dbus_wdata_o;
    end else if (dbus_wstrb_o == '1 && dbus_addr_o == MTIMECMP + 4) begin
      mtimecmp[63:32] <= dbus_wdata_o;
    end else if (dbus_wstrb_o == '1 && dbus_addr_o == NOISE) begin
      noise_due <= dbus_wdata_o == '0 ? NEVER :
          cycle + 1 + {32'b0, mix(NOISE_SOURCE, cycle) % dbus_wdata_o};
    end else if (dbus_wstrb_o == '1 && dbus_addr_o == REBOOT) begin
      schedule_reset();
    end
  endtask

  // After a store to tohost, jemsim may wait for its second half, so the trace has to go on.
  localparam logic [63:0] TOHOST_CYCLES = 200 * (8 + (WAIT_STATES < 0 ? 8 : 64'(WAIT_STATES)));
  logic [63:0] last_cycle = NEVER;
  logic stored, stored_exit, stored_tohost;

  assign stored = rvfi_valid_o && rvfi_mem_write_o && !rebooting;
  assign stored_exit = stored && rvfi_mem_addr_o == EXIT;
  assign stored_tohost = stored && TOHOST != '0 && rvfi_mem_addr_o < DEVICES &&
      rvfi_mem_addr_o[RAM_BITS-1:2] == TOHOST[RAM_BITS-1:2] && rvfi_mem_wdata_o[31:0] != '0;

  always @(posedge clk_i) begin
    if (power_up_cycles > 0) begin
      power_up_cycles <= power_up_cycles - 1;
    end else if (cycle > last_cycle || u_probe.failed) begin
      $finish;
    end else if (cycle > max_cycles) begin
      $display("jem_testbench: stopped after %0d cycles; +max_cycles=N allows more", max_cycles);
      $finish;
    end else begin
      cycle <= cycle + 1;
      fetch_waits_q <= fetch_waits - 1;
      access_waits_q <= access_waits - 1;
      access_waiting <= rst_ni && dbus_req_o && !dbus_ready_i;
      if (last_cycle == NEVER && (stored_exit || stored_tohost)) begin
        last_cycle <= stored_exit ? cycle : cycle + TOHOST_CYCLES;
      end
      if (dbus_ready_i && dbus_wstrb_o != '0 && !rebooting) begin
        write_word();
      end
    end
  end

endmodule
