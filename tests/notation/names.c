#include "notation/notation.h"
#include "support/text.h"

static const char *spelled(lr_pool *pool, lr_format format, const char *names)
{
    const lr_symbols symbols = test_symbols(pool, names);
    const char *text = "";
    lr_notation notation;
    CHECK_OK(lr_notation_init(pool, &notation, format, symbols.names, symbols.nvars));
    for (uint32_t i = 0; i < symbols.nvars; i++)
        text = test_format(pool, "%s%s%s", text, i ? " " : "", notation.names[i]);
    return text;
}

TEST(names_are_valid_and_distinct_in_each_format)
{
    const char *names = "z_1, y[2,3], x1, λ, lambda, E, size";
    CHECK_TEXT(spelled(pool, LR_FORMAT_TEXT, names), "z_1 y[2,3] x1 λ lambda E size");
    CHECK_TEXT(spelled(pool, LR_FORMAT_LATEX, names),
               "z_{1} y_{2,3} x_{1} \\lambda \\lambda' E \\mathit{size}");
    CHECK_TEXT(spelled(pool, LR_FORMAT_MATHEMATICA, names),
               "z[1] y[2,3] x1 \\[Lambda] lambda Ev size");
    CHECK_TEXT(spelled(pool, LR_FORMAT_SINGULAR, names), "z_1 y_2_3 x1 lambda lambdav E sizev");
    CHECK_TEXT(spelled(pool, LR_FORMAT_MACAULAY2, names),
               "z_(1) y_(2,3) x1 lambda lambdav E sizev");
    CHECK_TEXT(spelled(pool, LR_FORMAT_SYMPY, names), "z_1 y_2_3 x1 lambdav lambdavv E size");
    CHECK_TEXT(spelled(pool, LR_FORMAT_MACAULAY2, "x, x_1"), "x xv_(1)");
}

TEST(names_that_another_program_keeps_are_respelled)
{
    CHECK_TEXT(spelled(pool, LR_FORMAT_SINGULAR, "NF, GCD, QQ, syz, time"),
               "NFv GCDv QQv syzv time");
    CHECK_TEXT(spelled(pool, LR_FORMAT_MACAULAY2, "time, end, NF, length"),
               "timev endv NF lengthv");
}
