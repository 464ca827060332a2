# Simulates the exported program, and leaves a trace for `jemsim check`.
#
#   make verilator   on the RTL, with two states
#   make icarus      on its netlist from Yosys, with four
#
# TRACE=FILE writes the trace elsewhere, perhaps to a named pipe. PLUSARGS go to the simulation.
# NETLIST=FILES gives Icarus a netlist of your own, or RTL that it can read.
# For another simulator, compile `-f rtl.f` and the files of TESTBENCH, with jem_top at the top.

TRACE = trace.txt
PLUSARGS =
NETLIST = build/netlist.v
TESTBENCH = jem_probe.sv jem_testbench.sv jem_top.sv
VERILATOR_FLAGS = --binary -j 0 -Wno-fatal -Wno-lint -Wno-style --x-assign unique --x-initial unique
RTL := rtl.f $(shell find rtl -type f | sed 's/ /\\ /g')

need = @command -v $(1) >/dev/null || \
	{ echo '$(1) is not installed; install the Debian package $(2)' >&2; exit 2; }

.PHONY: verilator icarus forget-trace clean
.DELETE_ON_ERROR:
.NOTPARALLEL:

verilator: forget-trace build/Vjem_top
	build/Vjem_top +verilator+rand+reset+2 +verilator+seed+1 '+jem_trace=$(TRACE)' $(PLUSARGS)

icarus: forget-trace $(NETLIST)
	$(call need,iverilog,iverilog)
	@mkdir -p build
	iverilog -g2012 -s jem_top -o build/icarus.vvp $(NETLIST) $(TESTBENCH)
	vvp -n build/icarus.vvp '+jem_trace=$(TRACE)' $(PLUSARGS)

# If the build fails, no earlier trace must be left to pass for this one's.
forget-trace:
	@if [ -f '$(TRACE)' ] && [ ! -L '$(TRACE)' ]; then rm '$(TRACE)'; fi

# Verilator cannot build below a folder with a space in its name, so it builds in a temporary one.
build/Vjem_top: $(RTL) $(TESTBENCH)
	$(call need,verilator,verilator)
	@mkdir -p build
	work=$$(mktemp -d) && trap 'rm -rf "$$work"' EXIT && \
		verilator $(VERILATOR_FLAGS) --Mdir "$$work" --top-module jem_top -f rtl.f $(TESTBENCH) \
		>build/verilator.log && mv "$$work/Vjem_top" $@

# Icarus knows too little SystemVerilog for the core. Yosys only elaborates it here, since any
# optimization would be free to give an unknown value a known one. pmuxtree turns each `case` into
# `?:`, which passes on an unknown condition where a `case` would take its default.
build/netlist.v: $(RTL)
	$(call need,yosys,yosys)
	@mkdir -p build
	yosys -q -p "read_verilog -sv $$(sed 's/^+incdir+/-I/; s/^-v //' rtl.f | xargs)" \
		-p 'hierarchy -check -top jem_core; proc -noopt; pmuxtree; opt_clean' \
		-p 'write_verilog -noattr $@'

clean:
	rm -rf build trace.txt
