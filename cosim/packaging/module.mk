PREFIX ?= /usr/local
INSTALL_ROOT = $(DESTDIR)$(PREFIX)
DEB := $(BUILD)/jemsim_$(VERSION)_$(shell dpkg --print-architecture 2>/dev/null).deb

.PHONY: install uninstall package

install: all ## Install below PREFIX (default /usr/local)
	$(Q)$(MAKE) libjem
	$(Q)cosim/packaging/install $(BUILD) "$(INSTALL_ROOT)"

uninstall: ## Remove what `make install` put below PREFIX
	cd "$(INSTALL_ROOT)" && rm -rf bin/jemsim share/jemsim share/doc/jemsim include/jem \
		lib/libjem.a lib/pkgconfig/jem.pc share/man/man1/jemsim.1 \
		share/bash-completion/completions/jemsim

package: all ## Build a Debian package, in build/
	$(Q).ci/install-packages dpkg-dev
	$(Q)$(MAKE) libjem
	$(Q)cosim/packaging/make-deb $(BUILD) $(VERSION) $(DEB)
