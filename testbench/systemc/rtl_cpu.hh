// The core from `verilator --sc`, with its pins turned into TLM-2.0 sockets.
#ifndef TESTBENCH_SYSTEMC_RTL_CPU_HH
#define TESTBENCH_SYSTEMC_RTL_CPU_HH

#include "Vjem_core.h"

#include "cpu.hh"
#include "testbench/engine.h"
#include "testbench/verilator/rvfi.hh"

#include <memory>
#include <vector>

namespace jem {

// The core's outputs are read, and its inputs driven, on the falling edge.
class RtlCpu : public Cpu {
  public:
    SC_HAS_PROCESS(RtlCpu);

    // Each data transfer, as it ends. May stay unbound.
    tlm::tlm_analysis_port<bus_transfer> transferred{"transferred"};

    RtlCpu(const sc_core::sc_module_name &name, const Clocking &clocking, uint32_t boot_address)
        : Cpu(name, clocking), boot_address_("boot_address", boot_address) {
        connect_core();
        SC_METHOD(watch_retirements);
        sensitive << clock.neg();
        dont_initialize();
        SC_THREAD(serve_fetches);
        sensitive << clock.neg();
        SC_THREAD(serve_data);
        sensitive << clock.neg();
    }

  private:
    template <typename Value> void terminate(sc_core::sc_out<Value> &port) {
        auto signal = std::make_unique<sc_core::sc_signal<Value>>();
        port(*signal);
        outputs_.push_back(std::move(signal));
    }

    template <typename... Ports> void terminate_all(Ports &...ports) {
        (terminate(ports), ...);
    }

    void connect_core() {
        core_.clk_i(clock);
        core_.rst_ni(out_of_reset_);
        core_.boot_addr_i(boot_address_);
        core_.irq_timer_i(irq_timer);
        core_.irq_external_i(irq_external);
        core_.ibus_ready_i(fetch_ready_);
        core_.ibus_rdata_i(fetched_);
        core_.dbus_ready_i(data_ready_);
        core_.dbus_rdata_i(loaded_);
        terminate_all(core_.ibus_req_o, core_.ibus_first_o, core_.ibus_addr_o, core_.dbus_req_o,
                      core_.dbus_addr_o, core_.dbus_wstrb_o, core_.dbus_wdata_o, core_.rvfi_valid_o,
                      core_.rvfi_mem_wdata_o, core_.rvfi_stack_o);
#define TERMINATE_FIELD(name) terminate(core_.rvfi_##name##_o);
        RVFI_PLAIN_FIELDS(TERMINATE_FIELD)
#undef TERMINATE_FIELD
    }

    uint64_t cycle() const {
        return clocking_.cycle_at(sc_core::sc_time_stamp());
    }

    bool in_reset() const {
        return sc_core::sc_time_stamp() < clocking_.middle_of(0);
    }

    void watch_retirements() {
        out_of_reset_.write(!in_reset());
        if (in_reset() || !core_.rvfi_valid_o.read()) {
            return;
        }
        jem_retirement retirement{};
        retirement.cycle = cycle() - 1;
#define READ_FIELD(name)                                                                           \
    retirement.name = static_cast<decltype(retirement.name)>(core_.rvfi_##name##_o.read());
        RVFI_PLAIN_FIELDS(READ_FIELD)
#undef READ_FIELD
        const uint64_t stored = core_.rvfi_mem_wdata_o.read();
        std::memcpy(retirement.mem_wdata, &stored, sizeof stored);
        for (int word = 0; word < 4; word++) {
            retirement.stack[word] = core_.rvfi_stack_o.read().get_word(word);
        }
        retired.write(retirement);
    }

    // A target that calls wait() returns at any time, and the core is answered on the next edge.
    bool on_falling_edge() const {
        return sc_core::sc_time_stamp() == clocking_.middle_of(cycle());
    }

    void serve_fetches() {
        uint64_t end = JEM_NEVER;
        uint32_t address = 0;
        uint32_t word = 0;
        for (;;) {
            wait();
            fetch_ready_.write(false);
            if (in_reset() || !core_.ibus_req_o.read()) {
                continue;
            }
            if (core_.ibus_first_o.read() || core_.ibus_addr_o.read() != address ||
                end == JEM_NEVER) {
                address = core_.ibus_addr_o.read();
                end = cycle();
                end += transport(instruction, end, address, 0, word);
            }
            if (cycle() >= end && on_falling_edge() && core_.ibus_addr_o.read() == address) {
                fetched_.write(word);
                fetch_ready_.write(true);
                end = JEM_NEVER;
            }
        }
    }

    void serve_data() {
        bus_transfer transfer{JEM_NEVER, 0, 0, 0};
        for (;;) {
            wait();
            data_ready_.write(false);
            if (in_reset() || !core_.dbus_req_o.read()) {
                continue;
            }
            // Whoever pauses the simulation on a retirement sees memory as that one left it.
            wait(sc_core::SC_ZERO_TIME);
            if (transfer.cycle == JEM_NEVER) {
                transfer = {cycle(), core_.dbus_addr_o.read(), core_.dbus_wdata_o.read(),
                            core_.dbus_wstrb_o.read()};
                transfer.cycle += transport(data, transfer.cycle, transfer.address, transfer.strobe,
                                            transfer.data);
            }
            if (cycle() >= transfer.cycle && on_falling_edge()) {
                loaded_.write(transfer.data);
                data_ready_.write(true);
                transferred.write(transfer);
                transfer.cycle = JEM_NEVER;
            }
        }
    }

    Vjem_core core_{"core"};
    sc_core::sc_signal<uint32_t> boot_address_;
    sc_core::sc_signal<bool> out_of_reset_{"out_of_reset"};
    sc_core::sc_signal<bool> fetch_ready_{"fetch_ready"};
    sc_core::sc_signal<uint32_t> fetched_{"fetched"};
    sc_core::sc_signal<bool> data_ready_{"data_ready"};
    sc_core::sc_signal<uint32_t> loaded_{"loaded"};
    std::vector<std::unique_ptr<sc_core::sc_signal_channel>> outputs_;
};

} // namespace jem

#endif
