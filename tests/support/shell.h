/* Running the command and the examples, as a user would. */
#ifndef TESTS_SUPPORT_SHELL_H
#define TESTS_SUPPORT_SHELL_H

#include "support/test.h"

typedef struct {
    int exit_code;
    const char *out, *err;
} test_outcome;

/* Runs a script in sh, with the folder of the build first on the PATH. It starts in a folder that
 * all scripts share, in which `examples` leads to the project's and nothing else is kept for good.
 */
test_outcome test_shell(lr_pool *pool, const char *format, ...) LR_PRINTF(2, 3);

/* A whole file, ended by a zero byte. Tests run in the project's root. */
char *test_read_file(lr_pool *pool, const char *path);

#endif
