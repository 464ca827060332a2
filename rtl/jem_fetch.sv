// Stage F: reads aligned words and cuts instructions out of them.
module jem_fetch (
    input logic        clk_i,
    input logic        rst_ni,
    input logic [31:0] boot_addr_i,

    // The instruction bus, as jem_core states it.
    output logic        ibus_req_o,
    output logic        ibus_first_o,
    output logic [31:0] ibus_addr_o,
    input  logic        ibus_ready_i,
    input  logic [31:0] ibus_rdata_i,

    // A redirect drops whatever F holds, and wins over a handover in the same cycle.
    input logic        redirect_i,
    input logic [31:0] redirect_pc_i,
    input logic        redirect_java_i,

    // To X. The instruction moves in a cycle with both valid and ready. pc_o and java_o change
    // only then or at a redirect, so X can take them as what follows its own instruction.
    output logic        valid_o,
    input  logic        ready_i,
    output logic [31:0] pc_o,
    output logic        java_o,
    output logic [31:0] insn_o    // a bytecode is opcode | operand << 8
);

  logic [31:0] pc_q;
  logic        java_q;
  logic [31:0] low_q, high_q;  // the word at pc, and the one after it
  logic have_low_q, have_high_q;
  logic waiting_q;  // the transfer on the bus began in an earlier cycle

  // The bus request may not depend on the bus's answer, so a word that is held and one that is
  // arriving each have a length decoder.
  logic [2:0] held_length, arriving_length;
  logic [2:0] offset;
  logic       held_spans;

  assign offset = {1'b0, pc_q[1:0]};

  jem_bytecode_length u_held_length (
      .opcode_i(low_q[8*pc_q[1:0]+:8]),
      .bytes_o (held_length)
  );

  jem_bytecode_length u_arriving_length (
      .opcode_i(ibus_rdata_i[8*pc_q[1:0]+:8]),
      .bytes_o (arriving_length)
  );

  assign held_spans = java_q && offset + held_length > 3'd4;

  assign ibus_req_o = !have_low_q || (held_spans && !have_high_q);
  assign ibus_first_o = ibus_req_o && !waiting_q;
  assign ibus_addr_o = {pc_q[31:2] + 30'(have_low_q), 2'b00};

  logic [31:0] low, high;
  logic [ 2:0] length;
  logic [ 2:0] next_offset;  // from the start of the low word
  logic [23:0] bytes;

  assign low = have_low_q ? low_q : ibus_rdata_i;
  assign high = have_high_q ? high_q : ibus_rdata_i;
  assign length = !java_q ? 3'd4 : have_low_q ? held_length : arriving_length;
  assign next_offset = offset + length;
  assign bytes = 24'({high, low} >> 8 * pc_q[1:0]);

  assign valid_o = !ibus_req_o || (ibus_ready_i && (have_low_q || next_offset <= 3'd4));
  assign pc_o = pc_q;
  assign java_o = java_q;

  always_comb begin
    case (length)
      3'd1: insn_o = {24'b0, bytes[7:0]};
      3'd2: insn_o = {16'b0, bytes[15:0]};
      3'd3: insn_o = {8'b0, bytes[15:8], bytes[23:16], bytes[7:0]};
      default: insn_o = low;
    endcase
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni || redirect_i) begin
      pc_q <= rst_ni ? redirect_pc_i : boot_addr_i;
      java_q <= rst_ni && redirect_java_i;
      have_low_q <= 1'b0;
      have_high_q <= 1'b0;
      waiting_q <= 1'b0;
    end else if (valid_o && ready_i) begin
      pc_q <= pc_q + 32'(length);
      low_q <= next_offset > 3'd4 ? high : low;
      have_low_q <= next_offset != 3'd4;
      have_high_q <= 1'b0;
      waiting_q <= 1'b0;
    end else if (ibus_req_o) begin
      low_q <= low;
      high_q <= high;
      have_low_q <= have_low_q || ibus_ready_i;
      have_high_q <= have_low_q && ibus_ready_i;
      waiting_q <= !ibus_ready_i;
    end
  end

`ifdef FORMAL
  logic        unanswered_q;
  logic [31:0] asked_q;

  always_ff @(posedge clk_i) begin
    unanswered_q <= rst_ni && ibus_req_o && !ibus_ready_i;
    asked_q <= ibus_addr_o;
  end

  always_comb begin
    words_come_in_order : assert (have_low_q || !have_high_q);
    fetch_holds_or_is_abandoned :
    assert (!unanswered_q || ibus_first_o || (ibus_req_o && ibus_addr_o == asked_q));
    fetch_begins_with_first : assert (unanswered_q || ibus_first_o == ibus_req_o);
  end
`endif

endmodule
