PACKAGES += default-jdk-headless libkxml2-java libregexp-java libjzlib-java
HOST_SOURCES += testbench/workloads/workloads.c

WORKLOAD_SRC := testbench/workloads/src
WORKLOAD_OUT := $(SHARE)/workloads
WORKLOAD_TMP := $(BUILD)/workloads
WORKLOAD_JAVA := $(wildcard $(WORKLOAD_SRC)/workloads/*/*.java) \
	testbench/workloads/expected/WriteExpected.java
WORKLOAD_RESOURCES := $(patsubst $(WORKLOAD_SRC)/%,%,$(wildcard $(WORKLOAD_SRC)/workloads/*/*.txt))
WORKLOAD_JARS := /usr/share/java/kxml2.jar:/usr/share/java/regexp.jar:/usr/share/java/jzlib.jar

SHARE_FILES += $(WORKLOAD_OUT)/expected.stamp

$(WORKLOAD_OUT)/classes.stamp: $(WORKLOAD_JAVA) $(WORKLOAD_RESOURCES:%=$(WORKLOAD_SRC)/%)
	$(call say,JAVAC,$(WORKLOAD_SRC))
	$(Q)rm -rf $(@D)/classes && mkdir -p $(@D)/classes $(WORKLOAD_TMP)
	$(Q)$(JAVAC) --release 8 -cp $(WORKLOAD_JARS) -d $(@D)/classes $(WORKLOAD_JAVA)
	$(Q)mv $(@D)/classes/WriteExpected.class $(WORKLOAD_TMP)
	$(Q)cd $(WORKLOAD_SRC) && cp --parents $(WORKLOAD_RESOURCES) $(abspath $(@D))/classes
	$(Q)touch $@

$(WORKLOAD_TMP)/runs.txt: testbench/workloads/expected/list_runs.c \
		testbench/workloads/workloads.c testbench/workloads/workloads.h
	$(Q)mkdir -p $(@D)
	$(Q)$(CC) $(HOST_CPPFLAGS) $(HOST_CFLAGS) $(filter %.c,$^) -o $(@D)/list_runs
	$(Q)$(@D)/list_runs >$@

$(WORKLOAD_OUT)/expected.stamp: $(WORKLOAD_TMP)/runs.txt $(WORKLOAD_OUT)/classes.stamp
	$(call say,JAVA,$(@D)/*.expected)
	$(Q)rm -f $(@D)/*.expected
	$(Q)$(JAVA) -cp $(WORKLOAD_TMP):$(@D)/classes:$(WORKLOAD_JARS) WriteExpected $< $(SHARE)
	$(Q)touch $@
