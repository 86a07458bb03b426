/* The test harness. TEST(name) { ... } defines a test, which gets a fresh `pool` with a context at
 * its defaults and a fixed seed. A failed check ends its test, from any depth.
 * `run-tests WORD...` runs the tests whose file or name contains one of the words. */
#ifndef TESTS_SUPPORT_TEST_H
#define TESTS_SUPPORT_TEST_H

#include "core/context.h"

void test_register(const char *file, const char *name, void (*run)(lr_pool *pool));
_Noreturn void test_fail(const char *file, int line, const char *format, ...) LR_PRINTF(3, 4);
void test_check_status(const char *file, int line, const char *call, int got, int expected);
void test_check_text(const char *file, int line, const char *got, const char *expected);

void test_check_holds(const char *file, int line, const char *got, const char *part);

/* The path by which the tests were started. The command lies beside it. */
extern const char *test_program;

/* Zeroed memory, or the end of the test. */
void *test_alloc(lr_pool *pool, size_t count, size_t size, lr_contents contents);
/* As snprintf, into the pool. */
const char *test_format(lr_pool *pool, const char *format, ...) LR_PRINTF(2, 3);
/* The settings and faults of a test's context, to change. */
lr_shared *test_shared(lr_pool *pool);

#define TEST(name)                                                 \
    static void test_##name(lr_pool *pool);                        \
    __attribute__((constructor)) static void register_##name(void) \
    {                                                              \
        test_register(__FILE__, #name, test_##name);               \
    }                                                              \
    static void test_##name(__attribute__((unused)) lr_pool *pool)

#define CHECK(condition) ((condition) ? (void)0 : test_fail(__FILE__, __LINE__, "%s", #condition))
#define CHECK_STATUS(call, expected) \
    test_check_status(__FILE__, __LINE__, #call, (int)(call), (int)(expected))
#define CHECK_OK(call) CHECK_STATUS(call, 0)
#define CHECK_TEXT(got, expected) test_check_text(__FILE__, __LINE__, got, expected)
#define CHECK_HOLDS(got, part) test_check_holds(__FILE__, __LINE__, got, part)

#endif
