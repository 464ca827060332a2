// Running, tracing, resuming from a checkpoint and stepping on a bus are all the same machine.
#include <gtest/gtest.h>
#include <jem/profile.h>

#include <cstring>
#include <random>

#include "testbench/stimulus/risc_program.h"
#include "testbench/stimulus/stimulus.h"
#include "tests/model/rig.h"

namespace {

template <typename T> bool same_bytes(const T &a, const T &b) {
    const void *left = &a;
    return memcmp(left, &b, sizeof a) == 0;
}

Program risc_program(uint64_t seed, int32_t wait_states = 0) {
    Program program(RISC_PROGRAM_RAM_BYTES);
    program.config.boot_address = risc_machine_program(seed, program.ram.data());
    program.config.seed = seed;
    program.config.wait_states = wait_states;
    return program;
}

Program java_program(const char *name, uint64_t seed, int32_t wait_states = 0) {
    test_case generated;
    case_error error;
    EXPECT_TRUE(stimulus_generate(name, seed, nullptr, &generated));
    generated.wait_states = wait_states;
    Program program(CASE_RAM_BYTES);
    program.config = case_config(&generated);
    std::unique_ptr<uint8_t, decltype(&free)> ram(case_build(&generated, &error), free);
    memcpy(program.ram.data(), ram.get(), CASE_RAM_BYTES);
    case_free(&generated);
    return program;
}

// Random bytes as bytecodes, whose stores land anywhere: on themselves, their handlers, devices.
Program wild_bytecodes(uint64_t seed) {
    constexpr uint32_t kBoot = 0x4000, kBytecodes = 0x4100;
    std::mt19937 random(seed);
    Program program(0x8000, kBoot);
    program.config.tohost = 0x6000;
    assembler a = program.at(kBytecodes);
    while (a.pc < program.config.ram_bytes) {
        asm_byte(&a, random() % 4 == 0 ? random() % 3 : random());
    }
    for (uint32_t number = 0; number < 256; number++) {
        a.pc = number * JEM_TRAP_ENTRY_BYTES;
        if (number == JEM_TRAP_UNDERFLOW) {
            asm_jpush(&a, RV_RA);
        } else if (number == JEM_TRAP_OVERFLOW) {
            asm_jdrop(&a, 5);
        }
        asm_r(&a, RV_ADD, RV_T0, RV_T0, RV_RA); // which breaks up endless loops
        asm_i(&a, RV_ANDI, RV_T1, RV_T0, number % 8 == 7 ? 0xFF : 0);
        asm_r(&a, RV_ADD, RV_T1, RV_T1, RV_RA);
        asm_r(&a, RV_OR, RV_T1, RV_T1, RV_S0);
        asm_retj(&a, RV_T1, 0);
    }
    a.pc = kBoot;
    asm_li(&a, RV_S0, kBoot);
    asm_li(&a, JEM_REG_LOCALS, kBytecodes + random() % 0x3000);
    asm_li(&a, JEM_REG_POOL, seed % 3 == 0 ? JEM_IO_BASE - 4 : kBytecodes);
    asm_csr(&a, RV_CSRRW, RV_ZERO, JEM_CSR_JBCR, JEM_REG_LOCALS);
    asm_csr(&a, RV_CSRRWI, RV_ZERO, JEM_CSR_JSR, seed % 2);
    asm_retj(&a, JEM_REG_LOCALS, 0);
    return program;
}

// A hot loop of bytecodes under rare interrupts. Its trap handler is slow, cannot be interrupted,
// and now and then changes H or moves the trap table.
Program hot_loop(uint64_t seed) {
    constexpr uint32_t kOtherTable = 0x4000, kBoot = 0x8000, kHandler = 0x8100, kInterrupt = 0x8200;
    constexpr uint32_t kLoop = 0x9000, kLocals = 0xA000, kHandle = 0xB000, kObject = 0xB100;
    Program program(1 << 16, kBoot);
    program.config.seed = seed;
    assembler a = program.at(kBoot);
    auto write_csr = [&](uint32_t csr, uint32_t value) {
        asm_li(&a, RV_T0, value);
        asm_csr(&a, RV_CSRRW, RV_ZERO, csr, RV_T0);
    };
    auto flip_every = [&](int32_t calls, uint32_t csr, uint32_t bit) {
        asm_li(&a, RV_T0, calls);
        asm_r(&a, RV_REMU, RV_T0, RV_S1, RV_T0);
        uint32_t skip = asm_branch(&a, RV_BNE, RV_T0, RV_ZERO, ASM_LATER);
        asm_csr(&a, RV_CSRRS, RV_T1, csr, RV_ZERO);
        asm_li(&a, RV_T0, bit);
        asm_r(&a, RV_XOR, RV_T0, RV_T0, RV_T1);
        asm_csr(&a, RV_CSRRW, RV_ZERO, csr, RV_T0);
        asm_land(&a, skip);
    };
    write_csr(RV_MTVEC, kInterrupt);
    write_csr(RV_MIE, 1 << JEM_IRQ_EXTERNAL);
    write_csr(JEM_CSR_JBCR, kObject + seed % 2);
    write_csr(JEM_CSR_JSR, JEM_JSR_PJ);
    write_csr(RV_MEPC, kLoop);
    asm_li(&a, JEM_REG_LOCALS, kLocals);
    asm_jal(&a, RV_ZERO, kInterrupt);

    a.pc = kInterrupt;
    asm_li(&a, RV_T0, 8000);
    asm_store_device(&a, RV_T0, JEM_IO_NOISE);
    asm_word(&a, RV_MRET);

    for (uint32_t table : {0U, kOtherTable}) {
        a.pc = table + JEM_TRAP_BARRIER * JEM_TRAP_ENTRY_BYTES;
        asm_jdrop(&a, 2);
        asm_retj(&a, RV_RA, 0);
        a.pc = table + JEM_OP_LNEG * JEM_TRAP_ENTRY_BYTES;
        asm_i(&a, RV_ADDI, RV_A0, RV_A0, table == 0 ? 1 : 100);
        asm_jal(&a, RV_ZERO, kHandler);
    }
    a.pc = kHandler;
    asm_i(&a, RV_ADDI, RV_S1, RV_S1, 1);
    asm_i(&a, RV_ANDI, RV_T0, RV_S1, static_cast<int32_t>(seed * 13 % 256));
    asm_i(&a, RV_ADDI, RV_T0, RV_T0, -1);
    asm_branch(&a, RV_BGE, RV_T0, RV_ZERO, a.pc - 4);
    flip_every(23, JEM_CSR_JSR, JEM_JSR_H);
    flip_every(41, JEM_CSR_JTBA, kOtherTable);
    asm_retj(&a, RV_RA, 0);

    asm_word_at(&a, kLocals, kHandle);
    asm_word_at(&a, kHandle, kObject);
    a.pc = kLoop;
    for (uint32_t opcode : {JEM_OP_ALOAD_0, JEM_OP_ILOAD_1, JEM_OP_APUTFIELD_QUICK, JEM_OP_LNEG,
                            JEM_OP_IINC, JEM_OP_ALOAD_0, JEM_OP_GETFIELD_QUICK, JEM_OP_ISTORE_2}) {
        asm_bytecode(&a, opcode, 0x0101);
    }
    asm_bytecode_branch(&a, JEM_OP_GOTO, kLoop);
    return program;
}

// Steps to a goal as model.h words it, and keeps its own counters from the retirements alone.
class Tracer {
  public:
    explicit Tracer(Model model) : model(std::move(model)), counted(counters_of(this->model)) {
        jem_get_config(this->model.get(), &config_);
    }

