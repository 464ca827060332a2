# The command Verilates these modules when it builds a simulator for waveforms. The lint needs their
# headers too.

NOTES_FOLDER := $(BUILD)/verilated-notes
NOTES_HEADERS := $(NOTES_FOLDER)/Vrun_notes.h $(NOTES_FOLDER)/Vmodel_notes.h

$(NOTES_HEADERS): $(NOTES_FOLDER)/V%.h: testbench/tracer/%.sv | test-packages
	$(Q)mkdir -p $(@D)
	$(Q)verilator --cc -Wall --trace-fst --Mdir $(@D) $< >/dev/null
	$(Q)touch $@
