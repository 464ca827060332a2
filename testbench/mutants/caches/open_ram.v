// A Yosys techmap: brings out a RAM's ports, with a write's address and data shown only while it is
// enabled. Two RAMs that get the same here give the same.
module \$mem_v2 #(
    parameter MEMID = "", SIZE = 1, OFFSET = 0, ABITS = 1, WIDTH = 1, INIT = 0,
    parameter RD_PORTS = 1, RD_CLK_ENABLE = 0, RD_CLK_POLARITY = 0, RD_TRANSPARENCY_MASK = 0,
    parameter RD_COLLISION_X_MASK = 0, RD_WIDE_CONTINUATION = 0, RD_CE_OVER_SRST = 0,
    parameter RD_ARST_VALUE = 0, RD_SRST_VALUE = 0, RD_INIT_VALUE = 0,
    parameter WR_PORTS = 1, WR_CLK_ENABLE = 0, WR_CLK_POLARITY = 0, WR_PRIORITY_MASK = 0,
    parameter WR_WIDE_CONTINUATION = 0
) (
    input [RD_PORTS-1:0] RD_CLK, RD_EN, RD_ARST, RD_SRST,
    input [RD_PORTS*ABITS-1:0] RD_ADDR,
    output [RD_PORTS*WIDTH-1:0] RD_DATA,
    input [WR_PORTS-1:0] WR_CLK,
    input [WR_PORTS*WIDTH-1:0] WR_EN, WR_DATA,
    input [WR_PORTS*ABITS-1:0] WR_ADDR
);

  wire in_reset;
  wire [WR_PORTS*ABITS-1:0] written;
  (* ram_input, keep *) wire [(RD_PORTS+WR_PORTS)*ABITS+WR_PORTS*(2*WIDTH+1)-1:0] asked;
  (* ram_output, keep *) wire [RD_PORTS*WIDTH-1:0] answer;

  genvar port;
  for (port = 0; port < WR_PORTS; port = port + 1) begin : g_port
    assign written[port*ABITS+:ABITS] = |WR_EN[port*WIDTH+:WIDTH] ? WR_ADDR[port*ABITS+:ABITS] : 0;
  end

  \$initstate first_cycle (.Y(in_reset));

  assign asked = in_reset ? 0 : {RD_ADDR, WR_CLK, WR_EN, WR_DATA & WR_EN, written};
  assign RD_DATA = answer;

endmodule
