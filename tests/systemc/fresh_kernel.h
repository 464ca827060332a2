// SystemC cannot take a design apart, so each test that builds one gets a kernel of its own.
#ifndef TESTS_SYSTEMC_FRESH_KERNEL_H
#define TESTS_SYSTEMC_FRESH_KERNEL_H

#include <gtest/gtest.h>
#include <systemc>

class FreshKernel : public testing::Test {
  protected:
    FreshKernel() {
        sc_core::sc_curr_simcontext = nullptr;
        sc_core::sc_default_global_context = nullptr;
    }
};

#endif
