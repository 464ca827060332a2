// Records each retirement for the checkers, and shows it in the next cycle. The core works the
// same without it. Register values are not recorded: jem_core reads them from the registers.
module jem_rvfi (
    input logic clk_i,
    input logic rst_ni,

    // The instruction that leaves M with retire_i.
    input logic                       retire_i,
    input logic                [31:0] pc_i,
    input logic                       java_i,
    input logic                [31:0] insn_i,
    input logic                [31:0] next_pc_i,
    input logic                       next_java_i,
    input jem_pkg::trap_kind_e        trap_i,
    input logic                [ 7:0] cause_i,
    input logic                [31:0] trap_value_i,
    input logic                [ 4:0] rd_i,
    input logic                [11:0] csr_written_i,  // 0 for none
    input logic                [31:0] csr_before_i,
    input logic                [31:0] csr_value_i,    // what rvfi_csr_o reads as now

    // A data step that ends with word_done_i, and the bus during it.
    input logic        word_done_i,
    input logic        word_is_high_i,
    input logic [31:0] word_address_i,
    input logic [ 1:0] access_size_i,
    input logic [ 3:0] dbus_wstrb_i,
    input logic [31:0] dbus_wdata_i,

    output logic        rvfi_valid_o,
    output logic [31:0] rvfi_pc_o,
    output logic [31:0] rvfi_next_pc_o,
    output logic [31:0] rvfi_insn_o,
    output logic [31:0] rvfi_mem_addr_o,
    output logic [63:0] rvfi_mem_wdata_o,
    output logic [31:0] rvfi_csr_value_o,
    output logic [31:0] rvfi_mtval_o,
    output logic [11:0] rvfi_csr_o,
    output logic [ 4:0] rvfi_rd_o,
    output logic [ 3:0] rvfi_mem_bytes_o,
    output logic        rvfi_mem_write_o,
    output logic        rvfi_java_o,
    output logic        rvfi_next_java_o,
    output logic [ 1:0] rvfi_trap_o,
    output logic [ 7:0] rvfi_cause_o
);

  logic [31:0] csr_before_q;

  always_ff @(posedge clk_i) begin
    rvfi_valid_o <= rst_ni && retire_i;
    if (retire_i) begin
      rvfi_pc_o <= pc_i;
      rvfi_java_o <= java_i;
      rvfi_insn_o <= insn_i;
      rvfi_next_pc_o <= next_pc_i;
      rvfi_next_java_o <= next_java_i;
      rvfi_trap_o <= trap_i;
      rvfi_cause_o <= cause_i;
      rvfi_mtval_o <= trap_i == jem_pkg::EXCEPTION ? trap_value_i : '0;
      rvfi_rd_o <= rd_i;
      rvfi_csr_o <= csr_written_i;
      csr_before_q <= csr_before_i;
    end
  end

  // mip follows the interrupt lines, so a cycle later it is no longer what the instruction left.
  assign rvfi_csr_value_o = rvfi_csr_o == jem_pkg::CSR_MIP ? csr_before_q : csr_value_i;

  function automatic logic [31:0] stored_bytes(input logic [3:0] strobe, input logic [31:0] data);
    stored_bytes = data & {{8{strobe[3]}}, {8{strobe[2]}}, {8{strobe[1]}}, {8{strobe[0]}}};
  endfunction

  // An instruction with an access always retires as its last word is done.
  always_ff @(posedge clk_i) begin
    if (!word_done_i) begin
      if (retire_i) begin
        rvfi_mem_addr_o <= '0;
        rvfi_mem_bytes_o <= '0;
        rvfi_mem_write_o <= 1'b0;
        rvfi_mem_wdata_o <= '0;
      end
    end else if (word_is_high_i) begin
      rvfi_mem_wdata_o[63:32] <= stored_bytes(dbus_wstrb_i, dbus_wdata_i);
    end else begin
      rvfi_mem_addr_o <= word_address_i;
      rvfi_mem_bytes_o <= 4'd1 << access_size_i;
      rvfi_mem_write_o <= dbus_wstrb_i != '0;
      rvfi_mem_wdata_o <= {
        32'b0, stored_bytes(dbus_wstrb_i, dbus_wdata_i) >> 8 * word_address_i[1:0]
      };
    end
  end

endmodule
