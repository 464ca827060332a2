// jem_system as a checker can see it, around any core that keeps to the buses' contract. Each
// output shows only while it has a meaning. The first cycle is one of reset.
module observer (
    input logic        clk_i,
    input logic        rst_ni,
    input logic        wb_ack_i,
    input logic [31:0] wb_dat_i,
    input logic [15:0] mutant,

    // What the core would like to do next.
    input logic        fetches_i,
    input logic        abandons_i,
    input logic [31:2] fetch_address_i,
    input logic [66:0] access_i,
    input logic        retires_i,
    input logic [ 1:0] trap_i,

    output logic [32:0] fetched_o,
    output logic [32:0] loaded_o,
    output logic [71:0] bus_o,
    output logic [ 3:0] levels_o
);

  logic fetch, first, fetch_ready, fetch_waits_q, access, access_ready, access_waits_q;
  logic [31:2] fetch_address, fetch_address_q, address, bus_address;
  logic [66:0] access_q;
  logic [31:0] wdata, fetched, loaded, bus_data;
  logic [3:0] wstrb, bus_select;
  logic [2:0] bus_type;
  logic core_running, running, timer, uart, bus_cycle, bus_write, bus_for_fetch;

  assign first = fetch_waits_q ? abandons_i : fetches_i;
  assign fetch = fetch_waits_q || first;
  assign fetch_address = first ? fetch_address_i : fetch_address_q;
  assign {access, address, wstrb, wdata} = access_waits_q ? access_q : access_i;

  always_ff @(posedge clk_i) begin
    fetch_waits_q <= core_running && fetch && !fetch_ready;
    fetch_address_q <= fetch_address;
    access_waits_q <= core_running && access && !access_ready;
    access_q <= {access, address, wstrb, wdata};
  end

  jem_system system (
      .clk_i,
      .rst_ni             (rst_ni && !$initstate),
      .running_o          (running),
      .uart_tx_o          (uart),
      .wb_cyc_o           (bus_cycle),
      .wb_we_o            (bus_write),
      .wb_adr_o           (bus_address),
      .wb_sel_o           (bus_select),
      .wb_dat_o           (bus_data),
      .wb_cti_o           (bus_type),
      .wb_tgc_o           (bus_for_fetch),
      .wb_ack_i           (wb_ack_i && bus_cycle),
      .wb_dat_i,
      .mutant,
      .u_core_rst_ni      (core_running),
      .u_core_ibus_req_o  (fetch),
      .u_core_ibus_first_o(first),
      .u_core_ibus_addr_o ({fetch_address, 2'b00}),
      .u_core_ibus_ready_i(fetch_ready),
      .u_core_ibus_rdata_i(fetched),
      .u_core_dbus_req_o  (access && running),
      .u_core_dbus_addr_o ({address, 2'b00}),
      .u_core_dbus_wstrb_o(wstrb),
      .u_core_dbus_wdata_o(wdata),
      .u_core_dbus_ready_i(access_ready),
      .u_core_dbus_rdata_i(loaded),
      .u_core_irq_timer_i (timer),
      .u_core_rvfi_valid_o(retires_i),
      .u_core_rvfi_trap_o (trap_i)
  );

  always_comb begin
    {fetched_o, loaded_o, bus_o, levels_o} = '0;
    if (!$initstate) begin
      levels_o = {core_running, running, running && timer, uart};
      if (running && fetch && fetch_ready) fetched_o = {1'b1, fetched};
      if (running && access && access_ready) loaded_o = {1'b1, wstrb == '0 ? loaded : 32'd0};
      if (bus_cycle) begin
        bus_o = {
          1'b1, bus_write, bus_for_fetch, bus_type, bus_select, bus_address,
          bus_write ? bus_data : 32'd0
        };
      end
    end
  end

endmodule
