// The instruction cache. It reads ahead at the stream address, so that straight code does not wait
// for the block RAM.
module jem_system_icache #(
    parameter int BYTES = 65536,
    parameter int LINE_BYTES = 16
) (
    input logic        clk_i,
    input logic [31:2] ram_mask_i,

    // The core's instruction bus.
    input  logic        req_i,
    input  logic        first_i,
    input  logic [31:2] addr_i,
    output logic        ready_o,
    output logic [31:0] rdata_o,

    // The line of stream_o is wanted. No fetch ends while it is being brought.
    output logic        wants_line_o,
    output logic [31:2] stream_o,
    input  logic        refilling_i,

    // From jem_system_control. Each acts at address_i, which was next_address_i a cycle before.
    /* verilator lint_off UNUSEDSIGNAL */  // only its place in the cache
    input logic [31:2] next_address_i,
    /* verilator lint_on UNUSEDSIGNAL */
    input logic [31:2] address_i,
    input logic        clear_i,
    input logic        store_i,         // the core has stored there
    input logic        fill_i,
    input logic [31:0] fill_data_i
);

  localparam int LINE = $clog2(LINE_BYTES);  // the lowest bit of a line's place
  localparam int TAG = $clog2(BYTES);  // the lowest bit of its tag

  logic [31:2] word, stream_q, stream_d;
  logic refilled_q, missed_q, removed_q;
  logic [TAG-1:LINE] removed_place_q;

  // The lines. A second copy of the tags lets a store look for its line while fetches go on.

  logic streamed_valid, snooped_valid, removes;
  logic [31:TAG] streamed_tag, snooped_tag;

  assign removes = store_i && snooped_valid && snooped_tag == address_i[31:TAG];

  jem_system_ram #(
      .ADDRESS_BITS(TAG - 2)
  ) u_words (
      .clk_i,
      .read_address_i (stream_d[TAG-1:2]),
      .read_data_o    (rdata_o),
      .write_i        (fill_i),
      .write_address_i(address_i[TAG-1:2]),
      .write_data_i   (fill_data_i)
  );

  jem_system_ram #(
      .ADDRESS_BITS(TAG - LINE),
      .LANE_BITS   (33 - TAG)
  ) u_tags (
      .clk_i,
      .read_address_i (stream_d[TAG-1:LINE]),
      .read_data_o    ({streamed_valid, streamed_tag}),
      .write_i        (clear_i || removes || fill_i),
      .write_address_i(address_i[TAG-1:LINE]),
      .write_data_i   ({fill_i, address_i[31:TAG]})
  );

  jem_system_ram #(
      .ADDRESS_BITS(TAG - LINE),
      .LANE_BITS   (33 - TAG)
  ) u_snoop_tags (
      .clk_i,
      .read_address_i (next_address_i[TAG-1:LINE]),
      .read_data_o    ({snooped_valid, snooped_tag}),
      .write_i        (clear_i || removes || fill_i),
      .write_address_i(address_i[TAG-1:LINE]),
      .write_data_i   ({fill_i, address_i[31:TAG]})
  );

  // The fetch. A tag that was read as it was being removed is too old to be believed.

  logic just_removed, present, looks, miss;

  assign word = addr_i & ram_mask_i;
  assign just_removed = removed_q && removed_place_q == stream_q[TAG-1:LINE];
  assign present = streamed_valid && streamed_tag == stream_q[31:TAG] && !just_removed;
  assign looks = req_i && word == stream_q && !refilling_i && !refilled_q;
  assign ready_o = looks && present;
  assign miss = looks && !present;

  // Most fetches on the wrong path are abandoned after one cycle, and so never bring their line.
  assign wants_line_o = miss && missed_q && !first_i;
  assign stream_o = stream_q;

  always_comb begin
    if (clear_i) begin
      stream_d = '0;
    end else if (ready_o) begin
      stream_d = (stream_q + 30'd1) & ram_mask_i;
    end else begin
      stream_d = req_i ? word : stream_q;
    end
  end

  always_ff @(posedge clk_i) begin
    stream_q <= stream_d;
    missed_q <= miss;
    refilled_q <= refilling_i;
    removed_q <= removes;
    removed_place_q <= address_i[TAG-1:LINE];
  end

endmodule