    jem_retirement advance(const jem_goal &goal) {
        for (;;) {
            jem_retirement r = step(model);
            bool is_barrier_trap = r.trap == JEM_JAVA_TRAP && r.cause == JEM_TRAP_BARRIER;
            count(r, is_barrier_trap);
            if (r.cycle >= goal.cycle || (r.trap != JEM_NO_TRAP && r.cycle >= goal.trap_cycle) ||
                (is_barrier_trap && counted.barrier_traps == goal.barrier_trap) ||
                (r.mem_write && (is_event(r.mem_addr) || is_event(r.mem_addr + r.mem_bytes - 1)))) {
                return r;
            }
        }
    }

    Model model;
    jem_counters counted;

  private:
    bool is_event(uint32_t address) const {
        return address >= JEM_IO_BASE ||
               (config_.tohost != 0 && address % config_.ram_bytes / 4 == config_.tohost / 4);
    }

    void count(const jem_retirement &r, bool is_barrier_trap) {
        bool completed = r.trap == JEM_NO_TRAP;
        uint8_t opcode = r.insn;
        counted.cycles = r.cycle + 1;
        counted.retired++;
        counted.hardware_bytecodes += r.java && completed;
        counted.trapped_bytecodes += r.trap == JEM_JAVA_TRAP && r.cause != JEM_TRAP_OVERFLOW &&
                                     r.cause != JEM_TRAP_UNDERFLOW;
        counted.barrier_stores += r.java && (completed || is_barrier_trap) &&
                                  (opcode == JEM_OP_APUTFIELD_QUICK || opcode == JEM_OP_AASTORE);
        if (is_barrier_trap) {
            counted.barrier_traps++;
            barrier_start_ = r.cycle;
        } else if (!r.java && completed && (r.insn & 0x707F) == JEM_OPCODE_CUSTOM) {
            counted.barrier_cycles += barrier_start_ == JEM_NEVER ? 0 : r.cycle - barrier_start_;
            barrier_start_ = JEM_NEVER;
        }
    }

