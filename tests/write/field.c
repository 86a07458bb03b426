#include "support/shell.h"

static const char *script(lr_pool *pool, const char *format, const char *arguments)
{
    const test_outcome run = test_shell(pool, "locres %s --format %s", arguments, format);
    CHECK_TEXT(run.err, "");
    return run.out;
}

TEST(scripts_declare_the_number_field)
{
    const char *at_i = "residue --at I '1/(x^2+1)^2'", *two = "map '(x-I)^2*(x-sqrt(2))'";
    CHECK_HOLDS(script(pool, "singular", at_i),
                "ring R = (0, I), (x), (c, dp);\nminpoly = I^2 + 1;");
    CHECK_HOLDS(script(pool, "singular", at_i), "/* sum */ -1/4*I");
    CHECK_HOLDS(script(pool, "singular", two), "minpoly = t^4");
    CHECK_HOLDS(script(pool, "singular", two), "// r1 stands for sqrt(2)");
    CHECK_HOLDS(script(pool, "macaulay2", "groebner --params a 'a*x-I*y'"), "R / (ring a) :=");
    CHECK_HOLDS(script(pool, "macaulay2", two), "K = toField(QQ[r1, I]/ideal(");
    CHECK_HOLDS(script(pool, "macaulay2", "residue --params a '1/((x-I)*(x-a))'"),
                "K = toField((frac(QQ[a]))[I]/ideal(I^2 + 1));");
}
