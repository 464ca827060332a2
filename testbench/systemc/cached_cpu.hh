// jem_system from `verilator --sc --prefix Vjem_core`, with a memory controller that turns its
// Wishbone bus into TLM-2.0 sockets.
#ifndef TESTBENCH_SYSTEMC_CACHED_CPU_HH
#define TESTBENCH_SYSTEMC_CACHED_CPU_HH

#include "verilated_cpu.hh"

#include <functional>

namespace jem {

// Each word of a burst is one transaction: on `instruction` if it fills the instruction cache, and
// on `data` otherwise. It comes after the controller's latency, and its target's time adds to that.
// The timer is inside, so `irq_timer` is not used.
class CachedCpu : public VerilatedCpu {
  public:
    JEM_HAS_PROCESS(CachedCpu);

    // A host cannot reach into the caches. This may replace the word of a load, and return true.
    std::function<bool(uint32_t address, uint32_t &word)> replace_load;

    // The sizes in `caches` are not used: they are parameters of the RTL.
    CachedCpu(const sc_core::sc_module_name &name, const Clocking &clocking,
              const jem_config &config, const jem_cache_config &caches)
        : VerilatedCpu(name, clocking, config.boot_address), caches_(caches),
          ram_mask_(inputs_changed_, (config.ram_bytes - 1) >> 2) {
        connect_system();
        SC_THREAD(reset);
        SC_THREAD(serve);
        SC_METHOD(on_rising_edge);
        sensitive << clock.pos();
        dont_initialize();
        SC_METHOD(on_falling_edge);
        sensitive << clock.neg();
        dont_initialize();
    }

  private:
    static constexpr uint32_t incrementing_burst = 2;

    void connect_system() {
        core_.ram_mask_i(ram_mask_);
        core_.wb_ack_i(acknowledged_);
        core_.wb_dat_i(bus_data_);
        core_.test_load_i(replaces_load_);
        core_.test_data_i(replacement_);
        terminate_all(core_.test_i, core_.test_reset_i, core_.test_ready_i, core_.test_fetch_i,
                      core_.test_access_i, core_.test_addr_i, core_.test_wstrb_i,
                      core_.test_time_i);
        terminate_all(core_.running_o, core_.uart_tx_o, core_.wb_cyc_o, core_.wb_stb_o,
                      core_.wb_we_o, core_.wb_adr_o, core_.wb_sel_o, core_.wb_dat_o, core_.wb_cti_o,
                      core_.wb_bte_o, core_.wb_tgc_o, core_.ibus_ready_o, core_.ibus_rdata_o,
                      core_.dbus_ready_o, core_.dbus_rdata_o, core_.irq_timer_o);
    }

    void pulse_clock() {
        for (const bool level : {false, true}) {
            set_clock(level);
            wait(sc_core::SC_ZERO_TIME);
        }
    }

    // Emptying the caches takes a clock edge for each line. They all come at time 0, so that cycle
    // 0 is where Clocking has it.
    void reset() {
        wait(sc_core::SC_ZERO_TIME);
        for (uint64_t edge = 0; edge < Clocking::reset_cycles; edge++) {
            pulse_clock();
        }
        out_of_reset_.write(true);
        for (uint32_t edge = 0; edge < JEM_MAX_CACHE_BYTES && !core_.running_o.read(); edge++) {
            pulse_clock();
        }
    }

    void on_rising_edge() {
        if (is_running_) {
            set_clock(true);
        }
    }

    void on_falling_edge() {
        is_running_ = note_falling_edge();
        if (!is_running_) {
            return;
        }
        acknowledged_.write(false);
        replaces_load_.write(false);
        if (core_.rvfi_valid_o.read()) {
            report_retirement();
        }
        if (core_.wb_stb_o.read() || core_ends_transfer()) {
            // Whoever pauses the simulation on a retirement has seen no later transfer.
            work_due_.notify(sc_core::SC_ZERO_TIME);
        }
        set_clock(false);
    }

    bool core_ends_transfer() const {
        return core_.dbus_req_o.read() && core_.dbus_ready_o.read();
    }

    void serve() {
        for (;;) {
            wait(work_due_);
            if (core_ends_transfer()) {
                end_transfer();
            }
            if (core_.wb_stb_o.read()) {
                serve_word();
            }
        }
    }

    // What the UART has sent goes to the platform's console too.
    void end_transfer() {
        const uint32_t strobe = core_.dbus_wstrb_o.read();
        bus_transfer ended = {cycle_, core_.dbus_addr_o.read(),
                              (strobe != 0 ? core_.dbus_wdata_o : core_.dbus_rdata_o).read(),
                              strobe};
        if (strobe == 0 && replace_load && replace_load(ended.address, ended.data)) {
            replacement_.write(ended.data);
            replaces_load_.write(true);
        }
        transferred.write(ended);
        if (strobe != 0 && (ended.address == JEM_IO_STDOUT || ended.address == JEM_IO_STDERR)) {
            transport(data, cycle_, ended.address, strobe, ended.data);
        }
    }

    void serve_word() {
        if (issue_cycle_ == JEM_NEVER) {
            issue_cycle_ = cycle_ + (burst_goes_on_ ? caches_.next_word_cycles - 1
                                                    : caches_.first_word_cycles);
        }
        if (end_cycle_ == JEM_NEVER && cycle_ >= issue_cycle_) {
            issue_word();
        }
        if (has_ended(end_cycle_)) {
            bus_data_.write(word_);
            acknowledged_.write(true);
            burst_goes_on_ = core_.wb_cti_o.read() == incrementing_burst;
            issue_cycle_ = end_cycle_ = JEM_NEVER;
        }
    }

    // A device goes by the cycle in which the core's transfer ends, which is one after the ack.
    void issue_word() {
        const uint64_t start = cycle_;
        const uint32_t address = core_.wb_adr_o.read() << 2;
        const uint32_t strobe = core_.wb_we_o.read() ? core_.wb_sel_o.read() : 0;
        Socket &socket = core_.wb_tgc_o.read() && strobe == 0 ? instruction : data;
        word_ = core_.wb_dat_o.read();
        end_cycle_ = start + transport(socket, start, address, strobe, word_,
                                       clocking_.span(address >= JEM_IO_BASE ? 1 : 0));
    }

    const jem_cache_config caches_;
    Pin<uint32_t> ram_mask_;
    Pin<bool> acknowledged_{inputs_changed_};
    Pin<uint32_t> bus_data_{inputs_changed_};
    Pin<bool> replaces_load_{inputs_changed_};
    Pin<uint32_t> replacement_{inputs_changed_};
    sc_core::sc_event work_due_;
    bool is_running_ = false;
    bool burst_goes_on_ = false;
    // The word that Wishbone asks for. Each cycle is JEM_NEVER until it is known.
    uint64_t issue_cycle_ = JEM_NEVER;
    uint64_t end_cycle_ = JEM_NEVER;
    uint32_t word_ = 0;
};

} // namespace jem

#endif
