// What the RTL and the model have in common as SystemC modules, so that either fits a platform.
#ifndef TESTBENCH_SYSTEMC_CPU_HH
#define TESTBENCH_SYSTEMC_CPU_HH

#include "bus.hh"

#include <jem/model.h>
#include <tlm_utils/simple_initiator_socket.h>

namespace jem {

class Cpu : public sc_core::sc_module {
  public:
    using Socket = tlm_utils::simple_initiator_socket<Cpu>;

    sc_core::sc_in<bool> clock{"clock"};
    // Change these on the falling edge.
    sc_core::sc_in<bool> irq_timer{"irq_timer"};
    sc_core::sc_in<bool> irq_external{"irq_external"};
    Socket instruction{"instruction"};
    Socket data{"data"};
    // May stay unbound.
    tlm::tlm_analysis_port<jem_retirement> retired{"retired"};

  protected:
    Cpu(const sc_core::sc_module_name &name, const Clocking &clocking)
        : sc_module(name), clocking_(clocking) {}

    // Reads if `strobe` is 0. Returns the wait cycles: the time that the target annotated or spent.
    // The transaction takes effect `delay` from now.
    uint32_t transport(Socket &socket, uint64_t cycle, uint32_t address, uint32_t strobe,
                       uint32_t &word, sc_core::sc_time delay = sc_core::SC_ZERO_TIME) {
        Transaction &call = &socket == &data ? data_call_ : fetch_call_;
        const bool narrow = strobe != 0 && strobe != 0xF;
        for (unsigned lane = 0; narrow && lane < 4; lane++) {
            call.enables[lane] = (strobe >> lane & 1) != 0 ? TLM_BYTE_ENABLED : TLM_BYTE_DISABLED;
        }
        call.start->cycle = cycle;
        call.payload.set_command(strobe != 0 ? tlm::TLM_WRITE_COMMAND : tlm::TLM_READ_COMMAND);
        call.payload.set_address(address);
        call.payload.set_data_ptr(reinterpret_cast<unsigned char *>(&word));
        call.payload.set_byte_enable_ptr(narrow ? call.enables.data() : nullptr);
        call.payload.set_dmi_allowed(false);
        call.payload.set_response_status(tlm::TLM_INCOMPLETE_RESPONSE);
        const uint64_t issued = (sc_core::sc_time_stamp() + delay).value();
        socket->b_transport(call.payload, delay);
        if (call.payload.is_response_error()) {
            // The CPU has no access faults to turn this into.
            SC_REPORT_ERROR(name(), call.payload.get_response_string().c_str());
        }
        const uint64_t taken = (sc_core::sc_time_stamp() + delay).value() - issued;
        const uint64_t period = clocking_.period.value();
        return taken == 0 ? 0 : static_cast<uint32_t>((taken + period - 1) / period);
    }

    const Clocking clocking_;

  private:
    struct Transaction {
        Transaction() {
            payload.set_data_length(4);
            payload.set_streaming_width(4);
            payload.set_byte_enable_length(4);
            payload.set_extension(start);
        }

        tlm::tlm_generic_payload payload;
        StartCycle *start = new StartCycle; // the payload frees it
        std::array<unsigned char, 4> enables{};
    };

    Transaction fetch_call_;
    Transaction data_call_;
};

} // namespace jem

#endif