    jem_config config_{};
    uint64_t barrier_start_ = JEM_NEVER;
};

jem_goal random_goal(std::mt19937 &random, const jem_counters &now, uint64_t end) {
    jem_goal goal = {end, JEM_NEVER, JEM_NEVER};
    uint64_t soon = now.cycles + random() % (16U << random() % 12);
    switch (random() % 4) {
    case 0:
        goal.cycle = std::min(soon, end);
        break;
    case 1:
        goal.trap_cycle = soon;
        break;
    case 2:
        goal.barrier_trap = now.barrier_traps + 1 + random() % 20;
        break;
    default:
        break;
    }
    return goal;
}

// One model runs from goal to goal, and now and then through a checkpoint. The other only steps.
void expect_paths_agree(Model runner, uint64_t seed, uint64_t end = JEM_NEVER) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    Tracer tracer(restore(save(runner)));
    jem_retirement last{};
    for (uint32_t stops = 1; !is_exit(last) && last.cycle < end; stops++) {
        jem_goal goal = random_goal(random, tracer.counted, end);
        last = run(runner, goal);
        jem_retirement expected = tracer.advance(goal);
        ASSERT_EQ(last.cycle, expected.cycle);
        ASSERT_TRUE(same_bytes(last, expected)) << "in cycle " << last.cycle;
        ASSERT_TRUE(same_bytes(counters_of(runner), tracer.counted)) << "in cycle " << last.cycle;
        ASSERT_TRUE(same_bytes(state_of(runner), state_of(tracer.model))) << last.cycle;
        ASSERT_TRUE(same_bytes(cache_counters_of(runner), cache_counters_of(tracer.model)))
            << last.cycle;
        if (random() % (4 * stops) == 0) {
            ASSERT_TRUE(save(runner) == save(tracer.model)) << "in cycle " << last.cycle;
            runner = restore(save(runner));
        }
    }
    EXPECT_TRUE(save(runner) == save(tracer.model));
}

int32_t some_waits(uint64_t seed) {
    const int32_t waits[] = {0, 0, 0, JEM_WAIT_RANDOM, 0, 1, 2, 15, 40};
    return waits[seed % std::size(waits)];
}

TEST(Paths, AgreeOnRiscPrograms) {
    for (uint64_t seed = 1; seed <= 150; seed++) {
        expect_paths_agree(risc_program(seed, some_waits(seed)).load(), seed);
    }
}

TEST(Paths, AgreeOnRandomBytecodes) {
    for (uint64_t seed = 1; seed <= 27; seed++) {
        expect_paths_agree(java_program(RANDOM_PROGRAM, seed, some_waits(seed)).load(), seed);
    }
}

TEST(Paths, AgreeOnDirectedBytecodes) {
    for (size_t i = 0; i < stimulus_run_count(0); i++) {
        stimulus_run directed = stimulus_run_at(i, 1, 0);
        SCOPED_TRACE(directed.program);
        if (stimulus_is_case(directed.program)) {
            expect_paths_agree(java_program(directed.program, 1, directed.wait_states).load(), i);
        }
    }
}

TEST(Paths, AgreeOnAHotLoopWhoseSettingsChange) {
    for (uint64_t seed = 1; seed <= 18; seed++) {
        Program program = hot_loop(seed);
        program.config.wait_states = some_waits(seed);
        expect_paths_agree(program.load(), seed, 200000);
    }
}

TEST(Paths, AgreeOnBytecodesThatOverwriteAnything) {
    for (uint64_t seed = 1; seed <= 200; seed++) {
        Program program = wild_bytecodes(seed);
        program.config.wait_states = some_waits(seed);
        expect_paths_agree(program.load(), seed, 30000);
    }
}

