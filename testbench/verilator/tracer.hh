// Writes the FST: every signal of the core, and beside them the host's annotations.
#ifndef TESTBENCH_VERILATOR_TRACER_HH
#define TESTBENCH_VERILATOR_TRACER_HH

#include "testbench/engine.h"

#include <gtkwave/fstapi.h>
#include <verilated_fst_c.h>

#include <algorithm>
#include <string>
#include <vector>

class Tracer {
  public:
    template <typename Top> bool open(Top &top, const trace_request &request, uint64_t cycle) {
        request_ = request;
        cycle_ = cycle;
        top.trace(&file_, INT32_MAX);
        file_.spTrace()->addInitCb(declare, this);
        file_.spTrace()->addFullCb(dump_annotations<true>, this);
        file_.spTrace()->addChgCb(dump_annotations<false>, this);
        file_.open(request.path);
        return file_.isOpen();
    }

    bool is_open() const {
        return file_.isOpen();
    }

    void dump_first_half() {
        request_.annotate(request_.context, cycle_, values_.data());
        file_.dump(trace_picoseconds(2 * cycle_, request_.mhz));
    }

    void dump_second_half() {
        file_.dump(trace_picoseconds(2 * cycle_++ + 1, request_.mhz));
    }

    // Closes the file, and reads the names back from it.
    void close() {
        if (!file_.isOpen()) {
            return;
        }
        file_.close();
        void *reader = fstReaderOpen(request_.path);
        if (reader == nullptr) {
            return;
        }
        const char *scope = "";
        while (const fstHier *entry = fstReaderIterateHier(reader)) {
            if (entry->htyp == FST_HT_SCOPE) {
                scope = fstReaderPushScope(reader, entry->u.scope.name, nullptr);
            } else if (entry->htyp == FST_HT_UPSCOPE) {
                scope = fstReaderPopScope(reader);
            } else if (entry->htyp == FST_HT_VAR) {
                std::string name = std::string(scope) + "." + entry->u.var.name;
                name.erase(std::remove(name.begin(), name.end(), ' '), name.end());
                request_.has_signal(request_.context, name.c_str());
            }
        }
        fstReaderClose(reader);
    }

  private:
    static uint32_t words_of(const annotation &signal) {
        return (signal.bits + 31) / 32;
    }

    static void declare(void *context, VerilatedFst *fst, uint32_t first_code) {
        Tracer &self = *static_cast<Tracer *>(context);
        self.first_code_ = first_code;
        for (size_t i = 0; i < self.request_.annotation_count; i++) {
            const annotation &signal = self.request_.annotations[i];
            const uint32_t code = first_code + static_cast<uint32_t>(self.values_.size());
            // Verilator parts scopes with spaces.
            std::string name = signal.name;
            std::replace(name.begin(), name.end(), '.', ' ');
            if (signal.bits == 1) {
                fst->declBit(code, name.c_str(), -1, FST_VD_IMPLICIT, FST_VT_VCD_WIRE, false, -1);
            } else {
                fst->declArray(code, name.c_str(), -1, FST_VD_IMPLICIT, FST_VT_VCD_WIRE, false, -1,
                               static_cast<int>(signal.bits) - 1, 0);
            }
            self.values_.resize(self.values_.size() + words_of(signal));
        }
    }

    template <bool all> static void dump_annotations(void *context, VerilatedFst::Buffer *buffer) {
        const Tracer &self = *static_cast<Tracer *>(context);
        uint32_t word = 0;
        for (size_t i = 0; i < self.request_.annotation_count; i++) {
            const annotation &signal = self.request_.annotations[i];
            uint32_t *before = buffer->oldp(self.first_code_ + word);
            if (all) {
                buffer->fullWData(before, &self.values_[word], static_cast<int>(signal.bits));
            } else {
                buffer->chgWData(before, &self.values_[word], static_cast<int>(signal.bits));
            }
            word += words_of(signal);
        }
    }

    VerilatedFstC file_;
    trace_request request_{};
    uint64_t cycle_ = 0;
    uint32_t first_code_ = 0;
    std::vector<uint32_t> values_;
};

#endif
