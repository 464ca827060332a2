// Runs one of the suite's programs on the model from marker to marker, so that a test can watch a
// collector's memory and damage it.
#ifndef TESTS_GC_PROBE_H
#define TESTS_GC_PROBE_H

#include <jem/model.h>

#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "gc/api/layout.h"
#include "gc/api/phases.h"
#include "vm/linker/linker.h"

constexpr uint32_t KIB = 1024;
constexpr const char *PROGRAMS = BUILD_DIR "/gc-programs";

struct Trial {
    std::string collector;
    uint32_t heap_bytes;
    std::vector<std::string> command; // the main class and its arguments
    bool verify = true;
    uint32_t window_bytes = 8 * KIB;
    uint32_t mode = 0;
};

struct Pause {
    gc_cause cause;
    gc_state state;      // as it began
    uint32_t used_bytes; // likewise
    uint64_t cycles;
    bool forced;
    bool exhausted;
    uint32_t phases; // a bit for each

    bool ran(gc_phase phase) const {
        return (phases >> phase & 1U) != 0;
    }
};

class Probe {
  public:
    explicit Probe(const Trial &trial) : image_(link(trial), image_free) {
        const image_memory memory = image_get_memory(image_.get());
        const jem_config config = {1, memory.ram_bytes, memory.boot_address, 0, 0};
        ram_bytes_ = memory.ram_bytes;
        model_.reset(jem_create(&config));
        jem_write_ram(model_.get(), 0, memory.ram, memory.ram_bytes);
    }

    // Runs to the end of the next pause. Returns false if the run ends first.
    bool next_pause() {
        const jem_goal goal = {CYCLE_LIMIT, JEM_NEVER, JEM_NEVER};
        for (jem_retirement event{}; !corrupt;) {
            jem_run(model_.get(), &goal, &event);
            if (event.cycle >= CYCLE_LIMIT || event.mem_addr == JEM_IO_EXIT) {
                break;
            }
            if (event.mem_addr == JEM_IO_STDOUT || event.mem_addr == JEM_IO_STDERR) {
                output += static_cast<char>(event.mem_wdata[0]);
            } else if (event.mem_addr == JEM_IO_MARKER && take(event.mem_wdata[0], event.cycle)) {
                return true;
            }
        }
        return false;
    }

    std::vector<Pause> all_pauses() {
        std::vector<Pause> pauses;
        while (next_pause()) {
            pauses.push_back(pause);
        }
        return pauses;
    }

    uint32_t symbol(const char *name) const {
        const uint32_t address = image_symbol(image_.get(), name);
        return address != 0 ? address : throw std::runtime_error(name);
    }

    uint32_t read(uint32_t address) const {
        return *reinterpret_cast<const uint32_t *>(jem_ram(model_.get()) + address % ram_bytes_);
    }

    void write(uint32_t address, uint32_t word) {
        jem_write_ram(model_.get(), address, &word, sizeof word);
    }

    uint32_t jbcr() const {
        jem_state now;
        jem_get_state(model_.get(), &now);
        return now.jbcr;
    }

    std::string class_name(uint32_t object) const {
        return image_class_name(image_.get(), read(object));
    }

    std::function<void()> on_enter = [] {
    };
    Pause pause{};
    gc_state state = GC_STATE_NORMAL;
    int whole_cycles = 0;
    bool corrupt = false;
    std::string output;

  private:
    static constexpr uint64_t CYCLE_LIMIT = 2'000'000'000;

    static image *link(const Trial &trial) {
        const std::string firmware = BUILD_DIR "/share/jemsim/firmware/" + trial.collector + ".elf";
        std::vector<const char *> words;
        words.reserve(trial.command.size());
        for (const std::string &word : trial.command) {
            words.push_back(word.c_str());
        }
        link_request request{};
        request.firmware = firmware.c_str();
        request.library = BUILD_DIR "/share/jemsim/lib";
        request.program = PROGRAMS;
        request.main_class = words[0];
        request.arguments = words.data() + 1;
        request.argument_count = words.size() - 1;
        request.gc.heap_bytes = trial.heap_bytes;
        request.gc.window_bytes = trial.window_bytes;
        request.gc.eden_percent = 20;
        request.gc.mode = trial.mode;
        request.gc.verify = trial.verify ? 1 : 0;
        request.mhz = 125;
        char error[LINK_ERROR_BYTES];
        image *linked = image_link(&request, error);
        return linked != nullptr ? linked : throw std::runtime_error(error);
    }

    // Returns whether the marker ends a pause.
    bool take(uint32_t marker, uint64_t cycle) {
        const uint32_t value = GC_MARKER_VALUE(marker);
        switch (GC_MARKER_TAG(marker)) {
        case GC_TAG_ENTER:
            pause = {static_cast<gc_cause>(value), state, 0, 0, false, false, 0};
            entered_ = cycle;
            on_enter();
            break;
        case GC_TAG_USED:
            pause.used_bytes = 4 * value;
            break;
        case GC_TAG_PHASE:
            pause.phases |= 1U << value;
            break;
        case GC_TAG_STATE:
            state = static_cast<gc_state>(value);
            break;
        case GC_TAG_CYCLE:
            whole_cycles++;
            break;
        case GC_TAG_FORCED:
            pause.forced = true;
            break;
        case GC_TAG_EXHAUSTED:
            pause.exhausted = true;
            break;
        case GC_TAG_CORRUPT:
            corrupt = true;
            break;
        default:
            break;
        }
        pause.cycles = cycle - entered_;
        return GC_MARKER_TAG(marker) == GC_TAG_LEAVE;
    }

    std::unique_ptr<image, void (*)(image *)> image_;
    std::unique_ptr<jem_model, void (*)(jem_model *)> model_{nullptr, jem_destroy};
    uint32_t ram_bytes_ = 0;
    uint64_t entered_ = 0;
};

#endif
