// The core from `verilator --sc`, with its pins turned into TLM-2.0 sockets.
#ifndef TESTBENCH_SYSTEMC_RTL_CPU_HH
#define TESTBENCH_SYSTEMC_RTL_CPU_HH

#include "verilated_cpu.hh"

namespace jem {

// Whether a target may call wait(). If none does, the ports need no threads, which is faster.
enum class Targets : bool { may_wait, never_wait };

class RtlCpu : public VerilatedCpu {
  public:
    JEM_HAS_PROCESS(RtlCpu);

    RtlCpu(const sc_core::sc_module_name &name, const Clocking &clocking, uint32_t boot_address,
           Targets targets = Targets::may_wait)
        : VerilatedCpu(name, clocking, boot_address), targets_(targets) {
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
    void connect_core() {
        core_.irq_timer_i(irq_timer);
        core_.ibus_ready_i(fetch_ready_);
        core_.ibus_rdata_i(fetched_);
        core_.dbus_ready_i(data_ready_);
        core_.dbus_rdata_i(loaded_);
    }

    void on_rising_edge() {
        set_clock(true);
    }

    void on_falling_edge() {
        const bool running = note_falling_edge();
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
    sc_core::sc_event fetch_due_;
    sc_core::sc_event access_due_;
    Pin<bool> fetch_ready_{inputs_changed_};
    Pin<uint32_t> fetched_{inputs_changed_};
    Pin<bool> data_ready_{inputs_changed_};
    Pin<uint32_t> loaded_{inputs_changed_};
    // The transfers under way. `cycle` is JEM_NEVER where there is none.
    bus_transfer fetch_{JEM_NEVER, 0, 0, 0};
    bus_transfer access_{JEM_NEVER, 0, 0, 0};
};

} // namespace jem

#endif
