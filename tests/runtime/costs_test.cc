// Guest cycles for each kind of bytecode, under MC² with no wait states. They are exact, and the
// same on every host. `make bytecode-costs` prints the table of docs/reference/runtime.md.
#include <algorithm>
#include <cstdio>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include <gtest/gtest.h>
#include <jem/model.h>

#include "programs.h"
#include "vm/linker/linker.h"

namespace {

using Site = std::pair<std::string, int>; // a method, and an opcode of its class file
using Samples = std::map<Site, std::vector<uint64_t>>;
using Image = std::unique_ptr<image, decltype(&image_free)>;
using Model = std::unique_ptr<jem_model, decltype(&jem_destroy)>;

Image link_costs() {
    link_request request{};
    request.firmware = BUILD_DIR "/share/jemsim/firmware/mc2.elf";
    request.library = BUILD_DIR "/share/jemsim/lib";
    request.program = RUNTIME_TEST_CLASSES;
    request.main_class = "Costs";
    request.gc.heap_bytes = 1 << 20;
    request.gc.window_bytes = 8 << 10;
    request.mhz = 125;
    char error[LINK_ERROR_BYTES];
    Image linked(image_link(&request, error), image_free);
    if (!linked) {
        throw std::runtime_error(error);
    }
    return linked;
}

Model load(const image *linked) {
    image_memory memory = image_get_memory(linked);
    jem_config config{};
    config.ram_bytes = memory.ram_bytes;
    config.boot_address = memory.boot_address;
    Model model(jem_create(&config), jem_destroy);
    jem_write_ram(model.get(), 0, memory.ram, memory.ram_bytes);
    return model;
}

// The cycle that is lost after a jump belongs to the bytecode that jumped.
uint64_t end_of(const jem_retirement &last) {
    bool jumped = !last.java || last.next_pc < last.pc || last.next_pc > last.pc + 3;
    return last.cycle + (jumped ? 1 : 0);
}

// A bytecode that the linker has added counts towards the next one of the class file.
Samples measure() {
    Image linked = link_costs();
    Model model = load(linked.get());
    Samples samples;
    code_place place{};
    uint64_t start = 0;
    jem_retirement now{};
    while (!(now.mem_write && now.mem_addr == JEM_IO_EXIT)) {
        jem_trace(model.get(), &now, 1);
        if (now.java && !image_locate(linked.get(), now.pc, &place)) {
            place.opcode = -1;
        }
        if (now.next_java && place.java && place.opcode >= 0) {
            samples[{place.function, place.opcode}].push_back(end_of(now) - start);
            start = end_of(now);
        }
    }
    return samples;
}

struct Row {
    const char *what;
    std::vector<Site> sites; // their costs are added
    uint64_t most;           // 0 if there is no budget
};

const Row ROWS[] = {
    {"`iload`", {{"Costs.simple", JEM_OP_ILOAD_1}}, 0},
    {"`iadd`, after a load", {{"Costs.simple", JEM_OP_IADD}}, 0},
    {"`idiv`", {{"Costs.simple", JEM_OP_IDIV}}, 0},
    {"`if_icmpne`, taken", {{"Costs.simple", JEM_OP_IF_ICMPNE}}, 0},
    {"`getfield`", {{"Costs.simple", JEM_OP_GETFIELD}}, 0},
    {"`iaload`", {{"Costs.simple", JEM_OP_IALOAD}}, 0},
    {"reference `putfield`, untrapped", {{"Costs.storeYoung", JEM_OP_PUTFIELD}}, 4},
    {"`aastore`, untrapped", {{"Costs.storeYoung", JEM_OP_AASTORE}}, 4},
    {"reference `putfield`, trapped, young value", {{"Costs.storeOld", JEM_OP_PUTFIELD}}, 40},
    {"reference `putfield`, trapped, old value", {{"Costs.storeOldToOld", JEM_OP_PUTFIELD}}, 40},
    {"`aastore`, trapped, with a type check", {{"Costs.storeOldElement", JEM_OP_AASTORE}}, 0},
    {"reference `putstatic`", {{"Costs.allocate", JEM_OP_PUTSTATIC}}, 0},
    {"`new`", {{"Costs.allocate", JEM_OP_NEW}}, 60},
    {"`newarray`", {{"Costs.allocate", JEM_OP_NEWARRAY}}, 0},
    {"`invokevirtual` and `return`",
     {{"Costs.call", JEM_OP_INVOKEVIRTUAL}, {"Costs$First.act", JEM_OP_RETURN}},
     90},
    {"`invokeinterface` and `return`",
     {{"Costs.call", JEM_OP_INVOKEINTERFACE}, {"Costs$First.perform", JEM_OP_RETURN}},
     90},
    {"`invokestatic` and `return`, 3 arguments, 2 more locals",
     {{"Costs.call", JEM_OP_INVOKESTATIC}, {"Costs.callee", JEM_OP_RETURN}},
     90},
    {"`checkcast`", {{"Costs.test", JEM_OP_CHECKCAST}}, 0},
    {"`instanceof`, an interface", {{"Costs.test", JEM_OP_INSTANCEOF}}, 0},
    {"`monitorenter` and `monitorexit`, uncontended",
     {{"Costs.test", JEM_OP_MONITORENTER}, {"Costs.test", JEM_OP_MONITOREXIT}},
     0},
    {"`tableswitch`", {{"Costs.choose", JEM_OP_TABLESWITCH}}, 0},
    {"`lookupswitch`, 8 cases", {{"Costs.choose", JEM_OP_LOOKUPSWITCH}}, 0},
    {"`ladd`", {{"Costs.calculate", JEM_OP_LADD}}, 0},
    {"`lmul`", {{"Costs.calculate", JEM_OP_LMUL}}, 0},
    {"`lshl`", {{"Costs.calculate", JEM_OP_LSHL}}, 0},
    {"`lcmp`", {{"Costs.calculate", JEM_OP_LCMP}}, 0},
    {"`ldiv`", {{"Costs.calculate", JEM_OP_LDIV}}, 0},
    {"`fadd`", {{"Costs.calculate", JEM_OP_FADD}}, 0},
    {"`fmul`", {{"Costs.calculate", JEM_OP_FMUL}}, 0},
    {"`fdiv`", {{"Costs.calculate", JEM_OP_FDIV}}, 0},
    {"`dadd`", {{"Costs.calculate", JEM_OP_DADD}}, 0},
    {"`dmul`", {{"Costs.calculate", JEM_OP_DMUL}}, 0},
    {"`ddiv`", {{"Costs.calculate", JEM_OP_DDIV}}, 0},
    {"`dcmpg`", {{"Costs.calculate", JEM_OP_DCMPG}}, 0},
};

uint64_t median(std::vector<uint64_t> values) {
    std::sort(values.begin(), values.end());
    return values[values.size() / 2];
}

TEST(Costs, StayWithinTheirBudgets) {
    Samples samples = measure();
    std::printf("| Bytecode | Cycles | Budget |\n| --- | --: | --: |\n");
    for (const Row &row : ROWS) {
        uint64_t cycles = 0;
        for (const Site &site : row.sites) {
            ASSERT_EQ(samples.count(site), 1U) << row.what << " never ran";
            cycles += median(samples[site]);
        }
        std::printf("| %s | %s | %s |\n", row.what, std::to_string(cycles).c_str(),
                    row.most != 0 ? std::to_string(row.most).c_str() : "");
        if (row.most != 0) {
            EXPECT_LE(cycles, row.most) << row.what;
        }
    }
}

} // namespace
