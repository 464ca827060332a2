# Evidence that the regression is strong. Each takes minutes, so `make test` runs only samples.

.PHONY: faults mutate coverage

faults: all ## Check that every known fault is caught, with and without --untimed
	$(Q)$(JEMSIM) faults
	$(Q)$(JEMSIM) faults --untimed

mutate: all ## Kill Yosys's mutants of the core and the caches, or prove them equivalent
	$(Q).ci/install-packages yosys
	$(Q)$(JEMSIM) mutate

coverage: all ## Check that the stimuli reach every functional bin and every line of the RTL
	$(Q)$(JEMSIM) coverage
