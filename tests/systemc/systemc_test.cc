// The SystemC platform: as an engine, with the model in it, and as a user extends it.
#include <gmock/gmock.h>

#include "testbench/stimulus/risc_program.h"
#include "testbench/systemc/board.hh"
#include "testbench/systemc/model_cpu.hh"
#include "tests/support/command.h"
#include "tests/support/json.h"
#include "tests/systemc/fresh_kernel.h"

using testing::HasSubstr;

int sc_main(int /*count*/, char * /*words*/[]) {
    return EXIT_FAILURE;
}

namespace {

Outcome run_on(const Sandbox &box, const std::string &engine, const std::string &option) {
    return box.jemsim({"run", "lost-object", "--heap=96k", "--oracle", "--interrupts=3000", option,
                       "--engine", engine, "--json", engine + ".json", "--", "400"});
}

struct Recorder : tlm::tlm_analysis_if<jem_retirement> {
    void write(const jem_retirement &retirement) override {
        seen.push_back(retirement);
        if (retirement.mem_write != 0 && retirement.mem_addr == JEM_IO_EXIT) {
            sc_core::sc_pause();
        }
    }
    std::vector<jem_retirement> seen;
};

using ModelCpu = FreshKernel;

} // namespace

TEST(SystemC, GivesTheOutputCyclesAndPausesOfTheModel) {
    const Sandbox box;
    const Outcome systemc = run_on(box, "systemc", "--wait-states=random");
    ASSERT_EQ(systemc.status, 0) << systemc.err;
    EXPECT_EQ(systemc.out, run_on(box, "model", "--wait-states=random").out);
    for (const char *key : {"cycles", "retired", "barrier", "pauses"}) {
        EXPECT_EQ(Json(box.read("systemc.json"))[key].dump(),
                  Json(box.read("model.json"))[key].dump());
    }
}

TEST(SystemC, RunsTheCachedSystemInLockStep) {
    const Sandbox box;
    const Outcome systemc = run_on(box, "systemc", "--memory=cached");
    ASSERT_EQ(systemc.status, 0) << systemc.err;
    EXPECT_EQ(systemc.out, run_on(box, "model", "--memory=cached").out);
    EXPECT_EQ(Json(box.read("systemc.json"))["caches"].dump(),
              Json(box.read("model.json"))["caches"].dump());
}

TEST(SystemC, CatchesTheLinkClobber) {
    const Sandbox box;
    EXPECT_EQ(run_on(box, "systemc", "--fault=jbcr-link-clobber").status, 3);
    const Json result(box.read("systemc.json"));
    EXPECT_THAT(result["failure"]["message"].text(), HasSubstr("JBCR"));
    EXPECT_EQ(result["barrier"]["traps"].integer(), 1);
}

TEST_F(ModelCpu, KeepsItsTimeAsAModule) {
    std::vector<uint8_t> ram(RISC_PROGRAM_RAM_BYTES);
    const jem_config config = {7, RISC_PROGRAM_RAM_BYTES, risc_machine_program(7, ram.data()), 0,
                               JEM_WAIT_RANDOM};
    platform state;
    ASSERT_TRUE(platform_open(&state, &config, ram.data()));
    const jem::Clocking clocking{sc_core::sc_time(10, sc_core::SC_NS)};
    jem::ModelCpu cpu("cpu", clocking, config.boot_address);
    jem::Board board("board", clocking, state, cpu);
    Recorder recorder;
    cpu.retired.bind(recorder);
    sc_core::sc_start(clocking.span(10000000));

    jem_model *alone = jem_create(&config);
    jem_write_ram(alone, 0, ram.data(), ram.size());
    size_t interrupts = 0;
    for (const jem_retirement &actual : recorder.seen) {
        jem_retirement expected;
        jem_trace(alone, &expected, 1);
        ASSERT_EQ(memcmp(&expected, &actual, sizeof actual), 0) << "cycle " << expected.cycle;
        interrupts += actual.trap == JEM_INTERRUPT;
    }
    EXPECT_GT(interrupts, 10U);
    jem_destroy(alone);
    platform_close(&state);
}

// By docs/reference/cpu.md the first instruction retires in cycle 2, and the last 1 + (9 x 11 + 8)
// + 9 + 1 + (8 x 7 + 7) + 3 cycles later.
TEST(SystemC, TheExampleComputesTheStandardCheckValueOnBothCpus) {
    const Sandbox box;
    const Outcome outcome =
        box.run({"env", "-u", "MAKEFLAGS", "make", "-s", "-C",
                 std::string(SOURCE_DIR) + "/testbench/systemc/example", "OUT=" + box.path("out")});
    EXPECT_THAT(outcome.out,
                HasSubstr("cbf43926\nended in cycle 186\ncbf43926\nended in cycle 186"))
        << outcome.err;
}
