RTL_SOURCES := rtl/jem_pkg.sv $(filter-out rtl/jem_pkg.sv,$(sort $(wildcard rtl/*.sv)))

PACKAGES += verilator yosys
LINT_TARGETS += lint-rtl

.PHONY: lint-rtl
lint-rtl:
	$(Q)verilator --lint-only -Wall --top-module jem_core $(RTL_SOURCES)
	$(Q)yosys -q -p 'read_verilog -sv $(RTL_SOURCES); hierarchy -check -top jem_core; proc' \
		-p 'check -assert; select -assert-none t:$$dlatch'
