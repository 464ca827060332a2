// The monitor is shown the ports of the real RTL: as they are, retimed, and tampered with.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "testbench/stimulus/assembler.h"
#include "tests/verify/recording.h"

using testing::HasSubstr;

namespace {

// An aputfield_quick that traps and one that stores, then a null and an out-of-bounds aastore.
constexpr char kStores[] = R"(
    poke 0x100 0xC0002003
    poke 0x104 0x00001FFC
    poke 0x2008 1
    csrw jsr 1
    csrw jbcr 0x2000
    jpush 77
    sipush 0x100
    sipush 11
    aputfield_quick 5
    sipush 0x104
    sipush 22
    aputfield_quick 6
    aconst_null
    dup
    dup
    aastore
    sipush 0x100
    iconst_1
    dup
    aastore
)";

jem_retirement &trapped(Recording &r) {
    return r.nth(JEM_OP_APUTFIELD_QUICK);
}

jem_retirement &stored(Recording &r) {
    return r.nth(JEM_OP_APUTFIELD_QUICK, 1);
}

void become_trap(jem_retirement &retired, uint8_t cause) {
    retired.trap = JEM_JAVA_TRAP;
    retired.cause = cause;
    retired.jecr = retired.insn << 8 | cause;
}

struct Tampering {
    const char *message;
    void (*apply)(Recording &r);
};

const Tampering kTamperings[] = {
    {"missed barrier trap: holder 0x00002000 >= JBCR 0x00002000",
     [](Recording &r) {
         trapped(r).trap = JEM_NO_TRAP, trapped(r).jecr = 0;
     }},
    {"spurious barrier trap: holder 0x00001ffc < JBCR 0x00002000",
     [](Recording &r) {
         become_trap(stored(r), JEM_TRAP_BARRIER);
     }},
    {"spurious trap",
     [](Recording &r) {
         become_trap(stored(r), JEM_TRAP_NULL);
     }},
    {"only aputfield_quick and aastore",
     [](Recording &r) {
         become_trap(r.nth(JEM_OP_DUP), JEM_TRAP_BARRIER);
     }},
    {"missed null trap",
     [](Recording &r) {
         become_trap(r.nth(JEM_OP_AASTORE), 0);
     }},
    {"missed bounds trap",
     [](Recording &r) {
         become_trap(r.nth(JEM_OP_AASTORE, 1), 0);
     }},
    {"repeated barrier trap",
     [](Recording &r) {
         (&trapped(r))[1] = trapped(r);
     }},
    {"from a squashed instruction",
     [](Recording &r) {
         trapped(r).pc += 3;
     }},
    {"lost its place",
     [](Recording &r) {
         (&trapped(r))[1].pc += 4;
     }},
    {"JBCR is 0x00002004",
     [](Recording &r) {
         stored(r).jbcr += 4;
     }},
    {"JSR.H is 0",
     [](Recording &r) {
         trapped(r).jsr = 0;
     }},
    {"wrong JECR: it is 0x0000e700, and must be 0x0005e700",
     [](Recording &r) {
         trapped(r).jecr &= 0xFFFF;
     }},
    {"wrong vector",
     [](Recording &r) {
         trapped(r).next_pc += 64;
     }},
    {"no resume address",
     [](Recording &r) {
         trapped(r).rd = 0;
     }},
    {"wrong resume address: ra",
     [](Recording &r) {
         trapped(r).rd_value -= 3;
     }},
    {"wrong resume address: it went",
     [](Recording &r) {
         (&r.nth(JEM_OP_SIPUSH, 2))[-1].next_pc++;
     }},
    {"JOSP is 1, and must be 3",
     [](Recording &r) {
         trapped(r).josp = 1;
     }},
    {"operands not intact",
     [](Recording &r) {
         trapped(r).stack[1] ^= 1;
     }},
    {"wrong stack after a store",
     [](Recording &r) {
         stored(r).stack[0] = 78;
     }},
    {"wrong successor",
     [](Recording &r) {
         stored(r).next_pc--;
     }},
    {"0x00000016 must go to 0x00002014",
     [](Recording &r) {
         stored(r).mem_addr += 4;
     }},
    {"neither trapped nor stored",
     [](Recording &r) {
         stored(r).mem_write = 0;
     }},
    {"wrong store: the store needs a write of 0x00000016 to 0x00002014, but the bus made a read",
     [](Recording &r) {
         r.transfer_at(stored(r).cycle)->strobe = 0;
     }},
    {"but the bus made a write of 0x00000017",
     [](Recording &r) {
         r.transfer_at(stored(r).cycle)->data++;
     }},
    {"store before a trap",
     [](Recording &r) {
         r.transfers.insert(r.transfer_at(trapped(r).cycle), {trapped(r).cycle, 0x2014, 11, 15});
     }},
    {"stray store",
     [](Recording &r) {
         const uint64_t cycle = r.nth(JEM_OP_SIPUSH, 2).cycle;
         r.transfers.insert(r.transfer_at(cycle), {cycle, 0x2014, 11, 15});
     }},
    {"wrong read: the handle needs a read of 0x00000104, but the bus made a read of 0x80000104",
     [](Recording &r) {
         r.transfer_at(stored(r).cycle - 1)->address |= 0x80000000;
     }},
    {"store lost to an interrupt",
     [](Recording &r) {
         trapped(r).trap = JEM_INTERRUPT;
         trapped(r).jecr = 0;
         trapped(r).csr_value = trapped(r).pc + 3;
     }},
};

