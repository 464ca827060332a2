// A stage of registers behind each bus's answer.
module jem_adapter (
    input  logic                   clk_i,
    input  logic                   rst_ni,
    input  jem_shell_pkg::fetch_t  fetch_i,
    output jem_shell_pkg::answer_t fetched_o,
    input  jem_shell_pkg::access_t access_i,
    output jem_shell_pkg::answer_t accessed_o,
    output jem_shell_pkg::fetch_t  ibus_o,
    input  jem_shell_pkg::answer_t ibus_i,
    output jem_shell_pkg::access_t dbus_o,
    input  jem_shell_pkg::answer_t dbus_i
);

  import jem_shell_pkg::*;

  answer_t fetched_q, accessed_q;

  // A redirect abandons the word that is on its way.
  assign fetched_o = '{ready: fetched_q.ready && !fetch_i.first, rdata: fetched_q.rdata};
  assign accessed_o = accessed_q;

  always_comb begin
    ibus_o = fetch_i;
    ibus_o.req = fetch_i.req && !fetched_o.ready;
    dbus_o = access_i;
    dbus_o.req = access_i.req && !accessed_q.ready;
  end

  always_ff @(posedge clk_i) begin
    fetched_q <= '{ready: rst_ni && ibus_o.req && ibus_i.ready, rdata: ibus_i.rdata};
    accessed_q <= '{ready: rst_ni && dbus_o.req && dbus_i.ready, rdata: dbus_i.rdata};
  end

endmodule
