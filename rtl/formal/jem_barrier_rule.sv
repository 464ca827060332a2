// The barrier rule of docs/reference/cpu.md, as assertions on the ports of the real core. Nothing
// is assumed beyond one cycle of reset: any instructions, memory contents, wait states and
// interrupts may come. The numbers are written out from the specification, and not from jem_pkg.
module jem_barrier_rule (
    input logic        clk_i,
    input logic [31:0] boot_addr_i,
    input logic        ibus_ready_i,
    input logic [31:0] ibus_rdata_i,
    input logic        dbus_ready_i,
    input logic [31:0] dbus_rdata_i,
    input logic        irq_timer_i,
    input logic        irq_external_i,
    input logic [ 4:0] watched_i        // any general register, chosen during reset
);

  localparam logic [7:0] AASTORE = 8'h53, APUTFIELD_QUICK = 8'hE7;
  localparam logic [1:0] NO_TRAP = 2'd0, JAVA_TRAP = 2'd1, INTERRUPT = 2'd3;
  localparam logic [7:0] BARRIER = 8'd0, NULL = 8'd1, BOUNDS = 8'd2, UNDERFLOW = 8'd5;
  localparam logic [11:0] JSR = 12'h7C0, JBCR = 12'h7C1, JTBA = 12'h7C2, MEPC = 12'h341;
  localparam logic [6:0] SYSTEM = 7'h73;
  localparam logic [1:0] CSR_WRITE = 2'd1, CSR_SET = 2'd2;

  logic running_q = 1'b0;

  logic request, retires, java, next_java;
  logic [31:0] address, wdata, pc, next_pc, insn, rd_value, csr_value, jbcr, jecr;
  logic [3:0] wstrb;
  logic [127:0] stack;
  logic [4:0] josp, rd;
  logic [1:0] trap;
  logic [11:0] csr;
  logic [7:0] cause;
  /* verilator lint_off UNUSEDSIGNAL */  // PJ
  logic [1:0] jsr;
  /* verilator lint_on UNUSEDSIGNAL */

  /* verilator lint_off PINMISSING */  // outputs that the rule says nothing of
  jem_core core (
      .clk_i,
      .rst_ni          (running_q),
      .boot_addr_i,
      .ibus_ready_i,
      .ibus_rdata_i,
      .dbus_req_o      (request),
      .dbus_addr_o     (address),
      .dbus_wstrb_o    (wstrb),
      .dbus_wdata_o    (wdata),
      .dbus_ready_i,
      .dbus_rdata_i,
      .irq_timer_i,
      .irq_external_i,
      .rvfi_valid_o    (retires),
      .rvfi_pc_o       (pc),
      .rvfi_next_pc_o  (next_pc),
      .rvfi_insn_o     (insn),
      .rvfi_rd_value_o (rd_value),
      .rvfi_csr_value_o(csr_value),
      .rvfi_stack_o    (stack),
      .rvfi_jbcr_o     (jbcr),
      .rvfi_jecr_o     (jecr),
      .rvfi_josp_o     (josp),
      .rvfi_jsr_o      (jsr),
      .rvfi_csr_o      (csr),
      .rvfi_rd_o       (rd),
      .rvfi_java_o     (java),
      .rvfi_next_java_o(next_java),
      .rvfi_trap_o     (trap),
      .rvfi_cause_o    (cause)
  );
  /* verilator lint_on PINMISSING */

  // The state that the last retirement left. _q is what the one on the port found.

  logic [31:0] pc_q, pc_d, jbcr_q, jbcr_d, jtba_q, jtba_d;
  logic [127:0] stack_q, stack_d;
  logic [4:0] josp_q, josp_d;
  logic java_q, java_d, h_q, h_d;

  assign {pc_d, java_d} = retires ? {next_pc, next_java} : {pc_q, java_q};
  assign {stack_d, josp_d} = retires ? {stack, josp} : {stack_q, josp_q};
  assign {jbcr_d, h_d} = retires ? {jbcr, jsr[0]} : {jbcr_q, h_q};
  assign jtba_d = retires && csr == JTBA ? csr_value : jtba_q;

  always_ff @(posedge clk_i) begin
    running_q <= 1'b1;
    {pc_q, java_q} <= running_q ? {pc_d, java_d} : {boot_addr_i, 1'b0};
    {stack_q, josp_q, h_q, jtba_q} <= running_q ? {stack_d, josp_d, h_d, jtba_d} : '0;
    jbcr_q <= running_q ? jbcr_d : 32'hFFFF_FFFF;
  end

  // One general register, as the retirements have written it. Since it may be any of them, what is
  // proved for a CSR instruction that reads this one holds for all.

  logic [4:0] watched_q;
  logic [31:0] register_q, register_d;

  assign register_d = retires && rd != '0 && rd == watched_q ? rd_value : register_q;

  always_ff @(posedge clk_i) begin
    {watched_q, register_q} <= running_q ? {watched_q, register_d} : {watched_i, 32'd0};
  end

  // An instruction's data transfers. A retirement shows a cycle late, so a transfer in the same
  // cycle is already the next instruction's.

  logic [2:0] reads_q, reads_d, writes_q, writes_d;  // finished ones; the top bit sticks
  logic asked_to_write_q, asked_to_write_d;
  logic [31:0] first_address_q, first_read_q, last_address_q, last_read_q;
  logic [31:0] write_address_q, write_data_q;
  logic [3:0] write_strobe_q;
  logic read_ends, write_ends;

  assign {reads_d, writes_d, asked_to_write_d} =
      retires ? '0 : {reads_q, writes_q, asked_to_write_q};
  assign read_ends = request && dbus_ready_i && wstrb == '0;
  assign write_ends = request && dbus_ready_i && wstrb != '0;

  always_ff @(posedge clk_i) begin
    reads_q <= running_q ? reads_d + 3'(read_ends && !reads_d[2]) : '0;
    writes_q <= running_q ? writes_d + 3'(write_ends && !writes_d[2]) : '0;
    asked_to_write_q <= running_q && (asked_to_write_d || (request && wstrb != '0));
    if (read_ends && reads_d == '0) begin
      {first_address_q, first_read_q} <= {address, dbus_rdata_i};
    end
    if (read_ends) begin
      {last_address_q, last_read_q} <= {address, dbus_rdata_i};
    end
    if (write_ends) begin
      {write_address_q, write_data_q, write_strobe_q} <= {address, wdata, wstrb};
    end
  end

  // What the specification makes of the retirement on the port.

  logic checked, is_store, is_array, store_runs;
  logic [4:0] pops;
  logic [31:0] value, index, reference, holder, slot, following_pc;
  logic underflows, is_null, out_of_bounds, must_trap, must_store;

  assign checked = running_q && retires;
  assign is_array = insn[7:0] == AASTORE;
  assign is_store = java && (is_array || insn[7:0] == APUTFIELD_QUICK);
  assign store_runs = checked && is_store && trap != INTERRUPT;

  assign pops = is_array ? 5'd3 : 5'd2;
  assign value = stack_q[31:0];
  assign index = stack_q[63:32];
  assign reference = is_array ? stack_q[95:64] : stack_q[63:32];
  assign holder = h_q ? first_read_q & 32'h3FFF_FFFC : reference & ~32'd3;
  assign slot = holder + (is_array ? (index << 2) + 32'd12 : {14'b0, insn[23:8], 2'b00});
  assign following_pc = pc + (is_array ? 32'd1 : 32'd3);

  assign underflows = josp_q < pops;
  assign is_null = !underflows && reference == '0;
  assign out_of_bounds = !underflows && !is_null && is_array && index >= last_read_q;
  assign must_trap = !underflows && !is_null && !out_of_bounds && h_q && holder >= jbcr_q;
  assign must_store = !underflows && !is_null && !out_of_bounds && !must_trap;

  // JBCR and H are what the program's CSR instructions have made them.

  logic is_csr, sets_jbcr, sets_h, operand_known;
  logic [31:0] operand, csr_before, csr_after;

  assign is_csr = !java && trap == NO_TRAP && insn[6:0] == SYSTEM && insn[13:12] != '0;
  assign sets_jbcr = is_csr && insn[31:20] == JBCR;
  assign sets_h = is_csr && insn[31:20] == JSR;
  assign operand_known = insn[14] || insn[19:15] == watched_q;
  assign operand = insn[14] ? 32'(insn[19:15]) : register_q;
  assign csr_before = sets_jbcr ? jbcr_q : 32'(h_q);
  assign csr_after = insn[13:12] == CSR_WRITE ? operand :
      insn[13:12] == CSR_SET ? csr_before | operand : csr_before & ~operand;

  logic takes_trap_0;

  assign takes_trap_0 = trap == JAVA_TRAP && cause == BARRIER;

  always_comb begin
    if (checked) begin
      nothing_squashed_or_repeated : assert (pc == pc_q && java == java_q);
      only_reference_stores_trap : assert (is_store || !takes_trap_0);
      only_a_csr_write_moves_jbcr : assert (sets_jbcr || jbcr == jbcr_q);
      only_a_csr_write_moves_h : assert (sets_h || jsr[0] == h_q);
      jbcr_is_as_written : assert (!(sets_jbcr && operand_known) || jbcr == csr_after);
      h_is_as_written : assert (!(sets_h && operand_known) || jsr[0] == csr_after[0]);
    end

    if (checked && is_store && trap != NO_TRAP) begin
      no_store_under_a_trap : assert (!asked_to_write_q && writes_q == '0);
      operands_intact : assert (stack == stack_q && josp == josp_q);
      interrupt_retries_store : assert (trap != INTERRUPT || (csr == MEPC && csr_value == pc));
    end

    if (store_runs) begin
      underflow_first : assert (!underflows || (trap == JAVA_TRAP && cause == UNDERFLOW));
      null_first : assert (!is_null || (trap == JAVA_TRAP && cause == NULL));
      bounds_first : assert (!out_of_bounds || (trap == JAVA_TRAP && cause == BOUNDS));
      no_missed_trap : assert (!must_trap || takes_trap_0);
      no_spurious_trap : assert (!must_store || trap == NO_TRAP);
    end

    if (store_runs && !underflows && !is_null) begin
      reads_all_afresh : assert (reads_q == 3'(h_q) + 3'(is_array));
      reads_the_handle : assert (!h_q || first_address_q == (reference & ~32'd3));
      reads_the_length : assert (!is_array || last_address_q == holder + 32'd8);
    end

    if (store_runs && takes_trap_0) begin
      enters_the_handler : assert (next_pc == jtba_q && !next_java);
      resumes_at_next_bytecode : assert (rd == 5'd1 && rd_value == following_pc);
      jecr_names_the_store : assert (jecr == {insn[23:0], BARRIER});
    end

    if (store_runs && trap == NO_TRAP) begin
      stores_once : assert (writes_q == 3'd1 && write_strobe_q == 4'b1111);
      stores_the_value : assert (write_address_q == slot && write_data_q == value);
      pops_and_goes_on : assert (josp == josp_q - pops && next_pc == following_pc && next_java);
    end
  end

  // Each case above is reached, so no assertion holds for want of one.

  always_comb begin
    if (store_runs) begin
      field_traps_at_boundary : cover (!is_array && must_trap && holder == jbcr_q);
      array_traps_above_boundary : cover (is_array && must_trap && holder > jbcr_q);
      field_stores_just_below : cover (!is_array && must_store && h_q && holder + 32'd1 == jbcr_q);
      array_stores_with_h_clear : cover (is_array && must_store && !h_q);
      null_holder : cover (is_null);
      old_array_out_of_bounds : cover (out_of_bounds && h_q && holder >= jbcr_q);
      stack_underflows : cover (underflows);
    end
    if (checked && operand_known && !insn[14] && register_q != '0) begin
      register_goes_to_jbcr : cover (sets_jbcr);
      register_sets_h : cover (sets_h && jsr[0]);
    end
    if (checked && is_store) begin
      store_is_interrupted : cover (trap == INTERRUPT);
    end
  end

endmodule
