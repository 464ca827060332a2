// The two ECP5 cells for which Yosys brings no model, in the modes in which it uses them: no output
// registers, one clock, and RAM that starts with anything. The pins are as Yosys connects them.

`define PINS_14(p) p``13, p``12, p``11, p``10, p``9, p``8, p``7, p``6, p``5, p``4, p``3, p``2, \
    p``1, p``0
`define PINS_18(p) p``17, p``16, p``15, p``14, `PINS_14(p)
`define PINS_36(p) p``35, p``34, p``33, p``32, p``31, p``30, p``29, p``28, p``27, p``26, p``25, \
    p``24, p``23, p``22, p``21, p``20, p``19, p``18, `PINS_18(p)

module MULT18X18D (
    input  `PINS_18(A), `PINS_18(B), `PINS_18(C), SIGNEDA, SIGNEDB, SOURCEA, SOURCEB,
    output `PINS_36(P)
);

  wire [35:0] a = {{18{SIGNEDA && A17}}, `PINS_18(A)};
  wire [35:0] b = {{18{SIGNEDB && B17}}, `PINS_18(B)};

  assign {`PINS_36(P)} = a * b;

endmodule

// Both ports have one width. At 36 bits, A writes and B reads, each with the data pins of both.
module DP16KD #(
    parameter DATA_WIDTH_A = 18, DATA_WIDTH_B = 18, WRITEMODE_A = "", WRITEMODE_B = "",
    parameter REGMODE_A = "", REGMODE_B = "", CSDECODE_A = "", CSDECODE_B = "",
    parameter CLKAMUX = "", CLKBMUX = "", RESETMODE = "", ASYNC_RESET_RELEASE = "", GSR = ""
) (
    input  CLKA, CEA, OCEA, RSTA, WEA, CSA0, CSA1, CSA2, `PINS_14(ADA), `PINS_18(DIA),
    input  CLKB, CEB, OCEB, RSTB, WEB, CSB0, CSB1, CSB2, `PINS_14(ADB), `PINS_18(DIB),
    output `PINS_18(DOA), `PINS_18(DOB)
);

  localparam WIDTH = DATA_WIDTH_A;
  localparam LANES = WIDTH > 9 ? WIDTH / 9 : 1;
  localparam LANE = WIDTH / LANES;
  localparam LOW = $clog2(WIDTH - WIDTH / 9);  // the address pins below this one enable the lanes

  wire [13:0] address_a = {`PINS_14(ADA)};
  wire [13:0] address_b = {`PINS_14(ADB)};
  wire [35:0] data = {`PINS_18(DIB), `PINS_18(DIA)};
  wire clock = CLKA || CLKB;

  reg [WIDTH-1:0] words[0:2**(14-LOW)-1];
  reg [35:0] read_a, read_b;
  integer lane;

  // A word that one port reads while the other writes it comes out spoilt, as the part may have it.
  wire same_word = address_a[13:LOW] == address_b[13:LOW];

  always @(posedge clock) begin
    if (CEA) read_a <= RSTA ? 0 : words[address_a[13:LOW]] ^ {WIDTH{same_word && CEB && WEB}};
    if (CEB) read_b <= RSTB ? 0 : words[address_b[13:LOW]] ^ {WIDTH{same_word && CEA && WEA}};
    for (lane = 0; lane < LANES; lane = lane + 1) begin
      if (CEA && WEA && (LANES == 1 || address_a[lane])) begin
        words[address_a[13:LOW]][lane*LANE+:LANE] <= data[lane*LANE+:LANE];
      end
      if (CEB && WEB && (LANES == 1 || address_b[lane])) begin
        words[address_b[13:LOW]][lane*LANE+:LANE] <= data[18+lane*LANE+:LANE];
      end
    end
  end

  assign {`PINS_18(DOB), `PINS_18(DOA)} = WIDTH == 36 ? read_b : {read_b[17:0], read_a[17:0]};

endmodule
