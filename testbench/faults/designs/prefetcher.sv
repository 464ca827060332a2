// Fetches the word after the last one that the core took, whenever the bus is free. A store that
// may be to that word drops it.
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

  logic [31:0] next_q;  // the address to fetch ahead
  logic [31:0] word_q;
  logic        has_word_q;
  logic        waiting_q;
  logic [31:0] waiting_addr_q;

  logic hits, misses, requests, goes_on, arrives;
  logic [31:0] ahead, address;

  assign hits = fetch_i.req && has_word_q && fetch_i.addr == next_q;
  assign misses = fetch_i.req && !hits;
  assign ahead = hits ? next_q + 32'd4 : next_q;

  assign requests = fetch_i.req || !has_word_q;
  assign address = misses ? fetch_i.addr : ahead;
  assign goes_on = waiting_q && waiting_addr_q == address;
  assign ibus_o = '{req: requests, first: requests && !goes_on, addr: address};
  assign arrives = requests && ibus_i.ready;
  assign fetched_o = '{ready: hits || (misses && arrives), rdata: hits ? word_q : ibus_i.rdata};

  assign dbus_o = access_i;
  assign accessed_o = dbus_i;

  always_ff @(posedge clk_i) begin
    waiting_q <= ibus_o.req && !arrives;
    waiting_addr_q <= ibus_o.addr;
    if (misses) begin
      next_q <= fetch_i.addr + 32'd4;
      has_word_q <= 1'b0;
    end else if (ibus_o.req) begin
      next_q <= ahead;
      word_q <= ibus_i.rdata;
      has_word_q <= arrives;
    end
    if (access_i.req && access_i.wstrb != '0 && may_be_same_word(access_i.addr, ahead)) begin
      has_word_q <= 1'b0;
    end
    if (!rst_ni) begin
      {next_q, has_word_q, waiting_q} <= '0;
    end
  end

endmodule
