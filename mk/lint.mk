# Checks of the source text. `make -j lint` runs them side by side.
TIDIED = $(patsubst %.c,$(BUILD)/%.tidy,$(SOURCES) $(call sources,tests/fuzz))
ALL_CODE = $(shell find bench examples include src tests -name '*.[ch]')

.PHONY: lint format check-format check-types
lint: check-format check-types $(TIDIED)

format:
	@clang-format -i $(ALL_CODE)

check-format:
	@clang-format --dry-run --Werror $(ALL_CODE)

check-types:
	@$(CC) $(FLAGS) $(WARNINGS) -Werror -fsyntax-only $(LIBRARY_SOURCES) $(COMMAND_SOURCES)
	$(CC) -std=c99 $(WARNINGS) -Werror -fsyntax-only -x c include/locres.h
	$(CXX) -std=c++11 -Wall -Wextra -Wpedantic -Werror -fsyntax-only -x c++ include/locres.h

# This is also where clang's warnings are errors.
$(BUILD)/%.tidy: %.c FORCE
	@mkdir -p $(@D)
	@clang-tidy --quiet '--checks=clang-diagnostic-*' $< -- $(FLAGS) $(WARNINGS) -Itests >$@ 2>&1 || \
	    { cat $@; exit 1; }
