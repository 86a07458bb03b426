#include "support/shell.h"

#include <string.h>

static const char *picture(lr_pool *pool, const char *arguments)
{
    const test_outcome run = test_shell(pool, "locres %s --format svg", arguments);
    CHECK_TEXT(run.err, "");
    CHECK(strncmp(run.out, "<svg ", 5) == 0);
    CHECK_TEXT(run.out + strlen(run.out) - 7, "</svg>\n");
    return run.out;
}

static size_t occurrences(const char *text, const char *part)
{
    size_t count = 0;
    for (; (text = strstr(text, part)); text++)
        count++;
    return count;
}

TEST(a_staircase_has_a_mark_for_each_monomial)
{
    const char *flat = picture(pool, "groebner 'x^5-y^2' 'x*y^3'");
    CHECK(occurrences(flat, "<circle class=\"blue\"") == 17);
    CHECK(occurrences(flat, "<circle class=\"red\"") == 3);
    CHECK_HOLDS(flat, ">x*y^3</text>");
    const char *box = picture(pool, "groebner x^2 y^3 z^4");
    CHECK(occurrences(box, "<polygon class=\"face0\"") == 12);
    CHECK(occurrences(box, "<polygon class=\"face2\"") == 6);
    CHECK(strlen(picture(pool, "groebner x^100000 y^70000")) < 20000);
}

TEST(a_support_has_a_dot_for_each_derivative)
{
    const char *map = picture(pool, "map '(x^2-2)^2' 'y^2*(y-1)'");
    CHECK_HOLDS(map, ">component 2</text>");
    CHECK(occurrences(map, "<circle") == 6);
    CHECK(occurrences(picture(pool, "weyl 'dx^2*x^2'"), "<circle") == 3);
}

TEST(poles_come_with_their_residues)
{
    const char *poles = picture(pool, "residue --vars λ '1/((λ^2+1)*(λ-2)^2)'");
    CHECK(occurrences(poles, "<circle") == 3);
    CHECK_HOLDS(poles, ">Re λ</text>");
    CHECK_HOLDS(poles, "at 2.000, multiplicity 2: residue -4/25<");
}

TEST(answers_without_a_picture_are_refused)
{
    static const char *const cases[] = {"factor x^2-1", "groebner x y z t",
                                        "residue x y",  "residue --sum '1/(x^2+1)'",
                                        "map x y z t",  "residue --params a '1/(x^2-a)'"};
    for (size_t i = 0; i < LR_COUNT(cases); i++) {
        const test_outcome run = test_shell(pool, "locres %s --format svg", cases[i]);
        CHECK(run.exit_code == 2 && *run.err && !*run.out);
    }
}
