# Installing the library, the command and the files by which other builds find them.
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
MANDIR ?= $(PREFIX)/share/man
CMAKEDIR = $(LIBDIR)/cmake/locres

fill_in = sed -e 's|@PREFIX@|$(PREFIX)|g' -e 's|@LIBDIR@|$(LIBDIR)|g' -e 's|@SONAME@|$(SONAME)|g' \
              -e 's|@INCLUDEDIR@|$(INCLUDEDIR)|g' -e 's|@VERSION@|$(VERSION)|g' \
              -e 's|@PTHREAD@|$(PTHREAD)|g' mk/$(1).in >'$(DESTDIR)$(2)/$(1)' && \
          chmod 644 '$(DESTDIR)$(2)/$(1)'

.PHONY: install uninstall
install: all
	install -d '$(DESTDIR)$(BINDIR)' '$(DESTDIR)$(INCLUDEDIR)' '$(DESTDIR)$(MANDIR)/man1' \
	    '$(DESTDIR)$(LIBDIR)/pkgconfig' '$(DESTDIR)$(CMAKEDIR)'
	install -m 755 $(BUILD)/locres '$(DESTDIR)$(BINDIR)'
	install -m 644 include/locres.h '$(DESTDIR)$(INCLUDEDIR)'
	install -m 644 docs/locres.1 '$(DESTDIR)$(MANDIR)/man1'
	install -m 644 $(BUILD)/liblocres.a '$(DESTDIR)$(LIBDIR)'
	install -m 755 $(BUILD)/liblocres.so '$(DESTDIR)$(LIBDIR)/liblocres.so.$(VERSION)'
	ln -sf liblocres.so.$(VERSION) '$(DESTDIR)$(LIBDIR)/$(SONAME)'
	ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/liblocres.so'
	$(call fill_in,locres.pc,$(LIBDIR)/pkgconfig)
	$(call fill_in,locres-config.cmake,$(CMAKEDIR))
	$(call fill_in,locres-config-version.cmake,$(CMAKEDIR))

uninstall:
	rm -f '$(DESTDIR)$(BINDIR)/locres' '$(DESTDIR)$(INCLUDEDIR)/locres.h' \
	    '$(DESTDIR)$(MANDIR)/man1/locres.1' '$(DESTDIR)$(LIBDIR)/pkgconfig/locres.pc'
	for name in liblocres.a liblocres.so $(SONAME) liblocres.so.$(VERSION); do \
	    rm -f '$(DESTDIR)$(LIBDIR)'/$$name; done
	rm -rf '$(DESTDIR)$(CMAKEDIR)'
