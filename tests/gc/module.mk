GC_TEST_JAVA := $(wildcard tests/gc/programs/*.java)

$(BUILD)/gc-programs.stamp: $(GC_TEST_JAVA)
	$(call say,JAVAC,tests/gc/programs)
	$(Q)rm -rf $(basename $@) && mkdir -p $(basename $@)
	$(Q)$(JAVAC_17) -d $(basename $@) $^
	$(Q)touch $@

TEST_NEEDS += $(BUILD)/gc-programs.stamp
unit-gc: $(BUILD)/gc-programs.stamp

.PHONY: least-heaps
least-heaps: all ## Find the smallest heap in which each collector runs kxml and gcbench
	$(Q)tests/gc/least-heaps $(JEMSIM) kxml gcbench
