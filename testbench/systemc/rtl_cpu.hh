// The core from `verilator --sc`, with its pins turned into TLM-2.0 sockets.
#ifndef TESTBENCH_SYSTEMC_RTL_CPU_HH
#define TESTBENCH_SYSTEMC_RTL_CPU_HH

#include "Vjem_core.h"

#include "cpu.hh"
#include "pin.hh"
#include "testbench/engine.h"
#include "testbench/verilator/rvfi.hh"

#include <memory>
#include <vector>

namespace jem {

// Whether a target may call wait(). If none does, the ports need no threads, which is faster.
enum class Targets : bool { may_wait, never_wait };

// The core's outputs are read, and its inputs driven, on the falling edge.
class RtlCpu : public Cpu {
  public:
    JEM_HAS_PROCESS(RtlCpu);

    // Each data transfer, as it ends. May stay unbound.
    tlm::tlm_analysis_port<bus_transfer> transferred{"transferred"};

    RtlCpu(const sc_core::sc_module_name &name, const Clocking &clocking, uint32_t boot_address,
           Targets targets = Targets::may_wait)
        : Cpu(name, clocking), targets_(targets), boot_address_(inputs_changed_, boot_address) {
        connect_core();
        SC_METHOD(on_rising_edge);
        sensitive << clock.pos();
        dont_initialize();
        SC_METHOD(on_falling_edge);
        sensitive << clock.neg();
        dont_initialize();
        if (targets == Targets::may_wait) {
            SC_THREAD(serve_fetches);
            SC_THREAD(serve_accesses);
        } else {
            SC_METHOD(serve_access);
            sensitive << access_due_;
            dont_initialize();
        }
    }

  private:
    template <typename Value> void terminate(sc_core::sc_out<Value> &port) {
        auto pin = std::make_unique<Pin<Value>>(never_);
        port(*pin);
        outputs_.push_back(std::move(pin));
    }

    template <typename... Ports> void terminate_all(Ports &...ports) {
        (terminate(ports), ...);
    }

    void connect_core() {
        core_.clk_i(core_clock_);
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

    void on_rising_edge() {
        core_clock_.write(true);
        inputs_changed_.notify();
    }

    void on_falling_edge() {
        edge_ = sc_core::sc_time_stamp();
        const bool running = edge_ >= clocking_.middle_of(0);
        cycle_ = clocking_.cycle_at(edge_);
        core_clock_.write(false);
        out_of_reset_.write(running);
        fetch_ready_.write(false);
        data_ready_.write(false);
        if (running && core_.rvfi_valid_o.read()) {
            report_retirement();
        }
        if (running && core_.ibus_req_o.read()) {
            if (targets_ == Targets::may_wait) {
                fetch_due_.notify();
            } else {
                serve_fetch();
            }
        }
        if (running && core_.dbus_req_o.read()) {
            // Whoever pauses the simulation on a retirement sees memory as that one left it.
            access_due_.notify(sc_core::SC_ZERO_TIME);
        } else {
            inputs_changed_.notify();
        }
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

    // A target that calls wait() returns at any time, and the core is answered on a falling edge.
    bool has_ended(uint64_t end) const {
        return cycle_ >= end && sc_core::sc_time_stamp() == edge_;
    }

    void serve_fetch() {
        const uint32_t address = core_.ibus_addr_o.read();
        if (core_.ibus_first_o.read() || address != fetch_.address || fetch_.cycle == JEM_NEVER) {
            fetch_ = {cycle_, address, 0, 0};
            fetch_.cycle += transport(instruction, fetch_.cycle, address, 0, fetch_.data);
        }
        if (has_ended(fetch_.cycle) && core_.ibus_addr_o.read() == address) {
            fetched_.write(fetch_.data);
            fetch_ready_.write(true);
            fetch_.cycle = JEM_NEVER;
        }
    }

    void serve_access() {
        if (access_.cycle == JEM_NEVER) {
            access_ = {cycle_, core_.dbus_addr_o.read(), core_.dbus_wdata_o.read(),
                       core_.dbus_wstrb_o.read()};
            access_.cycle +=
                transport(data, access_.cycle, access_.address, access_.strobe, access_.data);
        }
        if (has_ended(access_.cycle)) {
            loaded_.write(access_.data);
            data_ready_.write(true);
            transferred.write(access_);
            access_.cycle = JEM_NEVER;
        }
        inputs_changed_.notify();
    }

    // A target that returns on an edge has its answer given before the call for that edge arrives.
    void serve_fetches() {
        for (;;) {
            wait(fetch_due_);
            if (!fetch_ready_.read()) {
                serve_fetch();
                inputs_changed_.notify();
            }
        }
    }

    void serve_accesses() {
        for (;;) {
            wait(access_due_);
            if (!data_ready_.read()) {
                serve_access();
            }
        }
    }

    const Targets targets_;
    Vjem_core core_{"core"};
    sc_core::sc_event inputs_changed_; // has the core evaluate
    sc_core::sc_event never_;
    sc_core::sc_event fetch_due_;
    sc_core::sc_event access_due_;
    Pin<uint32_t> boot_address_;
    Pin<bool> core_clock_{inputs_changed_};
    Pin<bool> out_of_reset_{inputs_changed_};
    Pin<bool> fetch_ready_{inputs_changed_};
    Pin<uint32_t> fetched_{inputs_changed_};
    Pin<bool> data_ready_{inputs_changed_};
    Pin<uint32_t> loaded_{inputs_changed_};
    std::vector<std::unique_ptr<sc_core::sc_interface>> outputs_;
    // The last falling edge, and its cycle.
    sc_core::sc_time edge_;
    uint64_t cycle_ = 0;
    // The transfers under way. `cycle` is JEM_NEVER where there is none.
    bus_transfer fetch_{JEM_NEVER, 0, 0, 0};
    bus_transfer access_{JEM_NEVER, 0, 0, 0};
};

} // namespace jem

#endif
