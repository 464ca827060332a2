// Facts about the inside of the core that make the barrier rule inductive. They are proved along
// with it, never assumed. Yosys has no hierarchical references, so `prove` ties each signal that is
// declared with a comment `= PATH` to that one below u_rule. `PATH[*]` is all 32 words of a memory.
// What one unit can state by itself is asserted in that unit, and proved here too.
module jem_lemmas (
    input logic        clk_i,
    input logic [31:0] boot_addr_i,
    input logic        ibus_ready_i,
    input logic [31:0] ibus_rdata_i,
    input logic        dbus_ready_i,
    input logic [31:0] dbus_rdata_i,
    input logic        irq_timer_i,
    input logic        irq_external_i,
    input logic [ 4:0] watched_i
);

  jem_barrier_rule u_rule (.*);

  /* verilator lint_off UNDRIVEN */
  /* verilator lint_off UNUSEDSIGNAL */
  logic running;  // = running_q
  logic [31:0] seen_pc;  // = pc_d
  logic seen_java;  // = java_d
  logic [127:0] seen_stack;  // = stack_d
  logic [4:0] seen_josp;  // = josp_d
  logic [31:0] seen_jbcr;  // = jbcr_d
  logic [31:0] seen_jtba;  // = jtba_d
  logic seen_h;  // = h_d
  logic [4:0] watched;  // = watched_q
  logic [31:0] seen_register;  // = register_d
  logic [2:0] reads;  // = reads_d
  logic [2:0] writes;  // = writes_d
  logic asked_to_write;  // = asked_to_write_d
  logic [31:0] first_address;  // = first_address_q
  logic [31:0] first_read;  // = first_read_q
  logic [31:0] last_address;  // = last_address_q
  logic [31:0] last_read;  // = last_read_q

  logic [32*32-1:0] registers;  // = core.u_regfile.x_q[*]
  logic [127:0] stack;  // = core.u_stack.probe_o
  logic [4:0] josp;  // = core.u_stack.josp_q
  logic [31:0] jbcr;  // = core.u_commit.u_csr.jbcr_q
  logic [31:0] jtba;  // = core.u_commit.u_csr.jtba_o
  logic h;  // = core.u_commit.u_csr.handles_q

  logic [31:0] f_pc;  // = core.u_fetch.pc_q
  logic f_java;  // = core.u_fetch.java_q
  logic x_valid;  // = core.u_execute.valid_q
  logic [31:0] x_pc;  // = core.u_execute.pc_q
  logic x_java;  // = core.u_execute.java_q
  logic [31:0] x_insn;  // = core.u_execute.insn_q
  logic [4:0] x_source;  // = core.u_execute.rs1_q
  logic m_valid;  // = core.u_commit.valid_q
  logic [5:0] m_step;  // = core.u_commit.step_q
  logic [31:0] m_pc;  // = core.u_commit.pc_q
  logic m_java;  // = core.u_commit.java_q
  logic [31:0] m_insn;  // = core.u_commit.insn_q
  jem_pkg::op_t m_op;  // = core.u_commit.op_q
  logic [31:0] m_a;  // = core.u_commit.a_q
  logic [31:0] m_b;  // = core.u_commit.b_q
  logic [31:0] m_result;  // = core.u_commit.result_q
  logic [4:0] m_josp_after;  // = core.u_commit.josp_after_q
  logic [31:0] m_next_pc;  // = core.u_commit.next_pc_q
  logic m_next_java;  // = core.u_commit.next_java_q
  logic m_trapping;  // = core.u_commit.trapping
  logic have_handle;  // = core.u_commit.u_lsu.have_handle_q
  logic have_length;  // = core.u_commit.u_lsu.have_length_q
  logic second;  // = core.u_commit.u_lsu.second_q
  logic at_data;  // = core.u_commit.u_lsu.at_data
  logic out_of_bounds;  // = core.u_commit.u_lsu.out_of_bounds_q
  logic [31:0] handle;  // = core.u_commit.u_lsu.handle_q
  /* verilator lint_on UNUSEDSIGNAL */
  /* verilator lint_on UNDRIVEN */

  logic x_array, x_field, m_array, m_field, m_csr, m_started;
  logic [4:0] pops;
  logic [31:0] holder;

  assign x_array = x_valid && x_java && x_insn[7:0] == 8'h53;
  assign x_field = x_valid && x_java && x_insn[7:0] == 8'hE7;
  assign m_array = m_valid && m_java && m_insn[7:0] == 8'h53;
  assign m_field = m_valid && m_java && m_insn[7:0] == 8'hE7;
  assign m_csr = !m_java && m_insn[6:0] == 7'h73 && m_insn[13:12] != '0;
  assign m_started = m_valid && m_step != '0;
  assign pops = m_array ? 5'd3 : 5'd2;
  assign holder = h ? handle & jem_pkg::HANDLE_ADDRESS : m_a & ~32'd3;

  always_comb begin
    assert (running || registers == '0);
    if (running) begin
      // The rule's view of the state is the real one.
      assert ({seen_josp, seen_jbcr, seen_jtba, seen_h} == {josp, jbcr, jtba, h});
      assert (seen_stack == stack || (m_started && m_op.writes_stack));
      assert (seen_register == registers[32*watched+:32] && registers[31:0] == '0);
      assert (m_started || {reads, writes, asked_to_write} == '0);
      assert (josp <= jem_pkg::STACK_SLOTS);

      // The stages hold consecutive instructions.
      assert ({seen_pc, seen_java} ==
              (m_valid ? {m_pc, m_java} : x_valid ? {x_pc, x_java} : {f_pc, f_java}));
      assert (!m_valid || {m_next_pc, m_next_java} == (x_valid ? {x_pc, x_java} : {f_pc, f_java}));
      assert (!x_valid || x_java == f_java);
      assert (!x_valid || x_java || x_source == x_insn[19:15]);
      assert (!x_array || f_pc == x_pc + 32'd1);
      assert (!x_field || f_pc == x_pc + 32'd3);
    end

    // M's instruction is as some decoder could have left it.
    if (running && m_valid) begin
      assert (m_op.fault != jem_pkg::FAULT_NONE || m_josp_after <= jem_pkg::STACK_SLOTS);
      assert (m_op.unit != jem_pkg::UNIT_ALU || m_op.size != jem_pkg::SIZE_PAIR);
      assert ((m_op.access == jem_pkg::ACCESS_STORE_REFERENCE) == (m_array || m_field));
      assert ((m_op.unit == jem_pkg::UNIT_CSR) == m_csr);
      if (m_csr) begin
        assert (!m_insn[14] || m_result == 32'(m_insn[19:15]));
        assert (m_insn[14] || m_insn[19:15] != watched || m_result == seen_register);
      end
      if (m_java) begin
        assert (m_op.fault == jem_pkg::FAULT_NONE || m_op.fault == jem_pkg::FAULT_UNDERFLOW ||
                m_op.fault == jem_pkg::FAULT_OVERFLOW ||
                (m_op.fault == jem_pkg::FAULT_ILLEGAL && m_insn[7:0] != jem_pkg::TRAP_BARRIER));
      end
    end

    if (running && (m_array || m_field)) begin
      // X decoded the store, and gave it the right operands.
      assert (m_op.unit == jem_pkg::UNIT_MEMORY && m_op.size == jem_pkg::SIZE_WORD);
      assert (m_op.place == (m_array ? jem_pkg::PLACE_ELEMENT : jem_pkg::PLACE_FIELD));
      assert (m_op.fault == (josp < pops ? jem_pkg::FAULT_UNDERFLOW : jem_pkg::FAULT_NONE));
      assert (!m_op.writes_stack && m_josp_after == josp - pops);
      assert (m_next_java && m_next_pc == m_pc + (m_array ? 32'd1 : 32'd3));
      assert (josp < pops || m_a == (m_array ? stack[95:64] : stack[63:32]));
      assert (josp < pops || m_field || m_b == stack[63:32]);
      assert (m_result == (m_array ? (m_b << 2) + 32'd12 : {14'b0, m_insn[23:8], 2'b00}));

      // The sequencer's flags tell what has been on the bus.
      assert (!second && writes == '0 && reads == 3'(have_handle) + 3'(have_length));
      assert (!m_started || (josp >= pops && m_a != '0));
      assert (!have_handle || (h && handle == first_read && first_address == (m_a & ~32'd3)));
      assert (!have_length || (m_array && have_handle == h && last_address == holder + 32'd8));
      assert (out_of_bounds == (have_length && m_b >= last_read));
      assert (!asked_to_write || (at_data && !m_trapping));
    end
  end

endmodule