TEST(Paths, AgreeOnDamagedRiscProgramsInTinyMemories) {
    for (uint64_t seed = 1; seed <= 200; seed++) {
        std::mt19937 random(seed);
        Program whole = risc_program(seed);
        Program program(JEM_MIN_RAM_BYTES << seed % 4, whole.config.boot_address + 0x80);
        size_t handler_bytes = 0x80;
        memcpy(program.ram.data(), &whole.ram[whole.config.boot_address % whole.ram.size()],
               program.ram.size());
        memcpy(program.ram.data(), whole.ram.data(), handler_bytes);
        for (int flips = 0; flips < 20; flips++) {
            program.ram[handler_bytes + random() % (program.ram.size() - handler_bytes)] ^=
                1 << random() % 8;
        }
        expect_paths_agree(program.load(), seed, 20000);
    }
}

Model load_cached(Program program, uint64_t seed) {
    const jem_cache_config geometries[] = {JEM_DEFAULT_CACHES,
                                           {1024, 1024, 8, 1, 1},
                                           {1024, 2048, 16, 3, 2},
                                           {4096, 1024, 128, 9, 1},
                                           {32768, 32768, 8, 2, 3}};
    program.caches = geometries[seed % std::size(geometries)];
    program.config.wait_states = 0;
    return program.load();
}

TEST(Paths, AgreeBehindCaches) {
    for (uint64_t seed = 1; seed <= 100; seed++) {
        expect_paths_agree(load_cached(risc_program(seed), seed), seed);
        expect_paths_agree(load_cached(wild_bytecodes(seed), seed), seed, 100000);
    }
    for (uint64_t seed = 1; seed <= 15; seed++) {
        expect_paths_agree(load_cached(java_program(RANDOM_PROGRAM, seed), seed), seed);
        expect_paths_agree(load_cached(hot_loop(seed), seed), seed, 200000);
    }
}

// Lists the stays in regions of 24 bytes each.
struct Stays {
    std::vector<std::tuple<uint64_t, uint64_t, uint32_t, bool>> entries;

    explicit Stays(const Model &model) {
        auto region_of = [](void *, uint32_t pc) {
            return 1 + pc / 24;
        };
        auto enter = [](void *self, const jem_region_entry *entry) {
            static_cast<Stays *>(self)->entries.emplace_back(entry->cycles, entry->bytecodes,
                                                             entry->pc, entry->in_barrier_trap);
        };
        const jem_profiler profiler = {this, region_of, enter};
        jem_set_profiler(model.get(), &profiler);
    }
};

TEST(Paths, TellAProfilerTheSame) {
    for (uint64_t seed = 1; seed <= 9; seed++) {
        Program program = hot_loop(seed);
        program.config.wait_states = some_waits(seed);
        Model runner = seed % 2 ? program.load() : load_cached(program, seed);
        Tracer tracer(restore(save(runner)));
        Stays ran(runner), traced(tracer.model);
        while (counters_of(runner).cycles < 100000) {
            run(runner);
            tracer.advance(kNoGoal);
        }
        EXPECT_GT(ran.entries.size(), 500U);
        EXPECT_TRUE(ran.entries == traced.entries) << seed;
    }
}

TEST(Paths, AgreePastTwoToThe32Cycles) {
    constexpr uint64_t kDivides = 100, kRoundCycles = 34 * kDivides + 3;
    constexpr uint64_t kRounds = (1ULL << 32) / kRoundCycles;
    Program program = risc_program(4);
    assembler a = program.at(0x1000);
    asm_li_wide(&a, RV_T0, kRounds);
    for (uint64_t i = 0; i < kDivides; i++) {
        asm_r(&a, RV_DIVU, RV_ZERO, RV_ZERO, RV_ZERO);
    }
    asm_i(&a, RV_ADDI, RV_T0, RV_T0, -1);
    asm_branch(&a, RV_BNE, RV_T0, RV_ZERO, 0x1008);
    asm_store_device(&a, RV_ZERO, JEM_IO_MARKER);
    asm_jal(&a, RV_ZERO, program.config.boot_address);
    program.config.boot_address = 0x1000;

    Model model = program.load();
    EXPECT_EQ(run(model).cycle, 3 + kRounds * kRoundCycles);
    EXPECT_EQ(counters_of(model).retired, 3 + kRounds * (kDivides + 2));
    expect_paths_agree(std::move(model), 1);
    expect_paths_agree(risc_program(5, 1 << 24).load(), 2);
}

