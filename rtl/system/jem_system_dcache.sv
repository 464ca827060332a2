// The data cache's lines. jem_system_control decides what happens to them.
module jem_system_dcache #(
    parameter int BYTES = 65536,
    parameter int LINE_BYTES = 16
) (
    input logic clk_i,

    // Everything is about address_i, which was next_address_i a cycle before.
    /* verilator lint_off UNUSEDSIGNAL */  // only its place in the cache
    input  logic [31:2] next_address_i,
    /* verilator lint_on UNUSEDSIGNAL */
    input  logic [31:2] address_i,
    output logic        present_o,
    output logic        dirty_o,         // the line in that place, whichever it is
    output logic [31:2] occupant_o,      // the address of the word in that place
    output logic [31:0] rdata_o,

    // The line in that place goes, or becomes that of address_i.
    input logic clear_i,
    input logic mark_clean_i,
    input logic mark_dirty_i,

    input logic [ 3:0] wstrb_i,
    input logic [31:0] wdata_i
);

  localparam int LINE = $clog2(LINE_BYTES);  // the lowest bit of a line's place
  localparam int TAG = $clog2(BYTES);  // the lowest bit of its tag

  logic valid;
  logic [31:TAG] tag;

  jem_system_ram #(
      .ADDRESS_BITS(TAG - 2),
      .LANES       (4),
      .LANE_BITS   (8)
  ) u_words (
      .clk_i,
      .read_address_i (next_address_i[TAG-1:2]),
      .read_data_o    (rdata_o),
      .write_i        (wstrb_i),
      .write_address_i(address_i[TAG-1:2]),
      .write_data_i   (wdata_i)
  );

  jem_system_ram #(
      .ADDRESS_BITS(TAG - LINE),
      .LANE_BITS   (34 - TAG)
  ) u_tags (
      .clk_i,
      .read_address_i (next_address_i[TAG-1:LINE]),
      .read_data_o    ({valid, dirty_o, tag}),
      .write_i        (clear_i || mark_clean_i || mark_dirty_i),
      .write_address_i(address_i[TAG-1:LINE]),
      .write_data_i   ({!clear_i, mark_dirty_i, address_i[31:TAG]})
  );

  assign present_o  = valid && tag == address_i[31:TAG];
  assign occupant_o = {tag, address_i[TAG-1:2]};

endmodule