TEST(Monitor, NamesEachWayOfBreakingTheRule) {
    const Recording honest = record(Case(kStores));
    EXPECT_EQ(honest.verdict(), "");
    for (const Tampering &each : kTamperings) {
        Recording tampered = honest;
        each.apply(tampered);
        EXPECT_THAT(tampered.verdict(), HasSubstr(each.message));
        EXPECT_EQ(tampered.verdict(1), tampered.verdict());
    }
}

TEST(Monitor, DoesNotTakeTheCoresWordForJbcr) {
    Recording lying = record(Case(kStores));
    for (jem_retirement &each : lying.retired) {
        each.jbcr = each.jbcr == 0x2000 ? 0x3000 : each.jbcr;
        each.csr_value = each.csr == JEM_CSR_JBCR ? 0x3000 : each.csr_value;
    }
    EXPECT_THAT(lying.verdict(), HasSubstr("the program left it at 0x00002000"));
}

TEST(Monitor, AcceptsACoreThatReportsLateAndReadsNothing) {
    Recording retimed = record(Case("barrier-sequences", 1));
    auto &transfers = retimed.transfers;
    transfers.erase(std::remove_if(transfers.begin(), transfers.end(),
                                   [](const bus_transfer &each) { return each.strobe == 0; }),
                    transfers.end());
    for (jem_retirement &each : retimed.retired) {
        each.cycle += 2;
    }
    EXPECT_EQ(retimed.verdict_of(barrier_monitor, BATCH_RETIREMENTS), "");
    EXPECT_EQ(retimed.verdict_of(barrier_monitor, 1), "");
}

// Random bytes as bytecodes, so that stores land on code and handles lie among the devices.
TEST(Monitor, RaisesNoAlarmOnWildPrograms) {
    constexpr uint32_t kRam = 0x8000;
    constexpr uint32_t kBoot = 256 * JEM_TRAP_ENTRY_BYTES;
    size_t stores = 0;
    for (uint32_t seed = 1; seed <= 40; seed++) {
        std::mt19937 random(seed);
        Recording wild;
        wild.config = {seed, kRam, kBoot, 0, JEM_WAIT_RANDOM};
        const uint8_t favourites[] = {JEM_OP_APUTFIELD_QUICK, JEM_OP_AASTORE, JEM_OP_ICONST_M1,
                                      JEM_OP_BIPUSH,          JEM_OP_SIPUSH,  JEM_OP_ICONST_1};
        while (wild.ram.size() < kRam) {
            wild.ram.push_back(random() % 8 == 0 ? random() : favourites[random() % 6]);
        }
        assembler a = {wild.ram.data(), kRam, 0};
        for (uint32_t number = 0; number < 256; number++) {
            a.pc = number * JEM_TRAP_ENTRY_BYTES;
            asm_retj(&a, RV_RA, number == JEM_TRAP_OVERFLOW || number == JEM_TRAP_UNDERFLOW);
        }
        a.pc = kBoot;
        asm_csr(&a, RV_CSRRWI, 0, JEM_CSR_JSR, seed % 2);
        asm_li(&a, RV_RA, random() >> 2);
        asm_csr(&a, RV_CSRRW, 0, JEM_CSR_JBCR, RV_RA);
        asm_li(&a, RV_RA, kBoot + 32);
        asm_retj(&a, RV_RA, 0);
        wild.record(20000);
        EXPECT_EQ(wild.verdict(), "") << seed;
        stores += std::count_if(wild.retired.begin(), wild.retired.end(),
                                [](const auto &each) { return each.java && each.mem_write; });
    }
    EXPECT_GT(stores, 1000U);
}

} // namespace
