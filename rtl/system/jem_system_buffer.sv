// The word buffer: copies of words of the data cache, in LUT RAM, which answers within the cycle.
// A writable word's line is dirty already, so a store to it has no tag to change in either cache.
module jem_system_buffer (
    input logic clk_i,

    // A transfer to RAM that begins in this cycle.
    input  logic        req_i,
    input  logic [31:2] addr_i,
    input  logic [ 3:0] wstrb_i,
    input  logic [31:0] wdata_i,
    output logic        hit_o,
    output logic [31:0] rdata_o,

    // While no transfer can begin, the entry for address_i may be emptied, or given that word.
    input logic        busy_i,
    input logic [31:2] address_i,
    input logic        empty_i,
    input logic        keep_loaded_i,
    input logic        keep_stored_i,
    input logic [31:0] loaded_i
);

  localparam int WORDS = jem_system_pkg::BUFFER_WORDS;
  localparam int TAG = $clog2(WORDS) + 2;  // the lowest bit of an entry's tag

  (* ram_style = "distributed" *) logic [33:TAG] tags_q[WORDS];
  (* ram_style = "distributed" *) logic [31:0] words_q[WORDS];

  logic readable, writable, stores_word;
  logic [ 31:TAG] tag;
  logic [TAG-1:2] written_entry;

  assign {readable, writable, tag} = tags_q[addr_i[TAG-1:2]];
  assign stores_word = wstrb_i == jem_system_pkg::WHOLE_WORD;
  assign hit_o = req_i && tag == addr_i[31:TAG] &&
      (wstrb_i == jem_system_pkg::LOAD ? readable : stores_word && writable);
  assign rdata_o = words_q[addr_i[TAG-1:2]];
  assign written_entry = busy_i ? address_i[TAG-1:2] : addr_i[TAG-1:2];

  // A stored word goes in without waiting to know of a hit: after a miss it takes the entry anyway.
  always_ff @(posedge clk_i) begin
    if (keep_loaded_i || (req_i && stores_word)) begin
      words_q[written_entry] <= busy_i ? loaded_i : wdata_i;
    end
    if (empty_i || keep_loaded_i || keep_stored_i) begin
      tags_q[address_i[TAG-1:2]] <= {!empty_i, keep_stored_i, address_i[31:TAG]};
    end
  end

endmodule
