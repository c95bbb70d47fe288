install: install-chash-command

install-chash-command:
	@echo "Installing the chash command:     $(INSTALL_ROOT)$(prefix)/bin/"
	@$(mkinstalldirs) $(INSTALL_ROOT)$(prefix)/bin $(INSTALL_ROOT)$(prefix)/share/chash/cli
	@$(INSTALL) -m 755 $(srcdir)/bin/chash $(INSTALL_ROOT)$(prefix)/bin/chash
	@$(INSTALL) -m 644 $(srcdir)/cli/*.php $(INSTALL_ROOT)$(prefix)/share/chash/cli/

.PHONY: install-chash-command
