# All that is built goes under $(BUILD). docs/building.md describes the targets and the variables.
BUILD ?= build
CFLAGS ?= -O2 -g
THREADS ?= 1
V ?= 0
PYTHON ?= python3

VERSION := $(shell sed -n 's/^.define LOCRES_VERSION "\(.*\)"/\1/p' include/locres.h)
SONAME = liblocres.so.$(firstword $(subst ., ,$(VERSION)))

WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
           -Wmissing-prototypes -Wcast-qual -Wvla -Wformat=2 -Wundef
PTHREAD = $(if $(filter 1,$(THREADS)),-pthread)
FLAGS = -std=c11 -D_POSIX_C_SOURCE=200809L -DLR_THREADS=$(THREADS) -Iinclude -Isrc $(PTHREAD)
# One set of objects serves both libraries, and a linker can drop each function on its own.
SECTIONS = -ffunction-sections -fdata-sections
CODE = -fPIC -fvisibility=hidden $(SECTIONS)
LIBS = -lgmp $(PTHREAD)
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -Wl,--gc-sections

# One short line for each file that is built, or with V=1 the command itself.
show = $(if $(filter 1,$(V))$(findstring s,$(firstword -$(MAKEFLAGS))),,@echo "$(1) $@";)

sources = $(sort $(wildcard $(1)/*.c $(1)/*/*.c $(1)/*/*/*.c))
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
COMMAND_SOURCES := $(call sources,src/cli)
LIBRARY_SOURCES := $(filter-out $(COMMAND_SOURCES),$(call sources,src))
TEST_SOURCES := $(filter-out tests/fuzz/%,$(call sources,tests))
EXAMPLE_SOURCES := $(call sources,examples)
BENCH_SOURCES := $(call sources,bench)
SOURCES = $(LIBRARY_SOURCES) $(COMMAND_SOURCES) $(TEST_SOURCES) $(EXAMPLE_SOURCES) $(BENCH_SOURCES)
EXAMPLES = $(patsubst %.c,$(BUILD)/%,$(EXAMPLE_SOURCES))

.PHONY: all static examples test demo bench deps clean FORCE
all: $(BUILD)/liblocres.a $(BUILD)/liblocres.so $(BUILD)/locres

# Rewritten when the compiler or its flags change, so that no stale object is linked. If `deps` was
# asked for, it comes first even in a parallel build.
SETTINGS := $(CC) $(FLAGS) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS)
$(BUILD)/settings: FORCE | $(filter deps,$(MAKECMDGOALS))
	@mkdir -p $(@D)
	@echo '$(SETTINGS)' | cmp -s - $@ || echo '$(SETTINGS)' >$@

$(BUILD)/%.o: %.c $(BUILD)/settings
	@mkdir -p $(@D)
	$(call show,CC) $(CC) $(FLAGS) $(WARNINGS) $(CODE) $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/tests/%.o: FLAGS += -Itests

# `q` keeps members that have the same name in different folders.
$(BUILD)/liblocres.a: $(call objects,$(LIBRARY_SOURCES))
	@rm -f $@
	$(call show,AR) $(AR) qcs $@ $^

$(BUILD)/liblocres.so: $(call objects,$(LIBRARY_SOURCES))
	$(call show,LD) $(LINK) -shared -Wl,-soname,$(SONAME) $^ $(LIBS) -o $@
	@ln -sf liblocres.so $(BUILD)/$(SONAME)

$(BUILD)/locres: $(call objects,$(COMMAND_SOURCES)) $(BUILD)/liblocres.a
	$(call show,LD) $(LINK) $^ $(LIBS) -o $@

# Built apart and for size, since the C library and GMP already take 1 MB.
static:
	@$(MAKE) BUILD=$(BUILD)/static CODE='$(SECTIONS)' WARNINGS= LDFLAGS='$(LDFLAGS) -static -s' \
	    CFLAGS='$(CFLAGS) -Os -fno-asynchronous-unwind-tables' $(BUILD)/static/locres
	cp $(BUILD)/static/locres $(BUILD)/locres-static

examples: $(EXAMPLES)
$(EXAMPLES): %: %.o $(BUILD)/liblocres.a
	$(call show,LD) $(LINK) $^ $(LIBS) -o $@

$(BUILD)/run-tests: $(call objects,$(TEST_SOURCES)) $(BUILD)/liblocres.a
	$(call show,LD) $(LINK) $^ $(LIBS) -lm -o $@

$(BUILD)/run-bench: $(call objects,$(BENCH_SOURCES))
	$(call show,LD) $(LINK) $^ -lm -o $@

test: all examples $(BUILD)/run-tests
	@$(BUILD)/run-tests $(ONLY)

bench: $(BUILD)/locres $(BUILD)/run-bench
	@$(BUILD)/run-bench $(BUILD)/locres $(ONLY)
	@$(if $(filter python,$(or $(ONLY),python)),if $(PYTHON) -c 'import locres' 2>/dev/null; \
	    then $(PYTHON) bindings/python/bench/textbook.py; else echo "python: run pip install . first"; fi)

demo: $(BUILD)/locres
	$(BUILD)/locres map '(x^2-2)*(x^4-4*x^2-y^4-5*y^3-9*y^2-7*y+2)' 'x^4-4*x^2-y^3-3*y^2-3*y+3'

deps:
	@sh mk/deps.sh '$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS)' $(BUILD)

clean:
	rm -rf $(BUILD)

include $(wildcard mk/*.mk)
-include $(patsubst %.c,$(BUILD)/%.d,$(SOURCES))
