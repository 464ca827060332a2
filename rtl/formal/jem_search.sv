// A short cut from reset to Java mode, for finding traces: those that reach a cover, and those that
// break the rule. The first instructions are fixed, and load arbitrary words into the operand
// stack, JSR, mie and JBCR. From then on every input is free. The proof itself does not use this.
module jem_search (
    input logic        clk_i,
    input logic        ibus_ready_i,
    input logic [31:0] ibus_rdata_i,
    input logic        dbus_ready_i,
    input logic [31:0] dbus_rdata_i,
    input logic        irq_timer_i,
    input logic        irq_external_i,
    input logic [ 4:0] watched_i
);

  logic [3:0] cycle_q = '0;
  logic [31:0] prologue;
  logic free;

  always_comb begin
    case (cycle_q)
      4'd1: prologue = 32'h0000_2083;  // lw x1, 0(x0)
      4'd2: prologue = 32'h0000_2103;  // lw x2, 0(x0)
      4'd3: prologue = 32'h0000_2183;  // lw x3, 0(x0)
      4'd4: prologue = 32'h0000_2203;  // lw x4, 0(x0)
      4'd5: prologue = 32'h0000_2283;  // lw x5, 0(x0)
      4'd6: prologue = 32'h0000_900B;  // jpush x1
      4'd7: prologue = 32'h0001_100B;  // jpush x2
      4'd8: prologue = 32'h0001_900B;  // jpush x3
      4'd9: prologue = 32'h7C02_1073;  // csrw JSR, x4
      4'd10: prologue = 32'h3042_1073;  // csrw mie, x4
      4'd11: prologue = 32'h7C12_9073;  // csrw JBCR, x5
      default: prologue = 32'h1000_000B;  // retj 0x100(x0)
    endcase
  end

  assign free = cycle_q == 4'd14;

  always_ff @(posedge clk_i) begin
    cycle_q <= cycle_q + 4'(!free);
  end

  jem_barrier_rule u_rule (
      .clk_i,
      .boot_addr_i   (32'd0),
      .ibus_ready_i  (!free || ibus_ready_i),
      .ibus_rdata_i  (free ? ibus_rdata_i : prologue),
      .dbus_ready_i  (!free || dbus_ready_i),
      .dbus_rdata_i,
      .irq_timer_i   (free && irq_timer_i),
      .irq_external_i(free && irq_external_i),
      .watched_i
  );

endmodule
