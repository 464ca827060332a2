// The model as its users meet it: against QEMU, through checkpoints, and as an installed library.
#include <gmock/gmock.h>

#include <cstring>
#include <filesystem>
#include <sstream>

#include "testbench/stimulus/risc_program.h"
#include "tests/model/rig.h"
#include "tests/support/command.h"

namespace {

using testing::HasSubstr;

TEST(Model, AgreesWithQemuOnRandomPrograms) {
    Sandbox sandbox;
    for (uint64_t seed = 1; seed <= 40; seed++) {
        std::vector<uint8_t> elf(RISC_PROGRAM_ELF_BYTES);
        risc_user_program(seed, elf.data());
        std::string path = sandbox.write("random.elf", {elf.begin(), elf.end()});
        std::filesystem::permissions(path, std::filesystem::perms::owner_all);
        Outcome qemu = sandbox.run({"qemu-riscv32", path});
        Outcome model = sandbox.jemsim({"run", path, "--engine", "model", "--max-cycles=1G"});
        ASSERT_EQ(qemu.status, 0) << qemu.err;
        ASSERT_EQ(model.status, 0) << model.err;
        ASSERT_GT(qemu.out.size(), 2000U);
        ASSERT_TRUE(model.out == qemu.out) << "seed " << seed;
    }
}

TEST(Model, RefusesAnInvalidConfiguration) {
    for (jem_config config :
         {jem_config{0, 0, 0, 0, 0}, jem_config{0, 512, 0, 0, 0}, jem_config{0, 5000, 0, 0, 0},
          jem_config{0, 4096, 2, 0, 0}, jem_config{0, 4096, 0, 0, -3}}) {
        EXPECT_EQ(jem_create(&config), nullptr);
    }
}

TEST(Model, WritesRamAroundItsEnd) {
    Model model = Program(4096).load();
    jem_write_ram(model.get(), UINT32_MAX, "ab", 2);
    EXPECT_EQ(jem_ram(model.get())[4095], 'a');
    EXPECT_EQ(jem_ram(model.get())[0], 'b');
}

TEST(Checkpoint, LeavesOutEmptyMemory) {
    Program program(1 << 24);
    program.ram.back() = 1;
    std::string bytes = save(program.load());
    EXPECT_LT(bytes.size(), 4096U);
    EXPECT_EQ(jem_ram(restore(bytes).get())[program.ram.size() - 1], 1);
}

TEST(Checkpoint, IsRefusedIfCutShortOrChanged) {
    Program program(4096);
    program.ram[0] = 1;
    const std::string whole = save(program.load());
    ASSERT_TRUE(restore(whole));
    for (size_t i = 0; i < whole.size(); i++) {
        std::string changed = whole;
        changed[i] = static_cast<char>(changed[i] ^ 1 << i % 8);
        EXPECT_FALSE(restore(changed)) << i;
        EXPECT_FALSE(restore(whole.substr(0, i))) << i;
    }
    EXPECT_FALSE(restore(whole + '\0'));
}

TEST(Checkpoint, SaysWhatIsWrongWithIt) {
    std::string bytes = save(Program(4096).load());
    std::string error;
    restore("some other file, long enough to be one", &error);
    EXPECT_EQ(error, "not a checkpoint");
    restore(bytes.substr(0, 100), &error);
    EXPECT_THAT(error, HasSubstr("truncated"));
    bytes[8] = 3;
    restore(bytes, &error);
    EXPECT_THAT(error, HasSubstr("version"));
}

// Words are bytes in hexadecimal, or `z` and a number of zero bytes.
std::string unpack(const std::string &text) {
    std::istringstream words(text);
    std::string bytes;
    for (std::string word; words >> word;) {
        bytes.append(word[0] == 'z' ? std::stoul(word.substr(1)) : 0, '\0');
        for (size_t i = 0; word[0] != 'z' && i < word.size(); i += 2) {
            bytes += static_cast<char>(std::stoi(word.substr(i, 2), nullptr, 16));
        }
    }
    return bytes;
}

// Version 1.0.0 saved this in a loop of bytecodes, under random wait states, and ran on as below.
TEST(Checkpoint, OfTheFirstReleaseOpensWhole) {
    const std::string released = unpack(
        "4a454d53544154450100000007 z8 "
        "04000000000000f0030000ffffffff940000000000000032000000000000002f z39 ffffffffffffffff "
        "z16 63000000ffffffffffffffffffffffff05 z11 900000000000000092 z11 1700000001 z18 63 z107 "
        "ffffffff z12 020000000018000000118040 z40 "
        "571c1044930230060193023006232c50800b000001000000001006150084c801 60a7fffa z773 0c z223 "
        "41a5b2b0333c174d ");
    Model model = restore(released);
    ASSERT_TRUE(model);
    EXPECT_TRUE(save(model) == released);
    jem_retirement trace[50];
    jem_trace(model.get(), trace, 50);
    EXPECT_EQ(trace[49].cycle, 285U);
    EXPECT_EQ(trace[49].stack[0], 2491432398U);
}

// Gives changed bytes the checksum of docs/reference/model.md.
std::string reseal(std::string bytes) {
    auto absorb = [](uint64_t state, uint64_t word) {
        uint64_t product = (state ^ word) * 0x9E3779B97F4A7C15;
        return product ^ (product >> 32);
    };
    const size_t size = bytes.size() - 8, in_lanes = size / 32 * 32;
    uint64_t lanes[] = {1, 2, 3, 4}, sum = size;
    for (size_t at = 0; at < in_lanes; at += 8) {
        uint64_t word = 0;
        memcpy(&word, &bytes[at], sizeof word);
        lanes[at / 8 % 4] = absorb(lanes[at / 8 % 4], word);
    }
    for (uint64_t lane : lanes) {
        sum = absorb(sum, lane);
    }
    for (size_t at = in_lanes; at < size; at++) {
        sum = absorb(sum, static_cast<uint8_t>(bytes[at]));
    }
    memcpy(&bytes[size], &sum, sizeof sum);
    return bytes;
}

TEST(Checkpoint, IsRefusedIfItsStateIsImpossible) {
    enum { kRamBytes = 20, kPc = 164, kMode = 168, kLate = 170, kJosp = 311, kPageMap = 363 };
    const std::string whole = save(Program(4096).load());
    ASSERT_EQ(whole.size(), kPageMap + 1 + 8U);
    ASSERT_TRUE(reseal(whole) == whole);
    for (size_t offset : {kRamBytes, kPc, kMode, kLate, kJosp, kPageMap}) {
        std::string changed = whole;
        changed[offset] = 33;
        EXPECT_FALSE(restore(reseal(changed))) << offset;
    }
}

TEST(Checkpoint, IsRefusedIfItsCachesAreImpossible) {
    Program program(4096);
    program.caches = {1024, 1024, 128, 6, 2};
    const std::string whole = save(program.load());
    const size_t data = whole.size() - 8 - 8 * 4, code = data - 8 * 4;
    const size_t buffer = code - 4 * JEM_BUFFER_WORDS;
    auto opens = [&](const std::vector<std::pair<size_t, uint32_t>> &tags) {
        std::string changed = whole;
        for (auto [offset, tag] : tags) {
            memcpy(&changed[offset], &tag, sizeof tag);
        }
        return restore(reseal(changed)) != nullptr;
    };
    EXPECT_TRUE(opens({{data, 0x403}, {buffer, 0x403}, {code, 0x801}}));
    EXPECT_FALSE(opens({{data, 0x81}})) << "in another line's place";
    EXPECT_FALSE(opens({{data, 0x1001}})) << "beyond RAM";
    EXPECT_FALSE(opens({{code, 0x403}})) << "dirty code";
    EXPECT_FALSE(opens({{data, 0x403}, {code, 0x401}})) << "dirty, and in both caches";
    EXPECT_FALSE(opens({{data, 0x401}, {buffer, 0x403}})) << "writable, but clean";
}

std::string disassemble(bool java, uint32_t insn, size_t size = 64) {
    jem_retirement retirement{};
    retirement.pc = 0x1000;
    retirement.java = java;
    retirement.insn = insn;
    std::vector<char> text(size);
    jem_disassemble(&retirement, text.data(), size);
    return text.data();
}

TEST(Disassembler, WritesRiscInstructions) {
    EXPECT_EQ(disassemble(false, 0xFF010113), "addi sp, sp, -16");
    EXPECT_EQ(disassemble(false, 0x00112623), "sw ra, 12(sp)");
    EXPECT_EQ(disassemble(false, 0x02B55533), "divu a0, a0, a1");
    EXPECT_EQ(disassemble(false, 0x41F55513), "srai a0, a0, 31");
    EXPECT_EQ(disassemble(false, 0xFE051EE3), "bne a0, zero, 0xffc");
    EXPECT_EQ(disassemble(false, 0x008000EF), "jal ra, 0x1008");
    EXPECT_EQ(disassemble(false, 0x800002B7), "lui t0, 0x80000");
    EXPECT_EQ(disassemble(false, 0x7C129073), "csrrw zero, jbcr, t0");
    EXPECT_EQ(disassemble(false, 0x12346073), "csrrsi zero, 0x123, 8");
    EXPECT_EQ(disassemble(false, 0x0000800B), "retj 0(ra)");
    EXPECT_EQ(disassemble(false, 0x0020350B), "jpeek a0, 2");
    EXPECT_EQ(disassemble(false, 0), ".word 0x00000000");
    EXPECT_EQ(disassemble(false, 0xFF010113, 7), "addi s");
}

TEST(Disassembler, WritesBytecodes) {
    EXPECT_EQ(disassemble(true, JEM_OP_AASTORE), "aastore");
    EXPECT_EQ(disassemble(true, JEM_OP_APUTFIELD_QUICK | 3 << 8), "aputfield_quick 3");
    EXPECT_EQ(disassemble(true, JEM_OP_BIPUSH | 0xFE << 8), "bipush -2");
    EXPECT_EQ(disassemble(true, JEM_OP_IINC | 0x04FF << 8), "iinc 4, -1");
    EXPECT_EQ(disassemble(true, JEM_OP_IFNULL | 0xFFFD << 8), "ifnull 0xffd");
    EXPECT_EQ(disassemble(true, 0xF0 | 300 << 8), "opcode_0xf0 300");
}

TEST(Library, BuildsTheExampleThroughPkgConfigWhereverItIsInstalled) {
    Sandbox sandbox;
    const std::string source = SOURCE_DIR "/model/examples/testbench.c";
    const std::string library = BUILD_DIR "/libjem";
    const std::string script = R"(cp -RL "$1" "$3" && export PKG_CONFIG_PATH="$3/lib/pkgconfig" &&
        cc -Wall -Werror "$2" $(pkg-config --cflags --libs jem) -o "$3/testbench")";
    Outcome built =
        sandbox.run({"sh", "-c", script, "sh", library, source, sandbox.path("prefix")});
    ASSERT_EQ(built.status, 0) << built.err;
    Outcome ran = sandbox.run({sandbox.path("prefix/testbench")});
    EXPECT_EQ(ran.status, 0);
    EXPECT_THAT(ran.out, HasSubstr("imul"));
    EXPECT_THAT(ran.out, HasSubstr("exit status 42 after 13 cycles"));
}

} // namespace
