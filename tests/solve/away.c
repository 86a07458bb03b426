#include "solve/away.h"

#include "solve/away/cleared.h"
#include "support/equations.h"
#include "support/random.h"

#define EQUATIONS(...) (&(test_equations){.names = __VA_ARGS__})

static const lr_expr *total_of(lr_pool *pool, lr_solver kind, const test_equations *e)
{
    return test_equations_answer(pool, kind, e).residues->results[0].exact.total;
}

/* The same by the total alone and by the map. */
static const char *total_text(lr_pool *pool, const test_equations *e)
{
    const char *text = test_expr_text(pool, e->names, total_of(pool, lr_ask_totals, e));
    CHECK_TEXT(test_expr_text(pool, e->names, total_of(pool, lr_ask_residues, e)), text);
    return text;
}

static const char *left_out(lr_pool *pool, const test_equations *e)
{
    return test_list_text(pool, e->names, &test_equations_answer(pool, lr_ask_map, e).map->away);
}

static const char *random_text(lr_pool *pool, lr_exp low, lr_exp high)
{
    const lr_ring ring = test_ring(pool, "x,y");
    const lr_poly f = test_random_poly(pool, &ring, 4, low, high);
    return test_poly_text(pool, "x,y", &f);
}

TEST(what_is_kept_and_what_is_left_out_make_the_whole_sum)
{
    size_t nonzero = 0;
    for (int round = 0; round < 12; round++) {
        /* The line x = 0 meets the second curve in zeros of multiplicity 1 or 2. */
        const char *g = test_format(pool, "y^3 + %s", random_text(pool, 0, 2)),
                   *rest = test_format(pool, "x^2 + 7 + %s", random_text(pool, 1, 1)),
                   *power = round % 2 ? "x" : "x^2",
                   *f = test_format(pool, "%s*(%s); %s", power, rest, g),
                   *top =
                       test_format(pool, "x^3*y^3 + 29*(x + 1)*y^2 + %s", random_text(pool, 0, 6));
        const test_equations whole = {"x,y", .f = f, top}, kept = {"x,y", .f = f, top, .away = "x"};
        const lr_question on_line =
            test_equations_question(pool, lr_ask_totals,
                                    EQUATIONS("x,y", test_format(pool, "%s; %s", power, g),
                                              test_format(pool, "(%s)/(%s)", top, rest)));
        lr_answer line;
        if (lr_solve(pool, &line, &on_line) == LR_UNDEFINED) /* the other curve meets them too */
            continue;
        const char *sum =
            test_format(pool, "%s + (%s)", total_text(pool, &kept),
                        test_expr_text(pool, "x,y", line.residues->results[0].exact.total));
        const lr_poly value = test_poly(pool, "x,y", sum);
        CHECK_TEXT(test_poly_text(pool, "x,y", &value), total_text(pool, &whole));
        nonzero += mpq_sgn(line.residues->results[0].exact.total->number) != 0;
    }
    CHECK(nonzero >= 6);
}

TEST(combining_equations_keeps_the_residues_of_clearing_each_alone)
{
    for (int round = 0; round < 8; round++) {
        const char *a = test_format(pool, "x + %d", round + 1),
                   *b = round % 2 ? "x - y" : "x*y - 3",
                   *p = test_format(pool, "x^2 + %s", random_text(pool, 0, 1)),
                   *q = test_format(pool, "y^2 + %s", random_text(pool, 0, 1)),
                   *top = test_format(pool, "x^4 + %s", random_text(pool, 0, 3));
        const test_equations typed = {
            "x,y", .f = test_format(pool, "%s + 2/(%s) + 3/(%s); %s - 5/(%s)^2", p, a, b, q, b),
            top};
        const test_equations cleared = {
            "x,y",
            .f = test_format(pool, "(%s)*(%s)*(%s) + 2*(%s) + 3*(%s); (%s)*(%s)^2 - 5", p, a, b, b,
                             a, q, b),
            test_format(pool, "(%s)*(%s)*(%s)^3", top, a, b), test_format(pool, "%s; %s", a, b)};
        CHECK_TEXT(total_text(pool, &typed), total_text(pool, &cleared));
    }
}

static const test_equations six_particles = {
    "a,b,c",
    .f = "log(a) - 54*log(a-1) + 2*log(b) + 35*log(b-1) - 11*log(c) + 26*log(c-1) - 16*log(a-b) "
         "- 49*log(a-c) + 37*log(b-c)",
    "1/((a-1)*(b-a)*(c-b))^2", .gradient = true};

TEST(the_scattering_equations_become_polynomials_of_the_least_degrees)
{
    const lr_question q = test_equations_question(pool, lr_ask_totals, &six_particles);
    lr_cleared cleared;
    lr_exprs met;
    CHECK_OK(lr_clear_question(pool, &cleared, &q));
    const lr_exprs *g = &cleared.question.denominators;
    size_t bezout = 1;
    for (size_t i = 0; i < g->count; i++) {
        const lr_poly f = test_poly(pool, "a,b,c", test_expr_text(pool, "a,b,c", g->items[i]));
        bezout *= lr_poly_degree(&f);
    }
    CHECK_OK(lr_hypersurfaces_met(pool, &met, &q.frame, g, &cleared.left_out, false));
    CHECK(bezout == 6 && met.count == 0 && cleared.left_out.count == 9);
    /* The sum over the planar cubic trees. */
    CHECK_TEXT(total_text(pool, &six_particles), "-1387/29202768");
}

