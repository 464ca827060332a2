# Programs that exercise the class library. The tests run each on OpenJDK too.

CONFORMANCE_CLASSES := $(BUILD)/tests/conformance-classes

$(CONFORMANCE_CLASSES).stamp: $(wildcard tests/conformance/programs/*.java)
	$(call say,JAVAC,tests/conformance)
	$(Q)rm -rf $(basename $@)
	$(Q)$(JAVAC_17) -d $(basename $@) $^
	$(Q)touch $@

TEST_NEEDS += $(CONFORMANCE_CLASSES).stamp
unit-conformance: $(CONFORMANCE_CLASSES).stamp

.PHONY: library-campaign
library-campaign: all ## Compare the class library with OpenJDK on 20 times more random cases
	$(Q)$(MAKE) unit-conformance CONFORMANCE_SCALE=20

# Real jars that the library must be able to run. The programs in jars/ use them.
REAL_JARS := /usr/share/java/xz.jar:/usr/share/java/bcprov.jar:/usr/share/java/guava.jar
REAL_JAR_CLASSES := $(BUILD)/tests/jar-classes
REAL_JAR_RUNS := $(patsubst tests/conformance/jars/%.java,real-jar-%,\
	$(wildcard tests/conformance/jars/*.java))

$(REAL_JAR_CLASSES).stamp: $(wildcard tests/conformance/jars/*.java)
	$(call say,JAVAC,tests/conformance/jars)
	$(Q)rm -rf $(basename $@)
	$(Q)$(JAVAC_17) -Xlint:-path,-classfile -cp $(REAL_JARS) -d $(basename $@) $^ && touch $@

.PHONY: real-jars $(REAL_JAR_RUNS)
$(REAL_JAR_RUNS): real-jar-%: $(REAL_JAR_CLASSES).stamp
	$(Q)$(JAVA) -cp $(REAL_JAR_CLASSES):$(REAL_JARS) $* >$(REAL_JAR_CLASSES)/$*.expected
	$(Q)$(JEMSIM) run $(REAL_JAR_CLASSES)/$*.class --cp $(REAL_JARS) --engine model --heap 16m \
		--quiet >$(REAL_JAR_CLASSES)/$*.out
	$(Q)diff $(REAL_JAR_CLASSES)/$*.expected $(REAL_JAR_CLASSES)/$*.out
	$(call say,SAME,$*)

real-jars: all ## Compare xz, Bouncy Castle and Guava's cache with their runs on OpenJDK
	$(Q).ci/install-packages libxz-java libbcprov-java libguava-java
	$(Q)$(MAKE) $(REAL_JAR_RUNS)
