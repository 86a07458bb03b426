#include "expr/expand.h"
#include "support/text.h"

static const char *expanded(lr_pool *pool, const char *text)
{
    const lr_poly f = test_poly(pool, "x,y", text);
    return test_text(pool, "x,y", &f);
}

TEST(expansion_collects_terms)
{
    CHECK_TEXT(expanded(pool, "(x - y)^3"), "x^3 - 3*x^2*y + 3*x*y^2 - y^3");
    CHECK_TEXT(expanded(pool, "-(x + 1)*(x - 1)/2 - 3/2*y"), "-1/2*x^2 - 3/2*y + 1/2");
    CHECK_TEXT(expanded(pool, "x*y - y*x"), "0");
    CHECK_TEXT(expanded(pool, "[x, 0, y^2 - 1]"), "[x, 0, y^2 - 1]");
}
