#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstring>
#include <memory>
#include <set>

#include "cosim/inputs/program/rtl_constants.h"
#include "testbench/stimulus/stage.h"
#include "tests/support/command.h"
#include "tests/verify/cases.h"

using testing::EndsWith;
using testing::HasSubstr;

namespace {

// The cycles up to the exit, or 0 if the program takes too long or a bytecode stores to its code.
uint64_t rehearse_bare(const stimulus_run &run, const word_list &constants, uint64_t most_cycles) {
    bare_program made;
    stimulus_assemble(run.program, run.seed, &constants, &made);
    const jem_config config = {run.seed, made.ram_bytes, made.boot_address, 0, run.wait_states};
    const std::unique_ptr<jem_model, decltype(&jem_destroy)> model(jem_create(&config),
                                                                   jem_destroy);
    jem_write_ram(model.get(), 0, made.ram, made.ram_bytes);
    free(made.ram);
    const bool stays_in_arena = strcmp(run.program, "random-mixed") == 0;
    jem_retirement now = {};
    while (!(now.mem_write && now.mem_addr == JEM_IO_EXIT)) {
        jem_trace(model.get(), &now, 1);
        const bool strays = now.java && now.mem_write && now.mem_addr < JEM_IO_USER &&
                            now.mem_addr % STAGE_RAM_BYTES >= STAGE_ARENA_END;
        if (now.cycle > most_cycles || (strays && stays_in_arena)) {
            return 0;
        }
    }
    return now.cycle;
}

TEST(Stimulus, EveryRunOfARegressionIsSoundAndNearItsCost) {
    constexpr uint64_t kSeeds = 13;
    word_list constants = {{}, MOST_CONSTANTS};
    for (uint32_t i = 0; i < MOST_CONSTANTS; i++) {
        constants.words[i] = 0x9E3779B9 * (i + 1) >> i % 20;
    }
    for (size_t i = 0; i < stimulus_run_count(kSeeds); i++) {
        const stimulus_run run = stimulus_run_at(i, 1000, kSeeds);
        const uint64_t most_cycles = uint64_t{run.cost} * 1500000;
        SCOPED_TRACE(std::string(run.program) + " " + std::to_string(run.seed));
        if (strcmp(run.program, "cache-traffic") == 0) {
            continue; // It stores to its own code on purpose, which a rehearsal refuses.
        }
        if (stimulus_is_case(run.program)) {
            Case generated(run.program, run.seed, &constants);
            generated.wait_states = run.wait_states;
            EXPECT_NE(case_rehearse(&generated, most_cycles), 0U);
        } else {
            EXPECT_NE(rehearse_bare(run, constants, most_cycles), 0U);
        }
    }
}

TEST(Stimulus, EachProgramRunsOnceBeforeAnyRunsTwice) {
    for (size_t i = 0; i < stimulus_count(); i++) {
        EXPECT_STREQ(stimulus_run_at(i, 1, 64).program, stimulus_name(i));
    }
    std::set<std::pair<std::string, uint64_t>> runs;
    for (size_t i = 0; i < stimulus_run_count(64); i++) {
        runs.emplace(stimulus_run_at(i, 1, 64).program, stimulus_run_at(i, 1, 64).seed);
    }
    EXPECT_EQ(runs.size(), stimulus_run_count(64));
}

TEST(Stimulus, TheSeedAloneDecidesAProgram) {
    EXPECT_TRUE(Case(RANDOM_PROGRAM, 7).text() == Case(RANDOM_PROGRAM, 7).text());
    EXPECT_NE(Case(RANDOM_PROGRAM, 7).count, Case(RANDOM_PROGRAM, 8).count);
}

TEST(Stimulus, InterruptsCannotStarveACaseOnSlowMemory) {
    const Case noisy("wait-states 50\nnoise 1\niconst_1\niconst_2\niadd\n");
    EXPECT_NE(case_rehearse(&noisy, 1000000), 0U);
}

TEST(Rehearsal, RefusesACaseThatHarmsItselfOrNeverEnds) {
    const Case harmless("jpush 0x100\njpush 5\nputfield_quick 0\n");
    EXPECT_NE(case_rehearse(&harmless, 10000), 0U);
    for (const char *lines :
         {"jpush 0x208000\njpush 5\nputfield_quick 0\n", "jpush 0xFFFFF800\ngetfield_quick 0\n",
          "label 1\ngoto 1\n", "goto 2\n"}) {
        const Case unsound(lines);
        EXPECT_EQ(case_rehearse(&unsound, 10000), 0U) << lines;
    }
}

TEST(CaseText, ComesBackAsItWasSaved) {
    Case original(RANDOM_PROGRAM, 3);
    original.wait_states = JEM_WAIT_RANDOM;
    const std::string text = original.text();
    const Case again(text.substr(text.find('\n') + 1));
    EXPECT_EQ(again.seed, 3U);
    EXPECT_EQ(again.wait_states, JEM_WAIT_RANDOM);
    EXPECT_EQ(again.origin, original.origin);
    ASSERT_EQ(again.count, original.count);
    EXPECT_EQ(memcmp(again.items, original.items, again.count * sizeof(case_item)), 0);
}

TEST(CaseText, ErrorsNameTheLineAndTheCause) {
    const std::pair<std::string, const char *> bad[] = {
        {"", "line 1: the file is empty"},
        {"iadd\n", "line 1: a case starts with"},
        {"jemsim-case 2\n", "line 1: the format is version 2"},
        {"jemsim-case 1\r\n# note\r\nidd\r\n", "line 3: 'idd' is neither"},
        {"jemsim-case 1\npoke 4\n", "line 2: poke takes 2 operands"},
        {"jemsim-case 1\npoke 4 5 6 7 8\n", "line 2: poke takes 2 operands"},
        {"jemsim-case 1\ndepth 17\n", "'17' is not a number from 0 to 16"},
        {"jemsim-case 1\nbipush -1\n", "'-1' is not a number from 0 to 255"},
        {"jemsim-case 1\ngoto 0x100000\n", "not a number"},
        {"jemsim-case 1\nbytecode 215 0\n", "kept for leaving Java mode"},
        {"jemsim-case 1\norigin 4\n", "not a multiple"},
        {"jemsim-case 1\n" + std::string(500, 'x'), "longer than"},
    };
    for (const auto &[text, message] : bad) {
        test_case parsed;
        case_error error;
        ASSERT_FALSE(case_parse(text.c_str(), &parsed, &error)) << text;
        EXPECT_THAT(error.text, HasSubstr(message));
    }
}

bool divides_after_multiplying(const test_case *candidate, void * /*context*/) {
    bool multiplied = false;
    for (size_t i = 0; i < candidate->count; i++) {
        const case_item &item = candidate->items[i];
        if (item.kind == ITEM_BYTECODE && item.first == JEM_OP_IREM && multiplied) {
            return true;
        }
        multiplied |= item.kind == ITEM_BYTECODE && item.first == JEM_OP_IMUL;
    }
    return false;
}

TEST(Shrinker, KeepsOnlyWhatTheFailureNeeds) {
    Case failing(RANDOM_PROGRAM, 5);
    failing.wait_states = JEM_WAIT_RANDOM;
    case_shrink(&failing, divides_after_multiplying, nullptr);
    EXPECT_EQ(failing.wait_states, 0);
    EXPECT_THAT(failing.text(), EndsWith("\n\n    imul\n    irem\n"));
}

TEST(RtlConstants, NewOnesComeFirstInEveryRadix) {
    const Sandbox box;
    box.write("rtl/edit.sv", "// 999999\n"
                             "assign x1234567 = a == 32'h3FFF_FFFC || b == 24'shAB_CDEF ||\n"
                             "  c == 70001 || d == 10'b11_1110_0111 || e == 'o7771 || f == 5;\n");
    const std::string folder = box.path("rtl");
    const rtl_spec rtl = {folder.c_str(), {}, {}};
    const word_list found = widest_rtl_constants(&rtl);
    EXPECT_THAT(std::vector<uint32_t>(found.words, found.words + found.count),
                testing::ElementsAre(0xABCDEF, 70001, 07771, 999, 0x3FFFFFFC));
}

// A reader whose time grows with the square of the size would take hours over this.
TEST(RtlConstants, ComeOutOfANetlistOfManyMegabytes) {
    const Sandbox box;
    std::string netlist;
    for (int cell = 1'000'001; cell <= 1'400'000; cell++) {
        netlist += "assign n[1] = a == " + std::to_string(cell) + ";\n";
    }
    box.write("rtl/netlist.v", netlist + "assign again = 1400000;\n");
    const std::string folder = box.path("rtl");
    const rtl_spec rtl = {folder.c_str(), {}, {}};
    const word_list found = widest_rtl_constants(&rtl);
    ASSERT_GE(found.count, 2U);
    EXPECT_EQ(found.words[0], 1'400'000U);
    EXPECT_EQ(found.words[1], 1'399'999U);
}

} // namespace
