// Bare programs that print through HTIF, on every engine.
#include <gmock/gmock.h>

#include "tests/support/command.h"
#include "tests/support/json.h"

using testing::HasSubstr;

namespace {

// The ways in which RISC-V benchmarks and their C libraries talk to the host.
const char runtime[] = R"(
#include <stdint.h>
volatile uint64_t tohost, fromhost;
static volatile uint64_t block[8];
static uint32_t stack[256];

static int call(int number, int first, const char *text, int length) {
    block[0] = number;
    block[1] = first;
    block[2] = (uintptr_t)text;
    block[3] = length;
    tohost = (uintptr_t)block;
    while (!fromhost) {}
    fromhost = 0;
    return block[0];
}

static void put(char c, int high_first) {
    volatile uint32_t *halves = (volatile uint32_t *)&tohost;
    if (high_first) {
        halves[1] = 0x01010000;
        halves[0] = c;
        while (halves[0]) {}
    } else {
        tohost = 0x0101ULL << 48 | c;
        while (!fromhost) {}
    }
    fromhost = 0;
}

int main(void);
void start(void) {
    tohost = (uint64_t)main() << 1 | 1;
    for (;;) {}
}
__attribute__((naked)) void _start(void) {
    __asm__("la sp, %0 + 1024; j start" : : "i"(stack));
}
)";

const char prints[] = R"(
    if (call(64, 1, "call\n", 5) != 5 || call(64, 2, "error\n", 6) != 6) return 1;
    if (call(64, 7, "lost", 4) != -9 || call(80, 1, 0, 0) >= 0) return 2;
    for (const char *c = "AB\n"; *c; c++) put(*c, 0);
    for (const char *c = "CD\n"; *c; c++) put(*c, 1);
    return 0;
)";

void compile(const Sandbox &box, const std::string &main, const char *optimization = "-O2") {
    box.write("bare.c", runtime + ("int main(void) {" + main + "}"));
    const Outcome built =
        box.run({"riscv64-unknown-elf-gcc", "-march=rv32im_zicsr", "-mabi=ilp32", optimization,
                 "-ffreestanding", "-nostdlib", "-Wl,-Ttext=0x80000000,--no-relax", "bare.c"});
    ASSERT_EQ(built.status, 0) << built.err;
}

} // namespace

TEST(Htif, EveryEnginePrintsTheSameInTheSameCycles) {
    const Sandbox box;
    compile(box, prints);
    for (const char *memory : {"--wait-states=0", "--wait-states=random", "--memory=cached"}) {
        std::string cycles;
        for (const char *way : {"--engine=model", "--engine=cosim", "--engine=rtl",
                                "--engine=systemc", "--jobs=2", "--opcodes=counts"}) {
            const Outcome outcome =
                box.jemsim({"run", "a.out", way, memory, "--max-cycles=1e5", "--json=r.json"});
            ASSERT_EQ(outcome.status, 0) << way << outcome.err;
            EXPECT_EQ(outcome.out, "call\nAB\nCD\n") << way;
            EXPECT_THAT(outcome.err, HasSubstr("error\n")) << way;
            const std::string counted = Json(box.read("r.json"))["cycles"].dump();
            cycles = cycles.empty() ? counted : cycles;
            EXPECT_EQ(counted, cycles) << way;
        }
    }
}

TEST(Htif, UnoptimizedCodeUntimedRunsAndWaveformsGetTheirAnswersToo) {
    const Sandbox box;
    compile(box, prints, "-O0");
    EXPECT_EQ(box.jemsim({"run", "a.out", "--untimed", "--max-cycles=1e5"}).out, "call\nAB\nCD\n");
    EXPECT_EQ(box.jemsim({"waves", "a.out", "--max-cycles=1e5"}).status, 0);
    const Outcome captured = box.jemsim({"waves", "a.out", "--cycles=300:1e5"});
    EXPECT_EQ(captured.status, 0) << captured.err;
}

TEST(Htif, AStatusIsNoCharacterAndAnUnknownCallFails) {
    const Sandbox box;
    for (const auto &[main, cause] : {std::pair{"return 32;", "exited with status 32"},
                                      {"return call(93, 5, 0, 0);", "exited with status 5"},
                                      {"return call(56, 0, 0, 0);", "system call 56"}}) {
        compile(box, main);
        const Outcome outcome = box.jemsim({"run", "a.out", "--engine=model", "--max-cycles=1e5"});
        EXPECT_EQ(outcome.status, 1);
        EXPECT_EQ(outcome.out, "");
        EXPECT_THAT(outcome.err, HasSubstr(cause));
    }
}
