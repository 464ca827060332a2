// Writes the FST: every signal of the core, and beside them the host's notes. The notes are the
// ports of two empty modules, so that nothing but Verilator's documented interface is needed.
#ifndef TESTBENCH_VERILATOR_TRACER_HH
#define TESTBENCH_VERILATOR_TRACER_HH

#include "testbench/engine.h"

#include "Vmodel_notes.h"
#include "Vrun_notes.h"

#include <verilated_fst_c.h>

#include <cstring>
#include <optional>

class Tracer {
  public:
    template <typename Top> bool open(Top &top, const trace_request &request, uint64_t cycle) {
        request_ = request;
        cycle_ = cycle;
        // Newer versions trace every model of the context at the first call, so all must exist.
        run_.emplace(top.contextp(), "run");
        model_.emplace(top.contextp(), "model");
        top.trace(&file_, all_levels);
        run_->trace(&file_, all_levels);
        model_->trace(&file_, all_levels);
        file_.open(request.path);
        return file_.isOpen();
    }

    bool is_open() const {
        return file_.isOpen();
    }

    void dump_first_half() {
        const trace_notes &notes = *request_.notes_for(request_.context, cycle_);
        show_run(*run_, notes);
        show_model(*model_, notes.expected, notes.expected_is_new);
        file_.dump(trace_picoseconds(2 * cycle_, request_.mhz));
    }

    void dump_second_half() {
        file_.dump(trace_picoseconds(2 * cycle_++ + 1, request_.mhz));
    }

    void close() {
        if (file_.isOpen()) {
            file_.close();
        }
    }

  private:
    static constexpr int all_levels = 99;

    void show_run(Vrun_notes &run, const trace_notes &notes) const {
        static_assert(sizeof run.source == sizeof notes.source);
        static_assert(sizeof run.phase == sizeof notes.phase);
        run.cycle = cycle_;
        std::memcpy(run.source.data(), notes.source, sizeof notes.source);
        std::memcpy(run.phase.data(), notes.phase, sizeof notes.phase);
        run.phases = notes.phases;
        run.functions = notes.functions;
        run.mismatch = notes.mismatch;
        run.eval();
    }

    static void show_model(Vmodel_notes &model, const jem_retirement &expected, bool valid) {
        model.valid = valid;
        model.pc = expected.pc;
        model.next_pc = expected.next_pc;
        model.insn = expected.insn;
        model.java = expected.java;
        model.trap = expected.trap;
        model.cause = expected.cause;
        model.rd = expected.rd;
        model.rd_value = expected.rd_value;
        model.csr = expected.csr;
        model.csr_value = expected.csr_value;
        model.mem_write = expected.mem_write;
        model.mem_addr = expected.mem_addr;
        model.mem_wdata = expected.mem_wdata[0];
        model.jbcr = expected.jbcr;
        model.jecr = expected.jecr;
        model.jsr = expected.jsr;
        model.josp = expected.josp;
        model.stack0 = expected.stack[0];
        model.stack1 = expected.stack[1];
        model.stack2 = expected.stack[2];
        model.stack3 = expected.stack[3];
        model.eval();
    }

    std::optional<Vrun_notes> run_;
    std::optional<Vmodel_notes> model_;
    VerilatedFstC file_;
    trace_request request_{};
    uint64_t cycle_ = 0;
};

#endif
