#include "read/read.h"
#include "core/random.h"
#include "expr/expand.h"
#include "support/random.h"
#include "support/text.h"
#include "write/write.h"

#include <string.h>

/* "vars | params: the items multiplied out", or the message. */
static const char *read_bytes(lr_pool *pool, const char *bytes, size_t size,
                              lr_read_options options)
{
    const lr_source source = {bytes, size, NULL};
    const char *names = "", *shown = "";
    lr_input input;
    lr_polys list;
    if (lr_read_input(pool, &input, &source, 1, &options) != LR_OK)
        return test_format(pool, "%s", lr_pool_context(pool)->message);
    const lr_ring ring = {&lr_rationals, lr_symbols_count(&input.symbols), LR_GREVLEX, 0};
    for (uint32_t i = 0; i < ring.nvars; i++) {
        shown = test_format(pool, "%s%s%s", shown,
                            i == input.symbols.nvars ? " | "
                            : i                      ? " "
                                                     : "",
                            input.symbols.names[i]);
        names = test_format(pool, "%s %c", names, "xyzuvw"[LR_MIN(i, 5)]);
    }
    if (lr_exprs_expand(pool, &list, &ring, &input.items, input.rank) != LR_OK)
        return test_format(pool, "%s", lr_pool_context(pool)->message);
    return test_format(pool, "%s: %s", shown, test_text(pool, names, &list));
}

static const char *reading(lr_pool *pool, const char *text, const char *vars)
{
    return read_bytes(pool, text, strlen(text),
                      (lr_read_options){.vars = vars, .square = true, .polynomials = true});
}

#define SYSTEM ": x^3 - 5/2*x*y, -y^2 + 1/4"

TEST(every_dialect_gives_the_same_system)
{
    static const char *const texts[][2] = {
        {"x y", "x^3 - 5/2*x*y\n-y^2 + 1/4\n"},
        {"x y", "x**3 - 2.5*x*y, 25e-2 - y**2,"},
        {"x y", "x^3 -\n5/2*x*y\n1/4\n    - y^2"},
        {"x y", "x^3\n- 5/2*x*y,\n1/4\n- y^2"},
        {"x y", "x^3 = 5 x y/2 && 2.5`20*^-1 == y^2"},
        {"x y", "f1 = x^3 - 5/2*x*y   # first\nf2 = 1/4 - y^2 // second one\n"},
        {"x y", "f(x,y) = x^3 - 5/2*x*y;\ng: 1/4 - y^2;\nI = ideal(f, g);"},
        {"x y", "with(Groebner):\nh := x^2:\nF := [x*h - 5/2*x*y, (1/2 - y)*(1/2 + y)]:"},
        {"b a", "from sympy import *\nb, a = symbols('b a')\nF = [b**3 - Rational(5, 2)*a*b, "
                "Eq(S(1)/4, a**2)]"},
        {"b a", "R.<b,a> = PolynomialRing(QQ, 2)\nI = R.ideal([b^3 - 5/2*a*b, 1/4 - a^2])"},
        {"b a", "using Oscar\nR, (b, a) = polynomial_ring(QQ, [\"b\", \"a\"])\nideal(R, [b^3 - "
                "5//2*a*b, 1//4 - a^2])"},
        {"b a", "@polyvar b a\nF = System([b^3 - 2.5a*b, 0.25 - a^2])"},
        {"b a", "LIB \"all.lib\";\nring r = 0, (b, a), (dp(1), lp); /* two\nlines */\npoly f = "
                "b3-5/2ab;\nideal i = f,\n-a2+1/4;"},
        {"x(1) x(2)",
         "ring r = 0, (x(1..2)), ds;\nideal I = x(1)^3 - 5/2*x(1)*x(2), 1/4 - x(2)^2;"},
        {"x_0 x_1", "R = QQ[x_0..x_1, MonomialOrder => Lex] -- the ring\nideal(x_0^3 - "
                    "(5/2)*x_0*x_1, 1/4 - x_1^2)"},
        {"b a", "b,a\n0\nb^3\n-5/2*a*b,\n-a^2+1/4"},
        {"b a", "F = [b^3 - 5/2*a*b, 1/4 - a^2]$\nV = [b, a]$\nend$"},
        {"z[9] z[10]", "In[1]:= {z[9]^3 - (5 z[9] z[10])/2, (* c *) 1/4 - z[10]^2}"},
        {"z_1 z_2", "{Subscript[z, 1]^3 - 5/2 Subscript[z, 1] Subscript[z, 2], 1/4 - "
                    "Power[Subscript[z, 2], 2]}"},
        {"α β", "{\\[Alpha]^3 - 5/2 \\[Alpha] \\[Beta], 1/4 - \\[Beta]^2}"},
        {"α β", "\\begin{align}\nf_1 &= \\alpha^{3} - \\tfrac{5}{2}\\,\\alpha\\beta \\\\ % "
                "first\nf_2 &= \\frac14 - \\beta \\cdot \\beta.\n\\end{align}"},
        {"x_1 x_2", "$x_{1}^3 - \\frac{5 x_1x_2}{2}$, $\\left(\\frac{1}{4} - x_2^2\\right)$"},
        {"x_1 x_2", "⟨x₁³ − 5⁄2·x₁×x₂, ¼ – x₂²⟩"},
        {"x y", "\xEF\xBB\xBFx^3 - 5/2*x*y\r-y^2 + 1/4\r"},
        {"x y", "# \xE9\nx\xB3 \x96 5/2\xB7x\xD7y\n\xBC - y\xB2"},
        {"x y", "[\"x^3 - 5/2*x*y\", \"1/4 - y^2\"]"},
        {"x y", "(x^3 - 50\\\n0/200*x*y, 2^-2 - y^2)"}};
    for (size_t i = 0; i < LR_COUNT(texts); i++)
        CHECK_TEXT(reading(pool, texts[i][1], NULL), test_format(pool, "%s" SYSTEM, texts[i][0]));
    CHECK_TEXT(reading(pool, "x3 - 2.5xy, 1/4 - yy", "x, y"), "x y" SYSTEM);
    CHECK_TEXT(reading(pool, "xx^2 - 5/2 x(y), 1/4 - y^2", "x y"), "x y" SYSTEM);
    CHECK_TEXT(reading(pool, "vars: x, y\nb^3 - 5/2*b*a, 1/4 - a^2", "b, a"), "b a" SYSTEM);
}

