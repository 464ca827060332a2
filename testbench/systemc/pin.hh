// A wire between two processes of one module, which agree between themselves when it is read.
#ifndef TESTBENCH_SYSTEMC_PIN_HH
#define TESTBENCH_SYSTEMC_PIN_HH

#include <systemc>

namespace jem {

// A port binds to it as to an sc_signal, but a write shows at once and costs the kernel nothing.
// Whoever is sensitive to it runs when the writer notifies `changed`, which many pins may share.
template <typename Value> class Pin final : public sc_core::sc_signal_inout_if<Value> {
  public:
    explicit Pin(const sc_core::sc_event &changed, const Value &value = Value())
        : changed_(changed), value_(value) {}

    void write(const Value &value) override {
        value_ = value;
    }
    const Value &read() const override {
        return value_;
    }
    const Value &get_data_ref() const override {
        return value_;
    }
    const sc_core::sc_event &default_event() const override {
        return changed_;
    }
    const sc_core::sc_event &value_changed_event() const override {
        return changed_;
    }
    bool event() const override {
        return false;
    }

    // These four override only where Value is bool. A pin keeps no history, so it has no edges.
    const sc_core::sc_event &posedge_event() const {
        return changed_;
    }
    const sc_core::sc_event &negedge_event() const {
        return changed_;
    }
    bool posedge() const {
        return false;
    }
    bool negedge() const {
        return false;
    }

  private:
    const sc_core::sc_event &changed_;
    Value value_;
};

} // namespace jem

#endif
