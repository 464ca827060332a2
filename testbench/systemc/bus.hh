// The TLM-2.0 conventions of the platform. Every transaction is one aligned word, by b_transport,
// with byte enables on narrow writes. The time that a target takes becomes wait states.
#ifndef TESTBENCH_SYSTEMC_BUS_HH
#define TESTBENCH_SYSTEMC_BUS_HH

#include <systemc>
#include <tlm>
#include <tlm_utils/simple_target_socket.h>

#include <array>
#include <cstdint>
#include <cstring>

// SystemC 2 needs SC_HAS_PROCESS, and SystemC 3 warns of it.
#if IEEE_1666_SYSTEMC >= 202301L
#define JEM_HAS_PROCESS(module) static_assert(true)
#else
#define JEM_HAS_PROCESS(module) SC_HAS_PROCESS(module)
#endif

namespace jem {

// The clock rises at time 0. Cycle 0 follows the cycles of reset.
struct Clocking {
    static constexpr uint64_t reset_cycles = 4;
    sc_core::sc_time period;

    uint64_t cycle_at(const sc_core::sc_time &time) const {
        return time.value() / period.value() - reset_cycles;
    }
    sc_core::sc_time span(uint64_t cycles) const {
        return sc_core::sc_time::from_value(cycles * period.value());
    }
    // Transfers are issued here, on the falling edge.
    sc_core::sc_time middle_of(uint64_t cycle) const {
        return sc_core::sc_time::from_value((cycle + reset_cycles) * period.value() +
                                            period.value() / 2);
    }
};

// The cycle in which a transfer starts. The model works in program order, so it may issue a fetch a
// little after that. Targets are free to ignore this.
struct StartCycle : tlm::tlm_extension<StartCycle> {
    uint64_t cycle = 0;

    tlm_extension_base *clone() const override {
        return new StartCycle(*this);
    }
    void copy_from(const tlm_extension_base &other) override {
        cycle = static_cast<const StartCycle &>(other).cycle;
    }
};

// The base of a simple memory or peripheral. It sees whole addresses. Anything but one aligned word
// gets an error response, and reaches neither read() nor write().
class WordTarget : public sc_core::sc_module {
  public:
    tlm_utils::simple_target_socket<WordTarget> socket{"socket"};

  protected:
    WordTarget(const sc_core::sc_module_name &name, const Clocking &clocking, unsigned latency = 0)
        : sc_module(name), clocking_(clocking), latency_(latency) {
        socket.register_b_transport(this, &WordTarget::transport);
    }

    // `cycle` is the one in which the transfer ends. `strobe` has a bit for each byte lane.
    virtual uint32_t read(uint32_t address, uint64_t cycle) = 0;
    virtual void write(uint32_t address, uint32_t data, uint32_t strobe, uint64_t cycle) = 0;

    const Clocking clocking_;

  private:
    static constexpr unsigned word_bytes = 4;
    static constexpr uint32_t all_lanes = 0xF;

    static tlm::tlm_response_status response_to(const tlm::tlm_generic_payload &payload) {
        if (payload.get_data_length() != word_bytes || payload.get_streaming_width() < word_bytes) {
            return tlm::TLM_BURST_ERROR_RESPONSE;
        }
        if (payload.get_address() % word_bytes != 0 || payload.get_address() > UINT32_MAX) {
            return tlm::TLM_ADDRESS_ERROR_RESPONSE;
        }
        if (payload.get_byte_enable_ptr() != nullptr && payload.get_byte_enable_length() == 0) {
            return tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE;
        }
        return tlm::TLM_OK_RESPONSE;
    }

    static uint32_t strobe_of(const tlm::tlm_generic_payload &payload) {
        const unsigned char *enables = payload.get_byte_enable_ptr();
        if (enables == nullptr) {
            return all_lanes;
        }
        uint32_t strobe = 0;
        for (unsigned lane = 0; lane < word_bytes; lane++) {
            if (enables[lane % payload.get_byte_enable_length()] != TLM_BYTE_DISABLED) {
                strobe |= 1U << lane;
            }
        }
        return strobe;
    }

    static void copy_lanes(unsigned char *to, uint32_t word, uint32_t strobe) {
        if (strobe == all_lanes) {
            std::memcpy(to, &word, sizeof word);
            return;
        }
        for (unsigned lane = 0; lane < word_bytes; lane++) {
            if ((strobe >> lane & 1) != 0) {
                to[lane] = static_cast<unsigned char>(word >> 8 * lane);
            }
        }
    }

    void transport(tlm::tlm_generic_payload &payload, sc_core::sc_time &delay) {
        payload.set_response_status(response_to(payload));
        if (payload.is_response_error()) {
            return;
        }
        delay += clocking_.span(latency_);
        const uint64_t cycle = clocking_.cycle_at(sc_core::sc_time_stamp() + delay);
        const auto address = static_cast<uint32_t>(payload.get_address());
        const uint32_t strobe = strobe_of(payload);
        if (payload.is_write() && strobe != 0) {
            uint32_t word = 0;
            std::memcpy(&word, payload.get_data_ptr(), sizeof word);
            write(address, word, strobe, cycle);
        } else if (payload.is_read() && strobe != 0) {
            copy_lanes(payload.get_data_ptr(), read(address, cycle), strobe);
        }
    }

    const unsigned latency_;
};

} // namespace jem

#endif
