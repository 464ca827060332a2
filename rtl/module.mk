RTL_SOURCES := rtl/jem_pkg.sv $(filter-out rtl/jem_pkg.sv,$(sort $(wildcard rtl/*.sv)))
SYSTEM_PACKAGE := rtl/system/jem_system_pkg.sv
SYSTEM_SOURCES := $(RTL_SOURCES) $(SYSTEM_PACKAGE) \
	$(filter-out $(SYSTEM_PACKAGE),$(sort $(wildcard rtl/system/*.sv)))
FORMAL_SOURCES := $(wildcard rtl/formal/*.sv)

PACKAGES += verilator
OPTIONAL_PACKAGES += yosys
LINT_TARGETS += lint-rtl

.PHONY: lint-rtl
lint-rtl: test-packages
	$(Q)verilator --lint-only -Wall --top-module jem_core $(RTL_SOURCES)
	$(Q)verilator --lint-only -Wall --top-module jem_system $(SYSTEM_SOURCES)
	$(Q)verilator --lint-only -Wall --top-module jem_search $(RTL_SOURCES) $(FORMAL_SOURCES)
	$(Q)verilator --lint-only -Wall -DFORMAL --top-module jem_lemmas $(RTL_SOURCES) $(FORMAL_SOURCES)
	$(Q)yosys -q -p 'read_verilog -sv $(SYSTEM_SOURCES); hierarchy -check -top jem_system; proc' \
		-p 'check -assert; select -assert-none t:$$dlatch'

# `make formal RTL=DIR` and `make synth RTL=DIR` take an edited copy.
RTL ?= rtl

.PHONY: formal formal-rule formal-covers synth
formal: all ## Prove the barrier rule, and show that the proof fails on known faults
	$(Q)$(MAKE) formal-rule formal-covers formal-faults

formal-rule formal-covers: formal-%:
	$(Q).ci/install-packages yosys
	$(Q)rtl/formal/prove $* '$(RTL)' $(BUILD)/formal/$*

synth: ## Synthesize the core for iCE40, and report its size and clock rate
	$(Q).ci/install-packages yosys nextpnr-ice40
	$(Q)rtl/synth/ice40 '$(RTL)' $(BUILD)/synth
