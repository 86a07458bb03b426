#include "solve/pairing.h"

#include "core/random.h"
#include "residue/pairing/signature.h"
#include "support/equations.h"
#include "support/random.h"

static const lr_pairing_report *pairing_of(lr_pool *pool, const test_equations *e)
{
    return test_equations_answer(pool, lr_solve_pairing, e).pairing;
}

static double value_at(const lr_poly *f, double x, double y)
{
    double sum = 0;
    for (size_t t = 0; t < f->length; t++) {
        double term = mpq_get_d(lr_poly_coefficient(f, t));
        for (lr_exp i = 0; i < LR_DEGREE(&f->ring, lr_poly_monomial(f, t)); i++)
            term *= i < lr_poly_monomial(f, t)[0] ? x : y;
        sum += term;
    }
    return sum;
}

/* The turns of (f, g) around a square, by the quadrants that it passes. False if it skips one. */
static bool winding_number(int64_t *out, const lr_poly *f, const lr_poly *g)
{
    enum { SIDE = 500 };
    int64_t quarters = 0;
    for (int step = 0, last = 0; step <= 4 * SIDE; step++) {
        const int side = step / SIDE % 4;
        const double t = (step % SIDE + 0.37) * 2 / SIDE - 1, sign = side < 2 ? 1 : -1;
        const double x = sign * (side % 2 ? -t : 1), y = sign * (side % 2 ? 1 : t);
        const bool left = value_at(f, x, y) < 0, below = value_at(g, x, y) < 0;
        const int quadrant = below ? 3 - left : left, turn = step ? (quadrant - last + 4) % 4 : 0;
        if (turn == 2)
            return false;
        quarters += turn == 3 ? -1 : turn;
        last = quadrant;
    }
    *out = quarters / 4;
    return true;
}

/* Terms of higher degree keep the local degree of two forms, and lower ones the global degree. */
TEST(the_signature_is_the_winding_number)
{
    const lr_ring ring = test_ring(pool, "x,y");
    size_t nonzero = 0;
    for (uint32_t round = 0; round < 90; round++) {
        const lr_exp degrees[2] = {1 + round % 4, 1 + round % 4 + 2 * (round / 4 % 2)};
        const bool local = round % 3 > 0;
        const char *texts[2];
        lr_poly forms[2];
        int64_t turns;
        for (size_t i = 0; i < 2; i++) {
            const lr_exp d = degrees[i];
            const lr_poly rest =
                test_random_poly(pool, &ring, 3, local ? d + 1 : 0, local ? d + 2 : d - 1);
            forms[i] = test_random_poly(pool, &ring, 12, d, d);
            texts[i] = test_format(pool, "%s + (%s)", test_poly_text(pool, "x,y", forms + i),
                                   test_poly_text(pool, "x,y", &rest));
        }
        const test_equations e = {"x,y", .f = test_format(pool, "%s; %s", texts[0], texts[1]),
                                  .at = local ? "0; 0" : NULL};
        const lr_question q = test_equations_question(pool, lr_solve_pairing, &e);
        lr_answer answer;
        const lr_status status = lr_solve(pool, &answer, &q);
        CHECK(status == LR_OK || status == LR_UNDEFINED);
        /* With any other dimension, the forms have a common factor. */
        if (status != LR_OK || answer.pairing->basis.count != (size_t)degrees[0] * degrees[1] ||
            !winding_number(&turns, forms, forms + 1))
            continue;
        CHECK(answer.pairing->has_signature && answer.pairing->signature == turns);
        nonzero += turns != 0;
    }
    CHECK(nonzero >= 20);
}

static const test_equations algebras[] = {
    {"x,y", .f = "x^3 + x*y^3 + y^5", .at = "0; 0", .gradient = true},
    {"x,y", .f = "(x-1)^2/(y+1); (y-2)^2 - x + 1", .at = "1; 2"},
    {"x,y", .f = "(x^2-2)^2*(x-1); y^2 - x", .at = "x^2 - 2; y^2 - x"},
    {"x,y", .f = "x^2*(x-2)^2; y^2 - 3/x"},
    {"x,y", .f = "x*(x^2-3); x*(y^2-x)", .away = "x"},
    {"x,y,a", .f = "x^2 + a*y^2; x*y", .nparams = 1},
    {"x,y", .f = "sin(x)^2 - y^3; y*(exp(x) - 1)", .at = "0; 0"},
};

static const char *residue_text(lr_pool *pool, const test_equations *e, const lr_expr *a,
                                const lr_expr *b)
{
    test_equations with_numerator = *e;
    with_numerator.numerator = test_format(pool, "(%s)*(%s)", test_expr_text(pool, e->names, a),
                                           test_expr_text(pool, e->names, b));
    const lr_answer answer = test_equations_answer(pool, lr_ask_residues, &with_numerator);
    return test_expr_text(pool, e->names, answer.residues->results[0].exact.total);
}

TEST(the_matrix_the_dual_basis_and_the_socle_agree_with_residues)
{
    for (const test_equations *e = algebras; e < algebras + LR_COUNT(algebras); e++) {
        const lr_pairing_report *p = pairing_of(pool, e);
        const size_t n = p->basis.count;
        const lr_expr *const *basis = p->basis.items;
        CHECK(n >= 4 && p->has_signature == !e->nparams);
        for (size_t i = 0; i < n; i++) {
            const size_t j = (size_t)(lr_random(pool) % n);
            CHECK_TEXT(residue_text(pool, e, basis[i], basis[j]),
                       test_expr_text(pool, e->names, p->matrix.items[i * n + j]));
            CHECK_TEXT(residue_text(pool, e, basis[i], p->dual.items[i]), "1");
            CHECK_TEXT(residue_text(pool, e, basis[i], p->dual.items[j]), i == j ? "1" : "0");
        }
        CHECK_TEXT(residue_text(pool, e, basis[0], p->socle), test_format(pool, "%zu", n));
    }
}

TEST(a_signature_needs_a_real_map)
{
    CHECK(pairing_of(pool, &(test_equations){"x", .f = "-(x^2-2)^3", .at = "sqrt(2)"})->signature ==
          -1);
    CHECK(!pairing_of(pool, &(test_equations){"x", .f = "(x^2+1)^3", .at = "I"})->has_signature);
    CHECK(pairing_of(pool, &(test_equations){"x,y", .f = "x; y", .at = "1; 0"})->basis.count == 0);
}

/* Minus the Hilbert matrix is definite, and its smallest pivots are below 2^-200. */
TEST(the_signature_of_a_nearly_singular_matrix_is_found)
{
    enum { SIZE = 60 };
    uint32_t *entries = test_alloc(pool, (size_t)SIZE * SIZE, sizeof *entries, LR_BYTES);
    lr_exprs values = {0};
    int64_t signature;
    for (uint32_t i = 0; i < SIZE * SIZE; i++)
        entries[i] = i / SIZE + i % SIZE;
    for (uint32_t i = 1; i < 2 * SIZE; i++) {
        const lr_expr *value;
        CHECK_OK(lr_expr_ratio(pool, &value, -1, i));
        CHECK_OK(lr_exprs_push(pool, &values, value));
    }
    CHECK_OK(lr_signature(pool, &signature, &values, entries, SIZE));
    CHECK(signature == -SIZE);
}

TEST(the_pairing_survives_every_fault)
{
    for (size_t i = 1; i < 4; i++) {
        const lr_question q = test_equations_question(pool, lr_solve_pairing, algebras + i);
        test_faults_in(&q);
    }
}
