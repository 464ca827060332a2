// The parts of the platform against IEEE 1666: the generic payload's rules, and sc_clock's edges.
#include <gmock/gmock.h>

#include "testbench/systemc/bus.hh"
#include "testbench/systemc/clock.hh"
#include "tests/systemc/fresh_kernel.h"

using testing::ElementsAre;

namespace {

constexpr unsigned char ON = TLM_BYTE_ENABLED;
constexpr unsigned char OFF = TLM_BYTE_DISABLED;

struct Register : jem::WordTarget {
    explicit Register(const sc_core::sc_module_name &name)
        : WordTarget(name, {sc_core::sc_time(8, sc_core::SC_NS)}) {}

    uint32_t read(uint32_t /*address*/, uint64_t /*cycle*/) override {
        accesses++;
        return 0x44332211;
    }
    void write(uint32_t /*address*/, uint32_t /*data*/, uint32_t strobe,
               uint64_t /*cycle*/) override {
        accesses++;
        last_strobe = strobe;
    }

    int accesses = 0;
    uint32_t last_strobe = 0;
};

class WordTarget : public FreshKernel {
  protected:
    WordTarget() {
        payload.set_read();
        payload.set_data_ptr(bytes.data());
        payload.set_data_length(4);
        payload.set_streaming_width(4);
    }

    void enable(std::vector<unsigned char> pattern) {
        enables = std::move(pattern);
        payload.set_byte_enable_ptr(enables.data());
        payload.set_byte_enable_length(static_cast<unsigned>(enables.size()));
    }

    tlm::tlm_response_status send() {
        sc_core::sc_time delay;
        target.socket.get_base_export()->b_transport(payload, delay);
        return payload.get_response_status();
    }

    Register target{"target"};
    tlm::tlm_generic_payload payload;
    std::array<unsigned char, 4> bytes{0xA0, 0xA1, 0xA2, 0xA3};
    std::vector<unsigned char> enables;
};

struct EdgeLog : sc_core::sc_module {
    JEM_HAS_PROCESS(EdgeLog);

    explicit EdgeLog(const sc_core::sc_module_name &name) : sc_module(name) {
        SC_METHOD(record);
        sensitive << clock;
        dont_initialize();
    }

    void record() {
        edges += sc_core::sc_time_stamp().to_string() + (clock.read() ? " high" : " low") +
                 (clock.posedge() ? " rose" : "") + (clock.negedge() ? " fell" : "") + "\n";
    }

    sc_core::sc_in<bool> clock{"clock"};
    std::string edges;
};

using Clock = FreshKernel;

} // namespace

TEST_F(WordTarget, AReadLeavesDisabledBytesAlone) {
    enable({OFF, ON, ON, OFF});
    EXPECT_EQ(send(), tlm::TLM_OK_RESPONSE);
    EXPECT_THAT(bytes, ElementsAre(0xA0, 0x22, 0x33, 0xA3));
}

TEST_F(WordTarget, AShortPatternOfEnablesRepeats) {
    enable({ON, OFF});
    EXPECT_EQ(send(), tlm::TLM_OK_RESPONSE);
    EXPECT_THAT(bytes, ElementsAre(0x11, 0xA1, 0x33, 0xA3));
    payload.set_write();
    EXPECT_EQ(send(), tlm::TLM_OK_RESPONSE);
    EXPECT_EQ(target.last_strobe, 0b0101U);
}

TEST_F(WordTarget, NoEnabledByteMeansNoAccess) {
    enable({OFF});
    EXPECT_EQ(send(), tlm::TLM_OK_RESPONSE);
    payload.set_write();
    EXPECT_EQ(send(), tlm::TLM_OK_RESPONSE);
    EXPECT_EQ(target.accesses, 0);
}

TEST_F(WordTarget, WhatItCannotDoGetsTheStandardErrorAndNoAccess) {
    for (const unsigned width : {0U, 1U, 2U}) {
        payload.set_streaming_width(width);
        EXPECT_EQ(send(), tlm::TLM_BURST_ERROR_RESPONSE) << width;
    }
    payload.set_streaming_width(8);
    payload.set_data_length(2);
    EXPECT_EQ(send(), tlm::TLM_BURST_ERROR_RESPONSE);
    payload.set_data_length(4);
    for (const uint64_t address : {uint64_t{2}, uint64_t{1} << 32}) {
        payload.set_address(address);
        EXPECT_EQ(send(), tlm::TLM_ADDRESS_ERROR_RESPONSE) << address;
    }
    payload.set_address(0);
    enable({ON});
    payload.set_byte_enable_length(0);
    EXPECT_EQ(send(), tlm::TLM_BYTE_ENABLE_ERROR_RESPONSE);
    EXPECT_EQ(target.accesses, 0);
    EXPECT_THAT(bytes, ElementsAre(0xA0, 0xA1, 0xA2, 0xA3));
}

TEST_F(Clock, HasTheEdgesOfAnScClock) {
    const sc_core::sc_time period(10, sc_core::SC_NS);
    sc_core::sc_clock standard("standard", period);
    jem::Clock ours("ours", period);
    EdgeLog expected("expected");
    EdgeLog actual("actual");
    expected.clock(standard);
    actual.clock(ours);
    sc_core::sc_start(3 * period);
    EXPECT_THAT(expected.edges, testing::EndsWith("25 ns low fell\n"));
    EXPECT_EQ(actual.edges, expected.edges);
}
