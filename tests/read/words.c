#include "read/read.h"
#include "support/text.h"
#include "write/write.h"

static const char *written(lr_pool *pool, const lr_symbols *symbols, const lr_exprs *list,
                           lr_format format)
{
    lr_buffer buffer = {.pool = pool};
    lr_notation notation;
    const char *text;
    CHECK_OK(lr_notation_init(pool, &notation, format, symbols->names, lr_symbols_count(symbols)));
    for (size_t i = 0; i < list->count; i++) {
        lr_put(&buffer, i ? ", " : "");
        lr_write_expr(&buffer, &notation, list->items[i]);
    }
    CHECK_OK(lr_buffer_finish(&buffer, &text));
    return text;
}

/* The items in a format, or the message. */
static const char *rewritten(lr_pool *pool, const char *text, const char *vars, lr_format format)
{
    const lr_source source = lr_source_of(text, NULL);
    lr_input input;
    if (lr_read_input(pool, &input, &source, 1, &(lr_read_options){.vars = vars}) != LR_OK)
        return test_format(pool, "%s", lr_pool_context(pool)->message);
    return written(pool, &input.symbols, &input.items, format);
}

TEST(functions_in_the_spellings_of_each_system)
{
    static const char *const texts[][2] = {
        {"GAMMA(x), Gamma[1], \\Gamma^2(x), gamma(3)", "gamma(x), gamma(1), gamma(x)^2, gamma(3)"},
        {"Zeta[3], zeta(3), \\zeta(x)", "zeta(3), zeta(3), zeta(x)"},
        {"psi(x), digamma(x), PolyGamma[x]", "polygamma(0, x), polygamma(0, x), polygamma(0, x)"},
        {"Psi(2, x), psi[2](x), trigamma(x)", "polygamma(2, x), polygamma(2, x), polygamma(1, x)"},
        {"arcsin(1), ArcCosh[x], \\operatorname{artanh}(x)", "asin(1), acosh(x), atanh(x)"},
        {"2*%gamma, Euler, euler_gamma", "2*EulerGamma, EulerGamma, EulerGamma"},
        {"5!, factorial(0), x!, 2^3!, 3!^2", "120, 1, gamma(x + 1), 64, 36"},
        {"binomial(5, 2), Binomial[-2, 3], \\binom{1/2}{2}, binomial(2, 3)", "10, -4, -1/8, 0"},
        {"binomial(x, 0), binomial(x, -1), binomial(x, 2)", "1, 0, 1/2*x*(x - 1)"},
        {"binomial(3, x)", "6/(gamma(x + 1)*gamma(3 - x + 1))"},
        {"gamma*zeta + psi[1] + asin + oo", "gamma*zeta + psi[1] + asin + oo"},
        {"ζ(ζ - 1)", "ζ*(ζ - 1)"}};
    for (size_t i = 0; i < LR_COUNT(texts); i++)
        CHECK_TEXT(rewritten(pool, texts[i][0], NULL, LR_FORMAT_TEXT), texts[i][1]);
    CHECK_TEXT(rewritten(pool, "gamma(x + 1) + zeta(3)", "x, gamma, zeta(3)", LR_FORMAT_TEXT),
               "gamma*(x + 1) + zeta(3)");
    CHECK_HOLDS(rewritten(pool, "x!!", NULL, LR_FORMAT_TEXT), "found '!!'");
    CHECK_HOLDS(rewritten(pool, "polygamma(x, 1)", NULL, LR_FORMAT_TEXT), "natural number");
    CHECK_HOLDS(rewritten(pool, "Gamma[2, x]", NULL, LR_FORMAT_TEXT), "found ','");
    CHECK_HOLDS(rewritten(pool, "(10^9)!", NULL, LR_FORMAT_TEXT), "limit");
}

TEST(each_function_reads_back_from_each_format)
{
    static const lr_format formats[] = {LR_FORMAT_LATEX, LR_FORMAT_MATHEMATICA, LR_FORMAT_SYMPY};
    const char *text = "asin(x)*acos(x)^2, asinh(1) + acosh(x) + atanh(x), gamma(x)^2*zeta(3), "
                       "2*EulerGamma*polygamma(0, x)*polygamma(12, x + 1)^3";
    for (size_t i = 0; i < LR_COUNT(formats); i++)
        CHECK_TEXT(rewritten(pool, rewritten(pool, text, NULL, formats[i]), NULL, LR_FORMAT_TEXT),
                   text);
}

TEST(infinity_is_only_a_coordinate)
{
    const lr_symbols symbols = test_symbols(pool, "x, inf");
    const lr_source point = lr_source_of("(oo, -Infinity, \\infty, inf)", NULL);
    const lr_source sum = lr_source_of("oo + 1", NULL);
    lr_exprs list;
    CHECK_OK(lr_read_list(pool, &list, &symbols, &point));
    CHECK_TEXT(written(pool, &symbols, &list, LR_FORMAT_TEXT), "infinity, infinity, infinity, inf");
    CHECK_STATUS(lr_read_list(pool, &list, &symbols, &sum), LR_SYNTAX);
    CHECK_STATUS(lr_read_in_names(pool, &(lr_input){0}, &symbols, &point, LR_READ_NUMERATORS, NULL),
                 LR_SYNTAX);
}

TEST(constants_with_approximate_values)
{
    const lr_source source = lr_source_of("constants: u^2 - 3, r^2 = 2 ~ -1.4\nx - r*w", NULL);
    lr_read_options options = {.constants = "w^2+w+1 ~ -0.5+0.87*I"};
    lr_input input;
    CHECK_OK(lr_read_input(pool, &input, &source, 1, &options));
    CHECK(input.approximate.count == 3 && !input.approximate.items[1]);
    input.approximate.items[1] = input.minimal.items[1];
    CHECK_TEXT(written(pool, &input.symbols, &input.approximate, LR_FORMAT_TEXT),
               "-1/2 + 87/100*I, u^2 - 3, -7/5");
    options.constants = "w^2 + 1";
    CHECK_OK(lr_read_input(pool, &input, NULL, 0, &options));
    CHECK(input.approximate.count == 0);
    options.constants = "w^2 + 1 ~ w";
    CHECK_STATUS(lr_read_input(pool, &input, NULL, 0, &options), LR_SYNTAX);
}
