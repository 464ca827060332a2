// Harm that no fault of the catalogue does, shown to the oracle in a doctored copy of RAM.
#include <gmock/gmock.h>

#include <cstring>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "cosim/checkers/oracle/heap_oracle.h"
#include "cosim/run/machines.h"
#include "cosim/run/simulation.h"
#include "gc/api/layout.h"

namespace {

using testing::HasSubstr;
using testing::StartsWith;

// Stands between a run of Holdings and the oracle. At one marker of the second pause, it has the
// harm done, as stores that come just before that marker.
class Tampering {
  public:
    using Harm = std::function<void(Tampering &)>;

    // Returns the oracle's message, or "" if it found nothing.
    static std::string verdict(gc_marker_tag tag, Harm harm) {
        run_spec given = {};
        given.program.name = BUILD_DIR "/oracle-programs/Holdings.class";
        list_add(&given.program.arguments, "4");
        given.program.heap.gc = "mark-sweep";
        given.program.heap.bytes = 1 << 20;
        given.program.heap.window_bytes = 8 << 10;
        given.machine.engine = USE_MODEL;
        given.machine.mhz = 125;
        program loaded = program_load(&given.program, &given.machine);
        Tampering self(given, loaded, tag, std::move(harm));
        const checker wrapper = {"wrapper", &self, watch, nullptr, nullptr, nullptr};
        simulation_plan plan = {};
        plan.spec = &given;
        plan.program = &loaded;
        plan.extra = &wrapper;
        plan.extra_count = 1;
        outcome result;
        simulate(&plan, &result);
        self.oracle_.destroy(self.oracle_.self);
        outcome_free(&result);
        program_free(&loaded);
        return result.finding_count > 0 ? result.findings[0].message : "";
    }

    uint32_t load(uint32_t address) const {
        uint32_t word = 0;
        std::memcpy(&word, &ram_[address % ram_.size()], sizeof word);
        return word;
    }
    void store(uint32_t address, uint32_t word) {
        std::memcpy(&ram_[address % ram_.size()], &word, sizeof word);
        jem_retirement &made = stores_.retirements[stores_.retirement_count++];
        made.cycle = cycle_;
        made.mem_addr = address;
        made.mem_wdata[0] = word;
        made.mem_bytes = sizeof word;
        made.mem_write = 1;
    }
    uint32_t slot(const std::string &field) const {
        const gc_config *config = image_gc_config(image_);
        for (uint32_t i = 0; i < config->static_count; i++) {
            const char *name = image_static_name(image_, config->statics + 4 * i);
            if (name != nullptr && name == "Holdings." + field) {
                return config->statics + 4 * i;
            }
        }
        throw std::runtime_error("no static " + field);
    }
    uint32_t handle(const std::string &field) const {
        return load(slot(field));
    }
    uint32_t object(const std::string &field) const {
        return load(handle(field)) & JEM_HANDLE_ADDRESS;
    }

  private:
    Tampering(const run_spec &given, const program &loaded, gc_marker_tag tag, Harm harm)
        : image_(loaded.image), ram_(loaded.memory.ram_bytes), tag_(tag), harm_(std::move(harm)) {
        const jem_config config = machine_config(&given.machine, &loaded);
        const check_context context = {&config, loaded.memory.ram, nullptr, loaded.image};
        oracle_ = heap_oracle(&context);
    }

    static bool watch(void *state, const batch *seen, const uint8_t *ram, finding *out) {
        Tampering &self = *static_cast<Tampering *>(state);
        const jem_retirement &last = seen->retirements[seen->retirement_count - 1];
        const bool marker = last.mem_write != 0 && last.mem_addr == JEM_IO_MARKER;
        const uint32_t tag = GC_MARKER_TAG(last.mem_wdata[0]);
        self.pauses_ += marker && tag == GC_TAG_ENTER ? 1 : 0;
        if (marker && tag == self.tag_ && self.pauses_ == 2 && self.harm_) {
            std::memcpy(self.ram_.data(), ram, self.ram_.size());
            self.cycle_ = last.cycle;
            std::exchange(self.harm_, nullptr)(self);
            ram = self.ram_.data();
            if (self.stores_.retirement_count > 0 &&
                !self.oracle_.watch(self.oracle_.self, &self.stores_, ram, out)) {
                return false;
            }
        }
        return self.oracle_.watch(self.oracle_.self, seen, ram, out);
    }

    const image *image_;
    std::vector<uint8_t> ram_;
    gc_marker_tag tag_;
    Harm harm_;
    checker oracle_ = {};
    batch stores_ = {};
    uint64_t cycle_ = 0;
    unsigned pauses_ = 0;
};

std::string between_pauses(const Tampering::Harm &harm) {
    return Tampering::verdict(GC_TAG_PHASE, harm);
}

std::string in_a_pause(const Tampering::Harm &harm) {
    return Tampering::verdict(GC_TAG_LEAVE, harm);
}

TEST(Tampering, NoHarmNoAlarm) {
    EXPECT_EQ(between_pauses([](Tampering &) {}), "");
    EXPECT_EQ(in_a_pause([](Tampering &) {}), "");
}

TEST(Tampering, AReferenceThatIsNoHandle) {
    EXPECT_THAT(between_pauses([](Tampering &it) { it.store(it.slot("object"), 0x1234); }),
                StartsWith("dangling reference: static Holdings.object holds 0x00001234, which is "
                           "no handle"));
}

TEST(Tampering, AHandleThatIsGivenToAnotherObject) {
    EXPECT_THAT(between_pauses([](Tampering &it) {
                    it.store(it.handle("object"), it.load(it.handle("array")));
                }),
                HasSubstr("which no longer stands for the object that was stored"));
}

TEST(Tampering, AnObjectThatIsAllocatedOver) {
    EXPECT_THAT(between_pauses([](Tampering &it) { it.store(it.object("object"), 0); }),
                HasSubstr("which leads to no valid object\nobject: it last stood for a Holdings"));
}

TEST(Tampering, ObjectsThatOverlap) {
    EXPECT_THAT(between_pauses([](Tampering &it) {
                    it.store(it.object("array") + offsetof(gc_array, length), 5);
                }),
                StartsWith("two reachable objects overlap: "));
}

TEST(Tampering, APauseThatChangesData) {
    EXPECT_THAT(
        in_a_pause([](Tampering &it) { it.store(it.object("array") + sizeof(gc_array) + 8, 7); }),
        StartsWith("changed object: a pause turned element 2 of an int[] from 0x00000000 into "
                   "0x00000007"));
}

TEST(Tampering, APauseThatOverwritesAHeader) {
    EXPECT_THAT(in_a_pause([](Tampering &it) { it.store(it.object("object"), 0); }),
                StartsWith("lost object: the collector overwrote a Holdings that is still held by "
                           "static Holdings.object"));
}

TEST(Tampering, APauseThatChangesARoot) {
    EXPECT_THAT(in_a_pause([](Tampering &it) { it.store(it.slot("object"), 0); }),
                StartsWith("changed root: a pause turned static Holdings.object from "));
}

TEST(Tampering, GarbageThatOutlivesSystemGc) {
    // The collector still sees the reference, so it keeps what the oracle takes for garbage.
    EXPECT_THAT(between_pauses([](Tampering &it) { it.store(it.slot("object"), 0); }),
                StartsWith("garbage is not reclaimed: 1 unreachable object outlived System.gc()\n"
                           "object: a Holdings"));
}

} // namespace
