#include "core/buffer.h"
#include "expr/expand.h"
#include "notation/notation.h"
#include "read/read.h"
#include "support/text.h"

#include <string.h>

/* Polynomials are multiplied out. */
static void put_trees(lr_buffer *out, const lr_symbols *symbols, const lr_exprs *list)
{
    const lr_ring ring = {&lr_rationals, lr_symbols_count(symbols), LR_GREVLEX, 0};
    lr_notation notation;
    CHECK_OK(lr_notation_init(out->pool, &notation, LR_FORMAT_TEXT, symbols->names, ring.nvars));
    for (size_t i = 0; i < list->count; i++) {
        lr_poly f;
        lr_put(out, i ? ", " : " ");
        if (lr_expr_expand(out->pool, &f, &ring, list->items[i]) == LR_OK)
            lr_write_poly(out, &notation, &f);
        else
            lr_write_expr(out, &notation, list->items[i]);
    }
}

/* "syntax variables | parameters | minimal polynomials: items", and the notes; or the message. */
static const char *read_as(lr_pool *pool, const char *text, lr_read_options options)
{
    const lr_source source = lr_source_of(text, NULL);
    lr_buffer out = {.pool = pool};
    lr_input input;
    if (lr_read_input(pool, &input, &source, 1, &options) != LR_OK)
        return test_format(pool, "refused: %s", lr_pool_context(pool)->message);
    lr_put(&out, input.syntax ? input.syntax : "plain");
    for (uint32_t i = 0; i < input.symbols.nvars + input.symbols.nparams; i++)
        lr_put_format(&out, "%s %s", i == input.symbols.nvars ? " |" : "", input.symbols.names[i]);
    lr_put(&out, input.minimal.count ? " |" : "");
    put_trees(&out, &input.symbols, &input.minimal);
    lr_put(&out, ":");
    put_trees(&out, &input.symbols, &input.items);
    lr_put_format(&out, "%s%s", input.notes ? "\n" : "", input.notes ? input.notes : "");
    CHECK_OK(lr_buffer_finish(&out, &text));
    return text;
}

/* Each case is a text and its reading. After "!" comes part of a refusal, and after a line break
 * part of a note. */
static void check_readings(lr_pool *pool, const char *const cases[][2], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const char *found = read_as(pool, cases[i][0], (lr_read_options){0}), *meant = cases[i][1];
        const size_t size = strcspn(meant, "\n");
        const bool right = *meant == '!' ? !strncmp(found, "refused", 7) && strstr(found, meant + 1)
                                         : !strncmp(found, meant, size + 1) &&
                                               (!meant[size] || strstr(found, meant + size + 1));
        if (!right)
            test_fail(__FILE__, __LINE__, "%s\ngave %s\nand not %s", cases[i][0], found, meant);
    }
}

#define CHECK_READINGS(...)                              \
    static const char *const cases[][2] = {__VA_ARGS__}; \
    check_readings(pool, cases, LR_COUNT(cases))

#define RING "ring r = 0, (x, y), dp; "

