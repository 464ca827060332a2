# The command compiles this folder when it builds the SystemC engine. The lint needs the core's header.

OPTIONAL_PACKAGES += libsystemc-dev

SYSTEMC_HEADER := $(BUILD)/verilated-sc/Vjem_core.h
SYSTEMC_STAMPS := $(addprefix $(BUILD)/tidy/testbench/systemc/,engine.cc.ok example/main.cc.ok)

$(SYSTEMC_HEADER): $(RTL_SOURCES) | test-packages
	$(Q)mkdir -p $(@D)
	$(Q)verilator --sc -Wno-fatal --top-module jem_core --Mdir $(@D) $^
	$(Q)touch $@

$(SYSTEMC_STAMPS): $(SYSTEMC_HEADER) $(wildcard testbench/systemc/*.hh)
$(SYSTEMC_STAMPS): TIDY_FLAGS = -isystem $(dir $(SYSTEMC_HEADER)) -DVM_TRACE=0 \
	-isystem $(shell verilator --getenv VERILATOR_ROOT)/include

CACHED_SYSTEMC_HEADER := $(BUILD)/verilated-system-sc/Vjem_core.h
CACHED_SYSTEMC_STAMP := $(BUILD)/tidy/testbench/systemc/cached_engine.cc.ok

$(CACHED_SYSTEMC_HEADER): $(SYSTEM_SOURCES) | test-packages
	$(Q)mkdir -p $(@D)
	$(Q)verilator --sc -Wno-fatal --prefix Vjem_core --top-module jem_system --Mdir $(@D) $^
	$(Q)touch $@

$(CACHED_SYSTEMC_STAMP): $(CACHED_SYSTEMC_HEADER) $(wildcard testbench/systemc/*.hh)
$(CACHED_SYSTEMC_STAMP): TIDY_FLAGS = -isystem $(dir $(CACHED_SYSTEMC_HEADER)) -DVM_TRACE=0 \
	-isystem $(shell verilator --getenv VERILATOR_ROOT)/include

$(BUILD)/tests/systemc: $(BUILD)/obj/testbench/verilator/platform.o
$(BUILD)/tests/systemc: private HOST_LIBS += -lgtest_main -lsystemc

.PHONY: systemc-example
systemc-example: ## Build and run a SystemC platform with a peripheral, on the model and the RTL
	$(Q).ci/install-packages g++ verilator libsystemc-dev gcc-riscv64-unknown-elf
	$(Q)$(MAKE) -s -C testbench/systemc/example
