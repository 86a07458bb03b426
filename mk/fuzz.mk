# libFuzzer on the three readers, under ASan and UBSan. It needs clang. What it finds is left in
# $(BUILD)/fuzz, and `make -j3 fuzz` runs the three side by side.
FUZZ_SECONDS ?= 600
FUZZ = $(BUILD)/fuzz
FUZZ_FLAGS = -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
FUZZ_RUNS = $(patsubst tests/fuzz/%.c,fuzz-%,$(wildcard tests/fuzz/*.c))

.PHONY: fuzz fuzz-library $(FUZZ_RUNS)
fuzz: $(FUZZ_RUNS)

fuzz-library:
	$(MAKE) BUILD=$(FUZZ) CC=clang CFLAGS='$(FUZZ_FLAGS) -fsanitize=fuzzer-no-link' $(FUZZ)/liblocres.a

$(FUZZ_RUNS): fuzz-%: fuzz-library
	clang $(FLAGS) $(FUZZ_FLAGS) -fsanitize=fuzzer -Itests tests/fuzz/$*.c $(FUZZ)/liblocres.a $(LIBS) \
	    -o $(FUZZ)/$*
	mkdir -p $(FUZZ)/$*-corpus
	$(FUZZ)/$* -max_total_time=$(FUZZ_SECONDS) -max_len=2000 -timeout=20 -dict=tests/fuzz/words.dict \
	    -artifact_prefix=$(FUZZ)/$*- $(FUZZ)/$*-corpus examples/inputs tests/data 2>$(FUZZ)/$*.log || \
	    { tail -n 40 $(FUZZ)/$*.log; exit 1; }
	tail -n 1 $(FUZZ)/$*.log
