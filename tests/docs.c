/* Runs what the manual shows. In a block marked `console`, a line that starts with "$ " is a
 * command, and the lines after it are all that it prints. A line "..." stands for any lines. */
#include "support/shell.h"

#include <glob.h>
#include <string.h>

static const char *next_line(const char *text)
{
    const char *end = strchr(text, '\n');
    return end ? end + 1 : text + strlen(text);
}

static bool starts(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

static bool output_matches(const char *got, const char *shown, const char *end)
{
    for (; shown < end && !starts(shown, "...\n"); shown = next_line(shown), got = next_line(got))
        if (strncmp(got, shown, (size_t)(next_line(shown) - shown)) != 0)
            return false;
    if (shown == end)
        return !*got;
    for (; !output_matches(got, next_line(shown), end); got = next_line(got))
        if (!*got)
            return false;
    return true;
}

static size_t check_page(lr_pool *pool, const char *path)
{
    size_t commands = 0;
    bool in_console = false;
    for (const char *line = test_read_file(pool, path); *line; line = next_line(line)) {
        in_console = starts(line, "```") ? starts(line, "```console") : in_console;
        if (!in_console || !starts(line, "$ "))
            continue;
        const char *shown = next_line(line), *end;
        while (shown[-2] == '\\')
            shown = next_line(shown);
        for (end = shown; *end && !starts(end, "$ ") && !starts(end, "```");)
            end = next_line(end);
        const char *got =
            test_shell(pool, "exec 2>&1\n%.*s", (int)(shown - line - 2), line + 2).out;
        if (!output_matches(got, shown, end))
            test_fail(path, 0, "%.*sprints\n%s", (int)(shown - line), line, got);
        commands++;
    }
    return commands;
}

static glob_t files_like(const char *pattern)
{
    glob_t files;
    CHECK(!glob(pattern, 0, NULL, &files));
    return files;
}

TEST(the_commands_of_the_manual_print_what_it_shows)
{
    static const char *const patterns[] = {"README.md", "docs/*.md", "docs/*/*.md"};
    for (size_t i = 0; i < LR_COUNT(patterns); i++) {
        glob_t files = files_like(patterns[i]);
        size_t commands = 0;
        for (size_t j = 0; j < files.gl_pathc; j++)
            commands += check_page(pool, files.gl_pathv[j]);
        globfree(&files);
        CHECK(commands > 0);
    }
    const char *shown = "a\n...\nd\n", *end = shown + strlen(shown);
    CHECK(output_matches("a\nb\nc\nd\n", shown, end) && !output_matches("a\nd\ne\n", shown, end));
}

TEST(the_manual_shows_the_first_example)
{
    CHECK_HOLDS(test_read_file(pool, "docs/building.md"),
                strstr(test_read_file(pool, "examples/first.c"), "#include"));
}

/* Each says what it prints in its opening comment, on lines that start with this margin. */
TEST(the_example_programs_print_what_they_say)
{
    static const char margin[] = " *     ";
    glob_t files = files_like("examples/*.c");
    for (size_t i = 0; i < files.gl_pathc; i++) {
        const char *path = files.gl_pathv[i], *expected = "";
        for (const char *line = test_read_file(pool, path); !starts(line, "#include");
             line = next_line(line))
            if (starts(line, margin))
                expected = test_format(pool, "%s%.*s", expected,
                                       (int)(next_line(line) - line) - (int)strlen(margin),
                                       line + strlen(margin));
        const test_outcome run = test_shell(pool, "../%.*s | grep .", (int)strlen(path) - 2, path);
        CHECK_TEXT(run.out, expected);
        CHECK_TEXT(run.err, "");
    }
    globfree(&files);
}
