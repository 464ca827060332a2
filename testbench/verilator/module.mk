# The command compiles this folder when it builds a simulator. Only the lint needs it made here.

PACKAGES += verilator zlib1g-dev liblz4-dev

VERILATED_HEADER := $(BUILD)/verilated/Vjem_core.h
VERILATOR_INCLUDE = $(shell verilator --getenv VERILATOR_ROOT)/include

$(VERILATED_HEADER): $(RTL_SOURCES) | test-packages
	$(Q)mkdir -p $(@D)
	$(Q)verilator --cc -Wno-fatal --trace-fst --coverage-line --top-module jem_core --Mdir $(@D) $^
	$(Q)touch $@

$(BUILD)/tidy/testbench/verilator/core.cc.ok: $(VERILATED_HEADER) $(NOTES_HEADERS)
$(BUILD)/tidy/testbench/verilator/core.cc.ok: TIDY_FLAGS = -isystem $(BUILD)/verilated \
	-isystem $(NOTES_FOLDER) -isystem $(VERILATOR_INCLUDE) -DVM_TRACE=1 -DVM_COVERAGE=1
