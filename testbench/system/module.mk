# The command compiles this folder when it builds a simulator with caches. Only the lint needs it
# made here.

VERILATED_SYSTEM := $(BUILD)/verilated-system/Vjem_core.h

$(VERILATED_SYSTEM): $(SYSTEM_SOURCES) | test-packages
	$(Q)mkdir -p $(@D)
	$(Q)verilator --cc --prefix Vjem_core --top-module jem_system --Mdir $(@D) $^ >/dev/null
	$(Q)touch $@

$(BUILD)/tidy/testbench/system/system.cc.ok: $(VERILATED_SYSTEM)
$(BUILD)/tidy/testbench/system/system.cc.ok: TIDY_FLAGS = -isystem $(dir $(VERILATED_SYSTEM)) \
	-isystem $(VERILATOR_INCLUDE) -DVM_TRACE=0 -DVM_COVERAGE=0