TEST(wide_encodings_with_and_without_a_mark)
{
    static const uint32_t text[] = {0xFEFF, 'x', 0xB2, 0x2212, '1', '\r', '\n', 0x1D466};
    for (size_t form = 0; form < 8; form++) {
        const size_t width = form & 1 ? 4 : 2;
        char bytes[64];
        size_t size = 0;
        for (size_t i = form >> 2; i < LR_COUNT(text) + (width == 2); i++) {
            const uint32_t unit = width == 4 || i < 7 ? text[i] : i == 7 ? 0xD835 : 0xDC66;
            for (size_t b = 0; b < width; b++)
                bytes[size++] = (char)(unit >> 8 * (form & 2 ? width - 1 - b : b));
        }
        CHECK_TEXT(read_bytes(pool, bytes, size, (lr_read_options){0}), "x y: x^2 - 1, y");
    }
}

TEST(parameters_equations_and_vectors)
{
    CHECK_TEXT(reading(pool, "ring r = (0, a), x, dp; ideal I = x2 - a;", NULL), "x | a: x^2 - y");
    CHECK_TEXT(reading(pool, "R = frac(QQ[a])[t]\nt^2 - a", NULL), "t | a: x^2 - y");
    CHECK_TEXT(reading(pool, "params: a\nconstants: w^2 = 2\nw*t - a", NULL), "t | a w: x*z - y");
    CHECK_TEXT(reading(pool, "x = y^2\ny = 1", NULL), "x y: -y^2 + x, y - 1");
    CHECK_TEXT(reading(pool, "-2^2*x^2^2/3/2", NULL), "x: -2/3*x^4");
    CHECK_TEXT(read_bytes(pool, "[x, y], [1, 0]", 14, (lr_read_options){.vectors = true}),
               "x y: [x, y], [1, 0]");
    CHECK_TEXT(read_bytes(pool, "[[x, y]]", 8, (lr_read_options){.vectors = true}), "x y: [x, y]");
    CHECK_HOLDS(read_bytes(pool, "[x, y], [1]", 11, (lr_read_options){.vectors = true}),
                "one length");
}

TEST(text_with_two_readings_is_refused)
{
    static const char *const texts[][2] = {
        {"x^2 - xy, y", "xy is ambiguous"},
        {"x - 1,5*y\ny^2\nz", "decimal comma"},
        {"(1,5*x - 1)*y, x", "decimal comma"},
        {"x^2\n- y\ny^2", "starts with - is ambiguous"},
        {"(x + 1\ny), x", "never multiplies"},
        {"1/(x - 1)(x + 1)", "ambiguous"},
        {"x\ty", "tab"},
        {"1 000*x", "digits are not grouped"},
        {"p = q^2\nq = p^2", "p is ambiguous"},
        {"x // 2", "ambiguous"},
        {"e*x - 2e-1, x", "ambiguous"},
        {"ring r = 0, (x, y), dp; ideal I = xy^2, y;", "ambiguous"},
        {"abs(x)", "abs is not known"},
        {"ring r = 7, x, dp; x", "characteristic"},
        {"R = ZZ/101[x]\nx", "characteristic"},
        {"x/(2 - 2)", "division by zero"},
        {"x^(1/2)", "not a polynomial"},
        {"x + х", "U+0445"},
        {"x (* open", "never closed"},
        {"# nothing", "no expression"},
        {"vars: x, x\nx", "declared twice"},
        {"x*y", "--params"}};
    for (size_t i = 0; i < LR_COUNT(texts); i++)
        CHECK_HOLDS(reading(pool, texts[i][0], NULL), texts[i][1]);
    CHECK_HOLDS(reading(pool, "abc, a, b, c, bc", "a, b, c, bc, ab"), "several ways");
    CHECK_TEXT(reading(pool, "x\nα + * y", NULL), "line 2, column 5: expected a number, a name or "
                                                  "a bracket, but found '*'\n  α + * y\n      ^");
}

