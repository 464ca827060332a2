// MTIME and MTIMECMP.
module jem_system_timer (
    input logic clk_i,
    input logic rst_ni,

    // From the test port: MTIME takes this value in the next cycle.
    input logic        set_time_i,
    input logic [63:0] time_i,

    // Any other device register reads as zero here.
    input  logic [ 8:0] register_i,
    output logic        selected_o,
    input  logic        write_i,
    input  logic [31:0] wdata_i,
    output logic [31:0] rdata_o,

    output logic irq_o
);

  logic [63:0] mtime_q, mtimecmp_q;

  always_comb begin
    selected_o = 1'b1;
    case (register_i)
      jem_system_pkg::IO_MTIME: rdata_o = mtime_q[31:0];
      jem_system_pkg::IO_MTIMEH: rdata_o = mtime_q[63:32];
      jem_system_pkg::IO_MTIMECMP: rdata_o = mtimecmp_q[31:0];
      jem_system_pkg::IO_MTIMECMPH: rdata_o = mtimecmp_q[63:32];
      default: {selected_o, rdata_o} = '0;
    endcase
  end

  always_ff @(posedge clk_i) begin
    if (!rst_ni) begin
      mtime_q <= '0;
      mtimecmp_q <= '1;
    end else begin
      mtime_q <= set_time_i ? time_i : mtime_q + 64'd1;
      if (write_i && register_i == jem_system_pkg::IO_MTIMECMP) begin
        mtimecmp_q[31:0] <= wdata_i;
      end
      if (write_i && register_i == jem_system_pkg::IO_MTIMECMPH) begin
        mtimecmp_q[63:32] <= wdata_i;
      end
    end
  end

  assign irq_o = mtime_q >= mtimecmp_q;

endmodule
