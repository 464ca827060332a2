// The ports of the real RTL over a whole run, to tamper with and show to a checker.
#ifndef TESTS_VERIFY_RECORDING_H
#define TESTS_VERIFY_RECORDING_H

#include <gtest/gtest.h>

#include <algorithm>
#include <memory>

#include "cosim/checkers/barrier_monitor.h"
#include "cosim/checkers/bus_monitor.h"
#include "cosim/inputs/builds/rtl_build.h"
#include "tests/verify/cases.h"

struct Recording {
    jem_config config;
    std::vector<uint8_t> ram;
    std::vector<jem_retirement> retired;
    std::vector<uint8_t> lines;
    std::vector<bus_transfer> transfers;

    void record(uint64_t most_cycles) {
        const rtl_request request = {};
        const engine_api *api = rtl_engine_load(&request);
        engine *core = api->create(&config, ram.data(), nullptr);
        const auto seen = std::make_unique<batch>();
        do {
            ASSERT_EQ(api->run(core, seen.get(), most_cycles), ENGINE_RUNNING);
            retired.insert(retired.end(), seen->retirements,
                           seen->retirements + seen->retirement_count);
            lines.insert(lines.end(), seen->lines, seen->lines + seen->retirement_count);
            transfers.insert(transfers.end(), seen->transfers,
                             seen->transfers + seen->transfer_count);
        } while (retired.back().mem_addr != JEM_IO_EXIT && retired.back().cycle < most_cycles);
        api->destroy(core);
    }

    // The monitor's message, or "" if it has no objection.
    std::string verdict(size_t batch_size = BATCH_RETIREMENTS) const {
        const std::string rule = verdict_of(barrier_monitor, batch_size);
        return rule.empty() ? verdict_of(exact_bus_monitor, batch_size) : rule;
    }

    std::string verdict_of(checker (*make)(const check_context *),
                           size_t batch_size = BATCH_RETIREMENTS) const {
        const check_context context = {&config, ram.data(), nullptr, nullptr};
        const checker monitor = make(&context);
        const auto seen = std::make_unique<batch>();
        finding what = {};
        auto transfer = transfers.begin();
        for (size_t start = 0; start < retired.size(); start += batch_size) {
            seen->retirement_count = std::min(batch_size, retired.size() - start);
            std::copy_n(&retired[start], seen->retirement_count, seen->retirements);
            std::copy_n(&lines[start], seen->retirement_count, seen->lines);
            const uint64_t last = seen->retirements[seen->retirement_count - 1].cycle;
            for (seen->transfer_count = 0;
                 transfer != transfers.end() && transfer->cycle <= last;) {
                seen->transfers[seen->transfer_count++] = *transfer++;
            }
            if (!monitor.watch(monitor.self, seen.get(), nullptr, &what)) {
                break;
            }
        }
        if (*what.message == 0 && monitor.finish != nullptr) {
            monitor.finish(monitor.self, &what);
        }
        monitor.destroy(monitor.self);
        return what.message;
    }

    jem_retirement &nth(uint32_t opcode, size_t skip = 0) {
        return *std::find_if(retired.begin(), retired.end(), [&](const jem_retirement &each) {
            return each.java && (each.insn & 0xFF) == opcode && skip-- == 0;
        });
    }
    std::vector<bus_transfer>::iterator transfer_at(uint64_t cycle) {
        return std::find_if(transfers.begin(), transfers.end(),
                            [&](const bus_transfer &each) { return each.cycle >= cycle; });
    }
};

inline Recording record(const Case &program) {
    case_error error;
    const std::unique_ptr<uint8_t, decltype(&free)> ram(case_build(&program, &error), free);
    Recording made = {case_config(&program), {ram.get(), ram.get() + CASE_RAM_BYTES}, {}, {}, {}};
    made.record(CASE_MOST_CYCLES);
    return made;
}

#endif
