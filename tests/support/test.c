#include "support/test.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *file, *name;
    void (*run)(lr_pool *pool);
} test_case;

enum { MOST_TESTS = 4096 };

const char *test_program;

static test_case cases[MOST_TESTS];
static size_t case_count;
static const test_case *running;
static lr_context context;
static jmp_buf test_end;

void test_register(const char *file, const char *name, void (*run)(lr_pool *pool))
{
    if (case_count == MOST_TESTS)
        abort();
    cases[case_count++] = (test_case){file, name, run};
}

void test_fail(const char *file, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    printf("FAIL %s\n  %s:%d: ", running->name, file, line);
    vprintf(format, arguments);
    printf("\n");
    va_end(arguments);
    longjmp(test_end, 1);
}

void test_check_status(const char *file, int line, const char *call, int got, int expected)
{
    if (got != expected)
        test_fail(file, line, "%s gave status %d, not %d: %s", call, got, expected,
                  context.message);
}

void test_check_text(const char *file, int line, const char *got, const char *expected)
{
    if (!got || strcmp(got, expected) != 0)
        test_fail(file, line, "\n  got      %s\n  expected %s", got ? got : "NULL", expected);
}

void test_check_holds(const char *file, int line, const char *got, const char *part)
{
    if (!got || !strstr(got, part))
        test_fail(file, line, "\n  got      %s\n  without  %s", got ? got : "NULL", part);
}

const char *test_format(lr_pool *pool, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = test_alloc(pool, size, 1, LR_BYTES);
    va_start(arguments, format);
    (void)vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

void *test_alloc(lr_pool *pool, size_t count, size_t size, lr_contents contents)
{
    void *block = lr_alloc(pool, count, size, contents);
    CHECK(block);
    return block;
}

lr_shared *test_shared(lr_pool *pool)
{
    return lr_pool_context(pool)->shared;
}

static bool survives(lr_pool *pool)
{
    if (setjmp(test_end))
        return false;
    running->run(pool);
    return true;
}

static bool passes(const test_case *test)
{
    lr_shared shared = {.settings.threads = 1};
    lr_context_start(&context, &shared);
    running = test;
    lr_pool *pool = lr_pool_root(&context);
    const bool passed = pool && survives(pool);
    lr_pool_free(pool);
    context.shared = NULL;
    (void)fflush(stdout);
    return passed;
}

static bool is_selected(const test_case *test, int argc, char **argv)
{
    for (int i = 1; i < argc; i++)
        if (strstr(test->file, argv[i]) || strstr(test->name, argv[i]))
            return true;
    return argc < 2;
}

int main(int argc, char **argv)
{
    size_t passed = 0, failed = 0;
    test_program = argv[0];
    for (size_t i = 0; i < case_count; i++)
        if (is_selected(cases + i, argc, argv))
            ++*(passes(cases + i) ? &passed : &failed);
    printf("%zu passed, %zu failed\n", passed, failed);
    return failed || !passed;
}
