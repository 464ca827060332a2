// The platform of docs/reference/cpu.md in SystemC: a router, memory, a console and a timer around
// a CPU.
#ifndef TESTBENCH_SYSTEMC_BOARD_HH
#define TESTBENCH_SYSTEMC_BOARD_HH

#include "clock.hh"
#include "cpu.hh"
#include "testbench/verilator/platform.h"

#include <tlm_utils/multi_passthrough_initiator_socket.h>

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

namespace jem {

class Memory : public WordTarget {
  public:
    std::function<void()> on_tohost = [] {
    };

    Memory(const sc_core::sc_module_name &name, const Clocking &clocking, platform &state)
        : WordTarget(name, clocking), state_(state) {}

  private:
    uint32_t read(uint32_t address, uint64_t /*cycle*/) override {
        return platform_fetch(&state_, address);
    }
    void write(uint32_t address, uint32_t data, uint32_t strobe, uint64_t cycle) override {
        if (platform_write(&state_, address, data, strobe, cycle)) {
            on_tohost();
        }
    }

    platform &state_;
};

// STDOUT, STDERR, EXIT and MARKER, and every device address that nothing else claims.
class Console : public WordTarget {
  public:
    std::function<void(uint32_t address, uint32_t data)> on_write = [](uint32_t, uint32_t) {
    };

    Console(const sc_core::sc_module_name &name, const Clocking &clocking)
        : WordTarget(name, clocking) {}

  private:
    uint32_t read(uint32_t /*address*/, uint64_t /*cycle*/) override {
        return 0;
    }
    void write(uint32_t address, uint32_t data, uint32_t /*strobe*/, uint64_t /*cycle*/) override {
        on_write(address, data);
    }
};

// MTIME, MTIMECMP and NOISE.
class Timer : public WordTarget {
  public:
    JEM_HAS_PROCESS(Timer);

    sc_core::sc_in<bool> clock{"clock"};
    sc_core::sc_out<bool> irq_timer{"irq_timer"};
    sc_core::sc_out<bool> irq_external{"irq_external"};

    Timer(const sc_core::sc_module_name &name, const Clocking &clocking, platform &state)
        : WordTarget(name, clocking), state_(state), before_(state) {
        SC_METHOD(drive_lines);
        sensitive << clock.neg();
        dont_initialize();
    }

  private:
    uint32_t read(uint32_t address, uint64_t cycle) override {
        return platform_read(&state_, address, cycle);
    }

    // A transaction arrives as its transfer starts, and counts only once that has ended.
    void write(uint32_t address, uint32_t data, uint32_t strobe, uint64_t cycle) override {
        before_ = state_;
        counts_from_ = cycle + 1;
        platform_write(&state_, address, data, strobe, cycle);
        written_.notify();
    }

    // It sleeps through the cycles in which no line can change, and then waits for an edge again.
    void drive_lines() {
        if (std::exchange(asleep_, false) || sc_core::sc_time_stamp() < clocking_.middle_of(0)) {
            return;
        }
        const uint64_t cycle = clocking_.cycle_at(sc_core::sc_time_stamp());
        const platform &valid = cycle >= counts_from_ ? state_ : before_;
        irq_timer.write(cycle >= valid.mtimecmp);
        irq_external.write(cycle >= valid.noise_due);
        uint64_t quiet = longest_sleep;
        for (const uint64_t change : {counts_from_, valid.mtimecmp, valid.noise_due}) {
            quiet = change > cycle ? std::min(quiet, change - cycle) : quiet;
        }
        asleep_ = true;
        next_trigger(clocking_.span(quiet) - clocking_.period / 2, written_);
    }

    // Each write leaves a cancelled timeout in the kernel's queue for up to this many cycles.
    static constexpr uint64_t longest_sleep = 1024;

    platform &state_;
    platform before_;
    uint64_t counts_from_ = 0;
    sc_core::sc_event written_;
    bool asleep_ = false;
};

// Adds the wait states, and picks the target. Fetches, and data that no range claims, go to the
// first target.
class Router : public sc_core::sc_module {
  public:
    tlm_utils::simple_target_socket_tagged<Router> instruction{"instruction"};
    tlm_utils::simple_target_socket_tagged<Router> data{"data"};

    Router(const sc_core::sc_module_name &name, const Clocking &clocking, const platform &state)
        : sc_module(name), clocking_(clocking), state_(state) {
        instruction.register_b_transport(this, &Router::transport, PORT_INSTRUCTION);
        data.register_b_transport(this, &Router::transport, PORT_DATA);
    }

    // A later range hides an earlier one.
    void map(uint32_t base, uint32_t bytes, tlm::tlm_target_socket<> &target) {
        ranges_.push_back({base, bytes});
        targets_.bind(target);
    }

  private:
    struct Range {
        uint32_t base;
        uint32_t bytes;
    };

    void transport(int port, tlm::tlm_generic_payload &payload, sc_core::sc_time &delay) {
        const StartCycle *given = payload.get_extension<StartCycle>();
        const uint64_t start =
            given != nullptr ? given->cycle : clocking_.cycle_at(sc_core::sc_time_stamp() + delay);
        delay +=
            clocking_.span(platform_end(&state_, static_cast<platform_port>(port), start) - start);
        const auto address = static_cast<uint32_t>(payload.get_address());
        size_t index = port == PORT_DATA ? ranges_.size() - 1 : 0;
        while (index > 0 && address - ranges_[index].base >= ranges_[index].bytes) {
            index--;
        }
        targets_[static_cast<int>(index)]->b_transport(payload, delay);
    }

    const Clocking clocking_;
    const platform &state_;
    tlm_utils::multi_passthrough_initiator_socket<Router> targets_{"targets"};
    std::vector<Range> ranges_;
};

class Board : public sc_core::sc_module {
  public:
    Router router;
    Memory memory;
    Console console;
    Timer timer;

    // `state` has the RAM and the schedule, and must outlast the board.
    Board(const sc_core::sc_module_name &name, const Clocking &clocking, platform &state, Cpu &cpu)
        : sc_module(name), router("router", clocking, state), memory("memory", clocking, state),
          console("console", clocking), timer("timer", clocking, state),
          clock_("clock", clocking.period) {
        cpu.clock(clock_);
        cpu.irq_timer(irq_timer_);
        cpu.irq_external(irq_external_);
        cpu.instruction(router.instruction);
        cpu.data(router.data);
        timer.clock(clock_);
        timer.irq_timer(irq_timer_);
        timer.irq_external(irq_external_);
        router.map(0, JEM_IO_BASE, memory.socket);
        router.map(JEM_IO_BASE, 0 - JEM_IO_BASE, console.socket);
        router.map(JEM_IO_MTIME, JEM_IO_NOISE + 4 - JEM_IO_MTIME, timer.socket);
    }

  private:
    Clock clock_;
    sc_core::sc_signal<bool> irq_timer_{"irq_timer"};
    sc_core::sc_signal<bool> irq_external_{"irq_external"};
};

} // namespace jem

#endif
