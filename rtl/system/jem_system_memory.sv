// All that lies between the core's two buses and the pins: the caches, the word buffer, the timer,
// the UART and the Wishbone master. This module turns the controller's state into their commands.
module jem_system_memory #(
    parameter int ICACHE_BYTES = 65536,
    parameter int DCACHE_BYTES = 65536,
    parameter int LINE_BYTES = 16,
    parameter int UART_BIT_CYCLES = 2
) (
    input  logic        clk_i,
    input  logic        rst_ni,
    input  logic [31:2] ram_mask_i,
    output logic        running_o,   // the caches have been emptied
    input  logic        set_time_i,
    input  logic [63:0] time_i,

    // The core's buses, as jem_core states them.
    input  logic        ibus_req_i,
    input  logic        ibus_first_i,
    input  logic [31:2] ibus_addr_i,
    output logic        ibus_ready_o,
    output logic [31:0] ibus_rdata_o,
    input  logic        dbus_req_i,
    input  logic [31:2] dbus_addr_i,
    input  logic [ 3:0] dbus_wstrb_i,
    input  logic [31:0] dbus_wdata_i,
    output logic        dbus_ready_o,
    output logic [31:0] dbus_rdata_o,
    output logic        irq_timer_o,
    input  logic        trapped_i,     // the core took a trap in the cycle before

    // The pins, as jem_system states them.
    output logic        wb_cyc_o,
    output logic        wb_we_o,
    output logic [31:2] wb_adr_o,
    output logic [ 3:0] wb_sel_o,
    output logic [31:0] wb_dat_o,
    output logic [ 2:0] wb_cti_o,
    output logic        wb_tgc_o,
    input  logic        wb_ack_i,
    input  logic [31:0] wb_dat_i,
    output logic        uart_tx_o
);

  jem_system_pkg::state_e state;
  logic [31:2] address, next_address;
  logic for_fetch, last_word;
  logic clearing, idle, writing_back, filling, at_device, asking_outside;

  assign clearing = state == jem_system_pkg::CLEAR;
  assign idle = state == jem_system_pkg::IDLE;
  assign writing_back = state == jem_system_pkg::WRITE_BACK;
  assign filling = state == jem_system_pkg::FILL;
  assign at_device = state == jem_system_pkg::DEVICE;
  assign asking_outside = state == jem_system_pkg::OUTSIDE;
  assign running_o = !clearing;

  // The data transfer. One that hits in the buffer reaches the data cache a cycle after its end.

  logic to_device, buffer_hit, buffer_hit_q;
  logic [31:2] ram_address;
  logic [ 3:0] wstrb_q;
  logic [31:0] data_q;  // what is stored, or what a device on Wishbone has answered

  assign to_device   = &dbus_addr_i[31:11];
  assign ram_address = dbus_addr_i & ram_mask_i;

  always_ff @(posedge clk_i) begin
    buffer_hit_q <= buffer_hit;
    if (idle) begin
      wstrb_q <= dbus_wstrb_i;
      data_q  <= dbus_wdata_i;
    end else if (asking_outside && wb_ack_i) begin
      data_q <= wb_dat_i;
    end
  end

  logic present, dirty, cache_hit, stores, stores_word;
  logic data_word_moves, data_word_arrives;
  logic [31:2] occupant;
  logic [31:0] buffered_word, cached_word;

  assign cache_hit = state == jem_system_pkg::LOOKUP && present;
  assign stores = wstrb_q != jem_system_pkg::LOAD;
  assign stores_word = wstrb_q == jem_system_pkg::WHOLE_WORD;
  assign data_word_arrives = filling && wb_ack_i && !for_fetch;
  assign data_word_moves = data_word_arrives || (writing_back && wb_ack_i);

  jem_system_buffer u_buffer (
      .clk_i,
      .req_i        (idle && dbus_req_i && !to_device),
      .addr_i       (ram_address),
      .wstrb_i      (dbus_wstrb_i),
      .wdata_i      (dbus_wdata_i),
      .hit_o        (buffer_hit),
      .rdata_o      (buffered_word),
      .busy_i       (!idle),
      .address_i    (address),
      .empty_i      (clearing || data_word_moves || (cache_hit && stores && !stores_word)),
      .keep_loaded_i(cache_hit && !stores),
      .keep_stored_i(cache_hit && stores_word),
      .loaded_i     (cached_word)
  );

  jem_system_dcache #(
      .BYTES     (DCACHE_BYTES),
      .LINE_BYTES(LINE_BYTES)
  ) u_dcache (
      .clk_i,
      .next_address_i(next_address),
      .address_i     (address),
      .present_o     (present),
      .dirty_o       (dirty),
      .occupant_o    (occupant),
      .rdata_o       (cached_word),
      .clear_i       (clearing),
      .mark_clean_i  (data_word_moves && last_word),
      .mark_dirty_i  (cache_hit && stores),
      .wstrb_i       (cache_hit || buffer_hit_q ? wstrb_q : {4{data_word_arrives}}),
      .wdata_i       (filling ? wb_dat_i : data_q)
  );

  // Fetches.

  logic wants_line;
  logic [31:2] stream;

  jem_system_icache #(
      .BYTES     (ICACHE_BYTES),
      .LINE_BYTES(LINE_BYTES)
  ) u_icache (
      .clk_i,
      .ram_mask_i,
      .req_i         (ibus_req_i),
      .first_i       (ibus_first_i),
      .addr_i        (ibus_addr_i),
      .ready_o       (ibus_ready_o),
      .rdata_o       (ibus_rdata_o),
      .wants_line_o  (wants_line),
      .stream_o      (stream),
      .refilling_i   (for_fetch),
      .next_address_i(next_address),
      .address_i     (address),
      .clear_i       (clearing),
      .store_i       (cache_hit && stores),
      .fill_i        (filling && wb_ack_i && for_fetch),
      .fill_data_i   (wb_dat_i)
  );

  // Devices.

  logic is_timer, is_uart, is_outside, sends, sent;
  logic [ 8:0] register;
  logic [31:0] timer_word;

  assign register = address[10:2];
  assign is_uart = register == jem_system_pkg::IO_STDOUT || register == jem_system_pkg::IO_STDERR;
  assign is_outside = !is_timer && !is_uart;
  assign sends = is_uart && stores;

  jem_system_timer u_timer (
      .clk_i,
      .rst_ni    (running_o),
      .set_time_i,
      .time_i,
      .register_i(register),
      .selected_o(is_timer),
      .write_i   (at_device && stores_word),
      .wdata_i   (data_q),
      .rdata_o   (timer_word),
      .irq_o     (irq_timer_o)
  );

  jem_system_uart #(
      .BIT_CYCLES(UART_BIT_CYCLES)
  ) u_uart (
      .clk_i,
      .rst_ni,
      .start_i(at_device && sends),
      .data_i (data_q[7:0]),
      .done_o (sent),
      .tx_o   (uart_tx_o)
  );

  jem_system_control #(
      .CLEARED_BYTES(ICACHE_BYTES > DCACHE_BYTES ? ICACHE_BYTES : DCACHE_BYTES),
      .LINE_BYTES   (LINE_BYTES)
  ) u_control (
      .clk_i,
      .rst_ni,
      .access_i        (dbus_req_i),
      .to_device_i     (to_device),
      .access_address_i(ram_address),
      .buffer_hit_i    (buffer_hit),
      .wants_line_i    (wants_line),
      .wanted_address_i(stream),
      .trapped_i,
      .present_i       (present),
      .dirty_i         (dirty),
      .sends_i         (sends),
      .outside_i       (is_outside),
      .sent_i          (sent),
      .wb_ack_i,
      .state_o         (state),
      .for_fetch_o     (for_fetch),
      .address_o       (address),
      .next_address_o  (next_address),
      .last_word_o     (last_word)
  );

  // The answer to the core.

  assign dbus_ready_o = buffer_hit || cache_hit || (at_device && !sends && !is_outside) ||
      (state == jem_system_pkg::SEND && sent) || state == jem_system_pkg::ANSWER;

  always_comb begin
    case (state)
      jem_system_pkg::IDLE: dbus_rdata_o = buffered_word;
      jem_system_pkg::DEVICE: dbus_rdata_o = timer_word;
      jem_system_pkg::ANSWER: dbus_rdata_o = data_q;
      default: dbus_rdata_o = cached_word;
    endcase
  end

  // Wishbone.

  /* verilator lint_off UNUSEDSIGNAL */  // wb_adr_o as the address of a byte, for waveforms
  logic [31:0] outer_address;
  /* verilator lint_on UNUSEDSIGNAL */

  assign outer_address = {wb_adr_o, 2'b00};
  assign wb_cyc_o = writing_back || filling || asking_outside;
  assign wb_tgc_o = for_fetch;

  always_comb begin
    if (asking_outside) begin
      wb_we_o  = stores;
      wb_adr_o = {{21{1'b1}}, register};
      wb_sel_o = stores ? wstrb_q : jem_system_pkg::WHOLE_WORD;
      wb_dat_o = data_q;
      wb_cti_o = jem_system_pkg::CTI_CLASSIC;
    end else begin
      wb_we_o  = writing_back;
      wb_adr_o = writing_back ? occupant : address;
      wb_sel_o = jem_system_pkg::WHOLE_WORD;
      wb_dat_o = cached_word;
      wb_cti_o = last_word ? jem_system_pkg::CTI_END_OF_BURST : jem_system_pkg::CTI_INCREMENTING;
    end
  end

endmodule
