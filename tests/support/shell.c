#include "support/shell.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

enum { PATH_SIZE = 1024 };

char *test_read_file(lr_pool *pool, const char *path)
{
    FILE *file = fopen(path, "rb");
    if (!file)
        test_fail(path, 0, "cannot be opened");
    const long size = fseek(file, 0, SEEK_END) ? -1 : ftell(file);
    CHECK(size >= 0 && !fseek(file, 0, SEEK_SET));
    char *text = test_alloc(pool, (size_t)size + 1, 1, LR_BYTES);
    CHECK(fread(text, 1, (size_t)size, file) == (size_t)size && !fclose(file));
    return text;
}

static const char *beside_the_tests(lr_pool *pool, const char *name)
{
    char *path = test_alloc(pool, PATH_SIZE, 1, LR_BYTES);
    const char *slash = strrchr(test_program, '/');
    CHECK(slash);
    CHECK(snprintf(path, PATH_SIZE, "%.*s/%s", (int)(slash - test_program), test_program, name) <
          PATH_SIZE);
    return path;
}

test_outcome test_shell(lr_pool *pool, const char *format, ...)
{
    char command[2 * PATH_SIZE];
    FILE *script = fopen(beside_the_tests(pool, "shell.sh"), "w");
    va_list arguments;
    CHECK(script);
    va_start(arguments, format);
    (void)vfprintf(script, format, arguments);
    va_end(arguments);
    CHECK(!fclose(script));
    (void)snprintf(command, sizeof command,
                   "root=$PWD && cd '%s' && PATH=$PWD:$PATH && "
                   "{ [ -d shell ] || { mkdir shell && ln -s \"$root/examples\" shell; }; } && "
                   "cd shell && exec sh ../shell.sh </dev/null >../shell.out 2>../shell.err",
                   beside_the_tests(pool, ""));
    const int status = system(command);
    CHECK(WIFEXITED(status));
    return (test_outcome){WEXITSTATUS(status),
                          test_read_file(pool, beside_the_tests(pool, "shell.out")),
                          test_read_file(pool, beside_the_tests(pool, "shell.err"))};
}