TEST(files_of_singular)
{
    CHECK_READINGS(
        {"ring r=(0,w),x,dp;\nminpoly=w2+3;\npoly f=w^2*x;", "singular x | w^2 + 3: x*w^2"},
        {"ring r=(0,t),(y,x),dp; ideal I = t*x - t, y/t;", "singular y x | t: x*t - t, y/t"},
        {RING "ideal I = x^2^3, 2/3^2*y, x/2/3, x2/3/5;",
         "singular x y: x^6, 4/9*y, 3/2*x, 5/3*x^2"},
        {RING "poly f = 3*x //2\n-y^4/2;", "singular x y: -1/2*y^4 + 3*x"},
        {RING "ideal J = x - 3; ideal K = J + y + 2*x;", "singular x y: x - 3, y, 2*x"},
        {RING "ideal I = x; ideal J = y; ideal K = J + I; K; size(K);",
         "singular x y: y, x\nskipped"},
        {RING "ideal I = x; I = I, y; ideal G = std(I); G;", "singular x y: x, y\nskipped"},
        {RING "ideal I; I[1] = y; I[2] = x; \"done\"; quit; y;", "singular x y: y, x"},
        {"int n=2; ring r=0,(x(1..n)),ds; poly f = x(2)^n;", "singular x(1) x(2): x(2)^2\nlocal"},
        {RING "int n = 3; poly f = 1;", "singular x y: 1\nn is a number"},
        {RING "ideal I; I[2] = y;", "!one after another"},
        {RING "ideal I = x; ideal J = y; ideal K = I:J;", "!only the sum"},
        {RING "ideal I = x; ideal K = I^2;", "!only the sum"},
        {RING "ideal I = x; ideal K = y*I;", "!only the sum"},
        {RING "ideal I = x; ideal J = y;", "!not part of I"},
        {RING "ideal I = x2; I = std(I);", "!would be replaced"},
        {RING "ideal I = x2; ideal G = std(I); ideal K = G, y;", "!does not repeat"},
        {RING "poly f = x; f = y;", "!defined twice"}, {RING "poly f = (x2 + 1)/x;", "!remainder"},
        {RING "poly f = 7 / 2*x;", "!remainder"}, {RING "poly f = 2^31*x;", "!overflows"},
        {RING "poly f = number(2)^32*x;", "singular x y: 4294967296*x"},
        {RING "poly f = x % y;", "!remainder"},
        {RING "qring q = std(x2); poly f = x;", "!quotient ring"},
        {RING "poly f = x; ring s = 0, (y, x), dp; poly g = y;", "!second ring"},
        {RING "for (int i = 1; i < 3; i++) {}", "!for is not understood"},
        {"ring r; poly f = x;", "!characteristic"});
}

TEST(files_of_macaulay2)
{
    CHECK_READINGS(
        {"-* a\nb *-\nR = QQ[y,x] --2\nI = ideal(x^2^3, y)\ngens gb I\nend\nx",
         "macaulay2 y x: x^6, y\nskipped"},
        {"K = frac(QQ[a,b])\nR = K[x]\nI = ideal(a*x - b)", "macaulay2 x | a b: x*a - b"},
        {"K = toField(QQ[a]/(a^2+1))\nR = K[x]\nx - a", "macaulay2 x | a^2 + 1: x - a"},
        {"kk = QQ\nR = kk[x,y]\nI = ideal\"x2-y3,xy\"", "macaulay2 x y: -y^3 + x^2, x*y"},
        {"R = QQ[x,y]\nI = ideal x + ideal(y)", "macaulay2 x y: x, y"},
        {"i1 : R = QQ[x]\n\no1 = R\n\no1 : PolynomialRing\ni2 : I = ideal(x^2)\n            2\no2 "
         "= ideal(x )",
         "macaulay2 x: x^2"},
        {"R = QQ[x,y]\nx1 + y", "macaulay2 x y: x + y\nx1 was read as x^1"},
        {"R = QQ[x,y]\nI = ideal(x)\nJ = ideal(y)\nI:J", "!only the sum"},
        {"R = QQ[x,y]\nf = x\n  - y", "!line before ends"}, {"R = QQ[x]\n1/2x", "!ambiguous"},
        {"R = QQ[x]\nx^3 // x", "!remainder"},
        {"R = QQ[x]/(x^2)\nI = ideal(x^3)", "!quotient ring"},
        {"R = QQ[x]\nI = ideal(x^2)\nS = R/I", "!quotient ring"},
        {"R = QQ[x, dx, WeylAlgebra => {x => dx}]\ndx*x", "!WeylAlgebra"},
        {"R = QQ[x, y, SkewCommutative => true]\nx*y", "!SkewCommutative"},
        {"kk = ZZ/7\nR = kk[x]\nx", "!characteristic"}, {"R = GF 7[x]\nx", "!characteristic"});
}

