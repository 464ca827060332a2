# Every fault of the barrier that changes a result is within the scope of the proof.
REFUTATIONS := $(addprefix refute-,$(shell sed -n 's/^fault \(.*\) rtl$$/\1/p' \
	testbench/faults/barrier.faults))

.PHONY: formal-faults $(REFUTATIONS)
formal-faults: $(REFUTATIONS)

$(REFUTATIONS): refute-%: product
	$(Q).ci/install-packages yosys
	$(Q)rm -rf $(BUILD)/formal/$*
	$(Q)$(JEMSIM) copy-rtl $(BUILD)/formal/$*/$* --fault $*
	$(Q)rtl/formal/prove refute $(BUILD)/formal/$*/$* $(BUILD)/formal/$*
