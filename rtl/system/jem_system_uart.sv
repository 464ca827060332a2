// A transmitter: a start bit, eight bits from the lowest up, and a stop bit.
module jem_system_uart #(
    parameter int BIT_CYCLES = 2
) (
    input logic clk_i,
    input logic rst_ni,

    // The frame begins in the cycle after start_i, and done_o marks its last cycle.
    input  logic       start_i,
    input  logic [7:0] data_i,
    output logic       done_o,

    output logic tx_o
);

  localparam int COUNT_BITS = $clog2(BIT_CYCLES + 1);

  logic [COUNT_BITS-1:0] count_q;
  logic [8:0] rest_q;  // the bits still to come; the stop bit is the highest that is set
  logic bit_ends;

  assign bit_ends = count_q == COUNT_BITS'(BIT_CYCLES - 1);
  assign done_o   = bit_ends && rest_q == '0;

  always_ff @(posedge clk_i) begin
    count_q <= start_i || bit_ends ? '0 : count_q + 1'b1;
    if (!rst_ni) begin
      {rest_q, tx_o} <= 10'd1;
    end else if (start_i) begin
      {rest_q, tx_o} <= {1'b1, data_i, 1'b0};
    end else if (bit_ends && !done_o) begin
      {rest_q, tx_o} <= {1'b0, rest_q};
    end
  end

endmodule