TEST(only_true_poles_are_left_out)
{
    CHECK_TEXT(left_out(pool, EQUATIONS("x", "(x^2-1)/(x^2-x)")), "x");
    CHECK_TEXT(left_out(pool, EQUATIONS("x", "1/(1+1/x) - 2")), "x + 1");
    CHECK_TEXT(
        left_out(pool, EQUATIONS("x,y", "1/x - 1/(x*(x+1)) - 2; y", .away = "2*x + 2; y - 1")),
        "x + 1; y - 1");
    CHECK_TEXT(
        left_out(pool, EQUATIONS("x,y,a", "1/(a*x^2 - 2*a*x*y + a*y^2) - 1; y", .nparams = 1)),
        "x - y");
    CHECK_TEXT(total_text(pool, EQUATIONS("x,y", "x*y/x; x")), "-1");
}

TEST(curves_and_all_zeros_can_be_left_out)
{
    CHECK_TEXT(total_text(pool, EQUATIONS("x,y", "(x-y)*(x^2-2*y+1); (x-y)*(y^2+x*y-3)",
                                          "(x-y)^2/(x+y+5)", "x - y")),
               "5/539");
    CHECK_TEXT(total_text(pool, EQUATIONS("x", "x*(x-3)", .away = "x")), "1/3");
    CHECK_TEXT(total_text(pool, EQUATIONS("x,y", "x*y; x*(x-1)", .away = "x; y")), "0");
    CHECK_TEXT(total_text(pool, EQUATIONS("x,y", "x^2 - 2; y", "x", "x - sqrt(2)")), "1/2");
    CHECK_TEXT(total_text(pool, EQUATIONS("x,y,q", "x + y + q/(x*y)", "x", .nparams = 1,
                                          .gradient = true)),
               "q");
}

TEST(what_has_no_answer_is_refused)
{
    static const struct {
        test_equations e;
        const char *message;
    } cases[] = {
        {{"x,y", .f = "x/y; y", .at = "0; 0"}, "lies on y = 0"},
        {{"x,y", .f = "x^2 - 2; y", .away = "x^2 + y - 2", .at = "x^2 - 2; y"}, "lies on"},
        {{"x,y", .f = "x; y", .away = "x - x"}, "whole space"},
        {{"x,y", .f = "x; y", .away = "1/x"}, "must be a polynomial"},
        {{"x,y", .f = "x/x - 1; y"}, "is zero"},
        {{"x,y", .f = "x*y; x*y*(x-1)", .away = "x"}, "infinitely many"},
    };
    for (size_t i = 0; i < LR_COUNT(cases); i++) {
        const lr_question q = test_equations_question(pool, lr_ask_totals, &cases[i].e);
        CHECK(lr_solve(pool, &(lr_answer){0}, &q) != LR_OK);
        CHECK_HOLDS(lr_pool_context(pool)->message, cases[i].message);
    }
}

static const test_equations mapped[] = {
    {"x,y", .f = "(x-y)*(x^2-2)^2/(x+7); (x-y)*(y-3)", "x^2/(x+y+5)", "x - y"},
    {"x,y,a", .f = "(x-a)*(x-1)^2/y; y^2 - a", "x^3*y", "x - a", .nparams = 1},
    {"x", .f = "(x-1)^2*(x-3)/(x+2)", "x^4"},
};

TEST(a_map_holds_the_operators_of_the_typed_equations)
{
    for (size_t i = 0; i < LR_COUNT(mapped); i++) {
        lr_question q = test_equations_question(pool, lr_ask_residues, mapped + i);
        lr_answer answer;
        q.known = test_equations_answer(pool, lr_ask_map, mapped + i).map;
        CHECK_OK(lr_solve(pool, &answer, &q));
        CHECK_TEXT(test_expr_text(pool, mapped[i].names, answer.residues->results[0].exact.total),
                   total_text(pool, mapped + i));
        CHECK_OK(lr_require_right_map_away(pool, &q, false));
    }
}

TEST(a_map_of_other_equations_or_other_zeros_fails_verification)
{
    static const struct {
        test_equations made, claimed;
        const char *flaw;
    } cases[] = {
        {{"x,y", .f = "(x-1)^2/(x+1); y"}, {"x,y", .f = "(x-1)^2/(x+3); y"}, "certificate"},
        {{"x,y", .f = "x*(x-1); y", .away = "x"},
         {"x,y", .f = "x*(x-1); y", .away = "x-2"},
         "no component"},
        {{"x,y", .f = "x*(x-1); y", .away = "x"},
         {"x,y", .f = "x*(x-1); y", .away = "x-1"},
         "left out"},
    };
    for (size_t i = 0; i < LR_COUNT(cases); i++) {
        lr_question q = test_equations_question(pool, lr_ask_map, &cases[i].claimed);
        q.known = test_equations_answer(pool, lr_ask_map, &cases[i].made).map;
        CHECK_STATUS(lr_require_right_map_away(pool, &q, true), LR_UNDEFINED);
        CHECK_HOLDS(lr_pool_context(pool)->message, cases[i].flaw);
    }
}

TEST(leaving_out_survives_every_fault)
{
    const lr_question total = test_equations_question(pool, lr_ask_totals, mapped),
                      map = test_equations_question(pool, lr_ask_map, mapped);
    test_faults_in(&total);
    test_faults_in(&map);
}
