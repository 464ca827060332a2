FRESH_RELEASES ?= bookworm trixie
# What to make there besides the regression and the package. `formal mutate coverage` take longer.
FRESH_TARGETS ?= test

.PHONY: test-fresh
test-fresh: ## Try the README, the tests and the package in a fresh Debian 12 and 13 (as root)
	$(Q).ci/install-packages debootstrap git
	$(Q)for release in $(FRESH_RELEASES); do \
		unshare --mount --pid --fork --kill-child --mount-proc \
			tests/install/fresh-debian $$release '$(FRESH_TARGETS)' || exit; done

unit-command: $(LIBJEM_FILES)
