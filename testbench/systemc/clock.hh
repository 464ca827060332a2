// A clock that rises at time 0, at half the cost of an sc_clock: its edges are timed events, and so
// need no update phase and no delta cycle.
#ifndef TESTBENCH_SYSTEMC_CLOCK_HH
#define TESTBENCH_SYSTEMC_CLOCK_HH

#include "bus.hh"

namespace jem {

class Clock final : public sc_core::sc_module, public sc_core::sc_signal_in_if<bool> {
  public:
    JEM_HAS_PROCESS(Clock);

    Clock(const sc_core::sc_module_name &name, const sc_core::sc_time &period)
        : sc_module(name), period_(period),
          half_(sc_core::sc_time::from_value(period.value() / 2)) {
        SC_METHOD(schedule_edges);
        sensitive << rises_;
        dont_initialize();
        rises_.notify(sc_core::SC_ZERO_TIME);
    }

    const bool &read() const override {
        level_ = phase() < half_.value();
        return level_;
    }
    const bool &get_data_ref() const override {
        return read();
    }
    bool posedge() const override {
        return phase() == 0;
    }
    bool negedge() const override {
        return phase() == half_.value();
    }
    bool event() const override {
        return posedge() || negedge();
    }
    const sc_core::sc_event &posedge_event() const override {
        return rises_;
    }
    const sc_core::sc_event &negedge_event() const override {
        return falls_;
    }
    const sc_core::sc_event &value_changed_event() const override {
        changes_are_watched_ = true;
        return changes_;
    }
    const sc_core::sc_event &default_event() const override {
        return value_changed_event();
    }

  private:
    uint64_t phase() const {
        return sc_core::sc_time_stamp().value() % period_.value();
    }

    void schedule_edges() {
        falls_.notify(half_);
        rises_.notify(period_);
        if (changes_are_watched_) {
            changes_.notify();
            changes_.notify(half_);
        }
    }

    const sc_core::sc_time period_;
    const sc_core::sc_time half_;
    sc_core::sc_event rises_;
    sc_core::sc_event falls_;
    sc_core::sc_event changes_;
    mutable bool changes_are_watched_ = false;
    mutable bool level_ = true;
};

} // namespace jem

#endif
