.PHONY: test-fresh
test-fresh: ## Try the README, the package and an install in a fresh Debian 12 (as root)
	$(Q).ci/install-packages debootstrap git
	$(Q)unshare --mount --pid --fork --kill-child --mount-proc tests/install/fresh-debian

unit-command: $(LIBJEM_FILES)
