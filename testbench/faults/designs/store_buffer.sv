// A queue of four stores, those to devices too. A read or a fetch passes it, unless it may be of a
// word that is queued.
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

  access_t queue_q[4];
  logic [3:0] queued_q;
  logic [1:0] head_q, tail_q;
  logic draining_q;  // the write on the bus began in an earlier cycle

  logic read_is_stale, fetch_is_stale;

  always_comb begin
    read_is_stale = is_device(access_i.addr) && queued_q != '0;
    fetch_is_stale = 1'b0;
    for (int i = 0; i < 4; i++) begin
      read_is_stale |= queued_q[i] && may_be_same_word(queue_q[i].addr, access_i.addr);
      fetch_is_stale |= queued_q[i] && may_be_same_word(queue_q[i].addr, fetch_i.addr);
    end
  end

  logic pushes, reads, drains, pops;

  assign pushes = access_i.req && access_i.wstrb != '0 && !queued_q[tail_q];
  assign reads = access_i.req && access_i.wstrb == '0 && !read_is_stale && !draining_q;
  assign drains = !reads && queued_q[head_q];
  assign pops = drains && dbus_i.ready;

  assign dbus_o = reads ? access_i : drains ? queue_q[head_q] : '0;
  assign accessed_o = '{ready: pushes || (reads && dbus_i.ready), rdata: dbus_i.rdata};

  always_ff @(posedge clk_i) begin
    draining_q <= drains && !pops;
    if (pushes) begin
      queue_q[tail_q] <= access_i;
      queued_q[tail_q] <= 1'b1;
      tail_q <= tail_q + 2'd1;
    end
    if (pops) begin
      queued_q[head_q] <= 1'b0;
      head_q <= head_q + 2'd1;
    end
    if (!rst_ni) begin
      {queued_q, head_q, tail_q, draining_q} <= '0;
    end
  end

  // A fetch that is held back begins later, and so owes its `first`.
  logic owes_first_q, begins, is_held;

  assign begins = fetch_i.req && (fetch_i.first || owes_first_q);
  assign is_held = begins && fetch_is_stale;
  assign ibus_o = '{req: fetch_i.req && !is_held, first: begins && !is_held, addr: fetch_i.addr};
  assign fetched_o = '{ready: ibus_o.req && ibus_i.ready, rdata: ibus_i.rdata};

  always_ff @(posedge clk_i) begin
    owes_first_q <= rst_ni && is_held;
  end

endmodule
