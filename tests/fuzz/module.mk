# libFuzzer under ASan and UBSan. Each fuzzer keeps its corpus, and any input that fails, in
# build/fuzz/NAME.

FUZZ := $(BUILD)/fuzz
FUZZ_SECONDS ?= 60
FUZZ_OPTIONS = -max_total_time=$(FUZZ_SECONDS) -timeout=20 -rss_limit_mb=4096
FUZZERS := $(patsubst tests/fuzz/%_fuzzer.c,%,$(wildcard tests/fuzz/*_fuzzer.c))
# The model's two interpreters parse nothing, and are slow to compile with the sanitizers.
FUZZ_SOURCES := $(filter-out model/handlers_%.c model/step.c,$(wildcard vm/linker/*.c model/*.c)) \
	$(wildcard cosim/debug/*.c cosim/checkers/*.c cosim/run/trace_*.c) \
	cosim/run/run.c cosim/run/report.c testbench/retirement_text.c
FUZZ_OBJECTS := $(patsubst %.c,$(FUZZ)/obj/%.o,$(FUZZ_SOURCES) tests/fuzz/harness.c)
FUZZ_FLAGS := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all \
	-DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION

$(FUZZ)/obj/%.o: %.c
	$(call say,CLANG,$<)
	$(Q)mkdir -p $(@D)
	$(Q)clang -std=c11 $(HOST_CPPFLAGS) $(FUZZ_FLAGS) -fsanitize=fuzzer-no-link \
		-MMD -MP -c $< -o $@

-include $(wildcard $(FUZZ)/obj/*/*.d $(FUZZ)/obj/*/*/*.d)

$(FUZZ)/libfuzzed.a: $(FUZZ_OBJECTS)
	$(Q)rm -f $@ && $(AR) qcs $@ $^

$(FUZZERS:%=$(FUZZ)/%_fuzzer): $(FUZZ)/%: $(FUZZ)/obj/tests/fuzz/%.o $(FUZZ)/libfuzzed.a \
		$(BUILD)/libhost.a
	$(Q)clang $(FUZZ_FLAGS) -fsanitize=fuzzer $^ $(HOST_LIBS) -o $@

.PHONY: fuzz fuzz-seeds $(FUZZERS:%=fuzz-%)
fuzz-seeds: product $(BUILD)/tests/linker-programs/made
	$(Q)tests/fuzz/write-seeds $(FUZZ) $(SHARE) $(BUILD)/tests/linker-programs/classes $(JEMSIM)

$(FUZZERS:%=fuzz-%): fuzz-%: $(FUZZ)/%_fuzzer fuzz-seeds
	$(Q)mkdir -p $(FUZZ)/$*/corpus && cd $(FUZZ)/$* && \
		if ../$*_fuzzer $(FUZZ_OPTIONS) corpus 2>log; \
		then echo "  FUZZ     $*: $$(tail -n 1 log)"; else tail -n 60 log; exit 1; fi

fuzz: all ## Fuzz each parser of untrusted input, for FUZZ_SECONDS each
	$(Q).ci/install-packages clang libclang-rt-dev iverilog yosys
	$(Q)$(MAKE) $(FUZZERS:%=fuzz-%)
