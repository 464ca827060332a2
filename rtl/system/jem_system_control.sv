// Takes one job at a time through its states: a data transfer that the word buffer cannot answer,
// or a line for the instruction cache. A transfer that misses begins again once its line is there.
module jem_system_control #(
    parameter int CLEARED_BYTES = 65536,  // the size of the larger cache
    parameter int LINE_BYTES = 16
) (
    input logic clk_i,
    input logic rst_ni,

    // The data bus. A transfer comes before a wanted line.
    input logic        access_i,
    input logic        to_device_i,
    input logic [31:2] access_address_i,
    input logic        buffer_hit_i,
    input logic        wants_line_i,
    input logic [31:2] wanted_address_i,
    input logic        trapped_i,         // a trap in the cycle before takes that wish back

    // What the others say of address_o.
    input logic present_i,
    input logic dirty_i,
    input logic sends_i,     // it is a store to the UART
    input logic outside_i,   // it is a device on Wishbone
    input logic sent_i,
    input logic wb_ack_i,

    output jem_system_pkg::state_e        state_o,
    output logic                          for_fetch_o,    // a line for the instruction cache
    output logic                   [31:2] address_o,      // in a burst, it walks the line
    output logic                   [31:2] next_address_o,
    output logic                          last_word_o
);

  localparam int LINE = $clog2(LINE_BYTES);
  localparam int CLEARED = $clog2(CLEARED_BYTES);

  jem_system_pkg::state_e state_q, state_d;
  logic [31:2] address_q, address_d;
  logic for_fetch_q, burst_ends, miss;

  assign last_word_o = &address_q[LINE-1:2];
  assign burst_ends = wb_ack_i && last_word_o;
  assign miss = state_q == jem_system_pkg::LOOKUP && !present_i;

  always_comb begin
    state_d   = state_q;
    address_d = address_q;
    case (state_q)
      jem_system_pkg::CLEAR: begin
        address_d[CLEARED-1:2] = address_q[CLEARED-1:2] + 1'b1;
        if (&address_q[CLEARED-1:2]) state_d = jem_system_pkg::IDLE;
      end
      jem_system_pkg::IDLE: begin
        address_d = access_i ? access_address_i : wanted_address_i;
        if (!access_i) begin
          if (wants_line_i) state_d = jem_system_pkg::SNOOP;
        end else if (!buffer_hit_i) begin
          state_d = to_device_i ? jem_system_pkg::DEVICE : jem_system_pkg::LOOKUP;
        end
      end
      jem_system_pkg::LOOKUP: begin
        address_d[LINE-1:2] = '0;
        if (!miss) state_d = jem_system_pkg::IDLE;
        else state_d = dirty_i ? jem_system_pkg::WRITE_BACK : jem_system_pkg::FILL;
      end
      jem_system_pkg::SNOOP: begin
        address_d[LINE-1:2] = '0;
        if (trapped_i) state_d = jem_system_pkg::IDLE;
        else state_d = present_i && dirty_i ? jem_system_pkg::WRITE_BACK : jem_system_pkg::FILL;
      end
      jem_system_pkg::WRITE_BACK: begin
        if (wb_ack_i) address_d[LINE-1:2] = address_q[LINE-1:2] + 1'b1;
        if (burst_ends) state_d = jem_system_pkg::TURN;
      end
      jem_system_pkg::TURN: state_d = jem_system_pkg::FILL;
      jem_system_pkg::FILL: begin
        if (wb_ack_i) address_d[LINE-1:2] = address_q[LINE-1:2] + 1'b1;
        if (burst_ends) state_d = jem_system_pkg::IDLE;
      end
      jem_system_pkg::DEVICE: begin
        if (sends_i) state_d = jem_system_pkg::SEND;
        else state_d = outside_i ? jem_system_pkg::OUTSIDE : jem_system_pkg::IDLE;
      end
      jem_system_pkg::SEND: if (sent_i) state_d = jem_system_pkg::IDLE;
      jem_system_pkg::OUTSIDE: if (wb_ack_i) state_d = jem_system_pkg::ANSWER;
      default: state_d = jem_system_pkg::IDLE;
    endcase
  end

  always_ff @(posedge clk_i) begin
    state_q <= rst_ni ? state_d : jem_system_pkg::CLEAR;
    address_q <= rst_ni ? address_d : '0;
    for_fetch_q <= rst_ni && (state_q == jem_system_pkg::IDLE ? !access_i : for_fetch_q);
  end

  assign state_o = state_q;
  assign for_fetch_o = state_q == jem_system_pkg::SNOOP ? !trapped_i :
      for_fetch_q && state_q != jem_system_pkg::IDLE;
  assign address_o = address_q;
  assign next_address_o = address_d;

endmodule
