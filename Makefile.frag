install: install-chash-command

install-chash-command:
	@echo "Installing the chash command:     $(INSTALL_ROOT)$(prefix)/bin/"
	@$(mkinstalldirs) $(INSTALL_ROOT)$(prefix)/bin
	@$(INSTALL) -m 755 $(srcdir)/bin/chash $(INSTALL_ROOT)$(prefix)/bin/chash
	@for folder in $$(cd $(srcdir) && find cli library/src -name '*.php' | sed 's|/[^/]*$$||' | sort -u); do \
		$(mkinstalldirs) $(INSTALL_ROOT)$(prefix)/share/chash/$$folder && \
		$(INSTALL) -m 644 $(srcdir)/$$folder/*.php $(INSTALL_ROOT)$(prefix)/share/chash/$$folder/ || exit 1; \
	done

.PHONY: install-chash-command