TEST(files_of_magma_sage_sympy_and_julia)
{
    CHECK_READINGS(
        {"Q := RationalField();\nR<y,x> := PolynomialRing(Q, 2, \"lex\");\nI := ideal<R | x-3, "
         "y^2>;\ntime GroebnerBasis(I);",
         "magma y x: x - 3, y^2\nskipped"},
        {"K<a,b> := FunctionField(Rationals(), 2);\nR<x> := PolynomialRing(K);\nf := a*x\n- b;",
         "magma x | a b: x*a - b"},
        {"P<t> := PolynomialRing(Rationals()); K<w> := NumberField(t^2+3);\nR<[x]> := "
         "PolynomialRing(K, 2); [x[2], w*x[1]];",
         "magma x[1] x[2] | w^2 + 3: x[2], x[1]*w"},
        {"R<x> := PolynomialRing(GaloisField(7)); x;", "!characteristic"},
        {"R = PolynomialRing(QQ, 2, \"z,w\")\n[3*z, w]", "sage z w: 3*z, w"},
        {"R = PolynomialRing(QQ, 'x', 2, order='lex')\nR.inject_variables()\n[x1, x0]",
         "sage x0 x1: x1, x0"},
        {"R = PolynomialRing(QQ, 2, 'ba')\nu, t = R.gens()\n[t, u]", "sage u t: t, u"},
        {"y, x = QQ['y,x'].gens()\nf = x - y", "sage y x: -y + x"},
        {"A.<a> = QQ[]\nR.<x> = A.fraction_field()[]\nI = R.ideal(x - "
         "a)\nprint(I.groebner_basis())",
         "sage x | a: x - a"},
        {"K.<a> = NumberField(x^2 - 2)\nR.<x> = K[]\nx - a", "sage x | a^2 - 2: x - a"},
        {"K.<a> = QuadraticField(5)\nR.<x> = K[]\nx - a", "sage x | a^2 - 5: x - a"},
        {"R.<x> = PolynomialRing(Integers(7))\n8*x-1", "!characteristic"},
        {"R.<x> = IntegerModRing(7)[]\nx", "!characteristic"},
        {"R.<x> = PolynomialRing(Qp(7))\nx", "!Qp"},
        {"R.<x> = QQ[]\nS = R.quotient(x^2)\nx", "!quotient ring"},
        {"R.<x> = QQ[]\nf = x + 1\nf(2)", "!not a function"},
        {"import sympy as sp\n\"\"\"a\nb\"\"\"\ny = sp.Symbol('y')\nx = sp.Symbol('x')\nc = 3\nf = "
         "sp.Rational(1, 2)*x**c - y",
         "sympy y x: 1/2*x^3 - y"},
        {"from sympy import *\nx = symbols('x')\nE**2*x", "sympy x: exp(2)*x"},
        {"R, x = ring(\"x\", QQ)\nf = (x**2+3*x)//x", "!remainder"},
        {"R, x = ring(\"x\", FF(7))\nx", "!characteristic"},
        {"x, y = symbols('x y')\nf = x**2 % y", "!remainder"},
        {"x, y = symbols('x y', commutative=False)\nx*y", "!commute"},
        {"x, y = symbols('x y')\nF = [x, y]\ngroebner(F, modulus=7)", "!characteristic"},
        {"f = lambda x: 3*x", "!lambda is not understood"},
        {"K, t = rational_function_field(QQ, \"t\")\nR, (x, y) = polynomial_ring(K, [\"x\", "
         "\"y\"])\nI = ideal(R, [t*x - t, y - 1 // 2])",
         "julia x y | t: x*t - t, y - 1/2"},
        {"R, x = polynomial_ring(QQ, :x => 1:2)\n[x[2]//3, x[1]]",
         "julia x[1] x[2]: 1/3*x[2], x[1]"},
        {"@var x y a\nSystem([x - a, y]; variables = [y, x], parameters = [a])",
         "julia y x | a: x - a, y"},
        {"using Oscar\nK, = residue_ring(ZZ, 7)\nx", "!characteristic"},
        {"@polyvar x y\nx^2y", "!ambiguous"}, {"@polyvar x\n1/2x", "!ambiguous"});
}

