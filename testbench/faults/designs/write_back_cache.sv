// A direct-mapped data cache of sixteen lines of four words. All the addresses of a word share a
// line, so it never holds a word twice. A fetch waits until the line that it may be in is clean.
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

  typedef enum logic [1:0] {
    IDLE,
    WRITING_BACK,
    FILLING
  } state_e;

  state_e state_q;
  logic [3:0] busy_line_q;
  logic [1:0] word_q;
  logic [15:0] valid_q, dirty_q;
  logic [31:8] tag_q[16];
  logic [31:0] data_q[64];

  logic [3:0] line, fetch_line;
  logic is_cached, bypasses, hits, fetch_is_stale, word_moves, line_moves;

  assign line = access_i.addr[7:4];
  assign fetch_line = fetch_i.addr[7:4];
  assign is_cached = access_i.req && !is_device(access_i.addr);
  assign bypasses = access_i.req && !is_cached && state_q == IDLE;
  assign hits = is_cached && state_q == IDLE && valid_q[line] && tag_q[line] == access_i.addr[31:8];
  assign fetch_is_stale = dirty_q[fetch_line] && tag_q[fetch_line][9:8] == fetch_i.addr[9:8];
  assign word_moves = state_q != IDLE && dbus_i.ready;
  assign line_moves = word_moves && word_q == 2'd3;

  always_comb begin
    dbus_o = bypasses ? access_i : '0;
    if (state_q != IDLE) begin
      dbus_o.req = 1'b1;
      dbus_o.addr = {tag_q[busy_line_q], busy_line_q, word_q, 2'b00};
      dbus_o.wstrb = {4{state_q == WRITING_BACK}};
      dbus_o.wdata = data_q[{busy_line_q, word_q}];
    end
    accessed_o = '{ready: hits, rdata: data_q[access_i.addr[7:2]]};
    if (bypasses) begin
      accessed_o = dbus_i;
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

  always_ff @(posedge clk_i) begin
    word_q <= word_q + 2'(word_moves);
    if (state_q == FILLING && word_moves) begin
      data_q[{busy_line_q, word_q}] <= dbus_i.rdata;
    end
    for (int lane = 0; lane < 4; lane++) begin
      if (hits && access_i.wstrb[lane]) begin
        data_q[access_i.addr[7:2]][8*lane+:8] <= access_i.wdata[8*lane+:8];
        dirty_q[line] <= 1'b1;
      end
    end

    if (line_moves) begin
      state_q <= IDLE;
      valid_q[busy_line_q] <= 1'b1;
      dirty_q[busy_line_q] <= 1'b0;
    end else if (state_q == IDLE && is_cached && !hits) begin
      state_q <= dirty_q[line] ? WRITING_BACK : FILLING;
      busy_line_q <= line;
      if (!dirty_q[line]) begin
        tag_q[line] <= access_i.addr[31:8];
      end
    end else if (state_q == IDLE && is_held && !access_i.req) begin
      state_q <= WRITING_BACK;
      busy_line_q <= fetch_line;
    end

    if (!rst_ni) begin
      state_q <= IDLE;
      {word_q, valid_q, dirty_q} <= '0;
    end
  end

endmodule
