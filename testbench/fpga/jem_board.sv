// jem_system on an ECPIX-5, at half the board's 100 MHz, with block RAM in place of its DRAM.
module jem_board #(
    parameter int RAM_BYTES = 65536
) (
    input  logic clk_100mhz_i,
    input  logic button_ni,
    output logic uart_tx_o,
    output logic passed_no,  // two LEDs, of which one lights when the program ends
    output logic failed_no
);

  localparam int CLOCK_HZ = 50_000_000;
  localparam int BAUD = 115_200;
  localparam int RAM_BITS = $clog2(RAM_BYTES);
  localparam logic [31:0] EXIT = 32'hFFFF_F808;

  // The caches get the tags that 32 MiB of SDRAM would need, so that the routed clock holds for a
  // board that has it.
  localparam logic [31:0] TAGGED_BYTES = 32'h0200_0000;

  logic clk = 1'b0;
  logic [1:0] released_q = '0;

  always_ff @(posedge clk_100mhz_i) begin
    clk <= !clk;
  end

  always_ff @(posedge clk) begin
    released_q <= {released_q[0], button_ni};
  end

  logic strobe, write, ack_q, to_device;
  logic [31:2] address;
  logic [31:0] written, ram_word;

  /* verilator lint_off PINMISSING */  // the outputs for checkers, and hints that RAM does not need
  jem_system #(
      .UART_BIT_CYCLES(CLOCK_HZ / BAUD)
  ) u_system (
      .clk_i         (clk),
      .rst_ni        (released_q[1]),
      .boot_addr_i   (32'd0),
      .ram_mask_i    (30'((TAGGED_BYTES - 1) >> 2)),
      .irq_external_i(1'b0),
      .uart_tx_o,
      .wb_stb_o      (strobe),
      .wb_we_o       (write),
      .wb_adr_o      (address),
      .wb_dat_o      (written),
      .wb_ack_i      (ack_q),
      .wb_dat_i      (to_device ? '0 : ram_word),
      .test_i        (1'b0),
      .test_reset_i  (1'b0),
      .test_ready_i  (1'b0),
      .test_fetch_i  (1'b0),
      .test_access_i (1'b0),
      .test_addr_i   (30'd0),
      .test_wstrb_i  (4'd0),
      .test_data_i   (32'd0),
      .test_time_i   (64'd0),
      .test_load_i   (1'b0)
  );
  /* verilator lint_on PINMISSING */

  // The first word takes one cycle, and each further one two.

  (* no_rw_check *) logic [31:0] ram_q[RAM_BYTES/4];

  initial $readmemh("program.hex", ram_q);

  assign to_device = address[31];

  always_ff @(posedge clk) begin
    ack_q <= strobe && !ack_q;
    ram_word <= ram_q[address[RAM_BITS-1:2]];
    if (strobe && write && !to_device) begin
      ram_q[address[RAM_BITS-1:2]] <= written;
    end
    if (!released_q[1]) begin
      {passed_no, failed_no} <= 2'b11;
    end else if (strobe && write && address == EXIT[31:2]) begin
      {passed_no, failed_no} <= written == '0 ? 2'b01 : 2'b10;
    end
  end

endmodule