TEST(files_of_maple_mathematica_maxima_and_pari)
{
    CHECK_READINGS(
        {"with(Groebner): f := x-3:\ng := y^2;", "maple x y: x - 3, y^2"},
        {"restart: vars := [y, x]: F := x, y: G := [F]:\nBasis(G, tdeg(y, x));",
         "maple y x: x, y\nskipped"},
        {"f := x -> 3*x;", "maple x: 3*x"},
        {"f := (x, y) -> x - y; f(x, y)^2;", "maple x y: x^2 - 2*x*y + y^2"},
        {"f := x -> 3*x; f(2);", "!arguments that it was defined with"},
        {"with(Groebner): g := h(x):", "!h is not known"},
        {"with(Groebner): for i from 1 to 2 do", "!for is not understood"},
        {"with(Groebner): F := [x]: Basis(F, tdeg(x), characteristic=7);", "!characteristic"},
        {"f[x_] := 2 x + 1\nf[x] // Expand", "mathematica x: 2*x + 1"},
        {"(* c *) a = 3; {x^2 - a, E y} // Simplify", "mathematica x y: x^2 - 3, exp(1)*y"},
        {"(* c *) x // Exp", "!before its argument"},
        {"(* c *) x = y^2\ny^3", "!for an equation write =="},
        {"(%i1) f: x^2 - 1;\n         2\n(%o1)   x  - 1\n(%i2) g: y$", "maxima x y: x^2 - 1, y"},
        {"modulus: 7$\nf: 8*x$", "!characteristic"},
        {"gp > a = 2; \\\\ two\ngp > f = x^a", "pari x: x^2"});
}

TEST(files_with_a_layout)
{
    CHECK_READINGS(
        {"2\n x**2 + y**2\n - 4;\n y - x;\n", "phcpack x y: x^2 + y^2 - 4, -x + y"},
        {" 2 2\ny - 1.5E+00;\nx - i;\n\nTITLE : a; b\nTHE SOLUTIONS :\n1 2\n",
         "phcpack y x: y - 3/2, x - I"},
        {"3\nx;\ny;", "!counts the polynomials wrongly"},
        {"1\nx;\ny;", "!counts the polynomials wrongly"}, {"2\nx\ny", "!this number is ambiguous"},
        {"5\nx\ny", "plain x y: 5, x, y\nnot as a count"},
        {"CONFIG\nTrackType: 1;\nEND;\nINPUT %c\nvariable_group y, x;\nfunction f, g;\nconstant "
         "c;\n"
         "c = 2; s = x*y; u = x;\ng = y\n- x;\nf = s^c;\nEND;\nnotes",
         "bertini y x: y^2*x^2, y - x"},
        {"variable_group x;\nfunction f, g;\nf = x;", "!g is never defined"},
        {"hom_variable_group x, y;\nfunction f;\nf = x;", "!not supported"},
        {"<?xml version=\"1.0\"?>\n<INTPS by=\"a\"><!-- c "
         "-->\n<vars>y,x</vars>\n<basis><poly>x\n-y</poly>"
         "<poly>y^2</poly></basis><ChangeLog><a>1</a></ChangeLog></INTPS>",
         "symbolicdata y x: -y + x, y^2"},
        {"<ModPS><vars>x</vars><poly>x</poly></ModPS>", "!characteristic"},
        {"<INTPS><vars>x</vars><poly>x + 1", "!</poly>"},
        {"x[2], x[1] \n0\n-x[1],\nx[2]", "msolve x[2] x[1]: -x[1], x[2]"},
        {"x\n0\nx^2\n-1", "msolve x: x^2 - 1"});
}

