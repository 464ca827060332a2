LINT_TARGETS += lint-layers

.PHONY: lint-layers
lint-layers: $(JEMSIM)
	$(Q)tests/layers/check-includes docs/architecture.md
	$(Q)tests/layers/check-circles $(filter $(BUILD)/obj/cosim/% $(BUILD)/obj/waves/%,$(HOST_OBJECTS))
