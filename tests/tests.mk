# One GoogleTest program for each folder of tests/, so that `make unit-model` builds only its own.

TEST_SUITES := $(filter-out support,$(sort $(notdir $(patsubst %/,%,$(dir $(wildcard tests/*/*.cc))))))
TEST_CPPFLAGS = $(HOST_CPPFLAGS) -DSOURCE_DIR='"$(CURDIR)"' -DBUILD_DIR='"$(abspath $(BUILD))"'
TEST_CXXFLAGS := -std=c++17 -O0 -Wall -Wextra $(WERROR)
test_objects = $(patsubst %,$(BUILD)/obj/%.o,$(basename $(wildcard tests/$(1)/*.cc tests/$(1)/*.c)))

$(BUILD)/obj/tests/%.o: tests/%.cc | test-packages
	$(call say,CXX,$<)
	$(Q)mkdir -p $(@D)
	$(Q)$(NOTE_WARNINGS) $(CXX) $(TEST_CPPFLAGS) $(TEST_CXXFLAGS) -MMD -MP -c $< -o $@

define test_suite
$(BUILD)/tests/$(1): $(call test_objects,$(1)) $(call test_objects,support) $(BUILD)/libhost.a
	$$(Q)mkdir -p $$(@D)
	$$(Q)$$(CXX) $$(LDFLAGS) $$^ $$(HOST_LIBS) -lgmock -lgtest_main -lgtest -pthread -o $$@

.PHONY: unit-$(1)
unit-$(1): $(BUILD)/tests/$(1) product
	$$(Q)$(BUILD)/tests/$(1)
endef
$(foreach suite,$(TEST_SUITES),$(eval $(call test_suite,$(suite))))

-include $(wildcard $(BUILD)/obj/tests/*/*.d)

TEST_PACKAGES += libgtest-dev libgmock-dev libxml2-utils procps dpkg-dev
TEST_PROGRAMS := $(TEST_SUITES:%=$(BUILD)/tests/%)

.PHONY: test test-packages test-programs forget-warned
test-packages:
	$(Q).ci/install-packages $(sort $(PACKAGES) $(OPTIONAL_PACKAGES) $(TEST_PACKAGES))

# Removes what was built with a warning, so that -Werror gets to see it.
forget-warned:
	$(Q)[ ! -d $(BUILD) ] || find $(BUILD) -name '*.warned' | sed 'p; s/\.warned$$//' | xargs rm -f

test-programs: product $(TEST_PROGRAMS) $(TEST_NEEDS)

test: test-packages forget-warned ## Lint, build with -Werror, and run the tests
	$(Q)$(MAKE) test-programs lint WERROR=-Werror
	$(Q)tests/run-suites $(BUILD)/test-logs $(TEST_PROGRAMS)