TEST(latex_as_people_type_it)
{
    CHECK_READINGS(
        {"\\begin{alignat}{2} 3x \\end{alignat}", "latex x: 3*x"},
        {"\\left\\{\\begin{array}{l} x = 3 \\\\[2pt] y^2 = 0 \\end{array}\\right.",
         "latex x y: x - 3, y^2"},
        {"\\left\\{\\begin{array}[t]{r@{}l} x \\\\ [y, 1] \\end{array}\\right\\}",
         "latex x y: x, y, 1"},
        {"\\phi - \\varphi, \\varepsilon, \\varpi",
         "plain varphi varpi ε φ: -varphi + φ, ε, varpi"},
        {"\\frac 1z + \\frac12 z + \\frac\\pi2", "latex z: 1/z + 1/2*z + pi/2"},
        {"\\frac{\\mathrm{e}^{2z}}{z^3}\\,dz", "latex z: exp(2*z)/z^3"},
        {"\\frac{\\sin z \\cos^2 2\\pi z \\, \\mathrm{d}z}{z^4}",
         "latex z: sin(z)*cos(2*pi*z)^2/z^4"},
        {"\\frac{d\\zeta}{\\zeta}", "latex ζ: 1/ζ"},
        {"\\frac{x}{y}\\,dx\\wedge dy", "latex x y: x/y"},
        {"z^{-1} {\\rm d}z + z^{-2}dz", "plain z: z^(-1) + z^(-2)"},
        {"exp(z)/z dz", "plain z: exp(z)/z"},
        {"\\begin{alignat*}{2} 2&x &&+ 3&y &= 1 \\end{alignat*}", "latex x y: 2*x + 3*y - 1"},
        {"\\frac12 x dx", "latex dx x: 1/2*dx*x"},
        {"\\frac{x}{y}\\,dy\\wedge dx", "!in their order"}, {"\\frac{1}{z - a}dz", "!--params"},
        {"\\sin z/2", "!ambiguous"}, {"\\sin z (z + 1)", "!ambiguous"},
        {"\\begin{pmatrix} x & y \\end{pmatrix}", "!ambiguous"});
}

TEST(doubts_in_plain_formulas)
{
    CHECK_READINGS(
        {"f(x) := 3*x+1;\nf(x);", "plain x: 3*x + 1"}, {"x^2^3", "plain x: x^8\nin Singular"},
        {"x^2 // cusp", "plain x: x^2\nas a comment"}, {"x^2 % the cusp", "plain x: x^2"},
        {"a = 3;\nx - a;", "plain a x: a - 3, -a + x\nas an equation"},
        {"I = ideal(x)\nJ = ideal(y)", "plain x y: x, y\njoined"},
        {"end^2 - time, mass", "plain end mass time: end^2 - time, mass"},
        {"RR\n\033[1;32mx\033[0m", "plain RR x: RR, x"}, {"x := 3; f(x) := x^2", "!a label too"},
        {"x // Exp", "!ambiguous"}, {"(x**2 + 3*x)//x", "!ambiguous"},
        {"mass^2 % mass", "!ambiguous"}, {"x^2 mod p", "!mod is not understood"},
        {"The cusp\nx^2 - y^3", "!this line is ambiguous"});
}

TEST(the_syntax_can_be_given)
{
    const lr_symbols symbols = test_symbols(pool, "x");
    const lr_source source = lr_source_of("1\nx3", "-n");
    lr_input input;
    CHECK_TEXT(read_as(pool, "x^2^3", (lr_read_options){.syntax = "Singular"}), "singular x: x^6");
    CHECK_TEXT(read_as(pool, "1\nx;", (lr_read_options){.syntax = "plain"}), "plain x: 1, x");
    CHECK_HOLDS(read_as(pool, "x", (lr_read_options){.syntax = "cocoa"}), "plain, symbolicdata");
    CHECK_TEXT(read_as(pool, "R = QQ[a][x,y]\na*x", (lr_read_options){.vars = "y, x"}),
               "macaulay2 y x | a: x*a");
    CHECK_OK(lr_read_in_names(pool, &input, &symbols, &source, LR_READ_NUMERATORS, NULL));
    CHECK(input.items.count == 2);
    CHECK_TEXT(input.notes, "-n, line 2: x3 was read as x^3, and so is any word like it\n");
}

TEST(a_spare_e_is_the_base_of_exp)
{
    const lr_read_options square = {.square = true};
    CHECK_TEXT(read_as(pool, "x - E, E", square), "plain E x: -E + x, E");
    CHECK_HOLDS(read_as(pool, "x - E", square), "plain x: x - exp(1)\nline 1: E was read");
    CHECK_HOLDS(read_as(pool, "E^2*x", (lr_read_options){.vars = "x"}), "plain x: exp(2)*x\n");
    CHECK_TEXT(read_as(pool, "x - E", (lr_read_options){.params = "E", .square = true}),
               "plain x | E: x - E");
}
