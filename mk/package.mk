# The two forms in which the source is handed on: a tarball, and a single file.
DIST = locres-$(VERSION)
DIST_FILES = Makefile README.md LICENSE .clang-format .clang-tidy .ci bench bindings docs examples include \
             mk pyproject.toml src tests

.PHONY: dist amalgamation
dist:
	rm -rf $(BUILD)/$(DIST)
	mkdir -p $(BUILD)/$(DIST)
	cp -R $(DIST_FILES) $(BUILD)/$(DIST)
	tar -C $(BUILD) -czf $(BUILD)/$(DIST).tar.gz $(DIST)
	rm -rf $(BUILD)/$(DIST)

amalgamation:
	mkdir -p $(BUILD)/amalgamation
	cp include/locres.h $(BUILD)/amalgamation
	@awk -v threads=$(THREADS) -f mk/amalgamate.awk $(LIBRARY_SOURCES) >$(BUILD)/amalgamation/locres.c
