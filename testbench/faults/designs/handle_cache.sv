// Four handles, by their full addresses. RAM repeats and may be as small as 1 KiB, so a store drops
// any that agrees with it in the low ten bits.
module jem_handle_cache (
    input  logic        clk_i,
    input  logic        rst_ni,
    input  logic [31:0] address_i,
    input  logic        fills_i,    // the handle at that address arrives
    input  logic [31:0] handle_i,
    input  logic [ 3:0] strobe_i,   // of a store to that address that ends
    output logic        hit_o,
    output logic [31:0] handle_o
);

  logic [3:0] valid_q;
  logic [31:0] address_q[4], handle_q[4];
  logic [1:0] entry;

  assign entry = address_i[3:2];
  assign hit_o = valid_q[entry] && address_q[entry] == address_i;
  assign handle_o = handle_q[entry];

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      valid_q <= '0;
    end else if (fills_i) begin
      valid_q[entry] <= address_i < 32'hFFFF_F800;
      address_q[entry] <= address_i;
      handle_q[entry] <= handle_i;
    end else if (strobe_i != '0 && address_q[entry][9:4] == address_i[9:4]) begin
      valid_q[entry] <= 1'b0;
    end
  end

endmodule
