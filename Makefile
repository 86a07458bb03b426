BUILD ?= build
CFLAGS ?= -O2 -g
THREADS ?= 1

WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
           -Wmissing-prototypes -Wcast-qual -Wvla -Wformat=2 -Wundef
PTHREAD = $(if $(filter 1,$(THREADS)),-pthread)
FLAGS = -std=c11 -D_POSIX_C_SOURCE=200809L -DLR_THREADS=$(THREADS) -Iinclude -Isrc $(PTHREAD)
LIBS = -lgmp $(PTHREAD)

sources = $(sort $(wildcard $(1)/*.c $(1)/*/*.c $(1)/*/*/*.c))
objects = $(patsubst %.c,$(BUILD)/%.o,$(1))
COMMAND_SOURCES := $(call sources,src/cli)
LIBRARY_SOURCES := $(filter-out $(COMMAND_SOURCES),$(call sources,src))
TEST_SOURCES := $(filter-out tests/fuzz/%,$(call sources,tests))

.PHONY: all test clean
all: $(BUILD)/liblocres.a $(if $(COMMAND_SOURCES),$(BUILD)/locres)

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(CC) $(FLAGS) $(WARNINGS) -ffunction-sections $(CPPFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/tests/%.o: FLAGS += -Itests

$(BUILD)/liblocres.a: $(call objects,$(LIBRARY_SOURCES))
	rm -f $@
	$(AR) qcs $@ $^

$(BUILD)/locres: $(call objects,$(COMMAND_SOURCES)) $(BUILD)/liblocres.a
	$(CC) $(CFLAGS) $(LDFLAGS) -Wl,--gc-sections $^ $(LIBS) -o $@

$(BUILD)/run-tests: $(call objects,$(TEST_SOURCES)) $(BUILD)/liblocres.a
	$(CC) $(CFLAGS) $(LDFLAGS) -Wl,--gc-sections $^ $(LIBS) -lm -o $@

test: all $(BUILD)/run-tests
	$(BUILD)/run-tests $(ONLY)

clean:
	rm -rf $(BUILD)

-include $(patsubst %.c,$(BUILD)/%.d,$(LIBRARY_SOURCES) $(COMMAND_SOURCES) $(TEST_SOURCES))
