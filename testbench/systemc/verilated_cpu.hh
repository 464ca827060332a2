// What a Verilated jem_core and a Verilated jem_system have in common as a CPU.
#ifndef TESTBENCH_SYSTEMC_VERILATED_CPU_HH
#define TESTBENCH_SYSTEMC_VERILATED_CPU_HH

#include "Vjem_core.h"

#include "cpu.hh"
#include "pin.hh"
#include "testbench/engine.h"
#include "testbench/verilator/rvfi.hh"

#include <memory>
#include <vector>

namespace jem {

// Outputs are read, and inputs driven, on the falling edge.
class VerilatedCpu : public Cpu {
  public:
    // Each data transfer of the core, as it ends. May stay unbound.
    tlm::tlm_analysis_port<bus_transfer> transferred{"transferred"};

  protected:
    VerilatedCpu(const sc_core::sc_module_name &name, const Clocking &clocking,
                 uint32_t boot_address)
        : Cpu(name, clocking), boot_address_(inputs_changed_, boot_address) {
        core_.clk_i(core_clock_);
        core_.rst_ni(out_of_reset_);
        core_.boot_addr_i(boot_address_);
        core_.irq_external_i(irq_external);
        terminate_all(core_.ibus_req_o, core_.ibus_first_o, core_.ibus_addr_o, core_.dbus_req_o,
                      core_.dbus_addr_o, core_.dbus_wstrb_o, core_.dbus_wdata_o, core_.rvfi_valid_o,
                      core_.rvfi_mem_wdata_o, core_.rvfi_stack_o);
#define TERMINATE_FIELD(name) terminate(core_.rvfi_##name##_o);
        RVFI_PLAIN_FIELDS(TERMINATE_FIELD)
#undef TERMINATE_FIELD
    }

    // Gives a port a pin of its own. An input then stays low.
    template <template <typename> class Port, typename Value> void terminate(Port<Value> &port) {
        auto pin = std::make_unique<Pin<Value>>(never_);
        port(*pin);
        ends_.push_back(std::move(pin));
    }

    template <typename... Ports> void terminate_all(Ports &...ports) {
        (terminate(ports), ...);
    }

    void set_clock(bool level) {
        core_clock_.write(level);
        inputs_changed_.notify();
    }

    // Returns whether reset is over.
    bool note_falling_edge() {
        edge_ = sc_core::sc_time_stamp();
        cycle_ = clocking_.cycle_at(edge_);
        return edge_ >= clocking_.middle_of(0);
    }

    // A target that calls wait() returns at any time, and the RTL is answered on a falling edge.
    bool has_ended(uint64_t end) const {
        return cycle_ >= end && sc_core::sc_time_stamp() == edge_;
    }

    void report_retirement() {
        jem_retirement retirement{};
        retirement.cycle = cycle_ - 1;
#define READ_FIELD(name)                                                                           \
    retirement.name = static_cast<decltype(retirement.name)>(core_.rvfi_##name##_o.read());
        RVFI_PLAIN_FIELDS(READ_FIELD)
#undef READ_FIELD
        const uint64_t stored = core_.rvfi_mem_wdata_o.read();
        std::memcpy(retirement.mem_wdata, &stored, sizeof stored);
        const auto &stack = core_.rvfi_stack_o.read();
        for (int word = 0; word < 4; word++) {
            retirement.stack[word] = stack.get_word(word);
        }
        retired.write(retirement);
    }

    Vjem_core core_{"core"};
    sc_core::sc_event inputs_changed_; // has the RTL evaluate
    Pin<bool> core_clock_{inputs_changed_};
    Pin<bool> out_of_reset_{inputs_changed_};
    uint64_t cycle_ = 0; // of the last falling edge

  private:
    sc_core::sc_event never_;
    Pin<uint32_t> boot_address_;
    std::vector<std::unique_ptr<sc_core::sc_interface>> ends_;
    sc_core::sc_time edge_;
};

} // namespace jem

#endif