TEST(Paths, AgreeWhenTheBlockCacheFillsUp) {
    Program program(1 << 22);
    assembler a = program.at(0);
    while (a.pc < program.ram.size()) {
        asm_i(&a, RV_ADDI, RV_A0, RV_A0, static_cast<int32_t>(a.pc % 1000));
        asm_branch(&a, RV_BLT, RV_A0, RV_ZERO, a.pc + 4);
    }
    Model runner = program.load();
    Tracer tracer(program.load());
    run(runner, {3000000, JEM_NEVER, JEM_NEVER});
    tracer.advance({3000000, JEM_NEVER, JEM_NEVER});
    EXPECT_TRUE(save(runner) == save(tracer.model));
}

TEST(Paths, SeeCodeThatTheHostRewrites) {
    Program program;
    assembler a = program.at(0);
    asm_i(&a, RV_ADDI, RV_A0, RV_A0, 1);
    asm_jal(&a, RV_ZERO, 0);
    Model model = program.load();
    run(model, {2999, JEM_NEVER, JEM_NEVER});
    EXPECT_EQ(state_of(model).x[RV_A0], 1000U);
    const uint32_t nop = RV_NOP;
    jem_write_ram(model.get(), 0x80000000, &nop, sizeof nop);
    run(model, {6000, JEM_NEVER, JEM_NEVER});
    EXPECT_EQ(state_of(model).x[RV_A0], 1000U);
}

// A platform of the user's own, with fixed waits and one interrupt line.
struct Platform {
    std::vector<uint8_t> ram;
    uint32_t waits;
    uint64_t interrupt_cycle = JEM_NEVER;

    jem_bus bus() {
        return {this, fetch, transfer, lines};
    }

    static uint32_t fetch(void *context, uint64_t cycle, uint32_t address, uint32_t *word) {
        return transfer(context, cycle, address, 0, word);
    }

    static uint32_t transfer(void *context, uint64_t, uint32_t address, uint32_t strobe,
                             uint32_t *word) {
        auto *self = static_cast<Platform *>(context);
        uint8_t *bytes = &self->ram[address % self->ram.size()];
        for (uint32_t lane = 0; lane < 4 && address < JEM_IO_BASE; lane++) {
            bytes[lane] = (strobe >> lane) & 1 ? *word >> 8 * lane : bytes[lane];
        }
        memcpy(word, bytes, sizeof *word);
        return self->waits;
    }

    static uint32_t lines(void *context, uint64_t cycle) {
        return (cycle >= static_cast<Platform *>(context)->interrupt_cycle) << JEM_IRQ_EXTERNAL;
    }
};

Model empty_model(const Program &program) {
    return Program(JEM_MIN_RAM_BYTES, program.config.boot_address).load();
}

// With no waits this also holds the closed form of the timing rules against the general one.
TEST(Bus, GivesTheRetirementsOfTheBuiltInPlatform) {
    for (const char *name : {"bytecode-pairs", "barrier-bystanders"}) {
        for (int32_t waits : {0, 3}) {
            Program program = java_program(name, 1, waits);
            Platform platform{program.ram, static_cast<uint32_t>(waits)};
            jem_bus bus = platform.bus();
            Model built_in = program.load();
            Model on_bus = empty_model(program);
            jem_retirement retirement{};
            while (!is_exit(retirement)) {
                jem_step_on_bus(on_bus.get(), &bus, &retirement);
                ASSERT_TRUE(same_bytes(retirement, step(built_in))) << retirement.cycle;
            }
            EXPECT_EQ(memcmp(platform.ram.data(), jem_ram(built_in.get()), CASE_RAM_BYTES), 0);
        }
    }
}

TEST(Bus, InterruptsInTheCycleAfterItsLineRises) {
    Program program;
    assembler a = program.at(0);
    asm_li(&a, RV_T0, 1 << JEM_IRQ_EXTERNAL);
    asm_csr(&a, RV_CSRRW, RV_ZERO, RV_MIE, RV_T0);
    asm_csr(&a, RV_CSRRSI, RV_ZERO, RV_MSTATUS, 8);
    while (a.pc < 400) {
        asm_word(&a, RV_NOP);
    }
    Platform platform{program.ram, 0, 50};
    jem_bus bus = platform.bus();
    Model model = empty_model(program);
    jem_retirement retirement{};
    while (retirement.trap == JEM_NO_TRAP) {
        jem_step_on_bus(model.get(), &bus, &retirement);
    }
    EXPECT_EQ(retirement.cause, JEM_IRQ_EXTERNAL);
    EXPECT_EQ(retirement.cycle, 51U);
}

} // namespace
