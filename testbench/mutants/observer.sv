// The core as a checker can see it: with each bus signal shown only while the bus contract gives it
// a meaning. The first cycle is one of reset.
module observer (
    input logic        clk_i,
    input logic [31:0] boot_addr_i,
    input logic        ibus_ready_i,
    input logic [31:0] ibus_rdata_i,
    input logic        dbus_ready_i,
    input logic [31:0] dbus_rdata_i,
    input logic        irq_timer_i,
    input logic        irq_external_i,
    input logic        rst_ni,
    input logic [15:0] mutant,

    output logic [33:0] fetch_o,
    output logic [68:0] access_o
);

  logic ibus_req_o, ibus_first_o, dbus_req_o;
  logic [31:0] ibus_addr_o, dbus_addr_o, dbus_wdata_o, written;
  logic [3:0] dbus_wstrb_o;

  // The retirement port is left open here, and miter.ys makes outputs of it.
  jem_core core (
      .clk_i,
      .rst_ni(rst_ni && !$initstate),
      .boot_addr_i,
      .ibus_req_o,
      .ibus_first_o,
      .ibus_addr_o,
      .ibus_ready_i,
      .ibus_rdata_i,
      .dbus_req_o,
      .dbus_addr_o,
      .dbus_wstrb_o,
      .dbus_wdata_o,
      .dbus_ready_i,
      .dbus_rdata_i,
      .irq_timer_i,
      .irq_external_i,
      .mutant
  );

  for (genvar lane = 0; lane < 4; lane++) begin : g_lane
    assign written[8*lane+:8] = dbus_wstrb_o[lane] ? dbus_wdata_o[8*lane+:8] : '0;
  end

  assign fetch_o  = ibus_req_o ? {1'b1, ibus_first_o, ibus_addr_o} : '0;
  assign access_o = dbus_req_o ? {1'b1, dbus_addr_o, dbus_wstrb_o, written} : '0;

endmodule
