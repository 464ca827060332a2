OPTIONAL_PACKAGES += iverilog yosys
LINT_TARGETS += lint-export

.PHONY: lint-export
lint-export:
	$(Q)verilator --lint-only -Wall --timing --top-module jem_testbench $(RTL_SOURCES) \
		$(wildcard testbench/export/*.sv)
