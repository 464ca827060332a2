// The control and status registers, and what traps and mret do to them.
module jem_csr (
    input logic clk_i,
    input logic rst_ni,

    input logic irq_timer_i,
    input logic irq_external_i,

    // A CSR instruction in M. It takes effect only with complete_i.
    input  logic        access_i,
    input  logic        write_i,
    input  logic [11:0] number_i,
    input  logic [ 1:0] variant_i,  // the low bits of funct3
    input  logic [31:0] operand_i,
    output logic [31:0] value_o,
    output logic        illegal_o,

    // The instruction in M ends in this cycle: by completing, or with a trap.
    input logic                       complete_i,
    input logic                       mret_i,
    input jem_pkg::trap_kind_e        trap_i,
    input logic                [ 7:0] trap_cause_i,
    input logic                [31:0] trap_resume_i,
    input logic                [31:0] trap_value_i,
    input logic                       java_i,

    // State that the rest of the core acts on.
    input  logic [ 4:0] josp_i,
    output logic [ 1:0] jsr_o,
    output logic [31:0] jbcr_o,
    output logic [31:0] jtba_o,
    output logic [31:0] mtvec_o,
    output logic [31:0] mepc_o,
    output logic [ 7:0] mstatus_o,
    output logic        irq_timer_o,     // pending, and set in mie
    output logic        irq_external_o,

    // For the retirement port. Number 0 reads as 0.
    input  logic [11:0] probe_i,
    output logic [31:0] probe_value_o,
    output logic [31:0] jecr_o
);

  localparam logic [31:0] MISA = 32'h4080_1100;
  localparam logic [31:0] MSTATUS_MPP = 32'h0000_1800;

  logic handles_q, previous_java_q;  // JSR
  logic [31:0] jbcr_q, jecr_q;
  logic [31:14] jtba_q;
  logic mie_q, mpie_q;  // mstatus
  logic timer_enabled_q, external_enabled_q;  // mie
  logic timer_pending_q, external_pending_q;  // mip
  logic [31:2] mtvec_q;
  logic [31:0] mscratch_q, mepc_q, mcause_q, mtval_q;
  logic [63:0] mcycle_q, minstret_q;

  assign jsr_o = {previous_java_q, handles_q};
  assign jbcr_o = jbcr_q;
  assign jtba_o = {jtba_q, 14'b0};
  assign jecr_o = jecr_q;
  assign mtvec_o = {mtvec_q, 2'b00};
  assign mepc_o = mepc_q;
  assign mstatus_o = {mpie_q, 3'b0, mie_q, 3'b0};
  assign irq_timer_o = timer_pending_q && timer_enabled_q;
  assign irq_external_o = external_pending_q && external_enabled_q;

  // The register's value, under a top bit that says that there is no such register.
  function automatic logic [32:0] read(input logic [11:0] number);
    case (number)
      jem_pkg::CSR_JSR: read = 33'(jsr_o);
      jem_pkg::CSR_JBCR: read = 33'(jbcr_q);
      jem_pkg::CSR_JTBA: read = 33'(jtba_o);
      jem_pkg::CSR_JECR: read = 33'(jecr_q);
      jem_pkg::CSR_JOSP: read = 33'(josp_i);
      jem_pkg::CSR_MSTATUS: read = 33'({MSTATUS_MPP[31:8], mstatus_o});
      jem_pkg::CSR_MISA: read = 33'(MISA);
      jem_pkg::CSR_MIE: read = 33'({external_enabled_q, 3'b0, timer_enabled_q, 7'b0});
      jem_pkg::CSR_MIP: read = 33'({external_pending_q, 3'b0, timer_pending_q, 7'b0});
      jem_pkg::CSR_MTVEC: read = 33'(mtvec_o);
      jem_pkg::CSR_MSCRATCH: read = 33'(mscratch_q);
      jem_pkg::CSR_MEPC: read = 33'(mepc_q);
      jem_pkg::CSR_MCAUSE: read = 33'(mcause_q);
      jem_pkg::CSR_MTVAL: read = 33'(mtval_q);
      jem_pkg::CSR_MCYCLE, jem_pkg::CSR_CYCLE, jem_pkg::CSR_TIME: read = 33'(mcycle_q[31:0]);
      jem_pkg::CSR_MCYCLEH, jem_pkg::CSR_CYCLEH, jem_pkg::CSR_TIMEH: read = 33'(mcycle_q[63:32]);
      jem_pkg::CSR_MINSTRET, jem_pkg::CSR_INSTRET: read = 33'(minstret_q[31:0]);
      jem_pkg::CSR_MINSTRETH, jem_pkg::CSR_INSTRETH: read = 33'(minstret_q[63:32]);
      jem_pkg::CSR_MVENDORID, jem_pkg::CSR_MARCHID, jem_pkg::CSR_MIMPID, jem_pkg::CSR_MHARTID:
        read = '0;
      default: read = {1'b1, 32'b0};
    endcase
  endfunction

  logic missing;
  logic [31:0] written;

  always_comb begin
    {missing, value_o} = '0;
    if (access_i) begin
      {missing, value_o} = read(number_i);
    end
  end

  always_comb begin
    probe_value_o = '0;
    if (probe_i != '0) begin
      probe_value_o = 32'(read(probe_i));
    end
  end

  assign illegal_o = missing || (write_i && number_i[11:10] == 2'b11);
  assign written = variant_i == 2'd1 ? operand_i :
      variant_i == 2'd2 ? value_o | operand_i : value_o & ~operand_i;

  always_ff @(posedge clk_i) begin
    timer_pending_q <= irq_timer_i;
    external_pending_q <= irq_external_i;
    mcycle_q <= mcycle_q + 64'd1;
    minstret_q <= minstret_q + 64'(complete_i);

    if (!rst_ni) begin
      handles_q <= 1'b0;
      previous_java_q <= 1'b0;
      jbcr_q <= 32'hFFFF_FFFF;
      jtba_q <= '0;
      jecr_q <= '0;
      mie_q <= 1'b0;
      mpie_q <= 1'b0;
      timer_enabled_q <= 1'b0;
      external_enabled_q <= 1'b0;
      timer_pending_q <= 1'b0;
      external_pending_q <= 1'b0;
      mtvec_q <= '0;
      mscratch_q <= '0;
      mepc_q <= '0;
      mcause_q <= '0;
      mtval_q <= '0;
      mcycle_q <= '0;
      minstret_q <= '0;
    end else if (trap_i == jem_pkg::JAVA_TRAP) begin
      jecr_q <= trap_value_i;
    end else if (trap_i != jem_pkg::NO_TRAP) begin
      mepc_q <= trap_resume_i;
      mcause_q <= {trap_i == jem_pkg::INTERRUPT, 23'b0, trap_cause_i};
      mtval_q <= trap_value_i;
      mpie_q <= mie_q;
      mie_q <= 1'b0;
      previous_java_q <= java_i;
    end else if (mret_i && complete_i) begin
      mie_q <= mpie_q;
      mpie_q <= 1'b1;
      previous_java_q <= 1'b0;
    end else if (write_i && complete_i) begin
      case (number_i)
        jem_pkg::CSR_JSR: {previous_java_q, handles_q} <= written[1:0];
        jem_pkg::CSR_JBCR: jbcr_q <= written;
        jem_pkg::CSR_JTBA: jtba_q <= written[31:14];
        jem_pkg::CSR_JECR: jecr_q <= written;
        jem_pkg::CSR_MSTATUS: {mpie_q, mie_q} <= {written[7], written[3]};
        jem_pkg::CSR_MIE: {external_enabled_q, timer_enabled_q} <= {written[11], written[7]};
        jem_pkg::CSR_MTVEC: mtvec_q <= written[31:2];
        jem_pkg::CSR_MSCRATCH: mscratch_q <= written;
        jem_pkg::CSR_MEPC: mepc_q <= written;
        jem_pkg::CSR_MCAUSE: mcause_q <= written;
        jem_pkg::CSR_MTVAL: mtval_q <= written;
        jem_pkg::CSR_MCYCLE: mcycle_q <= {mcycle_q[63:32], written};
        jem_pkg::CSR_MCYCLEH: mcycle_q <= {written, mcycle_q[31:0]};
        jem_pkg::CSR_MINSTRET: minstret_q <= {minstret_q[63:32], written};
        jem_pkg::CSR_MINSTRETH: minstret_q <= {written, minstret_q[31:0]};
        default: ;  // misa and mip ignore writes
      endcase
    end
  end

endmodule
