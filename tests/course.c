/* What tests/docs.c cannot see in the course: that each picture is what its command draws, and that
 * the functions to read are where the text says. */
#include "support/shell.h"

#include <glob.h>
#include <string.h>

static const char *whole_course(lr_pool *pool)
{
    const char *text = "";
    glob_t pages;
    CHECK(!glob("docs/course/*.md", 0, NULL, &pages));
    for (size_t i = 0; i < pages.gl_pathc; i++)
        text = test_format(pool, "%s%s", text, test_read_file(pool, pages.gl_pathv[i]));
    globfree(&pages);
    return text;
}

TEST(the_pictures_of_the_course_are_what_its_commands_draw)
{
    const char *course = whole_course(pool);
    glob_t pictures;
    CHECK(!glob("docs/course/pictures/*.svg", 0, NULL, &pictures));
    for (size_t i = 0; i < pictures.gl_pathc; i++) {
        const char *path = pictures.gl_pathv[i], *name = strrchr(path, '/') + 1;
        const char *end = strstr(course, test_format(pool, "> %s\n", name)), *start = end;
        CHECK(end && strstr(course, test_format(pool, "(pictures/%s)", name)));
        while (strncmp(start, "\n$ ", 3) != 0)
            start--;
        CHECK_TEXT(test_shell(pool, "%.*s", (int)(end - start - 3), start + 3).out,
                   test_read_file(pool, path));
    }
    globfree(&pictures);
}

/* A paragraph that starts with "Read" has names, and after one or more of them their file. */
static void check_reading(lr_pool *pool, const char *paragraph, const char *end)
{
    const char *names[4];
    size_t count = 0;
    for (const char *c = strchr(paragraph, '`'); c && c < end; c = strchr(c + 1, '`')) {
        const size_t length = strcspn(c + 1, "`");
        const char *word = test_format(pool, "%.*s", (int)length, c + 1);
        c += length + 1;
        if (!strchr(word, '/')) {
            CHECK(count < LR_COUNT(names));
            names[count++] = test_format(pool, " %s(", word);
        }
        for (; count > 0 && strchr(word, '/'); count--)
            if (!strstr(test_read_file(pool, word), names[count - 1]))
                test_fail(word, 0, "has no%s)", names[count - 1]);
    }
    CHECK(count == 0);
}

TEST(the_functions_to_read_in_the_course_exist)
{
    size_t chapters = 0;
    for (const char *c = whole_course(pool); (c = strstr(c, "**Read**")) != NULL; c++, chapters++)
        check_reading(pool, c, strstr(c, "\n\n"));
    CHECK(chapters > 0);
}
