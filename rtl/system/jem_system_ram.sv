// A block RAM. A read answers in the next cycle. If the same word is written meanwhile, the part
// may answer anything, and the caches never use such an answer.
module jem_system_ram #(
    parameter int ADDRESS_BITS = 8,
    parameter int LANES = 1,
    parameter int LANE_BITS = 32
) (
    input logic clk_i,

    input  logic [   ADDRESS_BITS-1:0] read_address_i,
    output logic [LANES*LANE_BITS-1:0] read_data_o,

    input logic [          LANES-1:0] write_i,
    input logic [   ADDRESS_BITS-1:0] write_address_i,
    input logic [LANES*LANE_BITS-1:0] write_data_i
);

  (* no_rw_check *) logic [LANES*LANE_BITS-1:0] words_q[2**ADDRESS_BITS];

  always_ff @(posedge clk_i) begin
    read_data_o <= words_q[read_address_i];
    for (int lane = 0; lane < LANES; lane++) begin
      if (write_i[lane]) begin
        words_q[write_address_i][lane*LANE_BITS+:LANE_BITS] <=
            write_data_i[lane*LANE_BITS+:LANE_BITS];
      end
    end
  end

endmodule