static const char *repeated(lr_pool *pool, const char *piece, size_t count, const char *end)
{
    const size_t size = strlen(piece);
    char *text = test_alloc(pool, count * size + 1, 1, LR_BYTES);
    for (size_t i = 0; i < count * size; i++)
        text[i] = piece[i % size];
    return test_format(pool, "%s%s", text, end);
}

TEST(each_limit_is_named)
{
    const char *texts[] = {repeated(pool, "(", 5000, "x"),
                           repeated(pool, "x^", 5000, "x"),
                           repeated(pool, "[", 50, repeated(pool, "]", 50, "")),
                           repeated(pool, "x", 200, ""),
                           repeated(pool, "9^999999*", 50, "x"),
                           "2^2^2^2^2^2^2*x",
                           "1e999999999*x",
                           "x^9999999999",
                           "vars: x(1..5000)",
                           "(x + 1)^100000000",
                           repeated(pool, "f := f*f;", 60, "")};
    texts[LR_COUNT(texts) - 1] = test_format(pool, "f := x + 1; %s", texts[LR_COUNT(texts) - 1]);
    for (size_t i = 0; i < LR_COUNT(texts); i++) {
        CHECK_HOLDS(reading(pool, texts[i], NULL), "limit");
        CHECK_STATUS(lr_recorded(pool), LR_LIMIT);
    }
    CHECK_TEXT(
        reading(pool,
                repeated(pool, "(", 100, test_format(pool, "x%s", repeated(pool, ")", 100, ""))),
                NULL),
        "x: x");
}

static const lr_expr *random_tree(lr_pool *pool, uint32_t depth)
{
    static const lr_expr_kind kinds[] = {LR_EXPR_SUM, LR_EXPR_PRODUCT, LR_EXPR_QUOTIENT,
                                         LR_EXPR_POWER, LR_EXPR_NEGATION};
    const lr_expr_kind kind = kinds[lr_random_below(pool, LR_COUNT(kinds))];
    const lr_ring ring = test_ring(pool, "x,y");
    const lr_expr *e, *b;
    if (depth == 0) {
        const lr_poly f = test_random_poly(pool, &ring, 1 + lr_random_below(pool, 2), 0, 2);
        CHECK_OK(f.length && lr_random_below(pool, 3)
                     ? lr_expr_poly(pool, &e, &f)
                     : lr_expr_ratio(pool, &e, lr_random_below(pool, 2) ? -3 : 1,
                                     1 + lr_random_below(pool, 2)));
        return e;
    }
    e = random_tree(pool, depth - 1);
    b = random_tree(pool, lr_random_below(pool, depth));
    if (kind == LR_EXPR_POWER)
        CHECK_OK(lr_expr_ratio(pool, &b, (int32_t)lr_random_below(pool, 5) - 2, 1));
    CHECK_OK(kind == LR_EXPR_NEGATION ? lr_expr_unary(pool, &e, kind, e)
                                      : lr_expr_binary(pool, &e, kind, e, b));
    return e;
}

TEST(what_is_printed_reads_back_in_every_format)
{
    const lr_symbols symbols = test_symbols(pool, "x_1, α");
    const lr_ring ring = test_ring(pool, "x,y");
    size_t compared = 0;
    for (uint32_t round = 0; round < 600; round++) {
        const lr_expr *tree = random_tree(pool, 1 + round % 4), *again;
        const lr_format format = (lr_format)(round / 4 % (LR_FORMAT_SYMPY + 1));
        lr_buffer buffer = {.pool = pool};
        lr_notation notation;
        lr_poly parts[4];
        const char *text;
        if (lr_expr_expand_fraction(pool, parts, parts + 1, &ring, tree) != LR_OK)
            continue;
        CHECK_OK(lr_notation_init(pool, &notation, format, symbols.names, 2));
        lr_write_expr(&buffer, &notation, tree);
        CHECK_OK(lr_buffer_finish(&buffer, &text));
        again = test_expr(pool, format <= LR_FORMAT_MATHEMATICA ? "x_1, α" : "x_1, alpha", text);
        CHECK_OK(lr_expr_expand_fraction(pool, parts + 2, parts + 3, &ring, again));
        CHECK_OK(lr_poly_mul(pool, parts, parts, parts + 3) ||
                 lr_poly_mul(pool, parts + 1, parts + 1, parts + 2));
        if (!lr_poly_equal(parts, parts + 1))
            test_fail(__FILE__, __LINE__, "%s was misread", text);
        compared++;
    }
    CHECK(compared > 500);
}
